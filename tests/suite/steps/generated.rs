//! True steps, made by applying laws within each other and then reordering and rebracketing.

use super::laws::{self, Laws};
use crate::data::Source;
use fastrand::Rng;
use itertools::Itertools;
use std::collections::HashMap;

const STEPS: usize = 60;
const DEPTH: u8 = 2;
const SORTS: [&str; 4] = ["a b c", "s t u", "n m", "p q"];
const VARIABLES: &str = "(a b c :: Num) (s t u :: Stream Num) (m n :: Nat) (p q :: Bool) \
                         (g :: Num → Num) (f :: Stream Num → Stream Num)";

#[derive(Clone)]
struct Tree(&'static str, Vec<Tree>);

fn parse(words: &mut impl Iterator<Item = &'static str>) -> Tree {
    let word = words.next().unwrap();
    let arity = match word {
        "if" => 3,
        "min" | "max" => 2,
        "head" | "tail" | "repeat" | "const" | "not" | "abs" | "floor" | "fst" | "snd" => 1,
        "f" | "g" => 1,
        "map" => return words.next().map(|_| Tree("map g", vec![parse(words)])).unwrap(),
        _ if word.starts_with(char::is_alphanumeric) => 0,
        _ => 2,
    };
    Tree(word, (0..arity).map(|_| parse(words)).collect())
}

fn sort_of(letter: &str) -> Option<&'static str> {
    SORTS.into_iter().find(|sort| sort.split(' ').contains(&letter))
}

/// Two equal terms of a sort.
fn equal_terms(laws: &[&'static str], sort: &'static str, depth: u8, rng: &mut Rng) -> [Tree; 2] {
    let fitting = laws.iter().filter(|law| law[..1] == sort[..1] && depth > 0).collect_vec();
    let Some(law) = rng.choice(fitting) else {
        let letter = Tree(rng.choice(sort.split(' ').collect_vec()).unwrap(), vec![]);
        return [letter.clone(), letter];
    };
    let (left, right) = law[3..].split_once(" = ").unwrap_or((&law[3..], &law[3..]));
    let mut sides = [left, right].map(|side| parse(&mut side.split(' ')));
    rng.shuffle(&mut sides);
    let mut values = HashMap::new();
    for letter in law[3..].split(' ').unique() {
        if let Some(sort) = sort_of(letter) {
            let depth = depth.saturating_sub(1 + u8::from(rng.u8(..4) == 0));
            values.insert(letter, equal_terms(laws, sort, depth, rng));
        }
    }
    [0, 1].map(|side| filled(&sides[side], &|letter| Some(values.get(letter)?[side].clone())))
}

fn filled(Tree(word, args): &Tree, value: &dyn Fn(&str) -> Option<Tree>) -> Tree {
    value(word).unwrap_or_else(|| Tree(word, args.iter().map(|it| filled(it, value)).collect()))
}

fn operands<'t>(op: &str, tree: &'t Tree) -> Vec<&'t Tree> {
    if tree.0 == op { tree.1.iter().flat_map(|it| operands(op, it)).collect() } else { vec![tree] }
}

fn text(tree: &Tree, rng: &mut Rng) -> String {
    let Tree(word, args) = tree;
    if ["+", "*", "×", "&&", "||"].contains(word) {
        let mut parts = operands(word, tree).into_iter().map(|it| text(it, rng)).collect_vec();
        rng.shuffle(&mut parts);
        while parts.len() > 1 {
            let index = rng.usize(1..parts.len());
            let right = parts.remove(index);
            parts[index - 1] = format!("({} {word} {right})", parts[index - 1]);
        }
        return parts.remove(0);
    }
    match &args.iter().map(|arg| text(arg, rng)).collect_vec()[..] {
        [] => (*word).to_owned(),
        [p, a, b] => format!("(if {p} then {a} else {b})"),
        [a, b] if !word.starts_with(char::is_alphabetic) => format!("({a} {word} {b})"),
        args => format!("({word} {})", args.join(" ")),
    }
}

fn assert_all_check(kinds: &[Laws]) {
    let (laws, mut rng) = (kinds.concat(), Rng::with_seed(1));
    let mut theorems = (0..STEPS).map(|index| {
        let sort = sort_of(&rng.choice(&laws).unwrap()[..1]).unwrap();
        let sides = equal_terms(&laws, sort, DEPTH + u8::from(index % 3 == 0), &mut rng);
        let [left, right] = sides.map(|side| text(&side, &mut rng));
        format!("theorem t{index} {VARIABLES}:\n  {left} = {right}\nby {{ arithmetic }}")
    });
    let report = Source { name: "generated.sp".to_owned(), text: theorems.join("\n") }.check();
    crate::data::assert_verified(&report);
    assert_eq!(report.theorems.len(), STEPS);
}

#[test]
fn polynomials() {
    assert_all_check(&[laws::RING, laws::FUNCTIONS]);
}

#[test]
fn streams() {
    assert_all_check(&[laws::STREAMS, laws::FUNCTIONS]);
}

#[test]
fn power_series() {
    assert_all_check(&[laws::SERIES, laws::FUNCTIONS]);
}

#[test]
fn powers_and_quotients() {
    assert_all_check(&[laws::POWERS]);
}

#[test]
fn elements_and_tuples() {
    assert_all_check(&[laws::ELEMENTS, laws::FUNCTIONS]);
}

#[test]
fn order_and_conditions() {
    assert_all_check(&[laws::ORDER]);
}
