//! One word or symbol in the place of another.

use crate::diagnose::syntax::scene::Scene;
use crate::diagnose::syntax::symbols::{self, write};
use crate::diagnose::syntax::{error, quote};
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::{FaultKind, Piece};
use crate::syntax::{Token, canonical};
use unicode_normalization::UnicodeNormalization;

/// Something that has a meaning here, but not this one. It counts only if its patch helps.
struct Confusion {
    pieces: &'static [Piece],
    /// Separated by spaces.
    written: &'static str,
    meant: &'static str,
    cause: &'static str,
}

const fn confused(
    pieces: &'static [Piece],
    written: &'static str,
    meant: &'static str,
    cause: &'static str,
) -> Confusion {
    Confusion { pieces, written, meant, cause }
}

const CONFUSIONS: &[Confusion] = {
    use Piece::*;
    const TERMS: &[Piece] = &[Term, Definition, Statement, Line, Item, Link, Split];

    &[
        confused(&[Definition], ":= == :: →", "=", "a definition is written with `=`"),
        confused(&[Link], ":= ==", "=", "the equation of a link is written with `=`"),
        confused(&[Statement, Item], "⊂ :=", "=", "an equation is written with `=`"),
        confused(&[Statement], ":=", "", "the proof follows the statement with no `:=`"),
        confused(
            &[Statement],
            "where if when given provided assume assumes Assuming suppose for with whenever",
            "assuming",
            "assumptions follow the word `assuming`",
        ),
        confused(&[Statement], "iff", "⟺", "equivalence is written `⟺` or `<=>`"),
        confused(&[Statement, Line], ", ; &&", "and", "equations are joined by `and`"),
        confused(&[Statement], ". :", ",", "a comma follows the variables of a `∀`"),
        confused(&[Item], ";", ",", "the items of a hint are separated by `,` or `and`"),
        confused(TERMS, "and", "&&", "conditions are joined by `&&`"),
        confused(TERMS, ";", ",", "the items of a list or tuple are separated by commas"),
        confused(TERMS, ",", ";", "a conditional on streams is written `(p → s; t)`"),
        confused(TERMS, "Then : , →", "then", "a conditional is written `if b then x else y`"),
        confused(TERMS, "Else otherwise", "else", "a conditional is written `if b then x else y`"),
        confused(TERMS, "elif elsif elseif", "else if", "a further condition is written `else if`"),
        confused(TERMS, "If", "if", "keywords are written in lower case"),
        confused(&[Definition], "Where", "where", "keywords are written in lower case"),
        confused(TERMS, "⟹", "→", "the arrow of a `λ`, a type or a conditional is `→` or `->`"),
    ]
};

pub fn confusion(scene: &Scene) -> Option<Diagnostic> {
    const MAX_TRIES: usize = 12;
    let candidates = scene.suspects().flat_map(|index| {
        let text = scene.tokens.name(index).text;
        let is_written = move |it: &&Confusion| {
            it.written.split(' ').any(|word| word == text || word == scene.tokens.text(index))
        };
        // One of several equations that lacks its `=` does not make conditions of them all.
        let is_formula = matches!(scene.fault.kind, FaultKind::NotAnEquation(_));
        let possible = CONFUSIONS
            .iter()
            .filter(move |it| scene.is_in(it.pieces) && !(is_formula && it.meant == "&&"));
        possible.filter(is_written).map(move |confusion| (scene.span(index), confusion))
    });
    terminator(scene).or_else(|| comparison(scene)).or_else(|| {
        candidates.take(MAX_TRIES).find_map(|(span, Confusion { meant, cause, .. })| {
            scene.confirm(error(span, *cause), &write(meant), scene.replace(span, meant))
        })
    })
}

/// `.`, `;` or `,` after a term.
fn terminator(scene: &Scene) -> Option<Diagnostic> {
    use Token::{Assuming, Else, Then, Where};
    let index = scene.suspects().take(2).find(|index| {
        matches!(scene.tokens.text(*index), "." | ";" | ",")
            && (index + 1 == scene.tokens.len()
                || matches!(scene.tokens.token(index + 1), Assuming | Where | Then | Else))
    })?;
    let span = scene.span(index);
    let message = format!("no `{}` is needed here", scene.source(span));
    scene.confirm(error(span, message), "remove it", scene.remove(span))
}

const CONS: &str =
    "an element goes before a stream with `≺` and before a list with `:`; `::` gives a type";

/// `a :: as`, as Lean and Coq have it.
pub fn double_colon(scene: &Scene) -> Option<Diagnostic> {
    let span = (scene.found() == Token::HasType).then(|| scene.span(scene.at))?;
    let error = scene.confirm(error(span, CONS), "write `≺`", scene.replace(span, "≺"))?;
    Some(scene.offer(error, "write `:`", scene.replace(span, ":")))
}

/// `(a :: as)`, which parses as `a` with the type `as`.
pub fn cons_as_type(scene: &Scene) -> Option<Diagnostic> {
    let (tokens, place) = (scene.tokens, scene.fault.span);
    let is_cons = |index: &usize| {
        let (name, span) = (tokens.text(index + 1), scene.span(*index));
        let is_term = |other: usize| {
            scene.section.text(other) == name
                && !matches!(scene.section.text(other - 1), "::" | "→" | "->" | "[" | "Stream")
        };
        tokens.token(*index) == Token::HasType
            && tokens.token(index + 2) == Token::CloseParen
            && name.starts_with(char::is_lowercase)
            && (scene.source(place) == name || place.start < span.start && span.end < place.end)
            && (2..scene.section.len()).any(is_term)
    };
    let span = scene.span((0..tokens.len()).find(is_cons)?);
    Some(error(span, CONS).fix("write `:`", span, ":").fix("write `≺`", span, "≺"))
}

/// `=` in a condition.
fn comparison(scene: &Scene) -> Option<Diagnostic> {
    let is_inside = ["then", ")", "]", "case"].iter().any(|terminal| scene.expects(terminal));
    let span = (scene.found() == Token::Equals && is_inside).then(|| scene.span(scene.at))?;
    let error = error(span, "inside a term, two numbers are compared with `==`");
    scene.confirm(error, "write `==`", scene.replace(span, "=="))
}

/// An undeclared operator that is known from elsewhere.
pub fn foreign(scene: &Scene) -> Option<Diagnostic> {
    let spans = scene.suspects().filter_map(|index| match scene.is_undeclared(index) {
        true => Some(scene.span(index)),
        false => {
            let is_backslash = scene.tokens.text(index) == "\\";
            (index == scene.at || is_backslash)
                .then(|| scene.glued(index))
                .filter(|it| *it != scene.span(index))
        }
    });
    let known =
        spans.filter_map(|span| Some((span, symbols::find(&canonical(scene.source(span)))?)));
    let mut first = None;
    for (span, foreign) in known.take(4) {
        let message = format!("{} is not defined: {}", quote(scene.source(span)), foreign.cause);
        let error = error(span, message);
        // Which of those that can be read has the right types shows when the fixes are tried.
        let error = foreign.meant.iter().fold(error, |error, meant| {
            scene.offer(error, &write(meant), scene.replace(span, meant))
        });
        if !error.fixes.is_empty() {
            return Some(error);
        }
        first = Some(error);
    }
    first
}

/// A line of backticks, copied along with an example.
pub fn fence(scene: &Scene) -> Option<Diagnostic> {
    let line = scene.rest_of_line(scene.at).span();
    let error = error(line, "a fence of Markdown belongs in a `.md` file");
    scene
        .source(line)
        .starts_with("```")
        .then(|| scene.offer(error, "remove it", scene.remove(line)))
}

/// A comment as another language writes it.
pub fn comment(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let opens = |index: &usize| {
        let is_first = tokens.starts_line(*index) || tokens.position(*index) == 0;
        match tokens.text(*index) {
            "#" if tokens.text(index + 1) == "include" => false,
            "##" => is_first && scene.is_undeclared(*index),
            "#" | "/*" | "/**" | "///" => scene.is_undeclared(*index),
            "//" | "%" | "—" | "/" => {
                is_first || scene.fault.piece == Piece::Stray && *index == 0
            }
            "(" => tokens.text(index + 1) == "*" && closing(scene, *index).is_some(),
            _ => false,
        }
    };
    let index = scene.suspects().filter(opens).last()?;
    let mut span = scene.span(index);
    let error = error(span, "a comment starts with `--`, or stands between `{-` and `-}`");
    let replacement = match closing(scene, index) {
        Some(end) => {
            span.end = end;
            let text = scene.source(span);
            format!("{{-{}-}}", text.get(2..text.len() - 2)?)
        }
        None if matches!(tokens.text(index), "(" | "/") => return None,
        None => "--".to_owned(),
    };
    match scene.fault.kind {
        FaultKind::Unexpected(_) => Some(scene.offer(error, "make it one", (span, replacement))),
        _ => scene.confirm(error, "make it one", (span, replacement)),
    }
}

/// The end of `(* … *)`, `/* … */` or `/- … -/`.
fn closing(scene: &Scene, index: usize) -> Option<u32> {
    let rest = scene.span(index).to(scene.section.span());
    let text = scene.source(rest);
    let pairs = [("(*", "*)"), ("/*", "*/"), ("/-", "-/")];
    let (_, closer) = pairs.into_iter().find(|(opener, _)| text.starts_with(opener))?;
    let inside = text[2..].find(closer).filter(|_| !text.starts_with("(*)"))?;
    Some(rest.start + inside as u32 + 4)
}

/// A PDF has one character for `fi`, and others for the letters of formulas. The patch respells
/// the whole declaration.
pub fn typeset_letters(scene: &Scene) -> Option<Diagnostic> {
    let is_typeset = |it| matches!(it, 'ﬀ'..='ﬆ' | 'ℎ' | 'ˆ' | '\u{1d400}'..='\u{1d7ff}');
    let respelt = |it: char| match it {
        'ˆ' => "^".to_owned(),
        _ if is_typeset(it) => it.nfkc().collect(),
        _ => it.to_string(),
    };
    let plain = |text: &str| text.chars().map(respelt).collect::<String>();
    let (section, unknown) = (scene.section, scene.source(scene.fault.span));
    let spans = section.lexemes().iter().map(|lexeme| lexeme.span).chain([scene.fault.span]);
    let mut typeset = spans.filter(|span| scene.source(*span).contains(is_typeset));
    let span = typeset.find(|span| plain(scene.source(*span)) == plain(unknown))?;
    let message =
        format!("{} has typeset characters, as text from a PDF does", quote(scene.source(span)));
    Some(error(span, message).fix(
        "write plain ones",
        section.span(),
        plain(scene.source(section.span())),
    ))
}

/// A name that is a letter away from a keyword, with which the text would read on.
pub fn misspelt_keyword(scene: &Scene) -> Option<Diagnostic> {
    const KEYWORDS: [&str; 8] =
        ["assuming", "where", "then", "else", "forall", "case", "cases", "induction"];
    let mut slips = scene.suspects().take(40).filter_map(|index| {
        let word = Some(scene.tokens.text(index))
            .filter(|it| (4..12).contains(&it.len()) && !KEYWORDS.contains(it))?;
        let meant = KEYWORDS
            .into_iter()
            .find(|it| (1..=it.len() / 4).contains(&strsim::osa_distance(word, it)))
            .filter(|_| scene.tokens.token(index) == Token::Name)?;
        Some((scene.span(index), meant)).filter(|_| word.starts_with(&meant[..1]))
    });
    let (span, meant) = slips.next()?;
    let message = format!("{} looks like a slip for `{meant}`", quote(scene.source(span)));
    scene.confirm(error(span, message), &write(meant), (span, meant.into()))
}

/// A PDF draws `≠` as two characters, which are pasted as `6=`.
pub fn struck_equals(scene: &Scene) -> Option<Diagnostic> {
    let tokens = scene.tokens;
    let is_struck = |index: &usize| {
        tokens.has_words(*index, &["6", "="])
            && tokens.gap_before(index + 1).is_empty()
            && !tokens.gap_before(index + 2).is_empty()
    };
    let span = tokens.skip((1..tokens.len()).find(is_struck)?).take(2).span();
    scene.confirm(error(span, "text from a PDF has `6=` for `≠`"), &write("≠"), (span, "≠".into()))
}
