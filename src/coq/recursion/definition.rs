//! Each definition is constructed, a recursive one as the solution of its group's equations.

use super::calls::Pass;
use super::claims::Claims;
use super::clauses::Matched;
use super::near::Sides;
use super::rank::Ranking;
use super::system::{Clause, Member, System, tuple};
use crate::coq::text::{Reader, Scope, Unknown, apply, generics};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Builtin, Equation, Op, Production, Sign, Symbol, Term, Type};
use crate::source::Span;
use crate::workspace::Workspace;
use indexmap::IndexSet;
use itertools::Itertools;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::hash::Hash;
use std::rc::Rc;

pub struct Defined {
    groups: RefCell<FxHashMap<Symbol, Rc<Group>>>,
    places: FxHashMap<Symbol, Span>,
}

/// Definitions that call each other, or one that is not recursive.
pub struct Group {
    pub symbols: IndexSet<Symbol>,
    pub system: System,
    /// Empty unless the group is recursive and solved.
    pub solution: OnceCell<Solution>,
    equations: Lemmas<(usize, usize)>,
    continuities: Lemmas<usize>,
    pub leads: Lemmas<usize>,
    pub claims: RefCell<Vec<Rc<Claims>>>,
}

pub struct Solution {
    pub table: Code,
    pub step: Code,
    pub family: Code,
    /// The index, the table, the step and the family, and the proof that this solves the equations.
    pub solves: Code,
}

/// A meaning for all members of a recursive group.
#[derive(Clone)]
pub struct Family {
    pub group: Rc<Group>,
    pub code: Code,
    /// The signs that are claimed of it, with the proof.
    pub claims: Option<(Rc<Claims>, Code)>,
}

/// Each is proved when it is first asked for.
pub struct Lemmas<K>(RefCell<FxHashMap<K, Code>>);

impl<K> Default for Lemmas<K> {
    fn default() -> Lemmas<K> {
        Lemmas(RefCell::default())
    }
}

impl<K: Eq + Hash> Lemmas<K> {
    pub(super) fn get_or(&self, key: K, prove: impl FnOnce() -> Outcome) -> Outcome {
        let known = self.0.borrow().get(&key).cloned();
        let lemma = known.map_or_else(prove, Ok)?;
        self.0.borrow_mut().insert(key, lemma.clone());
        Ok(lemma)
    }
}

impl Defined {
    pub fn of(workspace: &Workspace) -> Defined {
        let items = workspace.modules.iter().flat_map(|module| &module.definitions);
        let places = items.filter_map(|it| Some((it.symbol.clone()?, it.name_span))).collect();
        Defined { groups: RefCell::default(), places }
    }
}

impl Group {
    pub fn position(&self, symbol: &Symbol) -> usize {
        self.symbols.get_index_of(symbol).unwrap_or_default()
    }
}

impl Family {
    pub fn has(&self, symbol: &Symbol) -> bool {
        self.group.symbols.contains(symbol)
    }
}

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

    fn equations_of(&self, symbol: &Symbol) -> Outcome<&[Equation]> {
        Ok(&self.definitions.get(symbol).ok_or(Refusal::Unverified)?.equations)
    }

    fn new_group(&self, symbols: IndexSet<Symbol>, is_recursive: bool) -> Outcome<()> {
        let members =
            symbols.iter().map(|symbol| self.member(symbol, is_recursive)).try_collect()?;
        let (solution, equations, continuities, leads, claims) = Default::default();
        let system = self.system(members);
        let group =
            Rc::new(Group { symbols, system, solution, equations, continuities, leads, claims });
        self.defined
            .groups
            .borrow_mut()
            .extend(group.symbols.iter().map(|it| (it.clone(), group.clone())));
        if is_recursive {
            let solution = self.solve(&group)?;
            group.solution.get_or_init(|| solution);
        }
        let is_plain = !is_recursive && group.system.members[0].matched.is_empty();
        for (position, symbol) in group.symbols.iter().enumerate() {
            let text = if is_plain {
                self.abbreviation(symbol)?
            } else {
                self.construction(&group, position)?
            };
            let (name, has_notation) =
                (self.define(symbol)?, self.names.borrow_mut().has_notation(symbol));
            let notation = format!(
                "\nLocal Infix \"{}\" := {name} (at level 50, left associativity).",
                symbol.name
            );
            let origin = self.at(self.defined.places.get(symbol).copied(), || Ok(self.origin()))?;
            self.page.publish(format!(
                "{origin}\nDefinition {name} {text}.{}",
                if has_notation { &notation } else { "" }
            ));
        }
        for (symbol, member) in
            group.symbols.iter().zip(&group.system.members).filter(|_| !is_plain)
        {
            (0..member.clauses.len())
                .try_for_each(|index| self.defining_equation(symbol, index).map(drop))?;
        }
        Ok(())
    }

    /// A recursion may decrease only for arguments that have their signs, so those are matched too.
    fn member(&self, symbol: &Symbol, is_recursive: bool) -> Outcome<Member> {
        let definition = self.definitions.get(symbol).ok_or(Refusal::Unverified)?;
        let productions = definition
            .productions
            .iter()
            .map(|it| it.clone().unwrap_or(Production::nothing()))
            .collect_vec();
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

    fn abbreviation(&self, symbol: &Symbol) -> Outcome {
        let (Equation { left, right }, _) = (&self.equations_of(symbol)?[0], self.define(symbol)?);
        let mut reader = Reader::new(self, &self.group(symbol)?.system.members[0].generics, [])?;
        let binders = reader.type_binders(['{', '}']) + &reader.binders(left.args());
        Ok(format!("{binders}: {} :=\n  {}", reader.ty(symbol.result), reader.term(right)?))
    }

    fn construction(&self, group: &Group, position: usize) -> Outcome {
        let (member, scope) = (&group.system.members[position], &Scope::default());
        let binders = self.generic_binders(&member.generics);
        let value = self.page.function(|| {
            let arguments =
                member.parameters.iter().map(|ty| self.arbitrary(*ty, None)).collect_vec();
            Ok(match group.solution.get() {
                Some(_) => apply(
                    &self.function_of(group, position)?,
                    &[self.term(scope, &tuple(&arguments))?],
                ),
                None => self
                    .selection(
                        scope,
                        member,
                        &arguments,
                        &self.otherwise(&group.symbols[position]),
                    )?
                    .rests
                    .swap_remove(0),
            })
        })?;
        let binders = binders.iter().map(|(name, ty)| format!("{{{name} : {ty}}} ")).join("");
        let mut types = member.parameters.iter().chain([&member.result]).map(|ty| self.ty(*ty));
        Ok(format!("{binders}: {} :=\n  {value}", types.join(" -> ")))
    }

    fn solve(&self, group: &Rc<Group>) -> Outcome<Solution> {
        let (system, index) = (&group.system, &group.system.index);
        let collecting = Pass::collecting(system);
        self.contraction(group, &collecting, "")?;
        let ranking: Ranking = collecting.ranking(0)?;
        let table =
            self.page.once("Definition", "table", format!(":= {}", self.table(system, &ranking)?));
        let family = lib!("family", index, table);
        let step = self.page.function(|| {
            let scope = self.family_scope(group, self.page.binder(&family), None);
            self.by_member(
                system,
                |f| lib!("operation", format!("({table} {f})")),
                |position, _| {
                    let (member, otherwise) =
                        (&system.members[position], self.otherwise(&group.symbols[position]));
                    Ok(self
                        .selection(&scope, member, &self.input(member)?.1, &otherwise)?
                        .rests
                        .swap_remove(0))
                },
            )
        })?;
        let step =
            self.page.once("Definition", "step", format!(": {family} -> {family} := {step}"));
        let pass =
            Pass { table: table.clone(), ranking: Some(&ranking), ..Pass::collecting(system) };
        let guarded = self.page.lemma("guarded", || {
            Ok((lib!("guarded", pass.head(), step), self.contraction(group, &pass, &step)?))
        })?;
        let [family, solves] =
            ["solution", "solves"].map(|name| lib!(name, pass.head(), step, guarded));
        let solves = format!("{index} {table} {step} {family} {solves}");
        Ok(Solution { table, step, family, solves })
    }

    fn contraction(&self, group: &Rc<Group>, pass: &Pass, step: &str) -> Outcome {
        let (system, table) = (&group.system, &pass.table);
        self.page.function(|| {
            let families = [(); 2].map(|()| self.page.binder(&lib!("family", system.index, table)));
            let scopes = families.clone().map(|code| self.family_scope(group, code, None));
            let families = families.join(" ");
            let unknowns = format!("{} {families}", lib!("anywhere", system.index, table));
            self.by_member(
                system,
                |f| lib!("contracts_at", pass.head(), step, families, f),
                |position, key| {
                    self.near_member(group, position, scopes.clone(), Some((pass, key, &unknowns)))
                },
            )
        })
    }

    /// Adds binders for a level and two close inputs, and proves that the member's values are near.
    fn near_member(
        &self,
        group: &Group,
        position: usize,
        scopes: [Scope; 2],
        recursion: Option<(&Pass, &str, &str)>,
    ) -> Outcome {
        let (member, otherwise) =
            (&group.system.members[position], self.otherwise(&group.symbols[position]));
        let further = self.page.binder("SP.nat");
        let sides =
            Sides { export: self, scopes, differing: Vec::new(), from: 1, further, calls: None };
        let ((input, left), (_, right)) = (self.input(member)?, self.input(member)?);
        let alike = recursion.map(|(pass, key, unknowns)| {
            pass.suppose_alike(&sides, (position, key), unknowns, &input)
        });
        let arguments = [&left[..], &right];
        let close = sides.suppose_close(member, arguments)?;
        let in_clause = |clause, Matched { values, proof }| {
            let mut inner = sides.in_clause(member, clause, (arguments, &close), &values);
            inner.calls = alike
                .as_ref()
                .map(|it| it.in_clause(self, &inner.scopes[0], clause, (&left, proof)))
                .transpose()?;
            inner.body(&clause.body)
        };
        if member.matched.is_empty() {
            return in_clause(
                &member.clauses[0],
                Matched { values: Vec::new(), proof: Code::new() },
            );
        }
        let [a, b] = [0, 1]
            .map(|side| self.selection(&sides.scopes[side], member, arguments[side], &otherwise));
        let (a, b, same) =
            (a?, b?, self.page.value(sides.same_subject(member, arguments, &close)?));
        let (near, mut proof) =
            (lib!("near", self.domain(member.result), sides.level()), sides.body(&otherwise)?);
        for (index, (clause, pattern)) in member.cases().enumerate().collect_vec().into_iter().rev()
        {
            let case = self.page.function(|| {
                in_clause(clause, self.matching(&sides.scopes[0], &a.subject, &pattern)?)
            })?;
            let parts = [
                &a.subject,
                &b.subject,
                &a.choices[index].1,
                &b.choices[index].1,
                &a.rests[index + 1],
                &b.rests[index + 1],
            ];
            proof = lib!(
                "select_both",
                a.choices[index].0,
                near,
                parts.iter().join(" "),
                same,
                case,
                proof
            );
        }
        Ok(proof)
    }

    /// The proof that the operation of `call` has its productions, and those.
    pub(super) fn continuity(
        &self,
        symbol: &Symbol,
        call: &Term,
    ) -> Outcome<(Code, Vec<Production>)> {
        let group = self.group(symbol)?;
        let (position, types) = (group.position(symbol), self.types_of_call(symbol, call));
        let member = &group.system.members[position];
        let proof = match group.solution.get() {
            Some(solution) => {
                lib!("continues", solution.solves, apply(&member.constructor, &[types]))
            }
            None => {
                let lemma = group.continuities.get_or(position, || {
                    self.page.lemma("continuous", || {
                        self.bind_generics(&member.generics);
                        let head = [
                            self.parameters(member)?,
                            self.domain(member.result),
                            self.function_of(&group, position)?,
                        ]
                        .join(" ");
                        let proof = self.page.function(|| {
                            self.near_member(&group, position, Default::default(), None)
                        })?;
                        Ok((lib!("continuous", head), lib!("continuous_by", head, proof)))
                    })
                })?;
                apply(&lemma, &[types])
            }
        };
        Ok((proof, member.productions.clone()))
    }

    /// The lemma for one equation of a definition.
    pub(in crate::coq) fn defining_equation(&self, symbol: &Symbol, index: usize) -> Outcome {
        let group = self.group(symbol)?;
        let (position, equation) = (group.position(symbol), &self.equations_of(symbol)?[index]);
        let (member, variables) =
            (&group.system.members[position], equation.left.variables().cloned().collect_vec());
        group.equations.get_or((position, index), || {
            let lemma = self.page.lemma("equation", || {
                self.bind_generics(&member.generics);
                let scope = self.bind_variables(&Scope::default(), &variables);
                let (arguments, otherwise) = (equation.left.args(), self.otherwise(symbol));
                let mut proof = self.selected(&scope, member, index, &otherwise)?;
                if let Some(Solution { step, family, solves, .. }) = group.solution.get() {
                    let (key, input) =
                        (self.own_key(member), self.term(&scope, &tuple(arguments))?);
                    let [left, right] = equation.sides().map(|side| self.term(&scope, side));
                    let unfolded = format!("({step} {family} {key} {input})");
                    proof = lib!(
                        "trans",
                        self.ty(member.result),
                        left?,
                        unfolded,
                        right?,
                        lib!("unfolds", solves, key, input),
                        proof
                    );
                }
                Ok((self.equation(&scope, equation)?, proof))
            })?;
            if group.solution.get().is_some() || !member.matched.is_empty() {
                let number =
                    if member.clauses.len() > 1 { format!("_{}", index + 1) } else { Code::new() };
                let name = format!("{}_equation{number}", self.define(symbol)?);
                let name = self.names.borrow_mut().other(&name);
                let text = Reader::new(self, &member.generics, [])?.clause(&variables, equation)?;
                self.page.publish(format!("Lemma {name} :\n  {text}.\nProof. exact {lemma}. Qed."));
            }
            Ok(lemma)
        })
    }

    /// The member's constructor, at its own type variables.
    pub(super) fn own_key(&self, member: &Member) -> Code {
        apply(
            &member.constructor,
            &[self.type_arguments(member.generics.iter().map(|it| (*it, *it)))],
        )
    }

    /// The position of the member that `call` calls, and its constructor at the call's types.
    pub(super) fn key(&self, family: &Family, call: &Term) -> Outcome<(usize, Code)> {
        let symbol = call.as_defined().ok_or(Refusal::Unverified)?;
        let position = family.group.position(symbol);
        Ok((
            position,
            apply(
                &family.group.system.members[position].constructor,
                &[self.types_of_call(symbol, call)],
            ),
        ))
    }

    /// What `family` makes of the member that `call` calls: a function of its input.
    pub(in crate::coq) fn member_of(&self, family: &Family, call: &Term) -> Outcome {
        Ok(self.page.applied(&family.code, &[self.key(family, call)?.1]))
    }

    /// The definition at its own types, as a function of its input.
    pub(super) fn function_of(&self, group: &Group, position: usize) -> Outcome {
        let member = &group.system.members[position];
        let call = |input: &Term| {
            let arguments = super::system::parts(input, member.parameters.len());
            Term::new(Op::Defined(group.symbols[position].clone()), arguments, member.result)
        };
        match group.solution.get() {
            Some(solution) => Ok(apply(&solution.family, &[self.own_key(member)])),
            None => self.abstraction(&Scope::default(), member.input(), call),
        }
    }

    /// The proof that the [`function`](Self::function_of) at `input` is `unfolded`.
    pub(super) fn unfolds(
        &self,
        group: &Group,
        position: usize,
        input: &str,
        unfolded: &str,
    ) -> Code {
        let member = &group.system.members[position];
        match group.solution.get() {
            Some(solution) => lib!("unfolds", solution.solves, self.own_key(member), input),
            None => lib!("refl", self.ty(member.result), unfolded),
        }
    }

    pub(super) fn family_scope(
        &self,
        group: &Rc<Group>,
        code: Code,
        claims: Option<(Rc<Claims>, Code)>,
    ) -> Scope {
        let mut scope = self.extended(&Scope::default(), []);
        scope.unknown = Some(Unknown::Family(Family { group: group.clone(), code, claims }));
        scope
    }

    /// Where the group's calls mean its solution, of which nothing is known.
    pub(super) fn solved_scope(&self, group: &Rc<Group>) -> Scope {
        group
            .solution
            .get()
            .map_or_else(Scope::default, |it| self.family_scope(group, it.family.clone(), None))
    }
}
