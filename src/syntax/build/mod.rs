//! The grammar's actions. They build the tree, and never fail: each notes its fault, and the piece
//! around it is then given up.

mod chain;
mod declaration;
mod formula;
mod grouping;
mod hint;
mod link;
mod pattern;
mod proof;
mod recovery;
mod term;

pub use chain::{Content, Step};
pub use formula::{comparison, equation, unbound};
pub use grouping::RunItem;
pub use hint::Item;
pub use proof::case;
pub use recovery::{Skipped, looks_like_theorem, meant_keyword};
pub use term::DeepType;

use super::ast::{Declaration, Expr, Name};
use super::context::{self, Placed, Terminal};
use super::fault::{Fault, FaultKind, Piece};
use super::tokens::Tokens;
use super::{Fixities, unquoted};
use crate::source::Span;
use lalrpop_util::lalrpop_mod;
use rustc_hash::FxHashSet;

lalrpop_mod!(
    #[allow(unused_imports)]
    grammar,
    "/syntax/grammar.rs"
);

pub enum Input {
    File(Vec<Declaration>),
    Term(Option<Expr>),
}

pub struct Builder<'a> {
    /// The whole file, in which the grammar's positions count.
    file: Tokens<'a>,
    fixities: &'a Fixities,
    /// In the order of their pieces.
    pub faults: Vec<Fault>,
    /// The operators of declarations that could not be read.
    pub half_declared: FxHashSet<String>,
    /// Whether a `where` defines `!!`.
    pub has_local_index: bool,
}

impl<'a> Builder<'a> {
    pub fn new(file: Tokens<'a>, fixities: &'a Fixities) -> Builder<'a> {
        let (faults, half_declared, has_local_index) = Default::default();
        Builder { file, fixities, faults, half_declared, has_local_index }
    }

    /// Reads a file that consists of these [`Tokens::sections`].
    pub fn declarations(&mut self, sections: impl Iterator<Item = Tokens<'a>>) -> Vec<Declaration> {
        let (file, fixities) = (self.file, self.fixities);
        let trial = |tokens: Tokens| Builder::new(file, fixities).term(tokens);
        let mut spoilt = Vec::new();
        let terminals = sections.flat_map(|section| {
            let Some((index, fault)) = context::spoiler(section) else {
                return context::terminals(section, &trial);
            };
            spoilt.push(Fault { extent: section.span(), ..fault });
            let mut terminals = context::terminals(section.take(index), &trial);
            let (at, room) = (section.position(index), section.position(index + 1));
            let read = terminals.partition_point(|(start, ..)| *start < at);
            terminals.insert(read, (at, Terminal::Misplaced, room));
            terminals[read + 1..].iter_mut().for_each(|qed| (qed.0, qed.2) = (room, room));
            terminals
        });
        let Input::File(declarations) = self.run(terminals) else { unreachable!("{ENTRY}") };
        self.faults.retain(|fault| {
            let before = spoilt.partition_point(|it| it.extent.start <= fault.extent.start);
            spoilt[..before].last().is_none_or(|it| it.extent.end < fault.extent.start)
        });
        self.faults.extend(spoilt);
        declarations
    }

    pub fn term(&mut self, tokens: Tokens) -> Option<Expr> {
        if let Some((_, fault)) = context::spoiler(tokens) {
            self.faults.push(fault);
            return None;
        }
        let Input::Term(term) = self.run(context::term(tokens).into_iter()) else {
            unreachable!("{ENTRY}")
        };
        term
    }

    fn run(&mut self, terminals: impl Iterator<Item = Placed>) -> Input {
        grammar::InputParser::new().parse(self, terminals).expect("the grammar can skip any text")
    }

    /// `value`, unless a fault was found between these positions. Only the first is kept.
    pub fn whole<T>(&mut self, piece: Piece, start: usize, end: usize, value: T) -> Option<T> {
        let extent = self.span(start, end);
        let first = self.first_fault_from(extent.start);
        let Some(fault) = self.faults.get_mut(first) else { return Some(value) };
        (fault.piece, fault.extent) = (piece, extent);
        self.faults.truncate(first + 1);
        None
    }

    fn first_fault_from(&self, offset: u32) -> usize {
        self.faults.iter().rposition(|fault| fault.extent.start < offset).map_or(0, |it| it + 1)
    }

    fn report(&mut self, kind: FaultKind, span: Span) {
        self.faults.push(Fault::new(kind, span));
    }

    fn reported<T>(&mut self, result: Result<T, Fault>) -> Option<T> {
        result.map_err(|fault| self.faults.push(fault)).ok()
    }

    fn tokens(&self, start: usize, end: usize) -> Tokens<'a> {
        self.file.take(end).skip(start)
    }

    pub fn span(&self, start: usize, end: usize) -> Span {
        self.tokens(start, end).span()
    }

    pub fn text(&self, position: usize) -> &'a str {
        self.file.text(position)
    }

    pub fn name(&self, position: usize) -> Name {
        self.file.name(position)
    }

    pub fn quoted(&self, span: Span) -> Name {
        Name { span, text: unquoted(self.file.source(span)).to_owned() }
    }
}

const ENTRY: &str = "the first terminal decides the kind of input";
