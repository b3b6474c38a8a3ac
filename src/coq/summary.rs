//! The last part of a development, and the only one meant to be read: each equation of each
//! definition, and each theorem.

use super::proof::{Direction, generics_of};
use super::text::{Reader, Scope, apply, comment, generics};
use super::{Code, Export, Outcome};
use crate::kernel::{StatementId, Symbol};
use crate::source::Span;
use itertools::Itertools;

const HEADING: &str = "\
(** * Summary

    The equations of the definitions, and the theorems. Numbers are reals, and `repeat a` is a
    constant stream. A `Numeric` type is `R` or `stream R`, and any type with a value is a `Domain`. *)";

impl Export<'_> {
    pub(super) fn summary(&self) -> Outcome<()> {
        // All names are taken first, since a statement must know which of the library's are hidden.
        let theorems = self.proved.theorems.keys().into_iter().sorted().collect_vec();
        theorems.iter().for_each(|id| _ = self.name_of(*id));
        let mut equations = Vec::new();
        for symbol in self.defined.symbols() {
            let (name, count) = (self.define(&symbol)?, self.equations_of(&symbol)?.len());
            for index in 0..count {
                let number = if count > 1 { format!("_{}", index + 1) } else { Code::new() };
                let name = self.names.borrow_mut().other(&format!("{name}_equation{number}"));
                equations.push((symbol.clone(), index, name));
            }
        }
        let equations = equations.iter().map(|(symbol, index, name)| {
            let place = self.defined.places.get(symbol).copied();
            self.located(place, || self.stated_equation(symbol, *index, name))
        });
        let theorems = theorems.iter().map(|id| {
            let place = self.workspace.theorem(*id).map(|item| item.name_span);
            self.located(place, || self.stated_theorem(*id))
        });
        let entries: Vec<Code> = equations.chain(theorems).try_collect()?;
        self.page.publish(format!("{HEADING}\n\n{}", entries.join("\n\n")));
        Ok(())
    }

    /// The declaration, after a comment that tells where its source stands.
    fn located(&self, place: Option<Span>, declaration: impl FnOnce() -> Outcome) -> Outcome {
        let origin = place.map(|Span { file, start, .. }| {
            let file = self.workspace.sources.file(file);
            comment(&format!("{}, line {}", file.name, file.line(start))) + "\n"
        });
        Ok(origin.unwrap_or_default() + &self.at(place, declaration)?)
    }

    fn name_of(&self, id: StatementId) -> Code {
        let name = self.workspace.theorem(id).map_or("theorem", |item| &item.name);
        self.names.borrow_mut().theorem(id, name)
    }

    fn stated_equation(&self, symbol: &Symbol, index: usize, name: &str) -> Outcome {
        let generics = generics(symbol.parameters.iter().copied().chain([symbol.result]));
        let text = Reader::new(self, &generics).clause(&self.equations_of(symbol)?[index])?;
        let lemma = self.defining_equation(symbol, index)?;
        Ok(format!("Lemma {name} :\n  {text}.\nProof. exact {lemma}. Qed."))
    }

    /// An axiom is a proposition, and a hypothesis of each theorem that rests on it.
    fn stated_theorem(&self, id: StatementId) -> Outcome {
        let (name, axioms) = (self.name_of(id), self.axioms_of(id)?);
        let statement = self.workspace.theory.statement(id);
        if axioms.contains(&id) {
            return Ok(format!(
                "Definition {name} : Prop :=\n  {}.",
                self.readable_proposition(id)?
            ));
        }
        let text = Reader::new(self, &generics_of(statement)).statement(['{', '}'], statement)?;
        let proof = self.page.function(|| {
            let assumed = axioms.iter().map(|axiom| {
                let assumed =
                    self.page.binder(&format!("({})", self.readable_proposition(*axiom)?));
                self.restated_at_all_types(*axiom, &assumed, Direction::ToKernel)
            });
            let assumed: Vec<Code> = assumed.try_collect()?;
            self.restated_at_all_types(
                id,
                &apply(&self.theorem(id)?, &assumed),
                Direction::ToReadable,
            )
        })?;
        let axioms = axioms.iter().map(|axiom| self.name_of(*axiom) + " -> ").join("");
        // However long the proof is, it stays out of the reader's way.
        let proof = self.page.once("Definition", "proof", format!(":= {proof}"));
        Ok(format!("Theorem {name} :\n  {axioms}{text}.\nProof. exact {proof}. Qed."))
    }

    fn readable_proposition(&self, id: StatementId) -> Outcome {
        let statement = self.workspace.theory.statement(id);
        Reader::new(self, &generics_of(statement)).statement(['(', ')'], statement)
    }

    fn restated_at_all_types(&self, id: StatementId, proof: &str, to: Direction) -> Outcome {
        let statement = self.workspace.theory.statement(id);
        let generics = generics_of(statement);
        self.page.function(|| {
            self.bind_generics(&generics);
            let proof = apply(proof, &[self.own_types(&generics)]);
            self.restated(&Scope::default(), statement, &proof, to)
        })
    }
}
