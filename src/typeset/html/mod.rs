//! Lines as one HTML page, without scripts or other files.

use super::layout::*;
use itertools::Itertools;
use unicode_security::GeneralSecurityProfile;
use unicode_security::general_security_profile::IdentifierType;

const STYLE: &str = include_str!("page.css");

/// In characters. A browser fills each line, so a shorter run is kept whole.
const MAX_UNBROKEN_WIDTH: usize = 28;

pub fn page(title: &str, lines: &[Line]) -> String {
    let mut body = String::new();
    for run in aligned_runs(lines) {
        let is_aligned = run.len() > 1;
        let html: String = run.iter().map(|it| line(it, is_aligned)).collect();
        body += &if is_aligned { format!("<div class=\"clauses\">\n{html}</div>\n") } else { html };
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n\
         <body>\n<h1>{}</h1>\n{body}</body>\n</html>\n",
        html_escape::encode_text(title),
        text(title),
    )
}

fn line(line: &Line, is_aligned: bool) -> String {
    let mut end = match line.remark.as_slice() {
        [] => String::new(),
        remark => format!(" <small>—&nbsp;{}</small>", inlines(remark)),
    };
    if line.ends_proof {
        end += &span("qed", "□");
    }
    let style = match line.depth {
        0 => String::new(),
        depth => format!(" style=\"--depth: {depth}\""),
    };
    let set = |class: &str, html: String| format!("<p class=\"{class}\"{style}>{html}</p>\n");
    match &line.content {
        Content::Section(title) => format!("<h2>{}</h2>\n", text(title)),
        Content::Gap => "<div class=\"gap\"></div>\n".to_owned(),
        Content::Prose(words) | Content::Words(words) => set("line", inlines(words) + &end),
        Content::Clause { anchor, left, right } => {
            let id: String = anchor.iter().map(|it| format!(" id=\"{}\"", it.as_str())).collect();
            let (left, right) = (formula(left), formula(right));
            if is_aligned {
                format!("<p{id}>{left}</p><p>{right}{end}</p>\n")
            } else {
                format!("<p{id} class=\"formula\">{left}<wbr>{right}{end}</p>\n")
            }
        }
        Content::Theorem { name, opening } => format!(
            "<p id=\"{}\"><b>{}</b> ({}). {}{end}</p>\n",
            name.anchor.as_str(),
            numbered(name),
            text(&name.title),
            inlines(opening)
        ),
        Content::Formula(math) => set("line formula", formula(math) + &end),
        Content::Step { sign, hint } => set(
            "line step",
            format!("<span>{sign}</span><span>{{&nbsp;{}&nbsp;}}{end}</span>", inlines(hint)),
        ),
    }
}

fn inlines(inlines: &[Inline]) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) | Inline::Phrase(None, words) => text(words),
        Inline::Phrase(Some(anchor), words) => link(anchor, &text(words)),
        Inline::Emphasis(words) => format!("<i>{}</i>", text(words)),
        Inline::Code(code) => format!("<code>{}</code>", text(code)),
        Inline::Math(math) => formula(math),
        Inline::Citation(it) if it.number.is_some() => link(&it.anchor, &numbered(it)),
        Inline::Citation(it) => format!("<i>{}</i>", text(&it.title)),
    };
    inlines.iter().map(inline).collect()
}

fn numbered(Citation { kind, number, .. }: &Citation) -> String {
    number.map_or_else(|| (*kind).to_owned(), |number| format!("{kind}&nbsp;{number}"))
}

fn formula(formula: &Math) -> String {
    span("math", &math(formula, true))
}

fn math(whole: &Math, may_break: bool) -> String {
    let unbroken = |part: &Math| math(part, false);
    let stack = |class, parts: &[Math; 2]| {
        let parts = parts.each_ref().map(|part| format!("<span>{}</span>", unbroken(part)));
        span(class, &parts.concat())
    };
    let fenced = |fence: Fence, is_tall, inner: String| {
        let class = if is_tall { "fence tall" } else { "fence" };
        let [open, close] = fence.ends().map(|end| span(class, &end.to_string()));
        format!("{open}{inner}{close}")
    };
    match whole {
        Math::Run(parts) if may_break && whole.width() > MAX_UNBROKEN_WIDTH => {
            parts.iter().map(|part| math(part, true)).join(&span("break", "<wbr>"))
        }
        Math::Run(parts) => parts.iter().map(unbroken).collect(),
        Math::Row(parts) => parts.iter().map(|it| math(it, may_break)).collect(),
        Math::Word(word, face) => match face {
            Face::Italic => format!("<var>{}</var>", text(word)),
            Face::Upright => span("word", &text(word)),
            Face::Bold | Face::Keyword => format!("<b class=\"word\">{}</b>", text(word)),
            Face::Sans => span("word sans", &text(word)),
            Face::Calligraphic => span("word calligraphic", &text(word)),
        },
        Math::Symbol(symbol, spacing) => {
            let class = match spacing {
                Spacing::None => "symbol",
                Spacing::Punctuation => "symbol punctuation",
                Spacing::Binary => "symbol binary",
                Spacing::Relation => "symbol relation",
                Spacing::Wide => "symbol wide",
            };
            span(class, &text(&symbol.replace('-', "−").replace('*', "∗")))
        }
        Math::CodePoint(character) => code_point(*character),
        Math::Space => span("space", " "),
        Math::Scripts { base, below, above } => {
            let script = |tag, script: &Option<Box<Math>>| -> String {
                script.iter().map(|it| format!("<{tag}>{}</{tag}>", unbroken(it))).collect()
            };
            let scripts = script("sup", above) + &script("sub", below);
            let has_both = below.is_some() && above.is_some();
            math(base, may_break) + &if has_both { span("scripts", &scripts) } else { scripts }
        }
        Math::Fraction(parts) => stack("stack fraction", parts),
        Math::Binomial(parts) => fenced(Fence::Round, true, stack("stack", parts)),
        Math::Marked(mark, inner) => {
            let inner = unbroken(inner);
            let accented =
                |accent| span("accent", &format!("<span>{inner}</span><span>{accent}</span>"));
            match mark {
                Mark::Root => span("root", &(span("radical", "√") + &inner)),
                Mark::Underline => span("underline", &inner),
                Mark::Overline => span("overline", &inner),
                Mark::Hat => accented('ˆ'),
                Mark::Tilde => accented('˜'),
                Mark::Primes(count) => inner + &"′".repeat(*count),
            }
        }
        Math::Fenced(fence, inner) => fenced(*fence, inner.is_tall(), math(inner, may_break)),
        Math::Linked(anchor, inner) => link(anchor, &math(inner, may_break)),
        Math::Hole(_) => String::new(),
    }
}

fn link(anchor: &Anchor, html: &str) -> String {
    format!("<a href=\"#{}\">{html}</a>", anchor.as_str())
}

fn span(class: &str, html: &str) -> String {
    format!("<span class=\"{class}\">{html}</span>")
}

/// A character without a glyph could hide a difference or reorder the line, so it is spelt out.
fn text(text: &str) -> String {
    let character = |character: char| match character {
        '\u{a0}' => "&nbsp;".to_owned(),
        _ if character.is_whitespace() => " ".to_owned(),
        _ if character.is_control()
            || character.identifier_type() == Some(IdentifierType::Default_Ignorable) =>
        {
            code_point(character)
        }
        _ => html_escape::encode_text(character.encode_utf8(&mut [0; 4])).into_owned(),
    };
    text.chars().map(character).collect()
}

fn code_point(character: char) -> String {
    span("code-point", &format!("[U+{:04X}]", u32::from(character)))
}
