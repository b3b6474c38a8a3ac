//! How many elements of a result are fixed by the first `n` elements of an argument.

use dashu_base::Gcd;
use smallvec::SmallVec;

/// An operation whose result would be past one of these gives `None`.
pub const MAX_TABLE_LENGTH: u64 = 16_384;
const MAX_ENTRY: u64 = 1 << 40;

/// A monotone function that is periodic in the end. Equal functions have equal fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Production {
    /// The first values. The last `period` of them repeat for ever, `gain` larger each time.
    table: SmallVec<[u64; 4]>,
    period: u64,
    gain: u64,
}

impl Production {
    /// The count for a value that is wholly known. Every production maps it to itself.
    pub const ALL: u64 = u64::MAX;

    pub fn at(&self, n: u64) -> u64 {
        if n < self.length() {
            return self.table[n as usize];
        }
        if n == Self::ALL || self.is_finally_all() {
            return Self::ALL;
        }
        let (rounds, rest) = ((n - self.start()) / self.period, (n - self.start()) % self.period);
        let first = self.table[(self.start() + rest) as usize];
        first.saturating_add(rounds.saturating_mul(self.gain)).min(Self::ALL - 1)
    }

    /// Whether `at(n) ≥ n + lead` for all `n ≥ from`.
    pub fn leads_by(&self, lead: u64, from: u64) -> bool {
        (self.is_finally_all() || self.gain >= self.period)
            && (from..from + self.length()).all(|n| self.at(n) >= n + lead)
    }

    /// A lower bound of `at(n) - n`, if there is one.
    pub fn least_gain(&self) -> Option<i64> {
        let gain = |n: u64| self.at(n).min(MAX_ENTRY) as i64 - n as i64;
        let keeps_up = self.is_finally_all() || self.gain >= self.period;
        (0..self.length()).map(gain).min().filter(|_| keeps_up)
    }

    /// Whether only the whole argument fixes more than some number of elements.
    pub fn is_bounded(&self) -> bool {
        self.gain == 0 && !self.is_finally_all()
    }

    /// `n ↦ slope * n + offset`
    pub fn linear(slope: u64, offset: u64) -> Production {
        Production { table: smallvec::smallvec![offset], period: 1, gain: slope }
    }

    /// Only the whole argument fixes anything. This holds of every function.
    pub fn nothing() -> Production {
        Production::linear(0, 0)
    }

    /// `value` is taken to be periodic from `start` on. `None` unless it is monotone.
    pub fn tabulate(start: u64, period: u64, value: impl Fn(u64) -> u64) -> Option<Self> {
        let length = start.checked_add(period).filter(|length| *length <= MAX_TABLE_LENGTH)?;
        let table: SmallVec<[u64; 4]> = (0..length).map(&value).collect();
        let (first, next) = (*table.get(start as usize)?, value(length));
        let fits = |entry: &u64| *entry <= MAX_ENTRY || *entry == Self::ALL;
        let is_periodic = (first == Self::ALL) == (next == Self::ALL);
        let values = || table.iter().chain([&next]);
        (is_periodic && values().all(fits) && values().is_sorted())
            .then(|| Production { table, period, gain: next - first }.shortened())
    }

    /// `n ↦ self(inner(n))`
    pub fn after(&self, inner: &Production) -> Option<Production> {
        let is_periodic = |n: &u64| inner.gain == 0 || inner.at(*n) >= self.start();
        let start = (inner.start()..MAX_TABLE_LENGTH).find(is_periodic)?;
        let period = inner.period * (self.period / self.period.gcd(inner.gain));
        Production::tabulate(start, period, |n| self.at(inner.at(n)))
    }

    /// The point-wise minimum.
    pub fn meet(&self, other: &Production) -> Option<Production> {
        let period = self.period * (other.period / other.period.gcd(self.period));
        let rate = |p: &Production| (p.is_finally_all(), p.gain * (period / p.period));
        let (slow, fast) = if rate(self) <= rate(other) { (self, other) } else { (other, self) };
        let mut start = self.start().max(other.start());
        // Once the slower one is the lower one for a whole period, it stays so.
        while rate(slow) < rate(fast) && start + period <= MAX_TABLE_LENGTH {
            match (start..start + period).rfind(|n| slow.at(*n) > fast.at(*n)) {
                Some(n) => start = n + 1,
                None => break,
            }
        }
        Production::tabulate(start, period, |n| self.at(n).min(other.at(n)))
    }

    /// Its start and one period.
    pub fn length(&self) -> u64 {
        self.table.len() as u64
    }

    /// From here on, it repeats.
    pub fn start(&self) -> u64 {
        self.length() - self.period
    }

    fn is_finally_all(&self) -> bool {
        self.table.last() == Some(&Self::ALL)
    }

    /// The same function, with the shortest period and table.
    fn shortened(mut self) -> Production {
        let start = self.start();
        let gain = |n: u64, period: u64| self.at(n + period) - self.at(n);
        let repeats = |period: &u64| {
            self.period.is_multiple_of(*period)
                && (start..self.length()).all(|n| gain(n, *period) == gain(start, *period))
        };
        let period = (1..self.period).find(repeats).unwrap_or(self.period);
        let least_gain = gain(start, period);
        let early = (0..start).rev().take_while(|n| gain(*n, period) == least_gain).count() as u64;
        self.table.truncate((start - early + period) as usize);
        Production { table: self.table, period, gain: least_gain }
    }
}
