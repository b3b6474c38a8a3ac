//! An elaborated file as text.

use crate::diagnostic::Diagnostic;
use crate::elaborate::{Chain, Elaborated, Hint, HintItem, Line, Proof, Reason, TheoremItem};
use crate::kernel::{Equation, StatementId, Symbol, Term, Theory, Type};
use crate::print::{self, Printer};
use crate::source::Sources;
use itertools::Itertools;

pub struct File {
    pub sources: Sources,
    pub theory: Theory,
    pub elaborated: Elaborated,
    pub diagnostics: Vec<Diagnostic>,
}

impl File {
    /// The last definition and its locals, each as its type and its equations.
    pub fn last_definition(&self) -> String {
        let Some(last) = &self.elaborated.definitions.last().unwrap().symbol else {
            return "broken".into();
        };
        let (mut symbols, mut parts) = (vec![last.clone()], Vec::new());
        while let Some(symbol) = symbols.get(parts.len()).cloned() {
            let equations = &self.theory.definitions.get(&symbol).unwrap().equations;
            let used = equations.iter().flat_map(|it| it.right.subterms_and_bodies());
            for local in used.filter_map(Term::as_defined).filter(|it| it.name.contains('.')) {
                if !symbols.contains(local) {
                    symbols.push(local.clone());
                }
            }
            let equations = equations.iter().map(|it| equation(it) + &naturals(&it.left));
            parts.push(format!("{}; {}", type_of(&symbol), equations.format("; ")));
        }
        parts.join(" | ")
    }

    /// The types of the last theorem's variables and equations.
    pub fn last_statement(&self) -> String {
        let Some(id) = self.last_theorem().statement else { return "broken".into() };
        let statement = self.theory.statement(id);
        assert!(statement.assumptions.iter().all(|assumption| assumption.is_well_formed()));
        assert!(statement.claim.equations().all(Equation::is_well_formed));
        let variables = statement.variables.iter().map(|variable| {
            format!(
                "{} :: {}{}",
                print::term(variable),
                type_name(variable.ty()),
                naturals(variable)
            )
        });
        let sides = statement.claim.equations().map(|it| type_name(it.left.ty()));
        format!("{} ⊢ {}", variables.format(", "), sides.format(", ")).trim().into()
    }

    pub fn last_proof(&self) -> String {
        match &self.last_theorem().proof {
            Proof::By(_, hint) => self.hint(hint),
            Proof::Chain(chain) => self.chain(chain),
            Proof::Cases(induction) => {
                let cases = induction.cases.iter().map(|case| {
                    let naturals: String = case.pattern.variables().map(naturals).collect();
                    format!(
                        "case{naturals}: {}",
                        if let Proof::Chain(chain) = &case.proof {
                            self.chain(chain)
                        } else {
                            String::new()
                        }
                    )
                });
                cases.format(" ").to_string()
            }
            Proof::Axiom | Proof::Open(_) | Proof::Broken => "none".into(),
        }
    }

    /// The code of each error and the text that it marks.
    pub fn errors(&self) -> String {
        let brief =
            |it: &Diagnostic| format!("{} `{}`", it.code.name(), self.sources.text(it.span));
        self.diagnostics.iter().map(brief).join(", ")
    }

    /// All that the errors say.
    pub fn messages(&self) -> String {
        let mut lines = Vec::new();
        for error in &self.diagnostics {
            let text = |span| self.sources.text(span);
            lines.push(format!(
                "{} at `{}`: {}",
                error.code.name(),
                text(error.span),
                error.message
            ));
            lines.extend(
                error.labels.iter().map(|(at, label)| format!("  `{}`: {label}", text(*at))),
            );
            lines.extend(error.notes.iter().chain(&error.helps).map(|note| format!("  {note}")));
            for fix in &error.fixes {
                let mut patched = self.sources.file(fix.span.file).text.clone();
                patched.replace_range(fix.span.range(), &fix.replacement);
                let line = patched[..fix.span.start as usize].matches('\n').count();
                lines.push(format!("  {} → {}", fix.message, patched.lines().nth(line).unwrap()));
            }
        }
        lines.join("\n")
    }

    fn last_theorem(&self) -> &TheoremItem {
        self.elaborated.theorems.last().unwrap()
    }

    fn chain(&self, chain: &Chain) -> String {
        match chain {
            Chain::Terms { lines, steps } => {
                let steps = steps.iter().map(|step| match &step.reason {
                    Reason::Hint(hint) => format!("{{{}}}", self.hint(hint)),
                    Reason::OpenLink(_) => "?".into(),
                    Reason::Link(link) => {
                        let readings =
                            link.readings.iter().map(|it| Printer::default().link_equation(it));
                        format!("⊂ {{{}}}", readings.format(" | "))
                    }
                });
                lines.iter().map(|it| line(it, print::term)).interleave(steps).join(" ")
            }
            Chain::Formulas { lines, steps } => {
                let formula =
                    |it: &Vec<Equation>| format!("[{}]", it.iter().map(typed).format(", "));
                let steps = steps.iter().map(|step| format!("{{{}}}", self.hint(&step.hint)));
                lines.iter().map(|it| line(it, formula)).interleave(steps).join(" ")
            }
        }
    }

    fn hint(&self, hint: &Hint) -> String {
        let item = |(_, item): &(_, HintItem)| match item {
            HintItem::Law(..) => "law".into(),
            HintItem::Definition(symbol) => format!("def {}", symbol.name),
            HintItem::Theorems(citations) => {
                let choice = |(variable, value): &(Term, Term)| {
                    let ty = type_name(value.ty());
                    format!("[{} := {} :: {ty}]", print::term(variable), print::term(value))
                };
                let cited = citations.iter().map(|it| {
                    format!(
                        "{}{}",
                        self.name(it.statement),
                        it.choices.iter().map(choice).format("")
                    )
                });
                cited.format("+").to_string()
            }
            HintItem::Equation(it) => typed(it),
            HintItem::Assumption => "assumption".into(),
            HintItem::Hypothesis => "hypothesis".into(),
            HintItem::Remark => "remark".into(),
            HintItem::Hole => "?".into(),
            HintItem::Broken => "broken".into(),
        };
        hint.items.iter().map(item).join(", ")
    }

    fn name(&self, statement: StatementId) -> &str {
        let mut theorems = self.elaborated.theorems.iter();
        &theorems.find(|theorem| theorem.statement == Some(statement)).unwrap().name
    }
}

fn line<T>(line: &Line<T>, show: impl Fn(&T) -> String) -> String {
    assert!(line.subterms.iter().all(|(_, term)| term.is_well_formed()));
    line.content.as_ref().map_or("broken".into(), show)
}

fn equation(equation: &Equation) -> String {
    assert!(equation.is_well_formed(), "{equation:?}");
    Printer::default().equation(equation)
}

fn typed(it: &Equation) -> String {
    format!("{} :: {}", equation(it), type_name(it.left.ty()))
}

fn type_of(symbol: &Symbol) -> String {
    type_name(symbol.parameters.iter().rfold(symbol.result, |to, from| Type::function(*from, to)))
}

fn naturals(term: &Term) -> String {
    let natural = term
        .subterms()
        .filter_map(Term::as_variable)
        .filter(|it| it.sign >= crate::kernel::Sign::Natural);
    natural.map(|variable| format!(" ({} natural)", variable.name)).collect()
}

fn type_name(ty: Type) -> String {
    print::ty(ty).replace("where a is Num or Stream Num", "(numeric)")
}
