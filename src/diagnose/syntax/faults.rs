//! The words for each kind of fault, where no habit explains it better.

use super::brackets::closer;
use super::scene::Scene;
use super::{error, quote, stuck};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::Name;
use crate::syntax::fault::{FaultKind, Hidden, Limit};
use crate::syntax::{
    MAX_DEPTH, MAX_FILE_SIZE, MAX_NUMERAL_LENGTH, MAX_OPERATOR_LENGTH, MAX_PROOF_DEPTH, Token,
};

pub fn word(scene: &Scene) -> Diagnostic {
    let span = scene.fault.span;
    let text = scene.source(span);
    let respelt =
        |message, symbol| error(span, message).fix(format!("write `{symbol}`"), span, symbol);
    match &scene.fault.kind {
        FaultKind::Unexpected(_) => stuck::word(scene),
        FaultKind::Unclosed => unclosed(scene),
        FaultKind::Limit(kind) => limit(*kind, span),
        FaultKind::Hidden(kind) => hidden(*kind, span, text),
        FaultKind::HyphenatedName => {
            let whole = scene.section.span();
            let renamed =
                scene.source(whole).replace(text, &text.replace(['-', '−', '–', '‐', '‑'], "_"));
            Diagnostic::new(Code::Misleading, span, "this defines `-`, since a name has no hyphen")
                .fix("join the words with `_`", whole, renamed)
        }
        FaultKind::TypeAsParameter => {
            let message = "this defines `:`, since the type of a definition is not written";
            Diagnostic::new(Code::Misleading, span, message).fix(
                "remove it",
                scene.remove(span).0,
                "",
            )
        }
        FaultKind::BadLevel => {
            error(span, format!("expected a level from 0 to 9, found {}", quote(text)))
        }
        FaultKind::Redeclared(first) => {
            let message = format!("`{text}` is already declared to bind in another way");
            Diagnostic::new(Code::DuplicateName, span, message).label(*first, "first here")
        }
        FaultKind::FixedFixity => {
            error(span, format!("`{text}` is built in, so the way it binds is fixed"))
        }
        FaultKind::UndeclaredOperator => {
            let start = Span { end: scene.section.span().start, ..scene.section.span() };
            let help = format!("say how tightly it binds, as in `infixl 7 {text}`");
            let error = error(span, format!("the operator {} is not declared", quote(text)));
            scene.offer(error, &help, (start, format!("infixl 7 {text}\n")))
        }
        FaultKind::Ungrouped(earlier) => {
            let earlier_text = scene.source(*earlier);
            error(span, format!("`{text}` cannot follow `{earlier_text}` without parentheses"))
                .label(*earlier, "this binds just as tightly")
                .help("add parentheses to say which comes first")
        }
        FaultKind::LooseSection { outer, inner } => {
            error(span, format!("the operand of this `{}` section needs parentheses", outer.text))
                .note(format!("`{}` does not bind tighter than `{}`", inner.text, outer.text))
                .fix("add them, or write the function with `λ`", span, format!("({text})"))
        }
        FaultKind::NotAName => error(span, "expected the name that is being defined"),
        FaultKind::AnnotatedDefinition => error(span, "only a parameter can be annotated here")
            .note("the type of a definition is inferred"),
        FaultKind::NotAPattern => error(span, "this is not a pattern").note(
            "a pattern is a name, `_`, a numeral, `2 * n + 1`, `True` or `False`,\n\
             or is made of patterns: `[a, b]`, `a : as`, `(a, b)`, `a ≺ s`, `s ⋎ t`",
        ),
        FaultKind::UnbracketedPattern => {
            let error = error(span, "this pattern needs parentheses");
            scene.offer(error, "add them", (span, format!("({text})")))
        }
        FaultKind::NotAnEquation(operator) => not_an_equation(scene, operator.as_ref()),
        FaultKind::SeveralUnderForAll => {
            error(span, "a `∀` covers one equation").help("give each equation a `∀` of its own")
        }
        FaultKind::NoProof => {
            let error = error(span, format!("{} has no proof", quote(text)))
                .help("add `by { hint }` or `proof … qed`");
            let patch = scene.insert_after(scene.section.span(), "\nproof ? qed");
            scene.offer(error, "leave it open, for `streamproof prove` to find", patch)
        }
        FaultKind::ProvedAxiom => error(span, "an axiom has no proof").fix(
            "to prove it, call it a `theorem`",
            scene.section.at(0).span,
            "theorem",
        ),
        FaultKind::NoQed => {
            let end = scene.fault.extent;
            let error =
                error(span, "this `proof` has no `qed`").label(end, "expected `qed` by here");
            scene.offer(error, "add it", scene.insert_after(end, "\nqed"))
        }
        FaultKind::NoHint => stuck::no_hint(span, text),
        FaultKind::FormulaAmongTerms => error(span, "expected a term, but this is a formula")
            .note("the lines of a chain are all terms, or all formulas")
            .help("to compare two numbers, write `==`"),
        FaultKind::ArrowBetweenTerms => respelt("terms are joined by `=` or `⊂`", "="),
        FaultKind::EqualsBetweenFormulas => respelt("formulas are joined by `⟺`, `⟹` or `⟸`", "⟺"),
        FaultKind::OtherBracket(opening) => {
            let (opening, wanted) = (scene.source(*opening), closer(scene.source(*opening)));
            respelt(&format!("a hint that starts with `{opening}` ends with `{wanted}`"), wanted)
        }
        FaultKind::NotAnUnknown => {
            error(span, "the left side of a link is the unknown, with its parameters if any")
        }
        FaultKind::NotTheHead(call) => {
            let wanted =
                if call.contains(' ') { format!("head ({call})") } else { format!("head {call}") };
            let error = error(span, format!("expected `{wanted}` after `given`"));
            error.fix("give the head of the unknown", span, wanted)
        }
        FaultKind::HeadOfSystem => error(span, "a system of equations takes no `given head`")
            .help("put the first element into the equation, with `≺`"),
    }
}

pub fn limit(limit: Limit, span: Span) -> Diagnostic {
    let error = |message: String| Diagnostic::new(Code::Limit, span, message);
    match limit {
        Limit::FileSize => error(format!("this file is larger than {} MiB", MAX_FILE_SIZE >> 20))
            .help("split it, and join the parts with `import`"),
        Limit::Depth => error(format!("this is nested more than {MAX_DEPTH} levels deep"))
            .note("each bracket, operator, argument and list item counts as a level")
            .help("name some of its parts with `def`"),
        Limit::ProofDepth => error(format!("proofs are nested more than {MAX_PROOF_DEPTH} deep"))
            .help("make a theorem of an inner one"),
        Limit::NumeralLength => {
            error(format!("this numeral has more than {MAX_NUMERAL_LENGTH} digits"))
        }
        Limit::OperatorLength => {
            error(format!("an operator has at most {MAX_OPERATOR_LENGTH} characters"))
        }
        Limit::Copies => error("too many variables share this".into()),
    }
}

fn unclosed(scene: &Scene) -> Diagnostic {
    let span = scene.fault.span;
    let first = |count: usize| {
        let length: usize = scene.source(span).chars().take(count).map(char::len_utf8).sum();
        Span { end: span.start + length as u32, ..span }
    };
    if scene.found() == Token::UnclosedQuote {
        let error = error(first(1), "this quotation is not closed on its line");
        let phrase = scene.source(span).split(':').next().unwrap_or_default().trim_end();
        let end = Span { end: span.start + phrase.len() as u32, ..span };
        return scene.offer(error, "close it", scene.insert_after(end, "\""));
    }
    let error = error(first(2), "this comment is never closed")
        .note("`{-` starts a comment, which ends at `-}`; comments nest");
    let advice = "if a hint starts with a minus sign, put a space after its `{`";
    match scene.tokens.preceding(scene.at) {
        Some(before) if before.token.is_step() || before.token == Token::By => {
            error.fix(advice, first(1), "{ ")
        }
        _ => error,
    }
}

fn hidden(hidden: Hidden, span: Span, text: &str) -> Diagnostic {
    let code = format!("U+{:04X}", text.chars().next().map_or(0, u32::from));
    let warning = |message: String| Diagnostic::new(Code::Misleading, span, message);
    let removable = |message| warning(message).fix("remove it", span, "");
    match hidden {
        Hidden::Direction => {
            removable(format!("an invisible character ({code}) reorders the text on the screen"))
        }
        Hidden::RightToLeft => {
            warning("right-to-left text in this comment can reorder the code after it".into())
                .help("move the comment to the end of the line")
        }
        Hidden::LineSeparator => {
            warning(format!("only some editors break this comment's line here, at {code}"))
                .note("in the others, code looks like comment, or comment like code")
                .fix("keep what follows in the comment", span, " ")
                .fix("or start a new line", span, "\n")
        }
        Hidden::TerminalControl => {
            removable(format!("a control character ({code}) can hide text in a terminal"))
        }
        Hidden::InName => removable(format!("this name holds an invisible character ({code})")),
        Hidden::BetweenSymbols => {
            removable(format!("an invisible character ({code}) parts what looks like one symbol"))
                .fix("or show the gap", span, " ")
        }
    }
}

fn not_an_equation(scene: &Scene, operator: Option<&Name>) -> Diagnostic {
    let error = error(scene.fault.span, "expected an equation, but this is a term");
    match operator.map(|operator| (&*operator.text, operator.span)) {
        Some(("==", span)) => {
            error.note("`==` compares two numbers").fix("state an equation", span, "=")
        }
        _ => scene
            .guess(error, "add the `=`", scene.between(scene.around(scene.fault.span), " ="))
            .note("a formula is `True`, or equations and inequalities joined by `and`")
            .help("to say that a condition holds, write `… = True`"),
    }
}
