//! Decides from the syntax tree what stands before each token: nothing, a space or a new line.

use super::Symbols;
use super::write::line_breaks;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::{Fixities, Lexeme, Token};
use std::ops::Range;

/// A token, with the comments that precede it.
pub struct Word<'a> {
    pub comments: Vec<CommentText<'a>>,
    /// The white space right before it in the original.
    pub original_gap: &'a str,
    pub gap: Gap,
    pub text: String,
    /// A long line is broken before the word with the least: outside brackets, at a loose operator.
    pub cohesion: (usize, u8),
}

pub struct CommentText<'a> {
    pub original_gap: &'a str,
    pub text: &'a str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    Spaces(usize),
    /// A space if the whole line fits, and otherwise a new line with this indent.
    Soft(usize),
    /// A new line with this indent.
    Line(usize),
    /// A blank line.
    Paragraph,
}

/// A [`Token::End`] gives an empty word, which holds the comments before it.
pub fn plan<'a>(
    text: &'a str,
    lexemes: &[Lexeme],
    module: &Module,
    imported: &Fixities,
    symbols: Symbols,
) -> Vec<Word<'a>> {
    let fixities = imported.with(&module.declarations);
    let mut plan = Plan { text, fixities, words: Vec::new(), lexemes: Vec::new() };
    plan.read(lexemes, symbols);
    module.declarations.iter().for_each(|declaration| plan.declaration(declaration));
    plan.separate_proofs(&module.declarations);
    plan.align(&module.declarations);
    plan.words
}

pub struct Plan<'a> {
    text: &'a str,
    fixities: Fixities,
    pub words: Vec<Word<'a>>,
    /// One for each word.
    lexemes: Vec<Lexeme>,
}

pub const TIGHT: Gap = Gap::Spaces(0);

impl<'a> Plan<'a> {
    /// Gives each word the gap that follows from it and its neighbour alone.
    fn read(&mut self, lexemes: &[Lexeme], symbols: Symbols) {
        use Token::*;
        let (mut comments, mut end, mut depth, mut previous) = (Vec::new(), 0, 0_usize, End);
        for &lexeme in lexemes {
            let Lexeme { token, span } = lexeme;
            let (original_gap, text) = (&self.text[end..span.start as usize], self.source(span));
            end = span.end as usize;
            if token == Comment {
                comments.push(CommentText { original_gap, text: text.trim_end() });
                continue;
            }
            let gap = match (previous, token) {
                (_, End) => Gap::Line(0),
                (OpenParen | OpenList | Lambda, _) => TIGHT,
                (_, CloseParen | CloseList | Comma | Semicolon) => TIGHT,
                _ => Gap::Spaces(1),
            };
            let cohesion = match (previous, token) {
                (_, Equivalent) => 0,
                (_, And) | (Comma | Semicolon, _) => 1,
                (_, Equals | Differs | Else | Arrow) => 2,
                (_, Then) => 3,
                (_, CloseHint) | (OpenHint, _) => u8::MAX,
                _ => u8::MAX - 1,
            };
            let (comments, text) = (std::mem::take(&mut comments), symbols.spell(token, text));
            self.words.push(Word {
                comments,
                original_gap,
                gap,
                text,
                cohesion: (depth, cohesion),
            });
            self.lexemes.push(lexeme);
            depth += usize::from(token.opens_bracket());
            depth = depth.saturating_sub(usize::from(token.closes_bracket()));
            previous = token;
        }
    }

    fn declaration(&mut self, declaration: &Declaration) {
        self.set(span_of(declaration), Gap::Line(0));
        match declaration {
            Declaration::Import(import) => {
                self.indices(import.target_span).for_each(|index| self.keep_spelling(index));
                self.indices(import.target_span).skip(1).for_each(|it| self.words[it].gap = TIGHT);
            }
            Declaration::Definition(definition) => self.definition(definition),
            Declaration::Theorem(theorem) => self.theorem(theorem),
            Declaration::Fixity(_) | Declaration::BrokenDefinition(_) => {}
        }
    }

    fn definition(&mut self, definition: &Definition) {
        self.term(&definition.body);
        for (position, local) in definition.locals.iter().enumerate() {
            match position {
                0 => self.set_preceding(local.span, Gap::Soft(2)),
                _ => self.set(local.span, Gap::Soft("  where ".len())),
            }
            self.term(&local.body);
        }
    }

    fn theorem(&mut self, theorem: &Theorem) {
        let Some(Statement { claim, assumptions, .. }) = &theorem.statement else { return };
        if let Some(colon) = self.keyword(theorem.span, Token::Colon) {
            (self.words[colon].gap, self.words[colon + 1].gap) = (TIGHT, Gap::Soft(2));
        }
        [&claim.left].into_iter().chain(&claim.right).for_each(|formula| self.formula(formula));
        if let Some(first) = assumptions.first() {
            self.set_keyword(claim.span.to(first.span), Token::Assuming, Gap::Line(2));
        }
        assumptions.iter().for_each(|assumption| self.fact(&assumption.fact));
        let end = self.indices(theorem.span).end;
        let is_start =
            |index: &usize| matches!(self.lexemes[*index].token, Token::Proof | Token::By);
        let Some(start) = self.indices(theorem.span).find(is_start) else { return };
        let may_follow = self.lexemes[start].token == Token::By
            && assumptions.is_empty()
            && line_breaks(self.words[start].original_gap) == 0;
        self.words[start].gap = if may_follow { Gap::Soft(0) } else { Gap::Line(0) };
        self.proof(&theorem.proof, start..end, 0);
    }

    /// All but the first of its `words`.
    fn proof(&mut self, proof: &Proof, words: Range<usize>, indent: usize) {
        let qed = words.end - 1;
        match proof {
            Proof::By(_, hint) => return self.hint(hint),
            Proof::Axiom | Proof::Open(_) | Proof::Broken => return,
            Proof::Chain(chain) => self.chain(chain, indent),
            Proof::Cases(Cases { subject, cases, .. }) => {
                self.term(subject);
                let starts: Vec<_> = cases.iter().map(|it| self.indices(it.span).start).collect();
                for (case, end) in cases.iter().zip(starts.into_iter().skip(1).chain([qed])) {
                    self.case(case, end, indent + 2);
                }
            }
        }
        self.words[qed].gap = Gap::Line(indent);
    }

    fn case(&mut self, case: &Case, end: usize, indent: usize) {
        self.set(case.span, Gap::Line(indent));
        let start = self.indices(case.span).end;
        self.words[start - 1].gap = TIGHT;
        self.words[start].gap = match &case.proof {
            Proof::Chain(chain) if self.lexemes[start].token != Token::Proof => {
                return self.chain(chain, indent);
            }
            Proof::Chain(_) | Proof::Cases(_) => Gap::Line(indent + 2),
            _ => Gap::Soft(indent + 2),
        };
        self.proof(&case.proof, start..end, indent + 2);
    }

    fn chain(&mut self, chain: &Chain, indent: usize) {
        let (line_gap, step_gap) = (Gap::Line(indent + 4), Gap::Line(indent + 2));
        match chain {
            Chain::Terms { lines, steps } => {
                for line in lines {
                    self.set(line.span, line_gap);
                    line.content.iter().for_each(|term| self.term(term));
                }
                for step in steps {
                    self.set(step.span, step_gap);
                    match &step.reason {
                        Reason::Hint(hint) => self.hint(hint),
                        Reason::OpenLink(span) => self.hint_brackets(*span),
                        Reason::Link(span, link) => link.iter().for_each(|it| self.link(*span, it)),
                    }
                }
            }
            Chain::Formulas { lines, steps } => {
                for line in lines {
                    self.set(line.span, line_gap);
                    line.content.iter().for_each(|formula| self.formula(formula));
                }
                for step in steps {
                    self.set(step.span, step_gap);
                    self.hint(&step.hint);
                }
            }
        }
    }

    fn link(&mut self, span: Span, link: &Link) {
        self.hint_brackets(span);
        [&link.body].into_iter().chain(&link.given_head).for_each(|term| self.term(term));
        let end = link.given_head.as_ref().map_or(span.end, |head| head.span.start);
        let wording = self.indices(Span { start: link.body.span.end, end, ..span });
        self.words[wording.start].cohesion = (0, 0);
        for index in wording {
            // The full stops of `has a u. s.`
            if self.source(self.lexemes[index].span) == "." {
                self.keep_spelling(index);
                self.words[index].gap = TIGHT;
            }
        }
    }

    fn hint(&mut self, hint: &Hint) {
        for item in &hint.items {
            if item.separator == ":" {
                self.set_preceding(item.span, TIGHT);
            }
            match &item.kind {
                HintItemKind::Phrase(phrase, choices) => {
                    self.phrase(phrase.span);
                    if !choices.is_empty() {
                        self.set(Span { start: phrase.span.end, ..item.span }, TIGHT);
                    }
                    choices.iter().for_each(|(_, value)| self.term(value));
                }
                HintItemKind::Fact(fact) => self.fact(fact),
                HintItemKind::Definition(_) | HintItemKind::Hole | HintItemKind::Broken => {}
            }
        }
        self.hint_brackets(hint.span);
    }

    /// What is written as one word, such as `second-order`, stays as it is.
    fn phrase(&mut self, span: Span) {
        for index in self.indices(span).skip(1) {
            if self.words[index].original_gap.is_empty() {
                self.words[index].gap = TIGHT;
                self.keep_spelling(index - 1);
                self.keep_spelling(index);
            }
        }
    }

    fn hint_brackets(&mut self, span: Span) {
        let Range { start, end } = self.indices(span);
        if self.words[start].text != "<" {
            return;
        }
        self.words[start + 1].gap = TIGHT;
        // A symbol might run into the `>`.
        let follows_symbol = self.lexemes[end - 2].token.is_operator();
        if !follows_symbol || self.words[end - 1].original_gap.is_empty() {
            self.words[end - 1].gap = TIGHT;
        }
    }

    fn formula(&mut self, formula: &Formula) {
        let sides = formula.equations.iter().flat_map(|it| [&it.left, &it.right]);
        sides.for_each(|side| self.term(side));
    }

    fn fact(&mut self, fact: &Fact) {
        match fact {
            Fact::Equation(Equation { left, right, .. }) | Fact::Differ(left, right) => {
                self.term(left);
                self.term(right);
            }
            Fact::Constant(stream) => self.term(stream),
        }
    }

    fn term(&mut self, term: &Expr) {
        match &term.kind {
            ExprKind::Binary(operator, ..) => {
                let index = self.indices(operator.span).end - 1;
                self.words[index].cohesion.1 = 4 + self.fixities.of(operator).level;
            }
            // `--` would start a comment, and `-\` may be an operator.
            ExprKind::Negate(operand)
                if !matches!(self.token_at(operand.span), Token::Minus | Token::Lambda) =>
            {
                self.set(operand.span, TIGHT);
            }
            _ => {}
        }
        term.children().for_each(|child| self.term(child));
    }

    /// Blank lines set off a theorem whose proof has lines of its own.
    fn separate_proofs(&mut self, declarations: &[Declaration]) {
        let is_block = |declaration: &Declaration| match declaration {
            Declaration::Theorem(theorem) => !matches!(theorem.proof, Proof::Axiom | Proof::By(..)),
            _ => false,
        };
        for pair in declarations.windows(2).filter(|pair| pair.iter().any(is_block)) {
            self.set(span_of(&pair[1]), Gap::Paragraph);
        }
    }

    fn set(&mut self, span: Span, gap: Gap) {
        let index = self.indices(span).start;
        self.words[index].gap = gap;
    }

    fn set_preceding(&mut self, span: Span, gap: Gap) {
        let index = self.indices(span).start - 1;
        self.words[index].gap = gap;
    }

    fn set_keyword(&mut self, within: Span, keyword: Token, gap: Gap) {
        if let Some(index) = self.keyword(within, keyword) {
            self.words[index].gap = gap;
        }
    }

    fn keyword(&self, within: Span, keyword: Token) -> Option<usize> {
        self.indices(within).find(|index| self.lexemes[*index].token == keyword)
    }

    fn keep_spelling(&mut self, index: usize) {
        if self.lexemes[index].token != Token::Quoted {
            self.words[index].text = self.source(self.lexemes[index].span).to_owned();
        }
    }

    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    fn token_at(&self, span: Span) -> Token {
        self.lexemes[self.indices(span).start].token
    }

    pub fn indices(&self, span: Span) -> Range<usize> {
        let index = |offset| self.lexemes.partition_point(|lexeme| lexeme.span.start < offset);
        index(span.start)..index(span.end)
    }
}

fn span_of(declaration: &Declaration) -> Span {
    match declaration {
        Declaration::Import(import) => import.span,
        Declaration::Fixity(fixity) => fixity.span,
        Declaration::Definition(definition) => definition.span,
        Declaration::BrokenDefinition(name) => name.span,
        Declaration::Theorem(theorem) => theorem.span,
    }
}
