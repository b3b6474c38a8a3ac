//! Productions as the library's demands, and the checks that compare them.

use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Production, Type};
use itertools::Itertools;

/// Coq counts in unary here, and compares demands in quadratic time.
const MAX_STEPS: u64 = 10_000;

/// Longer demands are rounded to a gain of this many elements. A parameter gets half of that, so
/// that there is room for what its uses lose.
const SHORT_STEPS: u64 = 160;
const ROUNDED_GAIN: u64 = 64;

/// How closely the kernel's productions are followed. Claiming less of one is always true.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    /// Long productions are rounded down, which spares Coq most of the work.
    Rounded,
    Exact,
    /// Rounded, and every number and list is demanded wholly, so that its size can rank a call.
    Counting,
}

pub fn same() -> Production {
    Production::linear(1, 0)
}

/// Whether `production` fixes at least as much as `other` does.
pub fn keeps_up(production: &Production, other: &Production) -> bool {
    production.meet(other).as_ref() == Some(other)
}

/// For how many elements of the result the demand is irregular, and how many then make a period.
fn extent(production: &Production) -> (u64, u64) {
    let (start, length) = (production.start(), production.length());
    let finite = (0..=length).map(|n| production.at(n)).take_while(|it| *it < Production::ALL);
    let gain = production.at(length) - production.at(start);
    (if gain == 0 { finite.last().unwrap_or(0) } else { production.at(start) } + 1, gain)
}

/// By how much the demand grows at each element of the result: at first, and then periodically.
/// `None` stands for all of the argument.
fn steps(production: &Production) -> Option<[Vec<Option<u64>>; 2]> {
    let ((settled, gain), length) = (extent(production), production.length());
    if settled + gain > MAX_STEPS {
        return None;
    }
    let mut n = 0;
    let mut steps = (1..=settled + gain).map(|m| {
        let before = n;
        n = (n..=2 * length).find(|n| production.at(*n) >= m)?;
        Some(n - before)
    });
    let mut opening = steps.by_ref().take(settled as usize).collect_vec();
    let mut cycle = if gain == 0 { vec![Some(0)] } else { steps.collect() };
    while opening.last() == cycle.last() {
        opening.pop();
        cycle.rotate_right(1);
    }
    Some([opening, cycle])
}

impl Export<'_> {
    /// What is claimed of a place that has `production`.
    pub(super) fn rounded(&self, production: Production) -> Production {
        self.rounded_to(ROUNDED_GAIN, production)
    }

    /// What is claimed of a parameter for which the kernel has `production`.
    pub(super) fn of_parameter(&self, ty: Type, production: &Option<Production>) -> Production {
        let is_counted =
            self.precision == Precision::Counting && matches!(ty, Type::Num | Type::List(_));
        let production = production.clone().filter(|_| !is_counted);
        production.map_or(Production::nothing(), |it| self.rounded_to(ROUNDED_GAIN / 2, it))
    }

    /// What is claimed of a lead.
    pub(super) fn rounded_lead(&self, lead: u64) -> u64 {
        if self.precision == Precision::Exact { lead } else { lead.min(SHORT_STEPS) }
    }

    fn rounded_to(&self, gain: u64, production: Production) -> Production {
        let (settled, period) = extent(&production);
        let is_long = self.precision != Precision::Exact && settled + period > SHORT_STEPS;
        production.meet(&Production::linear(1, gain)).filter(|_| is_long).unwrap_or(production)
    }

    pub(super) fn demand(&self, production: &Production) -> Outcome {
        let list = |steps: Vec<Option<u64>>| {
            let step =
                |it: &Option<u64>| it.map_or("SP.All :: ".into(), |by| format!("SP.Upto {by} :: "));
            format!("({}SP.nil)", steps.iter().map(step).collect::<Code>())
        };
        let [opening, cycle] = steps(production).ok_or(Refusal::TooLarge)?.map(list);
        Ok(self.page.once("Definition", "demand", format!(":= SP.Demand {opening} {cycle}")))
    }

    /// The proof that `slack + inner (outer m) <= bound m` for all `m >= from`, as a test.
    pub(super) fn within(&self, slack: u8, from: u8, demands: [&str; 3]) -> Code {
        self.evaluated(&lib!("within", slack, from, demands.join(" ")))
    }
}
