//! Finds and shows values at which two sides differ.

use super::{Place, aligned};
use crate::diagnostic::Diagnostic;
use crate::eval::{Budget, Counterexample, Evidence, Value, evidence};
use crate::kernel::Equation;
use crate::step::Task;
use itertools::Itertools;

/// How many elements are shown before the first difference, and how long each may be.
const ELEMENTS_BEFORE: usize = 8;
const MAX_ELEMENT_WIDTH: usize = 40;

impl Place<'_> {
    /// The induction hypothesis is left out: where it fails, so does the theorem.
    pub fn refute(&self, premises: &[Equation], equation: &Equation) -> Option<Counterexample> {
        self.evidence(Budget::REFUTATION, premises, equation).counterexample()
    }

    pub(super) fn refute_quickly(
        &self,
        premises: &[Equation],
        equation: &Equation,
    ) -> Option<Counterexample> {
        self.evidence(Budget::GLANCE, premises, equation).counterexample()
    }

    /// Whether the sides were compared, and no difference was found.
    pub(super) fn agrees(
        &self,
        budget: Budget,
        premises: &[Equation],
        equation: &Equation,
    ) -> bool {
        matches!(self.evidence(budget, premises, equation), Evidence::Agrees)
    }

    /// Leaves out the premises that seem to hold always: few samples can be shown to meet them.
    pub(super) fn restricting(&self, premises: &[Equation]) -> Vec<Equation> {
        premises.iter().filter(|it| !self.agrees(Budget::GLANCE, &[], it)).cloned().collect()
    }

    /// Whether a guess is worth a closer look. None is once the work for advice is spent.
    pub(super) fn seems_true(&self, premises: &[Equation], equation: &Equation) -> bool {
        self.at_length().is_some()
            && equation.is_well_formed()
            && self.refute_quickly(premises, equation).is_none()
    }

    /// Whether the premises seem to hold for all values, though a goal does not.
    pub fn seems_a_leap(&self, Task { given, goals }: Task) -> bool {
        !given.is_empty()
            && goals.iter().any(|goal| self.refute_quickly(&[], goal).is_some())
            && given.iter().all(|premise| self.agrees(Budget::REFUTATION, &[], premise))
    }

    fn evidence(&self, budget: Budget, premises: &[Equation], equation: &Equation) -> Evidence {
        let (definitions, assumptions) =
            (self.context.definitions(), &self.context.goal.assumptions);
        let (evidence, work) = evidence(definitions, assumptions, premises, equation, budget);
        self.meter.inspect(|meter| meter.spend_on_samples(work));
        evidence
    }

    /// Where the equation or order fails, to follow the words "is false".
    pub(super) fn failure(&self, equation: &Equation, example: &Counterexample) -> String {
        let how = if equation.as_order().is_some() { "" } else { ": its sides differ" };
        format!("{how}{}", self.whereabouts(example))
    }

    /// Where the sides differ, to follow the word "differ".
    pub fn whereabouts(&self, example: &Counterexample) -> String {
        let index = example.index.map(|index| format!(" at index {index}"));
        let values = example
            .assignment
            .iter()
            .map(|(variable, value)| format!("`{} = {value}`", self.brief().term(variable)));
        let values =
            (!example.assignment.is_empty()).then(|| format!(" for {}", values.format(" and ")));
        let arguments = (!example.arguments.is_empty())
            .then(|| format!(" when applied to `{}`", example.arguments.join("` and `")));
        [index, values, arguments].into_iter().flatten().collect()
    }
}

pub fn with_values(
    diagnostic: Diagnostic,
    example: &Counterexample,
    names: [&str; 2],
) -> Diagnostic {
    diagnostic.note(values_table(example, names))
}

/// Both values under the given names, streams with their elements in columns.
pub fn values_table(example: &Counterexample, [upper, lower]: [&str; 2]) -> String {
    let (Some(left), Some(right), Some(index)) =
        (example.left.as_prefix(), example.right.as_prefix(), example.index)
    else {
        return aligned([(upper, shortened(&example.left)), (lower, shortened(&example.right))]);
    };
    let skipped = index.saturating_sub(ELEMENTS_BEFORE);
    let mut rows: [Vec<String>; 3] = Default::default();
    if skipped > 0 {
        rows = ["…", "…", " "].map(|cell| vec![cell.to_owned()]);
    }
    for (position, (a, b)) in left.iter().zip(right).enumerate().skip(skipped) {
        let cells = [shortened(a), shortened(b)];
        let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        rows[2].push((if position == index { "^" } else { " " }).repeat(width));
        rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(format!("{cell:>width$}")));
    }
    let table = aligned([(upper, rows[0].join(", ") + ", …"), (lower, rows[1].join(", ") + ", …")]);
    let indent = " ".repeat(upper.chars().count().max(lower.chars().count()) + 2);
    format!("{table}\n{indent}{} index {index}", rows[2].join("  ").trim_end())
}

/// Both values in one line, for a message that must stand on its own.
pub fn in_short(equation: &Equation, example: &Counterexample) -> String {
    if let Some((.., is_strict)) = equation.as_order() {
        let element = |value: &Value| {
            let element =
                value.as_prefix().zip(example.index).and_then(|(all, index)| all.get(index));
            shortened(element.unwrap_or(value))
        };
        let relation = if is_strict { "is not less than" } else { "is more than" };
        return format!("{} {relation} {}", element(&example.left), element(&example.right));
    }
    let short = |value: &Value| match (value.as_prefix(), example.index) {
        (Some(prefix), Some(index)) => {
            let skipped = index.saturating_sub(ELEMENTS_BEFORE);
            let elements = prefix.iter().take(index + 2).skip(skipped).map(shortened);
            (skipped > 0)
                .then(|| "…".to_owned())
                .into_iter()
                .chain(elements)
                .chain(["…".to_owned()])
                .join(", ")
        }
        _ => shortened(value),
    };
    format!("{} against {}", short(&example.left), short(&example.right))
}

fn shortened(value: &Value) -> String {
    let characters = value.to_string().chars().collect_vec();
    if characters.len() <= MAX_ELEMENT_WIDTH {
        return characters.into_iter().collect();
    }
    let kept = MAX_ELEMENT_WIDTH / 2 - 1;
    characters[..kept].iter().chain(&['…']).chain(&characters[characters.len() - kept..]).collect()
}
