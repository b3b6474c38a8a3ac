//! Cuts a chain into lines and steps, so that a mistake in one leaves the others readable.

use super::ast::*;
use super::builder::Builder;
use super::parser::Parser;
use super::token::Token;
use super::tokens::Tokens;
use super::{Parsed, syntax_error};

/// There is one line more than there are steps.
#[derive(Default)]
struct Outline<'t> {
    lines: Vec<RawLine<'t>>,
    steps: Vec<RawStep<'t>>,
}

struct RawLine<'t> {
    tokens: Tokens<'t>,
    /// False where a missing `}` or `qed` hides where it starts or ends.
    is_whole: bool,
}

/// Either part is empty if it is missing.
#[derive(Clone, Copy)]
struct RawStep<'t> {
    symbol: Tokens<'t>,
    hint: Tokens<'t>,
}

impl Parser<'_> {
    pub fn chain(&mut self, tokens: Tokens, is_closed: bool) -> Chain {
        let mut outline = Outline::of(tokens, false);
        let joins_formulas = outline.joins_formulas();
        if !joins_formulas {
            outline = Outline::of(tokens, true);
        }
        if let Some(last) = outline.lines.last_mut() {
            last.is_whole &= is_closed;
        }
        if joins_formulas {
            let lines = self.lines(&outline, |build, tokens| build.parse_formula(tokens));
            let steps = self.each(&outline.steps, |parser, step| parser.formula_step(*step));
            Chain::Formulas { lines, steps }
        } else {
            let lines = self.lines(&outline, |build, tokens| build.parse_term(tokens));
            let steps = self.each(&outline.steps, |parser, step| parser.term_step(*step));
            Chain::Terms { lines, steps }
        }
    }

    fn lines<T: Send>(
        &mut self,
        outline: &Outline,
        parse: impl Fn(&Builder, Tokens) -> Parsed<T> + Sync,
    ) -> Vec<Line<T>> {
        self.each(&outline.lines, |parser, line| {
            let parsed = line.is_whole.then(|| parse(&parser.build, line.tokens));
            Line {
                span: line.tokens.span(),
                is_open: false,
                content: parsed.and_then(|it| parser.reported(it)),
            }
        })
    }

    fn term_step(&mut self, step: RawStep) -> TermStep {
        let reason = match step.symbol.token(0) {
            _ if self.is_incomplete(step, "=") => Reason::Hint(step.broken_hint()),
            Token::Link => Reason::Link(step.hint.span(), self.link(step.hint)),
            Token::Equals => Reason::Hint(self.equality_hint(step)),
            _ => Reason::Hint(self.wrong_symbol(step, "terms are joined by `=` or `⊂`", "=")),
        };
        TermStep { span: step.span(), reason }
    }

    fn equality_hint(&mut self, step: RawStep) -> Hint {
        if super::link::claim_of_uniqueness(step.hint).is_none() {
            return self.hint(step.hint);
        }
        self.wrong_symbol(step, "a step that appeals to a unique solution is written `⊂`", "⊂")
    }

    fn formula_step(&mut self, step: RawStep) -> FormulaStep {
        let symbol = step.symbol.token(0);
        let hint = if self.is_incomplete(step, "⟺") {
            step.broken_hint()
        } else if symbol.is_logical_arrow() {
            self.hint(step.hint)
        } else {
            self.wrong_symbol(step, "formulas are joined by `⟺`, `⟹` or `⟸`", "⟺")
        };
        let arrow = match symbol {
            Token::Implies => Arrow::Implies,
            Token::FollowsFrom => Arrow::FollowsFrom,
            _ => Arrow::Equivalent,
        };
        FormulaStep { span: step.span(), arrow, hint }
    }

    /// Reports a step that lacks its symbol or its hint.
    fn is_incomplete(&mut self, step: RawStep, usual_symbol: &str) -> bool {
        let (span, text) = (step.span(), step.symbol.text(0));
        let error = if step.symbol.is_empty() {
            let replacement = format!("{usual_symbol} {}", step.hint.text(0));
            syntax_error(span, format!("expected `{usual_symbol}` before this hint")).fix(
                "add it",
                span,
                replacement,
            )
        } else if !step.hint.is_empty() {
            return false;
        } else if step.symbol.token(0) == Token::Link {
            syntax_error(span, "this link does not give its equation")
                .help(format!("write `{text} {{ x = … has a unique solution }}`"))
        } else {
            let help = "with `?` for a hint, the checker suggests one";
            syntax_error(span, "this step has no hint").fix(help, span, format!("{text} {{ ? }}"))
        };
        self.report(error);
        true
    }

    fn wrong_symbol(&mut self, step: RawStep, message: &str, usual_symbol: &str) -> Hint {
        let span = step.span();
        let help = format!("write `{usual_symbol}`");
        self.report(syntax_error(span, message).fix(help, span, usual_symbol));
        step.broken_hint()
    }
}

impl<'t> Outline<'t> {
    /// Between terms, even a `=` without a hint is a step.
    fn of(tokens: Tokens<'t>, joins_terms: bool) -> Outline<'t> {
        let mut outline = Outline::default();
        let mut rest = tokens;
        let mut is_whole = true;
        while let Some(start) = next_step(rest, joins_terms) {
            let (line, step) = rest.split_at(start);
            outline.lines.push(RawLine { tokens: line, is_whole });
            let (symbol, after) = step.split_at(usize::from(step.token(0) != Token::OpenHint));
            let hint;
            (hint, rest) = after.split_at(hint_length(after));
            is_whole = hint.is_empty() || hint.token(hint.len() - 1) == Token::CloseHint;
            outline.steps.push(RawStep { symbol, hint });
        }
        outline.lines.push(RawLine { tokens: rest, is_whole });
        outline
    }

    /// Goes by the majority of the lines and steps, so that the odd one out gets the error.
    fn joins_formulas(&self) -> bool {
        if let [only] = self.lines.as_slice() {
            return only.tokens.len() == 1 && only.tokens.text(0) == "True";
        }
        let vote = |for_formulas: bool| if for_formulas { 1 } else { -1 };
        let lines = self.lines.iter().filter(|line| line.tokens.text(0) != "True" && line.is_whole);
        let lines = lines.map(|line| vote(line.tokens.contains(Token::Equals)));
        let steps = self.steps.iter().map(|step| vote(step.symbol.token(0).is_logical_arrow()));
        let (lines, steps): (isize, isize) = (lines.sum(), steps.sum());
        (lines + steps, steps) > (0, 0)
    }
}

impl RawStep<'_> {
    fn span(self) -> crate::source::Span {
        if self.symbol.is_empty() { self.hint.at(0).span } else { self.symbol.span() }
    }

    fn broken_hint(self) -> Hint {
        Hint::broken(self.hint.span())
    }
}

fn next_step(tokens: Tokens, joins_terms: bool) -> Option<usize> {
    let mut depth = 0_isize;
    (0..tokens.len()).find(|&index| {
        let token = tokens.token(index);
        depth += isize::from(token.opens_bracket()) - isize::from(token.closes_bracket());
        let before_hint = tokens.token(index + 1) == Token::OpenHint;
        match token {
            Token::Equals => before_hint || joins_terms && depth <= 0,
            // A mistaken symbol, such as `==` or `=>`.
            Token::Operator | Token::Arrow => before_hint,
            _ => token.is_step() || token == Token::OpenHint,
        }
    })
}

/// A hint that is never closed runs up to the next step.
fn hint_length(tokens: Tokens) -> usize {
    let is_opened = tokens.token(0) == Token::OpenHint;
    let inside = tokens.skip(usize::from(is_opened));
    // Without an opening bracket, only a closing one on the same line shows that there is a hint.
    let ends = |index: &usize| {
        let token = inside.token(*index);
        matches!(token, Token::OpenHint | Token::CloseHint)
            || !is_opened && (inside.starts_line(*index) || token.is_step())
    };
    let end = (0..inside.len()).find(ends).unwrap_or(inside.len());
    match inside.token(end) {
        Token::CloseHint => usize::from(is_opened) + end + 1,
        _ if !is_opened => 0,
        Token::OpenHint if tokens.token(end).is_step() => end,
        _ => end + 1,
    }
}
