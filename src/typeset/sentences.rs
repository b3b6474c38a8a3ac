//! Words with mathematics among them: hints, links, assumptions and comments.

use super::catalogue::Meaning;
use super::comments::with_curly_quotes;
use super::grouping::{Laid, Place};
use super::layout::{Fence, Inline, Math, Spacing};
use super::names::is_operator;
use super::notation::Notation;
use super::terms::{Terms, atom};
use crate::elaborate::Referent;
use crate::print::BUILTIN_NAMES;
use crate::syntax::{self, ast::*};
use itertools::Itertools;

impl Terms<'_> {
    pub fn hint(self, hint: &Hint) -> Vec<Inline> {
        if hint.items.is_empty() {
            return vec!["arithmetic".into()];
        }
        let mut words: Vec<Inline> = Vec::new();
        let mut lists_definitions = false;
        for item in &hint.items {
            match item.separator.as_str() {
                "" => {}
                "and" => words.push(" and ".into()),
                punctuation => words.push(Inline::Text(format!("{punctuation} "))),
            }
            let was_listing = std::mem::take(&mut lists_definitions);
            match &item.kind {
                HintItemKind::Phrase(name, choices) if !self.names_definition(name) => {
                    words.push(self.phrase(name));
                    words.extend(self.choices(choices));
                }
                HintItemKind::Definition(name) | HintItemKind::Phrase(name, _) => {
                    if !was_listing || matches!(item.kind, HintItemKind::Definition(_)) {
                        words.push("definition of ".into());
                    }
                    words.push(Inline::Math(self.name(name, &self.meaning(name)).math));
                    lists_definitions = true;
                }
                HintItemKind::Fact(fact) => words.extend(self.fact(fact)),
                HintItemKind::Hole | HintItemKind::Broken => words.push("?".into()),
            }
        }
        words
    }

    fn referent(&self, name: &Name) -> Option<&Referent> {
        let references = self.style.catalogue.references(self.module, name.span);
        references.first().map(|reference| &reference.referent)
    }

    fn names_definition(self, phrase: &Name) -> bool {
        match self.referent(phrase) {
            Some(referent) => matches!(referent, Referent::Definition(..) | Referent::Builtin),
            None => {
                is_operator(&phrase.text) && !phrase.text.contains(char::is_alphanumeric)
                    || BUILTIN_NAMES.iter().any(|(name, _)| *name == phrase.text)
            }
        }
    }

    /// A theorem's name becomes its number, and a phrase stays.
    fn phrase(self, phrase: &Name) -> Inline {
        let catalogue = self.style.catalogue;
        let cited = match self.referent(phrase) {
            Some(Referent::Theorem(span)) => catalogue.declared_at(*span).first(),
            _ => None,
        };
        let Some((entry, theorem)) = cited.and_then(|it| Some((*it, catalogue.theorem(*it)?)))
        else {
            return Inline::Text(phrase.text.clone());
        };
        let mut citation = self.style.citation(entry, theorem);
        if theorem.name.text == phrase.text {
            // Other theorems may share its phrases.
            citation.title = super::style::in_words(&theorem.name.text);
            return Inline::Citation(citation);
        }
        Inline::Phrase(citation.number.map(|_| citation.anchor), phrase.text.clone())
    }

    fn choices(self, choices: &[(Name, Expr)]) -> Vec<Inline> {
        if choices.is_empty() {
            return Vec::new();
        }
        let choice = |(name, value): &(Name, Expr)| self.related(self.variable(name), ":=", value);
        vec![
            " ".into(),
            Inline::Math(Math::listed(choices.iter().map(choice)).fenced(Fence::Square)),
        ]
    }

    pub fn fact(self, fact: &Fact) -> Vec<Inline> {
        match fact {
            Fact::Equation(equation) => vec![Inline::Math(self.equation(equation))],
            Fact::Differ(left, right) => {
                vec![Inline::Math(self.related(self.term(left), "≠", right))]
            }
            Fact::Constant(stream) => vec![Inline::Math(self.term(stream)), " is constant".into()],
        }
    }

    pub fn link(self, link: &Link) -> Vec<Inline> {
        let unknowns = || {
            let calls = link
                .unknowns
                .iter()
                .map(|it| self.head(&it.name, &Meaning::Variable, &it.parameters));
            calls.exactly_one().unwrap_or_else(|calls| {
                atom(Math::listed(calls.map(|call| call.math)).fenced(Fence::Round))
            })
        };
        let equation = self.related(unknowns().math, "=", &link.body);
        let mut words =
            vec![Inline::Math(equation), " has\u{a0}a\u{a0}unique\u{a0}solution".into()];
        if let Some(value) = &link.given_head {
            let head = Math::spaced([self.style.looks.of("head"), unknowns().at(Place::Argument)]);
            words.extend([" given ".into(), Inline::Math(self.related(head, "=", value))]);
        }
        words
    }

    /// What stands in backticks is mathematics if it is a term or an equation.
    pub fn prose(self, text: &str) -> Vec<Inline> {
        let pieces = text.split('`').collect_vec();
        let piece = |(index, piece): (usize, &&str)| match index % 2 {
            0 => Inline::Text(with_curly_quotes(piece)),
            _ if index + 1 == pieces.len() => Inline::Text(format!("`{piece}")),
            _ => self.quotation(piece).unwrap_or_else(|| Inline::Code((*piece).to_owned())),
        };
        pieces.iter().enumerate().map(piece).collect()
    }

    fn quotation(self, text: &str) -> Option<Inline> {
        let catalogue = self.style.catalogue;
        let visible = catalogue.with_imports(self.module).into_iter().rev();
        let mut theorems = visible.flat_map(|module| catalogue.entries(module));
        let named =
            |entry| catalogue.theorem(entry).filter(|it| it.name.text == text).zip(Some(entry));
        if let Some((theorem, entry)) = theorems.find_map(named) {
            return Some(Inline::Citation(self.style.citation(entry, theorem)));
        }
        let module = catalogue.workspace.module(self.module);
        let side = |text: &str| match module.fixities.get(&syntax::canonical(text)) {
            Some(_) => Some(self.style.looks.of(&syntax::canonical(text))),
            None => {
                let term = syntax::read_term(module.file, text, &module.fixities).ok()?;
                Some(self.quoting(text).term(&term))
            }
        };
        let sides: Vec<Math> = text.split(" = ").map(side).collect::<Option<_>>()?;
        let equal = |left: Math, right| left.joined(Math::symbol("=", Spacing::Relation), right);
        sides.into_iter().reduce(equal).map(Inline::Math)
    }

    /// Tells the reader what a notation stands for.
    pub fn introduction(self, meaning: &Meaning, notation: &Notation) -> Vec<Inline> {
        let parameters = || notation.parameters.iter().map(|it| self.style.looks.of(&it.name));
        let arguments: Vec<Laid> = parameters().map(atom).collect();
        let shown = notation.applied(arguments, self.style.anchor(meaning).as_ref()).math;
        let mut plain = parameters().collect_vec();
        let is_infix = is_operator(&notation.name) && plain.len() == 2;
        plain.insert(usize::from(is_infix), self.style.looks.of(&notation.name));
        let plain = Inline::Math(Math::spaced(plain));
        vec!["We write ".into(), Inline::Math(shown), " for ".into(), plain, ".".into()]
    }
}
