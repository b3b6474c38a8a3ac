//! Lets tests write terms and certificates as source text, over one set of variables.

use crate::eval::tests::OneFile;
use crate::kernel::*;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use std::path::Path;

const VARIABLES: &str = "(a b c :: Num) (k m n :: Nat) (s t u :: Stream Num) (p q :: Bool)
    (xs ys :: [Num]) (f g :: Num → Num) (i j :: Int)";

/// Source text has no `Unknown`, and no operation outside its domain: the last eight stand in.
const PRELUDE: &str = "
    def nat = 0 ≺ nat + 1
    def fib = 0 ≺ fib + (1 ≺ fib)
    def Σ s = 0 ≺ Σ s + s
    def even s = head s ≺ even (tail (tail s))
    def square y = y * y
    def fac 0 = 1
    def fac (n + 1) = (n + 1) * fac n

    def at (s :: Stream Num) (i :: Num) = head s
    def power (y :: Num) (e :: Num) = y
    def iterated (s :: Stream Num) (e :: Num) = s
    def copies (e :: Num) (y :: Num) = [y]
    def root (y :: Num) = y
    def x = z
    def x' y = z
    def xy = (z, z)
";

pub const BUDGET: Budget = Budget(100_000);
pub const OK: Verdict = Ok(());

pub type Verdict = Result<(), Rejection>;
pub type Texts = &'static [&'static str];

/// Premises that hold for all values, an inference, its conclusion, and the kernel's answer.
pub type Row = (Texts, By, &'static str, Verdict);

/// An [`Inference`], with its terms as text.
#[derive(Clone, Copy, Debug)]
pub enum By {
    Given,
    Transitivity,
    Congruence,
    Compute,
    /// The values, then the witnesses.
    Instance(Origin, Texts, Texts),
    Law(Law, Texts),
    Arithmetic(Ring, Texts),
    Generalise(&'static str),
    Cases(&'static str),
    Order(&'static [i8]),
    Absurd,
    /// The subject and its patterns. Each case concludes by `Given`, from these equations.
    Split(&'static str, &'static [(&'static str, Texts)]),
    /// The parameters and the clauses.
    LinkByCases(Texts, Texts),
    /// The parameters, the body and the given head.
    Link(Texts, &'static str, Option<&'static str>),
}

#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// A call of the definition, and which of its equations.
    Definition(&'static str, usize),
    /// A statement that stands before the goal, and which of its implications.
    Theorem(&'static str, usize),
    Assumption(usize),
    Hypothesis(usize),
}

/// Where a step stands.
#[derive(Clone, Copy)]
pub struct Setting {
    pub statement: &'static str,
    /// The variable of an induction, and the pattern of the case.
    pub case: Option<(&'static str, &'static str)>,
    pub given: Texts,
}

pub const PLAIN: Setting = Setting { statement: "True", case: None, given: &[] };

pub struct Bench {
    workspace: Workspace,
    prelude: ModuleId,
}

/// Replays each row as the last step of a certificate.
pub fn check(setting: Setting, rows: &[Row]) {
    let mut bench = Bench::new();
    for (premises, by, conclusion, expected) in rows {
        let verdict = bench.verdict(setting, premises, *by, conclusion);
        assert_eq!(verdict, *expected, "`{conclusion}` by {by:?} from {premises:?}");
    }
}

impl Bench {
    pub fn new() -> Bench {
        let mut workspace = Workspace::default();
        let prelude = load(&mut workspace, "prelude.sp", PRELUDE);
        Bench { workspace, prelude }
    }

    pub fn theory(&mut self) -> &mut Theory {
        &mut self.workspace.theory
    }

    /// Its variables are those that occur free, in alphabetical order.
    pub fn statement(&mut self, text: &str) -> Statement {
        let path = format!("{}.sp", self.workspace.modules.len());
        let source = format!("import \"prelude.sp\"\naxiom tested {VARIABLES}: {text}");
        let module = load(&mut self.workspace, &path, &source);
        let id = self.workspace.module(module).theorems[0].statement.unwrap();
        let written = self.workspace.theory.statement(id);
        let assumptions = written.assumptions.iter().map(|assumption| match assumption {
            Assumption::Equation { bound, equation } => Assumption::Equation {
                bound: bound.iter().map(plain).collect(),
                equation: equation.map(plain),
            },
            other => other.map(plain),
        });
        let (assumptions, claim) = (assumptions.collect(), written.claim.map(plain));
        let open = Statement { variables: vec![], assumptions, claim };
        let free = written.variables.iter().map(plain).filter(|variable| open.has_free(variable));
        let variables = free.sorted_by_key(|variable| format!("{variable:?}")).collect();
        Statement { variables, ..open }
    }

    pub fn state(&mut self, text: &str) -> StatementId {
        let statement = self.statement(text);
        self.theory().state(statement)
    }

    pub fn equation(&mut self, text: &str) -> Equation {
        self.statement(text).claim.equations().next().unwrap().clone()
    }

    pub fn term(&mut self, text: &str) -> Term {
        self.equation(&format!("({text}) = ({text})")).left
    }

    pub fn terms(&mut self, texts: &[&str]) -> Vec<Term> {
        texts.iter().map(|text| self.term(text)).collect()
    }

    pub fn symbol(&mut self, call: &str) -> Symbol {
        let call = self.workspace.expression(self.prelude, call).ok().unwrap();
        call.as_defined().unwrap().clone()
    }

    pub fn verdict(&mut self, setting: Setting, premises: &[&str], by: By, text: &str) -> Verdict {
        let mut certificate = Certificate::default();
        for given in setting.given {
            let given = self.equation(given);
            certificate.given.push(given.clone());
        }
        for premise in premises {
            let (id, equation) = (self.state(premise), self.equation(premise));
            let variables = self.theory().statement(id).variables.clone();
            certificate.push(equation, instance(Source::Theorem(id, 0), variables), vec![]);
        }
        let inference = self.inference(by, &mut certificate);
        let last = certificate.push(self.equation(text), inference, (0..premises.len()).collect());
        certificate.conclusions = vec![last];
        let id = self.state(setting.statement);
        let goal = match setting.case {
            Some((variable, pattern)) => {
                let whole = self.theory().goal(id);
                self.case(&whole, variable, pattern, true).unwrap()
            }
            None => self.theory().goal(id),
        };
        self.theory().replay(&goal, &[], &certificate, BUDGET).map(drop)
    }

    pub fn case(
        &mut self,
        goal: &Goal,
        subject: &str,
        pattern: &str,
        is_induction: bool,
    ) -> Result<Goal, Rejection> {
        let Equation { left: subject, right: pattern } =
            self.equation(&format!("({subject}) = ({pattern})"));
        goal.case(Case { subject, pattern, is_induction }, &self.theory().definitions)
    }

    fn inference(&mut self, by: By, certificate: &mut Certificate) -> Inference {
        match by {
            By::Given => Inference::Given,
            By::Transitivity => Inference::Transitivity,
            By::Congruence => Inference::Congruence,
            By::Compute => Inference::Compute,
            By::Instance(origin, values, witnesses) => {
                let (source, values) = (self.source(origin), self.terms(values));
                let mut types = TypeSubstitution::default();
                if let Source::Definition(symbol, _) = &source {
                    // What does not bind is for the kernel to refuse.
                    let mut pairs = symbol.parameters.iter().zip(&values);
                    pairs.all(|(parameter, value)| types.bind(*parameter, value.ty()));
                }
                let witnesses = self.terms(witnesses);
                Inference::Instance(Instance { source, types, values, witnesses })
            }
            By::Law(law, args) => Inference::Law(law, self.terms(args)),
            By::Arithmetic(ring, multipliers) => {
                let mut normaliser = Normaliser::new([], BUDGET);
                let form = |term| (*normaliser.normal_form(ring, &term).unwrap()).clone();
                let multipliers = self.terms(multipliers).into_iter().map(form).collect();
                certificate.atoms = normaliser.atoms().iter().cloned().collect();
                Inference::Arithmetic(ring, multipliers)
            }
            By::Generalise(variable) => Inference::Generalise(self.term(variable)),
            By::Cases(condition) => Inference::Cases(self.term(condition)),
            By::Order(factors) => Inference::Order(factors.iter().map(|it| (*it).into()).collect()),
            By::Absurd => Inference::Absurd,
            By::Split(subject, cases) => {
                let cases = cases.iter().map(|(pattern, given)| {
                    let given = given.iter().map(|text| self.equation(text)).collect_vec();
                    let mut own = Certificate { given: given.clone(), ..Certificate::default() };
                    let steps = given.into_iter().map(|it| own.push(it, Inference::Given, vec![]));
                    let conclusions = steps.collect();
                    let pattern = self.equation(&format!("({subject}) = ({pattern})")).right;
                    (pattern, Certificate { conclusions, ..own })
                });
                let cases = cases.collect();
                Inference::Split(self.term(subject), cases)
            }
            By::LinkByCases(parameters, clauses) => Inference::Link(LinkEquation {
                parameters: self.terms(parameters),
                clauses: clauses.iter().map(|clause| self.equation(clause)).collect(),
                given_head: None,
            }),
            By::Link(parameters, body, head) => Inference::Link(LinkEquation::new(
                self.terms(parameters),
                self.term(body),
                head.map(|head| self.term(head)),
            )),
        }
    }

    fn source(&mut self, origin: Origin) -> Source {
        match origin {
            Origin::Definition(call, index) => Source::Definition(self.symbol(call), index),
            Origin::Theorem(statement, index) => Source::Theorem(self.state(statement), index),
            Origin::Assumption(index) => Source::Assumption(index),
            Origin::Hypothesis(index) => Source::Hypothesis(0, index),
        }
    }
}

/// With no types to choose, and no witnesses.
pub fn instance(source: Source, values: Vec<Term>) -> Inference {
    let (types, witnesses) = Default::default();
    Inference::Instance(Instance { source, types, values, witnesses })
}

/// Variables go by their names alone, open types are `Num`, and the stand-ins are replaced.
fn plain(term: &Term) -> Term {
    let op = match term.op() {
        Op::Variable(variable) => Op::Variable(Variable { id: 0, ..variable.clone() }),
        Op::Lambda(body) => Op::Lambda(plain(body)),
        Op::Defined(symbol) => match &*symbol.name {
            "at" => Op::Builtin(Builtin::At),
            "power" => Op::Builtin(Builtin::Power),
            "iterated" => Op::Builtin(Builtin::SeriesPower),
            "copies" => Op::Builtin(Builtin::Replicate),
            "root" => Op::Builtin(Builtin::Sqrt),
            "x" | "x'" | "xy" => Op::Unknown,
            _ => term.op().clone(),
        },
        op => op.clone(),
    };
    Term::new(op, term.args().iter().map(plain), closed(term.ty()))
}

fn closed(ty: Type) -> Type {
    match ty {
        Type::Any(_) | Type::Numeric(_) => Type::Num,
        Type::Stream(element) => Type::stream(closed(*element)),
        Type::List(element) => Type::list(closed(*element)),
        Type::Function(from, to) => Type::function(closed(*from), closed(*to)),
        Type::Pair(first, second) => Type::pair(closed(*first), closed(*second)),
        Type::Num | Type::Bool => ty,
    }
}

fn load(workspace: &mut Workspace, path: &str, text: &str) -> ModuleId {
    let module = workspace.load(Path::new(path), &OneFile(text.to_owned())).unwrap();
    let faults = &workspace.module(module).diagnostics;
    assert!(faults.is_empty(), "{text}: {}", faults[0].message);
    module
}
