//! Proofs as text, in the formatter's layout and with the file's own spelling of symbols.

use super::guess::Names;
use super::script::{Chain, Hint, Reason, Script, theorems};
use crate::elaborate::Scope;
use crate::format::{Symbols, format};
use crate::kernel::{Builtin, Statement, StatementId, Term};
use crate::print::{self, Printer};
use crate::source::FileId;
use crate::step::Suggestion;
use crate::syntax::{self, Fixities, SPELLINGS};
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
            if let Some(name) = theorems(item).find_map(|id| self.names.get(&id)) {
                text.clone_from(name);
            }
        }
        Suggestion { items }.text()
    }

    fn script(&self, statement: &Statement, script: &Script) -> String {
        match script {
            Script::By(hint) => format!("by {{ {} }}", self.hint(hint)),
            Script::Chain(chain) => format!("proof\n{}qed", self.chain(statement, chain)),
            Script::Induction(variable, cases) => {
                let name = |variable: &Term| self.printer().term(variable);
                let cases = cases.iter().map(|(parts, chain)| {
                    let pattern = match &parts[..] {
                        [first, rest] => format!("{} : {}", name(first), name(rest)),
                        [previous] => format!("{} + 1", name(previous)),
                        _ if variable.ty().is_numeric() => "0".to_owned(),
                        _ => "[]".to_owned(),
                    };
                    format!("case {pattern}:\n{}", self.chain(statement, chain))
                });
                format!("proof by induction on {}\n{}qed", name(variable), cases.format(""))
            }
        }
    }

    fn chain(&self, statement: &Statement, chain: &Chain) -> String {
        let terms = statement.variables.iter().chain(&chain.lines);
        let unknown = Names::avoiding(self.scope, terms).name(&["x", "y", "w"]);
        let printer = self.printer().with_unknown(&unknown);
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
        let is_natural = variable.is_natural_variable();
        // A type variable starts with a small letter, and says nothing on its own.
        let is_known = !ty.split([' ', '[', '(']).any(|word| word.starts_with(char::is_lowercase));
        match (is_natural, annotates && is_known) {
            (true, _) if is_known => format!("({name} :: {})", ty.replace("Num", "Nat")),
            (false, true) => format!("({name} :: {ty})"),
            _ => name,
        }
    }

    fn laid_out(&self, text: &str) -> Option<String> {
        format(self.file, text, self.symbols, self.fixities).ok()
    }

    fn printer(&self) -> Printer<'_> {
        Printer::new(self.fixities)
    }
}

/// ASCII if the file has more symbols in that spelling than in the other.
pub fn spelling(file: FileId, text: &str, fixities: &Fixities) -> Symbols {
    let lexemes = syntax::lex(file, text, fixities);
    let votes = lexemes.iter().map(|lexeme| &text[lexeme.span.range()]).map(|symbol| {
        let spelt = |(unicode, ascii): &(&str, &str)| {
            i64::from(symbol == *ascii) - i64::from(symbol == *unicode)
        };
        SPELLINGS.iter().map(spelt).sum::<i64>()
    });
    if votes.sum::<i64>() > 0 { Symbols::Ascii } else { Symbols::Keep }
}
