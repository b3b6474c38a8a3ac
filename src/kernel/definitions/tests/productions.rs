//! The operations on productions agree with what they stand for, value by value.

use super::super::Production;
use fastrand::Rng;

const SAMPLE: u64 = 400;

#[test]
fn operations_are_exact() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..super::runs(2_000) {
        let (f, g) = (random(&mut rng), random(&mut rng));
        let (composed, met) = (f.after(&g).unwrap(), f.meet(&g).unwrap());
        for n in 0..SAMPLE {
            assert_eq!(composed.at(n), f.at(g.at(n)), "{f:?} after {g:?} at {n}");
            assert_eq!(met.at(n), f.at(n).min(g.at(n)), "{f:?} meets {g:?} at {n}");
        }
        assert_eq!(met == f, (0..SAMPLE).all(|n| f.at(n) <= g.at(n)), "{f:?} below {g:?}");
        for (lead, from) in [(0, 0), (1, 0), (1, 1)] {
            let leads = (from..SAMPLE).all(|n| f.at(n) >= n + lead);
            assert_eq!(f.leads_by(lead, from), leads, "{f:?} leads by {lead} from {from}");
        }
    }
}

#[test]
fn large_results_are_refused_and_never_rounded_up() {
    let steep = Production::linear(1 << 30, 0);
    assert_eq!(steep.after(&steep), None);
    assert_eq!(Production::linear(1, 1 << 30).meet(&Production::linear(2, 0)), None);
    assert!(steep.at(1 << 60) < Production::ALL);
}

fn random(rng: &mut Rng) -> Production {
    let (start, period) = (rng.u64(0..4), rng.u64(1..4));
    let steps: Vec<u64> = (0..=start + period).map(|_| rng.u64(0..3)).collect();
    let end = if rng.u8(0..5) == 0 { start } else { u64::MAX };
    let value = |n: u64| if n >= end { Production::ALL } else { steps[..=n as usize].iter().sum() };
    Production::tabulate(start, period, value).unwrap()
}
