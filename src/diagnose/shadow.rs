//! A step that speaks of one thing, and cites a theorem about another of the same name.

use super::{Place, WrittenStep};
use crate::diagnostic::Diagnostic;
use crate::elaborate::HintItem;
use crate::kernel::{Op, Term};
use crate::print::BUILTIN_NAMES;
use itertools::Itertools;

impl Place<'_> {
    pub(super) fn with_shadowed_name(
        &self,
        mut diagnostic: Diagnostic,
        step: &WrittenStep,
    ) -> Diagnostic {
        let tasks = step.tasks();
        let own = named(tasks.iter().flat_map(|task| task.terms()));
        let citations = step.hint.items.iter().flat_map(|(_, item)| match item {
            HintItem::Theorems(citations) => &citations[..],
            _ => &[],
        });
        let clash = citations.into_iter().find_map(|citation| {
            let claim = &self.context.theory.statement(citation.statement).claim;
            let theirs = named(claim.equations().flat_map(|equation| equation.sides()));
            let mut constants = theirs.into_iter().filter(|(_, op)| !matches!(op, Op::Variable(_)));
            let shadow = constants.find_map(|(name, op)| {
                let namesakes = || own.iter().filter(|(own, _)| *own == name);
                namesakes().next().filter(|_| namesakes().all(|(_, own)| *own != op))
            });
            Some((self.workspace.theorem(citation.statement)?, *shadow?))
        });
        let Some((theorem, (name, shadow))) = clash else { return diagnostic };
        let mut definitions = self.workspace.module(self.module).definitions.iter();
        let local =
            definitions.find(|it| it.symbol.clone().map(Op::Defined).as_ref() == Some(shadow));
        let owner = match (shadow, local) {
            (Op::Variable(_), _) => "the theorem's variable",
            (_, Some(_)) => "this file's",
            _ => "the imported",
        };
        let cause =
            format!("`{}` is about another `{name}`, which {owner} `{name}` shadows", theorem.name);
        let is_main =
            diagnostic.fixes.is_empty() && diagnostic.code != crate::diagnostic::Code::StepFalse;
        if is_main {
            diagnostic = Diagnostic::new(
                diagnostic.code,
                diagnostic.span,
                format!("the hint does not justify this step: {cause}"),
            );
        } else {
            diagnostic = diagnostic.note(cause);
        }
        let Some(local) = local else { return diagnostic };
        diagnostic = diagnostic.label(local.name_span, format!("this shadows the other `{name}`"));
        match local.spans[..] {
            [only] if is_main => {
                diagnostic.fix("remove this definition, and use the other one", only, "")
            }
            _ => diagnostic,
        }
    }
}

/// The operations of `terms` that have a name.
fn named<'t>(terms: impl Iterator<Item = &'t Term>) -> Vec<(&'t str, &'t Op)> {
    let operations = terms.flat_map(Term::subterms_and_bodies).map(Term::op).unique();
    let name = |op: &'t Op| match op {
        Op::Variable(variable) => Some(&*variable.name),
        Op::Defined(symbol) => Some(&*symbol.name),
        Op::Builtin(builtin) => BUILTIN_NAMES.iter().find(|it| it.1 == *builtin).map(|it| it.0),
        _ => None,
    };
    operations.filter_map(|op| Some((name(op)?, op))).collect()
}
