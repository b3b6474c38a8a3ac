//! Productions as the library's demands, and the checks that compare them.

use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::Production;
use itertools::Itertools;

/// Coq counts in unary here, and compares demands in quadratic time.
const MAX_STEPS: u64 = 10_000;

pub fn same() -> Production {
    Production::linear(1, 0)
}

/// Whether `production` fixes at least as much as `other` does.
pub fn keeps_up(production: &Production, other: &Production) -> bool {
    production.meet(other).as_ref() == Some(other)
}

/// By how much the demand grows at each element of the result: at first, and then periodically.
/// `None` stands for all of the argument.
fn steps(production: &Production) -> Option<[Vec<Option<u64>>; 2]> {
    let (start, length) = (production.start(), production.length());
    let finite = (0..=length).map(|n| production.at(n)).take_while(|it| *it < Production::ALL);
    let gain = production.at(length) - production.at(start);
    let settled = if gain == 0 { finite.last().unwrap_or(0) } else { production.at(start) } + 1;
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
