//! Reads theorems and axioms, and the outline of their proofs.

use super::ast::*;
use super::mistakes::{expected, unexpected};
use super::parser::{Parser, unquoted};
use super::pattern::case_pattern;
use super::token::Token;
use super::tokens::Tokens;
use super::{Parsed, syntax_error};

impl Parser<'_> {
    /// Also returns the tokens that follow the proof.
    pub fn theorem<'t>(&mut self, tokens: Tokens<'t>) -> (Option<Theorem>, Tokens<'t>) {
        let nothing = tokens.skip(tokens.len());
        let Some(mut theorem) = self.broken_theorem(tokens.skip(1)) else {
            self.report(expected(tokens, 1, &format!("a name for the {}", tokens.text(0))));
            return (None, nothing);
        };
        let body = tokens.skip(2 + theorem.phrases.len());
        let (statement, proof) = body.split_before(|it| matches!(it, Token::Proof | Token::By));
        let mut rest = nothing;
        if let Some(hint) = statement.find(|it| matches!(it, Token::OpenHint | Token::Qed))
            && proof.is_empty()
        {
            let message = format!("the proof of `{}` has no beginning", theorem.name.text);
            let error = syntax_error(statement.at(hint).span, message);
            self.report(error.help("put `proof` before a chain, or `by` before a single hint"));
        } else {
            let result = self.statement(statement);
            theorem.statement = self.reported(result);
            (theorem.proof, rest) = self.justification(tokens.token(0), &theorem, proof);
        }
        theorem.span = tokens.take(tokens.len() - rest.len()).span();
        (Some(theorem), rest)
    }

    /// Reads only the name and the phrases.
    pub fn broken_theorem(&self, tokens: Tokens) -> Option<Theorem> {
        let phrases = tokens.lexemes().iter().skip(1).take_while(|it| it.token == Token::Quoted);
        let phrases = phrases
            .map(|it| Name { span: it.span, text: unquoted(tokens.source(it.span)).to_owned() });
        (tokens.token(0) == Token::Name).then(|| Theorem {
            span: tokens.span(),
            name: self.build.name(tokens.at(0).span),
            phrases: phrases.collect(),
            statement: None,
            proof: Proof::Broken,
        })
    }

    fn statement(&self, tokens: Tokens) -> Parsed<Statement> {
        let (claim, mut rest) = tokens.split_before(|token| token == Token::Assuming);
        let (variables, claim) = self.build.parse_statement(claim)?;
        let mut assumptions = Vec::new();
        while !rest.is_empty() {
            let is_doubled = rest.token(0) == Token::Comma && rest.token(1) == Token::And;
            let next = rest.skip(1 + usize::from(is_doubled));
            let assumption;
            (assumption, rest) = next.split_at(assumption_length(next));
            assumptions.push(self.build.parse_assumption(assumption)?);
        }
        Ok(Statement { variables, claim, assumptions })
    }

    fn justification<'t>(
        &mut self,
        keyword: Token,
        theorem: &Theorem,
        tokens: Tokens<'t>,
    ) -> (Proof, Tokens<'t>) {
        let error = match (keyword, tokens.token(0)) {
            (Token::Axiom, Token::End) => return (Proof::Axiom, tokens),
            (Token::Axiom, _) => syntax_error(tokens.at(0).span, "an axiom has no proof")
                .help("to prove it, call it a `theorem`"),
            (_, Token::Proof) => return self.proof(tokens),
            (_, Token::By) => return self.single_step(tokens),
            _ if theorem.statement.is_none() => return (Proof::Broken, tokens),
            _ => syntax_error(theorem.name.span, format!("`{}` has no proof", theorem.name.text))
                .help("add `by { hint }` or `proof … qed`; `proof ? qed` leaves it open"),
        };
        self.report(error);
        (Proof::Broken, tokens.skip(tokens.len()))
    }

    /// `by { hint }`
    fn single_step<'t>(&mut self, tokens: Tokens<'t>) -> (Proof, Tokens<'t>) {
        let by = tokens.at(0).span;
        if tokens.token(1) != Token::OpenHint {
            let error = expected(tokens, 1, "a hint in brackets, such as `{ arithmetic }`");
            self.report(match tokens.has_words(1, &["induction"]) {
                true => error.fix("an induction starts with `proof`", by, "proof by"),
                false => error,
            });
            return (Proof::Broken, tokens.skip(tokens.len()));
        }
        let Some(close) = tokens.find(|token| token == Token::CloseHint) else {
            return (Proof::By(by, self.hint(tokens.skip(1))), tokens.skip(tokens.len()));
        };
        (Proof::By(by, self.hint(tokens.take(close + 1).skip(1))), tokens.skip(close + 1))
    }

    /// `proof … qed`
    fn proof<'t>(&mut self, tokens: Tokens<'t>) -> (Proof, Tokens<'t>) {
        let (opened, closing) = tokens.split_before(|token| token == Token::Qed);
        let (body, is_closed) = (opened.skip(1), !closing.is_empty());
        if !is_closed {
            let error = syntax_error(tokens.at(0).span, "this `proof` has no `qed`");
            self.report(error.label(closing.span(), "expected `qed` by here"));
        }
        let proof = match (body.token(0), body.token(1)) {
            (Token::End | Token::Hole, Token::End) if !is_closed => Proof::Broken,
            (Token::End, _) => {
                let error = syntax_error(tokens.at(0).span, "this proof is empty");
                self.report(error.help("`proof ? qed` leaves it open"));
                Proof::Broken
            }
            (Token::Hole, Token::End) => Proof::Open(tokens.take(3).span()),
            (Token::By, Token::OpenHint) if is_closed => self.enclosed_single_step(body),
            (Token::By, Token::OpenHint) => Proof::Broken,
            (Token::By, _) => self.induction(opened, is_closed),
            _ if body.contains(Token::Case) => {
                self.report(expected(body, 0, "`by induction on` and a variable"));
                Proof::Broken
            }
            _ => Proof::Chain(self.chain(body, is_closed)),
        };
        (proof, closing.skip(1))
    }

    /// The inside of `proof by { hint } qed`.
    fn enclosed_single_step(&mut self, tokens: Tokens) -> Proof {
        let (proof, rest) = self.single_step(tokens);
        if rest.is_empty() {
            return proof;
        }
        self.report(unexpected(rest, 0));
        Proof::Broken
    }

    /// From `proof` to just before `qed`.
    fn induction(&mut self, tokens: Tokens, is_closed: bool) -> Proof {
        let (header, mut rest) = tokens.split_before(|token| token == Token::Case);
        let variable = self.induction_variable(header);
        let variable = self.reported(variable);
        let mut cases = Vec::new();
        while !rest.is_empty() {
            let length = rest.skip(1).find(|token| token == Token::Case);
            let case;
            (case, rest) = rest.split_at(length.map_or(rest.len(), |length| length + 1));
            cases.push(self.case(case, is_closed || !rest.is_empty()));
        }
        match (variable, cases.into_iter().collect()) {
            (Some(variable), Some(cases)) => {
                let subject =
                    Expr { span: variable.span, kind: ExprKind::Name(variable), depth: 1 };
                Proof::Cases(Cases { span: header.span(), is_induction: true, subject, cases })
            }
            _ => Proof::Broken,
        }
    }

    fn induction_variable(&self, header: Tokens) -> Parsed<Name> {
        let error = if !header.has_words(2, &["induction"]) {
            expected(header, 2, "`induction on` and a variable")
        } else if !header.has_words(3, &["on"]) {
            expected(header, 3, "`on` and a variable")
        } else if header.token(4) != Token::Name {
            expected(header, 4, "a variable")
        } else if header.len() > 5 {
            expected(header, 5, "`case`")
        } else {
            return Ok(self.build.name(header.at(4).span));
        };
        Err(Box::new(error))
    }

    fn case(&mut self, tokens: Tokens, is_closed: bool) -> Option<Case> {
        let header = self.case_header(tokens);
        let (pattern, length) = self.reported(header)?;
        let (header, chain) = tokens.split_at(length);
        Some(Case {
            span: header.span(),
            pattern,
            proof: Proof::Chain(self.chain(chain, is_closed)),
        })
    }

    /// The pattern, and the number of tokens from `case` to the colon.
    fn case_header(&self, tokens: Tokens) -> Parsed<(Pattern, usize)> {
        let length = match (tokens.token(1), tokens.token(2)) {
            (Token::OpenParen | Token::OpenList, _) => {
                tokens.top_level().nth(2).map_or(tokens.len(), |(index, _)| index) - 1
            }
            (Token::Name, Token::Colon) if tokens.token(4) == Token::Colon => 3,
            (Token::Name, Token::Colon) if !tokens.starts_line(3) && tokens.starts_line(4) => 3,
            (Token::Name | Token::Number, Token::Operator) => 3,
            _ => 1,
        };
        let expr = self.build.parse_term(tokens.skip(1).take(length))?;
        let pattern = case_pattern(&expr).ok_or_else(|| {
            syntax_error(expr.span, "this is not a case of an induction")
                .note("the cases are `0` and `n + 1`, or `[]` and `a : as`")
        })?;
        if tokens.token(length + 1) != Token::Colon {
            return Err(Box::new(expected(tokens.take(length + 1), length + 1, "`:`")));
        }
        Ok((pattern, length + 2))
    }
}

/// An assumption ends at `and`, or at a comma other than that of its `∀`.
fn assumption_length(tokens: Tokens) -> usize {
    let mut in_quantifier = tokens.token(0) == Token::ForAll;
    let mut ends = |token| match token {
        Token::Comma => !std::mem::take(&mut in_quantifier),
        _ => matches!(token, Token::And | Token::Assuming),
    };
    tokens.top_level().find(|(_, token)| ends(*token)).map_or(tokens.len(), |(index, _)| index)
}
