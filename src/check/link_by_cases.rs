//! Checks a proof by cases whose chains share one link. Each case gives a clause of its equation,
//! and shows that both sides of the statement solve that clause.
//!
//! All facts are about the goal that is split, since a recursive call may lead to any other case.

use super::outcome::Outcome;
use super::proof::{Checker, leaves};
use super::{explain, terms};
use crate::diagnose::{CaseLinkFault, Joint, Place};
use crate::elaborate::{Case, Cases, Chain, HintItem, Link, Proof, Reason};
use crate::kernel::{
    Builtin, Claim, Equation, Fact, Inference, LinkEquation, Op, Rejection, Term, TypeSubstitution,
};
use crate::rewrite::definitions_behind;
use crate::step::{Assembly, LinkError, Side, Task};
use itertools::Itertools;
use rayon::prelude::*;

/// A case that is not split further.
struct Leaf<'a> {
    case: &'a Case,
    /// Variables of the goal, and the patterns that they match here.
    patterns: Vec<(Term, Term)>,
    link: Option<(Joint<'a>, &'a Link)>,
}

/// Whether a link in one of the cases has that case's pattern as an argument.
pub fn is_one(cases: &Cases) -> bool {
    let is_split = |reading: &LinkEquation| {
        let mut arguments = reading.parameters.iter().zip(reading.clauses[0].left.args());
        arguments.any(|(parameter, argument)| *parameter == cases.subject && parameter != argument)
    };
    let all = cases.cases.iter().flat_map(|case| leaves(&case.proof)).flat_map(links_by_cases);
    all.flat_map(|(_, link)| link.readings.first()).any(is_split)
}

fn links_by_cases(proof: &Proof) -> Vec<(Joint<'_>, &Link)> {
    let Proof::Chain(Chain::Terms { lines, steps }) = proof else { return Vec::new() };
    let has_pattern = |it: &LinkEquation| it.parameters != it.clauses[0].left.args();
    let links = steps.iter().enumerate().filter_map(|(index, step)| match &step.reason {
        Reason::Link(link) if link.readings.first().is_some_and(has_pattern) => {
            Some((Joint { lines, steps, index }, link))
        }
        _ => None,
    });
    links.collect()
}

impl Leaf<'_> {
    fn at(&self, term: &Term) -> Term {
        let (variables, patterns): (Vec<_>, Vec<_>) = self.patterns.iter().cloned().unzip();
        term.substitute(&TypeSubstitution::default(), &variables, &patterns)
    }

    /// Without a link, the clause says that the unknown is the statement's right side.
    fn clause(&self, parameters: &[Term], sides: &Equation) -> Option<Equation> {
        let arguments = parameters.iter().map(|parameter| self.at(parameter));
        let unknown = Term::new(Op::Unknown, arguments, sides.right.ty());
        let Some((_, link)) = self.link else {
            return Some(Equation::new(unknown, self.at(&sides.right)));
        };
        let readings = link.readings.iter().filter(|reading| reading.parameters == parameters);
        readings.map(|reading| &reading.clauses[0]).find(|clause| clause.left == unknown).cloned()
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn link_by_cases(&self, cases: &'a Cases) -> Outcome<'a> {
        let (mut whole, mut leaves) = (Outcome::default(), Vec::new());
        self.collect(cases, &[], &mut leaves, &mut whole);
        let refuse = |span, fault| Outcome::failed(self.place.refused_case_link(span, fault));
        let Some(sides) = sides(self.claim) else {
            return whole.with(refuse(cases.span, CaseLinkFault::NoEquation));
        };
        let Some((_, first)) = leaves.iter().find_map(|leaf| leaf.link) else { return whole };
        if !whole.diagnostics.is_empty() {
            return whole;
        }
        let joined = first.readings.iter().map(|reading| {
            let clause = |leaf| Leaf::clause(leaf, &reading.parameters, &sides).ok_or(leaf);
            leaves
                .iter()
                .map(clause)
                .try_collect()
                .map(|clauses| LinkEquation { clauses, ..reading.clone() })
        });
        let (equations, misfits): (Vec<_>, Vec<_>) = joined.partition_result();
        let mut attempts = equations.iter().map(|equation| self.solve(equation, &sides, &leaves));
        match attempts.next() {
            None => {
                let Leaf { case, link, .. } = *misfits[0];
                self.complain(move |place| {
                    let fault = CaseLinkFault::OtherParameters(first.span);
                    let error = place.refused_case_link(case.span, fault);
                    Some(link.into_iter().fold(error, |error, (joint, link)| {
                        place.with_fitting_link(error, joint, link)
                    }))
                })
            }
            Some(likeliest) if likeliest.facts.is_some() => likeliest,
            Some(likeliest) => attempts.find(|it| it.facts.is_some()).unwrap_or(likeliest),
        }
    }

    fn collect(
        &self,
        cases: &'a Cases,
        outer: &[(Term, Term)],
        leaves: &mut Vec<Leaf<'a>>,
        whole: &mut Outcome<'a>,
    ) {
        whole.absorb(self.coverage(cases));
        let subject = &cases.subject;
        if cases.is_induction || subject.as_variable().is_none() {
            let fault = match cases.is_induction {
                true => CaseLinkFault::Induction,
                false => CaseLinkFault::NoSplitOfVariable,
            };
            return whole.diagnostics.push(self.place.refused_case_link(cases.span, fault));
        }
        for case in &cases.cases {
            let split =
                |term: &Term| term.replace(&mut |it| (it == subject).then(|| case.pattern.clone()));
            let mut patterns = outer.iter().map(|(it, own)| (it.clone(), split(own))).collect_vec();
            if !outer.iter().any(|(_, pattern)| pattern.contains(subject)) {
                patterns.push((subject.clone(), case.pattern.clone()));
            }
            match (&case.proof, &links_by_cases(&case.proof)[..]) {
                (Proof::Cases(inner), _) => self.collect(inner, &patterns, leaves, whole),
                (_, [_, (second, _), ..]) => {
                    let fault = CaseLinkFault::SecondLink;
                    whole.diagnostics.push(self.place.refused_case_link(second.step().span, fault));
                }
                (_, link) => leaves.push(Leaf { case, patterns, link: link.first().copied() }),
            }
        }
    }

    fn solve(&self, equation: &LinkEquation, sides: &Equation, leaves: &[Leaf<'a>]) -> Outcome<'a> {
        let solved = leaves.par_iter().zip(&equation.clauses).map(|(leaf, clause)| {
            let claim = Claim::Holds(vec![sides.map(|side| leaf.at(side))]);
            match leaf.link {
                Some((joint, link)) => {
                    self.claiming(&claim).clause(equation, clause, sides, joint, link)
                }
                None => self.claiming(&claim).leaf(&leaf.case.proof),
            }
        });
        let mut whole = Outcome::default();
        let parts = solved.collect::<Vec<_>>().into_iter().map(|it| whole.absorb(it)).collect_vec();
        let links = leaves.iter().map(|leaf| leaf.link).collect_vec();
        let conditions = match self.conditions(equation, sides) {
            Ok(conditions) => conditions,
            Err(error) => {
                let equation = equation.clone();
                let failed = move |it: &Place| Some(it.failed_case_link(&links, &equation, &error));
                return whole.with(self.complain(failed));
            }
        };
        let Some(parts) = parts.into_iter().collect::<Option<Vec<_>>>() else { return whole };
        if let Some((joint, link)) = links.into_iter().flatten().next() {
            let explain = || explain::link(&self.place, joint.step().span, link, equation, sides);
            whole.explanation.extend(self.explained(explain));
        }
        let facts = [parts.concat(), conditions].concat();
        whole.conclude(self.linked(equation, sides, &facts), self.theorem.name_span)
    }

    /// The facts that each of `sides` solves `clause`.
    fn clause(
        &self,
        equation: &LinkEquation,
        clause: &Equation,
        sides: &Equation,
        joint: Joint<'a>,
        link: &'a Link,
    ) -> Outcome<'a> {
        let (Joint { lines, steps, index }, context) = (joint, &self.place.context);
        let (whole, facts) = self.term_steps(lines, steps, Some(index));
        self.step_done();
        let Some(ends) = terms::ends(lines) else { return whole };
        let fixed_point = |solution: &Term| clause.map(|side| equation.solved(side, solution));
        let ways = [sides.clone(), sides.flipped()].into_iter().find_map(|solutions| {
            let [upper, lower] = [0, 1].map(|side| {
                let (solution, end) = (solutions.sides()[side], ends.sides()[side]);
                let entry = Equation::new(fixed_point(solution).left, end.clone());
                Some((solution.clone(), context.by_background(&entry).ok()?))
            });
            Some([upper?, lower?])
        });
        let Some(ways) = ways else { return whole.with(self.wrong_ends(lines, ends)) };
        let towards_link =
            [facts[..index].iter().collect_vec(), facts[index + 1..].iter().rev().collect()];
        let mut solved = Vec::new();
        for (side, (solution, entry), way) in
            itertools::izip!([Side::Above, Side::Below], ways, towards_link)
        {
            let (line, wanted) = (&lines[index + side as usize], fixed_point(&solution));
            let Some(beside) = &line.content else { continue };
            let Ok(exit) =
                context.by_background(&Equation::new(beside.clone(), wanted.right.clone()))
            else {
                let misfit = move |place: &Place| {
                    let misfit = || place.misfit(joint, link, side, &wanted.right, &solution);
                    Some(place.slip_in_equation(joint, link, side).unwrap_or_else(misfit))
                };
                return whole.with(self.complain(misfit));
            };
            let way = way.into_iter().map(Option::as_ref).collect::<Option<Vec<_>>>();
            solved.extend(
                way.map(|way| self.along(&wanted, [&[&entry], &way[..], &[&exit]].concat())),
            );
        }
        match solved.len() {
            2 => whole.conclude(solved.into_iter().collect(), joint.step().span),
            _ => whole,
        }
    }

    fn along(&self, equation: &Equation, way: Vec<&Fact>) -> Result<Fact, Rejection> {
        let mut assembly = Assembly::default();
        way.iter().for_each(|fact| assembly.apply(fact));
        let path = way.iter().flat_map(|fact| fact.conclusions()).cloned().collect_vec();
        assembly.infer(equation, Inference::Transitivity, &path);
        assembly.conclude(std::slice::from_ref(equation), &self.place.context)
    }

    /// Checks that the equation is guarded, and that its recursive calls keep the assumptions.
    fn conditions(
        &self,
        equation: &LinkEquation,
        sides: &Equation,
    ) -> Result<Vec<Fact>, LinkError> {
        let context = &self.place.context;
        context.definitions().check_link(equation).map_err(LinkError::Unguarded)?;
        let mut facts = Vec::new();
        for solution in sides.sides() {
            let obligations = equation.obligations(solution, context.goal, context.definitions());
            for (index, again) in obligations.map_err(LinkError::Fault)?.assumptions {
                let behind = definitions_behind(again.sides(), context.definitions());
                let items = behind.into_iter().map(HintItem::Definition);
                let items = items.chain([HintItem::Assumption, HintItem::Hypothesis]).collect_vec();
                match context.justify(Task::equation(&again), &items.iter().collect_vec()) {
                    Ok(justified) => facts.push(justified.derivation.fact),
                    Err(_) => return Err(LinkError::Assumption(index, again)),
                }
            }
        }
        Ok(facts)
    }

    fn linked(
        &self,
        equation: &LinkEquation,
        sides: &Equation,
        facts: &[Fact],
    ) -> Result<Vec<Fact>, Rejection> {
        let claim = self.claim.equations().cloned().collect_vec();
        let conclusion = self.restated(std::slice::from_ref(sides), &claim);
        let conclusion = conclusion.ok_or(Rejection::Incomplete)?;
        let mut assembly = Assembly::default();
        facts.iter().for_each(|fact| assembly.apply(fact));
        let mut premises = facts.iter().flat_map(Fact::conclusions).cloned().collect_vec();
        for clause in &equation.clauses {
            let fixed_point = clause.map(|side| equation.solved(side, &sides.right));
            if fixed_point.left == fixed_point.right {
                assembly.infer(&fixed_point, Inference::Transitivity, &[]);
                premises.push(fixed_point);
            }
        }
        assembly.infer(sides, Inference::Link(equation.clone()), &premises);
        conclusion.iter().for_each(|fact| assembly.apply(fact));
        Ok(vec![assembly.conclude(&claim, &self.place.context)?])
    }
}

/// The claim as one equation, between tuples if it has several.
fn sides(claim: &Claim) -> Option<Equation> {
    let Claim::Holds(formula) = claim else { return None };
    let paired = |rest: Equation, first: Equation| {
        let pair = |side: usize| Builtin::Pair.of([first.sides()[side], rest.sides()[side]]);
        Equation::new(pair(0), pair(1))
    };
    formula.iter().cloned().rev().reduce(paired).filter(|it| it.left.ty().holds_streams())
}
