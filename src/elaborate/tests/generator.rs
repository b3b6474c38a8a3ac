//! Makes well-typed source text, with no regard for the domains of operations.

use fastrand::Rng;
use itertools::Itertools;

pub const PRELUDE: &str = "def id x = x
def apply f x = f x
def first a b = a
def swap (a, b) = (b, a)
def either d [] = d
def either d (a : as) = a
def iterate f a = a ≺ iterate f (f a)
def nat = 0 ≺ nat + 1
def up 0 = 0
def up (n + 1) = up n + 1
def parity (2 * n) = 0
def parity (2 * n + 1) = 1
def down n = if n == 0 then 0 else down (n - 1)
def monus a b = if a < b then 0 else a - b
def signed (k :: Int) = (-1) ^ k
";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Number,
    Truth,
    Stream,
    Pair,
    /// From numbers to numbers.
    Function,
    /// From those to numbers.
    Functional,
}

const SORTS: [Sort; 6] =
    [Sort::Number, Sort::Truth, Sort::Stream, Sort::Pair, Sort::Function, Sort::Functional];

/// A capital letter is a hole for a term of the sort at its place in `"NBSPFH"`, `X` is one for the
/// sort that is being made, and `Y` for any. A `λ` binds `n`, `m`, `s` or `f`.
fn forms(sort: Sort) -> &'static [&'static str] {
    match sort {
        Sort::Number => &[
            "N + N",
            "N - N",
            "N * N",
            "N / N",
            "-N",
            "floor N",
            "abs N",
            "N `div` N",
            "N `mod` N",
            "min N N",
            "max N N",
            "F N",
            "F N",
            "F N",
            "H F",
            "head S",
            "S !! N",
            "fst P",
            "snd P",
            "length (replicate N 0)",
            "monus N N",
            "(N :: Int)",
            "(λ(n, m) → N) P",
            "(λ(n ≺ s) → N) S",
            "(λn → if n < 1 then 0 else F (n - 1)) N",
            "(λ(s ⋎ _) → N) S",
        ],
        Sort::Truth => &["N < N", "N ≤ N", "N == N", "not B"],
        Sort::Stream => &[
            "N ≺ S",
            "map F S",
            "iterate F N",
            "S - S",
            "S ⋎ S",
            "evens S",
            "1 ^ S",
            "S `mod` S",
            "S ^^ parity N",
        ],
        Sort::Pair => &["(N, N)", "swap P"],
        Sort::Function => {
            &["λn → N", "λ(n :: Nat) → N", "λ(n :: Int) → N", "F · F", "(+ N)", "(S !!)", "first N"]
        }
        Sort::Functional => &["λf → N", "λf → f N", "λf → head (map f S)"],
    }
}

/// These pass a value of any type on.
const ROUTES: [&str; 10] = [
    "id X",
    "apply id X",
    "first X Y",
    "fst (X, Y)",
    "fst (swap (Y, X))",
    "either X [X]",
    "head (tail (X ≺ repeat X))",
    "iterate id X !! 1",
    "if B then X else X",
    "apply (λk → k X) id",
];

/// Most of them hold only for a natural, or only for an integer.
const CLAIMS: [&str; 10] = [
    "@ - @ = 0",
    "0 * @ = 0",
    "@ = @",
    "0 ≤ @",
    "floor @ = @",
    "abs @ = @",
    "(-1) ^ (2 * @) = 1",
    "(@ + 1) / (@ + 1) = 1",
    "length (replicate @ 0) = @",
    "up (@ + 1) = up @ + 1",
];

pub struct Generator {
    random: Rng,
    /// What can be named, definitions first.
    names: Vec<(String, Sort)>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator { random: Rng::with_seed(seed), names: Vec::new() }
    }

    pub fn definition(&mut self) -> String {
        let (name, defined) = (format!("d{}", self.names.len()), self.names.len());
        let sort = SORTS[self.random.usize(2..SORTS.len())];
        let parameter = match sort {
            Sort::Function if self.random.bool() => self.binder("n"),
            Sort::Functional if self.random.bool() => self.bind("f", Sort::Function),
            _ => String::new(),
        };
        let body = self.term(if parameter.is_empty() { sort } else { Sort::Number }, 3);
        self.names.truncate(defined);
        self.names.push((name.clone(), sort));
        match self.random.bool() {
            true => format!("def {name} {parameter} = {body}"),
            false => format!("def {name} {parameter} = id local where local = {body}"),
        }
    }

    pub fn forget_definition(&mut self) {
        self.names.pop();
    }

    pub fn theorem(&mut self, index: usize) -> String {
        let defined = self.names.len();
        let others = [("s", Sort::Stream), ("f", Sort::Function), ("p", Sort::Pair)];
        let others = others.map(|(name, sort)| self.bind(name, sort)).join(" ");
        let variables = format!("{} {} {others}", self.binder("n"), self.binder("m"));
        let claim = match self.random.usize(..CLAIMS.len() + 2) {
            form if form < CLAIMS.len() => CLAIMS[form].replace('@', &self.term(Sort::Number, 3)),
            _ => "id @ = @".replace('@', &self.term(Sort::Function, 3)),
        };
        let assumption = match self.random.u8(..6) {
            0 => " assuming m + 0 * head nat ≤ n".into(),
            1 => " assuming n ≠ 0".into(),
            2 => format!(" assuming f = {}", self.term(Sort::Function, 1)),
            _ => String::new(),
        };
        self.names.truncate(defined);
        let hint = if assumption.is_empty() { "up" } else { "up, assumption" };
        format!("theorem t{index} {variables}: {claim}{assumption} by {{ {hint} }}\n")
    }

    fn bind(&mut self, name: &str, sort: Sort) -> String {
        self.names.push((name.into(), sort));
        name.into()
    }

    fn binder(&mut self, name: &str) -> String {
        let name = self.bind(name, Sort::Number);
        ["Nat", "Int", "Num"]
            .get(self.random.usize(..6))
            .map_or(name.clone(), |ty| format!("({name} :: {ty})"))
    }

    fn term(&mut self, sort: Sort, depth: usize) -> String {
        if depth == 0 || self.random.u8(..6) == 0 {
            return self.leaf(sort);
        }
        let all = if self.random.u8(..3) == 0 { &ROUTES } else { forms(sort) };
        let (form, outer) = (all[self.random.usize(..all.len())], self.names.len());
        // What stands after the closing bracket of a `λ` is outside it.
        let (inside, outside) =
            form.rsplit_once(") ").filter(|_| form.starts_with("(λ")).unwrap_or((form, ""));
        let outside = self.fill(outside, sort, depth);
        let binders = inside.split_once('→').map_or("", |(binders, _)| binders);
        let words = binders.split(|it: char| !it.is_ascii_alphabetic()).collect_vec();
        for (name, sort) in
            [("n", Sort::Number), ("m", Sort::Number), ("s", Sort::Stream), ("f", Sort::Function)]
        {
            self.names.extend(words.contains(&name).then(|| (name.into(), sort)));
        }
        let inside = self.fill(inside, sort, depth);
        self.names.truncate(outer);
        if outside.is_empty() { format!("({inside})") } else { format!("({inside}) {outside})") }
    }

    fn fill(&mut self, form: &str, sort: Sort, depth: usize) -> String {
        let next = form.chars().skip(1).chain([' ']);
        let fill = |(letter, next): (char, char)| {
            let sort = match ("NBSPFH".find(letter), letter) {
                _ if next.is_alphabetic() => None,
                (_, 'X') => Some(sort),
                (_, 'Y') => Some(SORTS[self.random.usize(..SORTS.len())]),
                (place, _) => place.map(|place| SORTS[place]),
            };
            sort.map_or(letter.into(), |sort| self.term(sort, depth - 1))
        };
        form.chars().zip(next).map(fill).collect()
    }

    fn leaf(&mut self, sort: Sort) -> String {
        let constants: &[&str] = match sort {
            Sort::Number => &["0", "1", "2", "(-1)", "0.5"],
            Sort::Truth => &["True", "False"],
            Sort::Stream => &["nat", "(-nat)"],
            Sort::Pair => &["(1, -1)", "(0.5, 2)"],
            Sort::Function => &["up", "parity", "down", "signed", "(2 ^)", "id", "abs"],
            Sort::Functional => &["(λf → f 1)", "(λf → f (-1))"],
        };
        let named =
            self.names.iter().filter(|(_, own)| *own == sort).map(|(name, _)| name.as_str());
        let all = constants.iter().copied().chain(named.clone()).chain(named).collect_vec();
        all[self.random.usize(..all.len())].into()
    }
}
