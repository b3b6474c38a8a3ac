//! Terms as mathematics.

use super::catalogue::Meaning;
use super::grouping::{Laid, Place, Shape};
use super::layout::{Face, Fence, Math, Spacing};
use super::notation::{Notation, linked};
use super::style::Style;
use crate::syntax::ast::*;
use crate::workspace::ModuleId;
use itertools::Itertools;

/// In characters. A longer term stays out of a script or a fraction, where no line can break.
const MAX_BOXED_WIDTH: usize = 42;
/// Scripts that are nested deeper cannot be read.
const MAX_BOXES: usize = 3;
const DIGITS_PER_PIECE: usize = 20;

#[derive(Clone, Copy)]
pub struct Terms<'a> {
    pub style: &'a Style<'a>,
    pub module: ModuleId,
    /// The text that the terms were parsed from, if it is part of a comment.
    pub quoted: Option<&'a str>,
    /// Whether the term has a line to itself, and so has room for fractions.
    pub is_displayed: bool,
    /// How many scripts, fractions and marks are around it.
    boxes: usize,
}

#[derive(Clone, Copy)]
pub enum Operand<'a> {
    Term(&'a Expr),
    Pattern(&'a Pattern),
}

impl<'a> Terms<'a> {
    pub fn new(style: &'a Style<'a>, module: ModuleId) -> Terms<'a> {
        Terms { style, module, quoted: None, is_displayed: false, boxes: 0 }
    }

    pub fn displayed(self) -> Terms<'a> {
        Terms { is_displayed: true, ..self }
    }

    pub fn quoting(self, text: &'a str) -> Terms<'a> {
        Terms { quoted: Some(text), ..self }
    }

    pub fn term(self, term: &Expr) -> Math {
        self.laid(term).at(Place::Free)
    }

    pub fn meaning(self, name: &Name) -> Meaning {
        match self.quoted {
            Some(_) => self.style.catalogue.global(self.module, &name.text),
            None => self.style.catalogue.meaning(self.module, name),
        }
    }

    /// A name or an operator on its own.
    pub fn name(self, name: &Name, meaning: &Meaning) -> Laid {
        let anchor = self.style.anchor(meaning);
        match self.style.notation(meaning).filter(|notation| notation.parameters.is_empty()) {
            Some(notation) => notation.applied(Vec::new(), anchor.as_ref()),
            None => {
                Laid::new(linked(self.style.looks.of(&name.text), anchor.as_ref()), Shape::Atom)
            }
        }
    }

    /// `name` before its operands, or between them if it `is_infix`.
    pub fn call(
        self,
        name: &Name,
        meaning: &Meaning,
        operands: &[Operand],
        is_infix: bool,
    ) -> Laid {
        let notation = self.style.notation(meaning).filter(|it| self.suits(it, operands));
        let (function, rest) = match (notation, operands) {
            (Some(notation), _) => {
                let (taken, rest) = operands.split_at(notation.parameters.len());
                let arguments = taken.iter().zip(&notation.parameters).map(|(operand, it)| {
                    let inner = Terms { is_displayed: false, boxes: self.boxes + 1, ..self };
                    if it.is_boxed { inner } else { self }.operand(*operand)
                });
                (notation.applied(arguments.collect(), self.style.anchor(meaning).as_ref()), rest)
            }
            (None, [left, right]) if is_infix => return self.infix(name, meaning, *left, *right),
            (None, _) if name.is_operator() || name.text == "," => {
                (atom(self.name(name, meaning).math.fenced(Fence::Round)), operands)
            }
            (None, _) => (self.name(name, meaning), operands),
        };
        self.applied(function, rest)
    }

    fn suits(self, notation: &Notation, operands: &[Operand]) -> bool {
        let fits = |operand: &Operand| match operand {
            Operand::Term(term) => self.boxes < MAX_BOXES && self.width(term) <= MAX_BOXED_WIDTH,
            Operand::Pattern(_) => true,
        };
        (1..=operands.len()).contains(&notation.parameters.len())
            && (self.is_displayed || !matches!(notation.template, Math::Fraction(_)))
            && notation.parameters.iter().zip(operands).all(|(it, term)| !it.is_boxed || fits(term))
    }

    /// Roughly, in characters.
    fn width(self, term: &Expr) -> usize {
        let own = match &term.kind {
            ExprKind::Name(name) => name.text.chars().count() + 1,
            ExprKind::Number(_) => self.source(term).len(),
            ExprKind::Apply(..) => 0,
            ExprKind::If(_) | ExprKind::Lambda(..) | ExprKind::Annotated(..) => 12,
            _ => 2,
        };
        own + term.children().map(|child| self.width(child)).sum::<usize>()
    }

    fn source(self, term: &Expr) -> &'a str {
        match self.quoted {
            Some(text) => &text[term.span.range()],
            None => self.style.catalogue.workspace.sources.text(term.span),
        }
    }

    fn operand(self, operand: Operand) -> Laid {
        match operand {
            Operand::Term(term) => self.laid(term),
            Operand::Pattern(pattern) => self.pattern(pattern),
        }
    }

    fn applied(self, function: Laid, operands: &[Operand]) -> Laid {
        if operands.is_empty() {
            return function;
        }
        let arguments = operands.iter().map(|operand| self.operand(*operand));
        written(Math::spaced(
            [function].into_iter().chain(arguments).map(|it| it.at(Place::Argument)),
        ))
    }

    /// Operators of one level form one run, so that a line breaks as readily at any of them.
    fn infix(self, name: &Name, meaning: &Meaning, left: Operand, right: Operand) -> Laid {
        let level = self.level(name);
        let parts = |operand| {
            let laid = self.operand(operand);
            let is_same_level = matches!(operand, Operand::Term(Expr { kind: ExprKind::Binary(inner, ..), .. }) if self.level(inner) == level);
            match (laid.shape, laid.at(Place::Operand)) {
                (Shape::Written, Math::Run(parts)) if is_same_level => parts,
                (_, math) => vec![math],
            }
        };
        let (mut run, mut rest) = (parts(left), parts(right).into_iter());
        let sign = match meaning {
            Meaning::BuiltIn(word) if matches!(word.as_str(), "div" | "mod") => {
                between_spaces(Math::word(word, Face::Keyword))
            }
            _ if level <= 5 => with_spacing(self.sign(name, meaning), Spacing::Relation),
            _ => with_spacing(self.sign(name, meaning), Spacing::Binary),
        };
        run.push(Math::Row([sign].into_iter().chain(rest.next()).collect()));
        run.extend(rest);
        written(Math::Run(run))
    }

    fn level(self, operator: &Name) -> u8 {
        let fixities = &self.style.catalogue.workspace.module(self.module).fixities;
        fixities.get(&operator.text).map_or(9, |fixity| fixity.level)
    }

    /// A name keeps its backticks, without which it would read as an argument.
    fn sign(self, name: &Name, meaning: &Meaning) -> Math {
        let math = self.name(name, meaning).math;
        let tick = || Math::symbol("`", Spacing::None);
        if name.is_operator() { math } else { Math::Row(vec![tick(), math, tick()]) }
    }

    fn laid(self, term: &Expr) -> Laid {
        let call = |name, operands: &[Operand], is_infix| {
            self.call(name, &self.meaning(name), operands, is_infix)
        };
        let operand = |term| self.laid(term).at(Place::Operand);
        let sign = |name| self.sign(name, &self.meaning(name));
        let round = |math: Math| atom(math.fenced(Fence::Round));
        let keyword = |word| Math::word(word, Face::Keyword);
        let arrow = || Math::symbol("→", Spacing::Relation);
        match &term.kind {
            ExprKind::Name(name) | ExprKind::Operator(name) => call(name, &[], false),
            ExprKind::Number(_) => atom(numeral(self.source(term))),
            ExprKind::Apply(function, arguments) => {
                let operands = arguments.iter().map(Operand::Term).collect_vec();
                match &function.kind {
                    ExprKind::Name(name) => call(name, &operands, false),
                    _ => self.applied(self.laid(function), &operands),
                }
            }
            ExprKind::Binary(name, left, right) => {
                call(name, &[Operand::Term(left), Operand::Term(right)], true)
            }
            ExprKind::Negate(inner) => {
                written(Math::Row(vec![Math::symbol("-", Spacing::None), operand(inner)]))
            }
            ExprKind::Parenthesised(inner) => Laid { is_bracketed: true, ..self.laid(inner) },
            ExprKind::LeftSection(left, name) => {
                round(Math::Row(vec![operand(left), Math::Space, sign(name)]))
            }
            ExprKind::RightSection(name, right) => {
                round(Math::Row(vec![sign(name), Math::Space, operand(right)]))
            }
            ExprKind::Lambda(patterns, body) => {
                let patterns = patterns.iter().map(|it| self.pattern(it).at(Place::Argument));
                let head = Math::Row(vec![Math::word("λ", Face::Italic), Math::spaced(patterns)]);
                written(head.joined(arrow(), self.term(body)))
            }
            ExprKind::If(parts) => {
                let parts = ["if", "then", "else"].into_iter().zip(parts.iter());
                written(Math::spaced(parts.map(|(word, part)| {
                    Math::Row(vec![keyword(word), Math::Space, self.term(part)])
                })))
            }
            ExprKind::Choose(parts) => {
                let [condition, first, second] = parts.each_ref().map(|part| self.term(part));
                let first = Math::Row(vec![first, Math::symbol(";", Spacing::Punctuation)]);
                round(condition.joined(arrow(), Math::Run(vec![first, second])))
            }
            ExprKind::List(items) => atom(list(items.iter().map(|it| self.term(it)).collect())),
            ExprKind::Tuple(items) => round(Math::listed(items.iter().map(|it| self.term(it)))),
            ExprKind::Annotated(inner, ty) => atom(self.annotated(self.term(inner), ty)),
        }
    }
}

pub fn atom(math: Math) -> Laid {
    Laid::new(math, Shape::Atom)
}

pub fn written(math: Math) -> Laid {
    Laid::new(math, Shape::Written)
}

pub fn list(items: Vec<Math>) -> Math {
    if items.is_empty() { Math::Space } else { Math::listed(items) }.fenced(Fence::Square)
}

pub fn numeral(digits: &str) -> Math {
    if digits.len() <= DIGITS_PER_PIECE {
        return Math::word(digits, Face::Upright);
    }
    let pieces = digits.chars().chunks(DIGITS_PER_PIECE);
    Math::Run(pieces.into_iter().map(|piece| Math::Word(piece.collect(), Face::Upright)).collect())
}

pub fn between_spaces(math: Math) -> Math {
    Math::Row(vec![Math::Space, math, Math::Space])
}

pub fn with_spacing(sign: Math, spacing: Spacing) -> Math {
    match sign {
        Math::Symbol(symbol, _) => Math::Symbol(symbol, spacing),
        Math::Linked(anchor, inner) => {
            Math::Linked(anchor, Box::new(with_spacing(*inner, spacing)))
        }
        other => between_spaces(other),
    }
}
