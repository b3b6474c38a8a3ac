//! Shows that two values are equal in full, not just on a prefix.

use super::symbolic;
use crate::eval::budget::Outcome;
use crate::eval::machine::{Handle, Kind, Machine};
use crate::kernel::{Builtin, Type};

/// Most unequal streams differ this early.
const QUICK_LOOK: usize = 4;
/// The most elements that are compared to cover a period and what precedes it.
const MAX_CYCLE_END: usize = 512;
/// How many operations deep a period is looked for.
const MAX_CYCLE_DEPTH: usize = 32;

/// `false` means that they differ or that there is no telling. The opaque values in use are numbered
/// below `opaque`.
pub fn are_equal(machine: &mut Machine, pair: [Handle; 2], ty: Type, opaque: u32) -> Outcome<bool> {
    if pair[0] == pair[1] {
        return Ok(true);
    }
    if let Type::Function(_, result) = ty {
        let argument = machine.make(Kind::Opaque(opaque), &[])?;
        let mut apply = |function| machine.builtin(Builtin::Apply, &[function, argument]);
        let results = [apply(pair[0])?, apply(pair[1])?];
        return are_equal(machine, results, *result, opaque + 1);
    }
    if let Type::Pair(first, second) = ty {
        let mut parts =
            |part| Ok([machine.builtin(part, &pair[..1])?, machine.builtin(part, &pair[1..])?]);
        let (firsts, seconds) = (parts(Builtin::First)?, parts(Builtin::Second)?);
        return Ok(are_equal(machine, firsts, *first, opaque)?
            && are_equal(machine, seconds, *second, opaque)?);
    }
    match by_evaluation(machine, pair, ty, opaque) {
        Ok(Some(verdict)) => Ok(verdict),
        Err(error) if error.is_limit() => Err(error),
        Ok(None) | Err(_) => symbolic::have_one_form(machine, pair),
    }
}

fn by_evaluation(
    machine: &mut Machine,
    [a, b]: [Handle; 2],
    ty: Type,
    opaque: u32,
) -> Outcome<Option<bool>> {
    if machine.difference([a, b], ty, QUICK_LOOK)?.is_some() {
        return Ok(Some(false));
    }
    let (parts, ty): (Vec<[Handle; 2]>, _) = match ty {
        Type::List(item) => {
            (machine.items(a)?.into_iter().zip(machine.items(b)?).map(Into::into).collect(), item)
        }
        Type::Stream(element) => {
            let Some(cycle) = joint_cycle(machine, &[a, b], 0) else { return Ok(None) };
            let pair = |index| Ok([machine.element(a, index)?, machine.element(b, index)?]);
            ((0..cycle.start + cycle.length).map(pair).collect::<Outcome<_>>()?, element)
        }
        _ => return Ok(Some(true)),
    };
    for pair in parts {
        if !are_equal(machine, pair, *ty, opaque)? {
            return Ok(Some(false));
        }
    }
    Ok(Some(true))
}

/// From index `start` on, a stream repeats itself every `length` elements.
#[derive(Clone, Copy)]
struct Cycle {
    start: usize,
    length: usize,
}

const CONSTANT: Cycle = Cycle { start: 0, length: 1 };

/// A cycle that all the streams have. Lengths are powers of 2, so the longest serves for all.
fn joint_cycle(machine: &mut Machine, streams: &[Handle], depth: usize) -> Option<Cycle> {
    streams.iter().try_fold(CONSTANT, |joint, &stream| {
        let own = cycle(machine, stream, depth + 1)?;
        let (start, length) = (joint.start.max(own.start), joint.length.max(own.length));
        (start.saturating_add(length) <= MAX_CYCLE_END).then_some(Cycle { start, length })
    })
}

fn cycle(machine: &mut Machine, stream: Handle, depth: usize) -> Option<Cycle> {
    use Builtin::*;
    if depth > MAX_CYCLE_DEPTH {
        return None;
    }
    machine.budget.spend(2).ok()?;
    let stream = machine.resolve(stream).ok()?;
    let Some(node) = machine.node(stream) else { return Some(CONSTANT) };
    if let Some(start) = machine.polynomial_length(stream) {
        return Some(Cycle { start, length: 1 });
    }
    let delayed =
        |cycle: Cycle, by: usize| Cycle { start: cycle.start.saturating_add(by), ..cycle };
    match (node.kind, &node.args[..]) {
        (Kind::Builtin(Repeat), _) => Some(CONSTANT),
        (Kind::Builtin(Cons), [_, tail @ ..]) => {
            Some(delayed(joint_cycle(machine, tail, depth)?, 1))
        }
        (Kind::Builtin(Interleave), streams) => {
            let Cycle { start, length } = joint_cycle(machine, streams, depth)?;
            Some(Cycle { start: 2 * start, length: 2 * length })
        }
        (Kind::Builtin(Convolve), &[s, t]) => {
            let mut length = |stream| machine.polynomial_length(stream);
            let (terms, other) = length(s).map(|n| (n, t)).or_else(|| length(t).map(|n| (n, s)))?;
            Some(delayed(joint_cycle(machine, &[other], depth)?, terms))
        }
        (Kind::Builtin(Map | Zip), [_, streams @ ..])
        | (Kind::Builtin(Choose) | Kind::Drop(_), streams) => joint_cycle(machine, streams, depth),
        (Kind::Builtin(builtin), streams) if builtin.is_arithmetic() => {
            joint_cycle(machine, streams, depth)
        }
        _ => None,
    }
}
