//! Imports, fixities, definitions and theorems.

use super::{Builder, Skipped};
use crate::syntax::ast::*;
use crate::syntax::fault::{Fault, FaultKind, Limit, Piece};
use crate::syntax::fixity::INDEX;
use crate::syntax::lexer::MAX_OPERATOR_LENGTH;
use crate::syntax::token::Token;

impl Builder<'_> {
    pub fn import(
        &mut self,
        start: usize,
        target: ImportTarget,
        end: usize,
        rest: Option<Skipped>,
    ) -> Vec<Declaration> {
        let (span, target_span) = (self.span(start, end), self.span(start + 1, end));
        match rest {
            // As in `import proofs/sums.sp`, what was read is only a part of what was meant.
            Some(rest) if !self.file.starts_line(end) => {
                self.skip(Piece::Import, Skipped { start: start + 1, ..rest })
            }
            _ => {
                self.between(vec![Declaration::Import(Import { span, target_span, target })], rest)
            }
        }
    }

    /// `infixl 7 ⊗`, or with several operators separated by commas.
    pub fn fixity(&mut self, start: usize, end: usize, rest: Option<Skipped>) -> Vec<Declaration> {
        let grouping = match self.text(start) {
            "infixl" => Grouping::Left,
            "infixr" => Grouping::Right,
            _ => Grouping::None,
        };
        let level = self.text(start + 1).parse().unwrap_or(u8::MAX);
        if level > 9 {
            self.report(FaultKind::BadLevel, self.span(start + 1, start + 2));
        }
        let operators: Vec<_> = (start + 2..end).step_by(2).map(|at| self.name(at)).collect();
        for long in operators.iter().filter(|it| it.text.chars().count() > MAX_OPERATOR_LENGTH) {
            self.report(FaultKind::Limit(Limit::OperatorLength), long.span);
        }
        let (span, fixity) = (self.span(start, end), Fixity { level, grouping });
        let declare = |operator| Declaration::Fixity(FixityDeclaration { span, operator, fixity });
        let declared = self.whole(Piece::Fixity, start + 1, end, operators);
        if declared.is_none() || rest.is_some() {
            self.half_declare(start, rest.as_ref().map_or(end, |rest| rest.end));
        }
        self.between(declared.into_iter().flatten().map(declare).collect(), rest)
    }

    pub fn clause(&mut self, left: Expr, body: Expr) -> Option<Definition> {
        let (name, parameters) = self.left_side(&left)?;
        Some(Definition {
            span: left.span.to(body.span),
            name,
            parameters,
            body,
            locals: Vec::new(),
        })
    }

    pub fn with_locals(
        &mut self,
        main: Option<Definition>,
        locals: Vec<Option<Definition>>,
    ) -> Option<Definition> {
        self.has_local_index |= locals.iter().flatten().any(|local| local.name.text == INDEX);
        Some(Definition { locals: locals.into_iter().collect::<Option<_>>()?, ..main? })
    }

    pub fn top_definition(
        &mut self,
        start: usize,
        definition: Option<Definition>,
        end: usize,
    ) -> Vec<Declaration> {
        let span = self.span(start, end);
        match self.whole(Piece::Definition, start + 1, end, definition).flatten() {
            Some(definition) => {
                self.faults.extend(unintended_operator(&definition));
                vec![Declaration::Definition(Definition { span, ..definition })]
            }
            None => Vec::from_iter(super::recovery::broken_definition(self.tokens(start + 1, end))),
        }
    }

    /// A theorem that still lacks its proof, or an axiom.
    pub fn stated(
        &self,
        start: usize,
        is_axiom: bool,
        name: Name,
        phrases: Vec<Name>,
        statement: Option<Statement>,
        end: usize,
    ) -> Box<Theorem> {
        let proof = if is_axiom { Proof::Axiom } else { Proof::Broken };
        Box::new(Theorem { span: self.span(start, end), name, phrases, statement, proof })
    }

    pub fn proved(
        &mut self,
        mut theorem: Box<Theorem>,
        start: usize,
        proof: Proof,
        end: usize,
        rest: Option<Skipped>,
    ) -> Vec<Declaration> {
        theorem.span = theorem.span.to(self.span(start, end));
        if let Proof::Axiom = std::mem::replace(&mut theorem.proof, proof) {
            self.faults.truncate(self.first_fault_from(self.span(start, end).start));
            self.report(FaultKind::ProvedAxiom, self.span(start, start + 1));
            theorem.proof = Proof::Broken;
        }
        // What was meant to belong to the theorem would be missed in it.
        match self.file.token(end) {
            Token::Assuming => theorem.statement = None,
            Token::Case => theorem.proof = Proof::Broken,
            _ => {}
        }
        self.between(vec![Declaration::Theorem(*theorem)], rest)
    }

    pub fn unproved(&mut self, theorem: Box<Theorem>) -> Vec<Declaration> {
        if matches!(theorem.proof, Proof::Broken) && theorem.statement.is_some() {
            self.report(FaultKind::NoProof, theorem.name.span);
        }
        vec![Declaration::Theorem(*theorem)]
    }
}

/// A definition that gives `-` or `:` a new meaning, although it looks like that of a name.
fn unintended_operator(Definition { name, parameters, .. }: &Definition) -> Option<Fault> {
    let [left, right] = parameters.as_slice() else { return None };
    let (&[first], &[second]) = (&*left.names(), &*right.names()) else { return None };
    let is_one_word = first.span.end == name.span.start && name.span.end == second.span.start;
    let is_long = |name: &Name| name.text.chars().count() > 2;
    match (&*name.text, &*second.text) {
        ("-", _) if is_one_word && (is_long(first) || is_long(second)) => {
            Some(Fault::new(FaultKind::HyphenatedName, first.span.to(second.span)))
        }
        (":", "Num" | "Nat" | "Int" | "Bool" | "Stream") => {
            Some(Fault::new(FaultKind::TypeAsParameter, name.span.to(right.span)))
        }
        _ => None,
    }
}
