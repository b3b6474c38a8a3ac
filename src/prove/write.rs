//! Proofs as text, in the formatter's layout and with the file's own spelling of symbols.

use super::guess::{Names, components};
use super::script::{Cases, Chain, Hint, Reason, Script};
use crate::elaborate::{HintItem, Scope};
use crate::format::{Symbols, format};
use crate::kernel::{Builtin, Sign, Statement, StatementId, Term};
use crate::print::{self, Printer};
use crate::source::FileId;
use crate::step::Suggestion;
use crate::syntax::Fixities;
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// Stands before a proof while it is laid out.
const HEADER: &str = "theorem t: True\n";

pub struct Writer<'a> {
    pub file: FileId,
    pub scope: &'a Scope,
    pub fixities: &'a Fixities,
    pub symbols: Symbols,
    /// The names of the helpers.
    pub names: &'a FxHashMap<StatementId, String>,
}

impl Writer<'_> {
    /// From `proof` to `qed`, or from `by` to the bracket.
    pub fn proof(&self, statement: &Statement, script: &Script) -> Option<String> {
        let text = self.laid_out(&format!("{HEADER}{}\n", self.script(statement, script)))?;
        Some(text.strip_prefix(HEADER.trim_end())?.trim().to_owned())
    }

    /// Unless `annotates`, the types of the variables are left to inference.
    pub fn theorem(
        &self,
        name: &str,
        statement: &Statement,
        script: &Script,
        annotates: bool,
    ) -> Option<String> {
        let variables = statement.variables.iter().map(|it| self.declaration(it, annotates));
        let header = std::iter::once(name.to_owned()).chain(variables).join(" ");
        let (claim, proof) = (self.printer().statement(statement), self.script(statement, script));
        self.laid_out(&format!("theorem {header}: {claim}\n{proof}\n"))
    }

    /// What goes between the brackets.
    pub fn hint(&self, hint: &Hint) -> String {
        let mut items = hint.clone();
        for (text, item) in &mut items {
            if let HintItem::Theorems(citations) = item
                && let [citation] = &citations[..]
                && let Some(name) = self.names.get(&citation.statement)
            {
                *text = format!("{name}{}", self.choices(&citation.choices));
            }
        }
        Suggestion { items }.text()
    }

    fn choices(&self, choices: &[(Term, Term)]) -> String {
        let printer = self.printer();
        let each =
            choices.iter().map(|(a, b)| format!("{} := {}", printer.term(a), printer.term(b)));
        if choices.is_empty() { String::new() } else { format!("[{}]", each.format(", ")) }
    }

    fn script(&self, statement: &Statement, script: &Script) -> String {
        match script {
            Script::By(hint) => format!("by {{ {} }}", self.hint(hint)),
            Script::Chain(chain) => format!("proof\n{}qed", self.chain(statement, chain)),
            Script::Cases(Cases { subject, is_induction, cases }) => {
                let cases = cases.iter().map(|(pattern, script)| {
                    let pattern = self.printer().term(pattern);
                    match script {
                        Script::Chain(chain) => {
                            format!("case {pattern}:\n{}", self.chain(statement, chain))
                        }
                        _ => format!("case {pattern}: {}\n", self.script(statement, script)),
                    }
                });
                let way = if *is_induction { "induction" } else { "cases" };
                format!(
                    "proof by {way} on {}\n{}qed",
                    self.printer().term(subject),
                    cases.format("")
                )
            }
        }
    }

    fn chain(&self, statement: &Statement, chain: &Chain) -> String {
        let mut names = Names::avoiding(self.scope, statement.variables.iter().chain(&chain.lines));
        let unknowns =
            components(&chain.lines[0]).iter().map(|_| names.name(&["x", "y", "w"])).collect_vec();
        let printer = self.printer().with_unknowns(&unknowns);
        let splits = |pair: &[Term]| pair[0].is(Builtin::Cons) != pair[1].is(Builtin::Cons);
        let reasons = chain.reasons.iter().zip(chain.lines.windows(2));
        let reasons = reasons.map(|(reason, pair)| match reason {
            Reason::Hint(hint) if hint.is_empty() && splits(pair) => {
                "= { extensionality }\n".into()
            }
            Reason::Hint(hint) => format!("= {{ {} }}\n", self.hint(hint)),
            Reason::Link(link) => format!("⊂ {{ {} }}\n", printer.link(link)),
        });
        chain.lines.iter().map(|line| printer.term(line) + "\n").interleave(reasons).collect()
    }

    fn declaration(&self, variable: &Term, annotates: bool) -> String {
        let (name, ty) = (self.printer().term(variable), print::ty(variable.ty()));
        // A type variable starts with a small letter, and says nothing on its own.
        let is_known = !ty.split([' ', '[', '(']).any(|word| word.starts_with(char::is_lowercase));
        match variable.variable_sign() {
            _ if !is_known => name,
            Sign::Any if annotates => format!("({name} :: {ty})"),
            Sign::Any => name,
            Sign::Integer => format!("({name} :: {})", ty.replace("Num", "Int")),
            _ => format!("({name} :: {})", ty.replace("Num", "Nat")),
        }
    }

    fn laid_out(&self, text: &str) -> Option<String> {
        format(self.file, text, self.symbols, self.fixities).ok()
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(self.fixities)
    }
}
