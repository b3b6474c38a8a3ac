//! Each definition is constructed, a recursive one as the solution of its group's equations.

use super::group::{Group, Solution};
use super::system::{Clause, Member, tuple};
use crate::coq::text::{Reader, Scope, apply, generics};
use crate::coq::{Export, Outcome, Refusal};
use crate::kernel::{Builtin, Equation, Production, Sign, Symbol, Term, Type};
use indexmap::IndexSet;
use itertools::Itertools;
use petgraph::graph::DiGraph;
use std::rc::Rc;

impl Export<'_> {
    /// The name of the definition.
    pub(in crate::coq) fn define(&self, symbol: &Symbol) -> Outcome {
        self.group(symbol)?;
        Ok(self.names.borrow_mut().definition(symbol))
    }

    /// Writes the definition and all that it calls, unless that is done.
    pub(super) fn group(&self, symbol: &Symbol) -> Outcome<Rc<Group>> {
        let known = |symbol: &Symbol| self.defined.groups.borrow().get(symbol).cloned();
        if let Some(group) = known(symbol) {
            return Ok(group);
        }
        let (mut symbols, mut calls, mut done) = (IndexSet::from([symbol.clone()]), Vec::new(), 0);
        while let Some(caller) = symbols.get_index(done) {
            let terms =
                self.equations_of(caller)?.iter().flat_map(|it| it.right.subterms_and_bodies());
            for callee in terms.filter_map(Term::as_defined).filter(|it| known(it).is_none()) {
                calls.push((done, symbols.insert_full(callee.clone()).0));
            }
            done += 1;
        }
        let mut graph = DiGraph::<(), (), usize>::from_edges(&calls);
        (graph.node_count()..done).for_each(|_| _ = graph.add_node(()));
        for members in petgraph::algo::kosaraju_scc(&graph) {
            let is_recursive = members.len() > 1 || graph.contains_edge(members[0], members[0]);
            let members: IndexSet<_> =
                members.iter().sorted().map(|it| symbols[it.index()].clone()).collect();
            let place = members.iter().find_map(|it| self.defined.places.get(it).copied());
            self.at(place, || self.page.apart(|| self.new_group(members, is_recursive)))?;
        }
        known(symbol).ok_or(Refusal::Unverified)
    }

    pub(in crate::coq) fn equations_of(&self, symbol: &Symbol) -> Outcome<&[Equation]> {
        Ok(&self.definitions.get(symbol).ok_or(Refusal::Unverified)?.equations)
    }

    /// A recursion may decrease only for arguments that have their signs, so those are matched too.
    fn member(&self, symbol: &Symbol, is_recursive: bool) -> Outcome<Member> {
        let definition = self.definitions.get(symbol).ok_or(Refusal::Unverified)?;
        let productions = symbol.parameters.iter().zip(&definition.productions);
        let productions = productions.map(|(ty, it)| self.of_parameter(*ty, it)).collect_vec();
        let clause =
            |it: &Equation| Clause { patterns: it.left.args().to_vec(), body: it.right.clone() };
        let clauses = definition.equations.iter().map(clause).collect_vec();
        let is_matched = |position: &usize| {
            let is_counted = is_recursive
                && symbol.parameters[*position] == Type::Num
                && productions[*position] == Production::nothing();
            let mut patterns = clauses.iter().map(|clause| &clause.patterns[*position]);
            patterns.any(|it| {
                it.as_variable().is_none() || (is_counted && it.variable_sign() > Sign::Any)
            })
        };
        Ok(Member {
            constructor: self.page.name("member"),
            generics: generics(symbol.parameters.iter().copied().chain([symbol.result])),
            parameters: symbol.parameters.clone(),
            result: symbol.result,
            matched: (0..symbol.parameters.len()).filter(is_matched).collect(),
            productions,
            clauses,
        })
    }

    /// The value outside the domain. It has each sign and lead that the kernel claims.
    pub(super) fn otherwise(&self, symbol: &Symbol) -> Term {
        match (self.own_lead(symbol), symbol.result) {
            (0, ty) => self.filler(ty),
            (lead, Type::List(element)) => {
                Builtin::Replicate.of([&Term::number(lead, Type::Num), &self.filler(*element)])
            }
            (_, ty) => Term::number(0, ty),
        }
    }

    fn new_group(&self, symbols: IndexSet<Symbol>, is_recursive: bool) -> Outcome<()> {
        let members = symbols.iter().map(|it| self.member(it, is_recursive)).try_collect()?;
        let (solution, equations, continuities, leads, claims) = Default::default();
        let system = self.system(members);
        let group = Group { symbols, system, solution, equations, continuities, leads, claims };
        let group = Rc::new(group);
        for symbol in &group.symbols {
            self.defined.groups.borrow_mut().insert(symbol.clone(), group.clone());
        }
        if is_recursive {
            let solution = self.solve(&group)?;
            group.solution.get_or_init(|| solution);
        }
        for (position, symbol) in group.symbols.iter().enumerate() {
            let name = self.define(symbol)?;
            self.page.publish(format!("Definition {name} {}.", self.definiens(&group, position)?));
            if self.names.borrow_mut().has_notation(symbol) {
                let (sign, level) = (&symbol.name, "(at level 50, left associativity)");
                self.page.publish(format!("Local Infix \"{sign}\" := {name} {level}."));
            }
        }
        Ok(())
    }

    /// What follows the name in a `Definition`.
    fn definiens(&self, group: &Group, position: usize) -> Outcome {
        let member = &group.system.members[position];
        let mut reader = Reader::new(self, &member.generics);
        let types = reader.type_binders(['{', '}']);
        if group.solution.get().is_none() && member.matched.is_empty() {
            let Clause { patterns, body } = &member.clauses[0];
            let (binders, ty) = (reader.binders(patterns), reader.ty(member.result));
            return Ok(format!("{types}{binders}: {ty} :=\n  {}", reader.term(body)?));
        }
        let value = self.page.function(|| {
            self.bind_generics(&member.generics);
            let arguments = member.parameters.iter().map(|ty| self.arbitrary(*ty, None));
            let (scope, arguments) = (&Scope::default(), arguments.collect_vec());
            if group.solution.get().is_none() {
                return self.unfolded(scope, group, position, &arguments);
            }
            Ok(apply(&self.function_of(group, position)?, &[self.term(scope, &tuple(&arguments))?]))
        })?;
        let ty =
            member.parameters.iter().rfold(member.result, |to, from| Type::function(*from, to));
        Ok(format!("{types}: {} :=\n  {value}{}", reader.ty(ty), reader.type_arguments()))
    }

    /// What the clauses of a member give for `arguments`.
    pub(super) fn unfolded(
        &self,
        scope: &Scope,
        group: &Group,
        position: usize,
        arguments: &[Term],
    ) -> Outcome {
        let (member, symbol) = (&group.system.members[position], &group.symbols[position]);
        Ok(self.selection(scope, member, arguments, &self.otherwise(symbol))?.rests.swap_remove(0))
    }

    /// The lemma for one equation of a definition.
    pub(in crate::coq) fn defining_equation(&self, symbol: &Symbol, index: usize) -> Outcome {
        let group = self.group(symbol)?;
        let (position, equation) = (group.position(symbol), &self.equations_of(symbol)?[index]);
        let (member, Equation { left, right }) = (&group.system.members[position], equation);
        let prove = || {
            self.bind_generics(&member.generics);
            let variables = left.variables().cloned().collect_vec();
            let scope = &self.bind_variables(&Scope::default(), &variables);
            let mut proof = self.selected(scope, member, index, &self.otherwise(symbol))?;
            if let Some(Solution { step, family, solves, .. }) = group.solution.get() {
                let (key, input) = (self.own_key(member), self.term(scope, &tuple(left.args()))?);
                let unfolded = format!("({step} {family} {key} {input})");
                let way = [self.term(scope, left)?, unfolded, self.term(scope, right)?].join(" ");
                let unfolds = lib!("unfolds", solves, key, input);
                proof = lib!("trans", self.ty(member.result), way, unfolds, proof);
            }
            Ok((self.equation(scope, equation)?, proof))
        };
        group.equations.get_or((position, index), || self.page.lemma("equation", prove))
    }
}
