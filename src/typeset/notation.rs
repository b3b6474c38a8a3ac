//! How a name is shown with its arguments, as in `falling x n = x^{\underline{n}}`.

use super::grouping::{Laid, Place, Shape};
use super::layout::{Anchor, Face, Fence, Mark, Math, Spacing};
use super::template;
use crate::syntax::canonical;
use itertools::Itertools;

/// A comment that starts with this sets a notation.
pub const MARKER: &str = "@notation";

const BUILT_IN: [&str; 6] = [
    r"a ^ n = a^n",
    r"s ^^ n = s^{\times n}",
    r"a / b = \frac{a}{b}",
    r"sqrt a = \sqrt{a}",
    r"floor a = \lfloor a \rfloor",
    r"abs a = |a|",
];

pub struct Notation {
    pub name: String,
    pub parameters: Vec<Parameter>,
    pub template: Math,
}

pub struct Parameter {
    pub name: String,
    pub place: Place,
    /// Whether it is in a script, a fraction or under a mark, where no line can break.
    pub is_boxed: bool,
}

pub fn built_in() -> impl Iterator<Item = Notation> {
    BUILT_IN.iter().map(|text| Notation::read(text).expect("the built-in notations are right"))
}

impl Notation {
    /// `text` is what follows the [`MARKER`].
    pub fn read(text: &str) -> Result<Notation, String> {
        const FORM: &str = "a notation has the form `NAME PARAMETERS = LAYOUT`";
        let (left, right) = text.split_once(" = ").ok_or(FORM)?;
        let mut words = left.split_whitespace().collect_vec();
        let is_word = |word: &str| word.chars().all(char::is_alphabetic);
        let is_operator = |word: &str| !word.contains(char::is_alphanumeric);
        let name = match words.as_slice() {
            [] => return Err(FORM.to_owned()),
            [_, operator, _] if is_operator(operator) => words.remove(1),
            _ => words.remove(0),
        };
        if let Some(word) = words.iter().find(|word| !is_word(word)) {
            return Err(format!("`{word}` cannot be a parameter of a notation: use letters only"));
        }
        let template = template::read(right, &words)?;
        let mut holes = Vec::new();
        find_holes(&template, Place::Argument, false, &mut holes);
        let parameter = |(index, name): (usize, &&str)| {
            let uses = holes.iter().filter(|(hole, ..)| *hole == index);
            let &(_, place, is_boxed) = uses
                .exactly_one()
                .map_err(|_| format!("a notation must show `{name}` exactly once"))?;
            Ok::<_, String>(Parameter { name: (*name).to_owned(), place, is_boxed })
        };
        let parameters = words.iter().enumerate().map(parameter).try_collect()?;
        Ok(Notation { name: canonical(name.trim_matches(['(', ')'])), parameters, template })
    }

    /// What is not a parameter leads to `anchor`.
    pub fn applied(&self, arguments: Vec<Laid>, anchor: Option<&Anchor>) -> Laid {
        let placed = arguments.into_iter().zip(&self.parameters);
        let mut placed = placed.map(|(laid, it)| Some(laid.at(it.place))).collect_vec();
        Laid::new(filled(&self.template, &mut placed, anchor), shape(&self.template))
    }

    /// Whether it has something that no ordinary term has, given the names that are in use.
    pub fn has_own_mark(&self, is_in_use: &impl Fn(&str) -> bool) -> bool {
        self.template.contains(&|part| match part {
            Math::Word(word, face) => match face {
                Face::Italic => !is_in_use(word),
                Face::Upright => !word.starts_with(|it: char| it.is_ascii_digit()),
                _ => true,
            },
            Math::Symbol(symbol, _) => !is_in_use(&canonical(symbol)) && symbol != ",",
            Math::Scripts { below: Some(_), .. } | Math::Binomial(_) => true,
            // The brackets round a whole exponent are dropped from an ordinary power.
            Math::Scripts { above: Some(above), .. } => matches!(**above, Math::Fenced(..)),
            Math::Marked(mark, _) => *mark != Mark::Root,
            Math::Fenced(fence, _) => matches!(fence, Fence::Curly | Fence::Angle | Fence::Ceiling),
            _ => false,
        })
    }
}

fn find_holes(math: &Math, place: Place, is_boxed: bool, holes: &mut Vec<(usize, Place, bool)>) {
    let mut find = |part, place, is_boxed| find_holes(part, place, is_boxed, holes);
    match math {
        Math::Hole(index) => holes.push((*index, place, is_boxed)),
        Math::Scripts { base, below, above } => {
            find(base, Place::Base, is_boxed);
            below.iter().chain(above).for_each(|script| find(script, Place::Enclosed, true));
        }
        Math::Marked(Mark::Hat | Mark::Tilde | Mark::Primes(_), inner) => {
            find(inner, Place::Base, true);
        }
        Math::Fenced(_, inner) => find(inner, Place::Enclosed, is_boxed),
        Math::Row(parts) => {
            let is_comma = |part: &Math| matches!(part, Math::Symbol(_, Spacing::Punctuation));
            for item in parts.split(is_comma) {
                let is_whole = item.len() == 1 && place == Place::Enclosed;
                let place = if is_whole { Place::Enclosed } else { Place::Argument };
                item.iter().for_each(|part| find(part, place, is_boxed));
            }
        }
        _ => math.parts().into_iter().for_each(|part| find(part, Place::Enclosed, true)),
    }
}

fn shape(template: &Math) -> Shape {
    let is_operator = |part: &Math| matches!(part, Math::Symbol(_, it) if *it != Spacing::None);
    match template {
        Math::Row(parts) if parts.iter().any(is_operator) => Shape::Loose,
        Math::Row(_) => Shape::Written,
        Math::Scripts { base, .. } if shape(base) == Shape::Loose => Shape::Loose,
        Math::Scripts { above: Some(_), .. } | Math::Fraction(_) => Shape::Built,
        Math::Marked(Mark::Root | Mark::Overline, _) => Shape::Capped,
        _ => Shape::Atom,
    }
}

fn filled(template: &Math, arguments: &mut [Option<Math>], anchor: Option<&Anchor>) -> Math {
    if !template.contains(&|part| matches!(part, Math::Hole(_))) {
        return linked(template.clone(), anchor);
    }
    let mut fill = |part: &Math| filled(part, arguments, anchor);
    match template {
        Math::Row(parts) => Math::Row(parts.iter().map(fill).collect()),
        Math::Scripts { base, below, above } => {
            let base = fill(base);
            let below = below.as_deref().map(&mut fill);
            base.scripted(below, above.as_deref().map(fill))
        }
        Math::Fraction(parts) => Math::Fraction(Box::new(parts.each_ref().map(fill))),
        Math::Binomial(parts) => Math::Binomial(Box::new(parts.each_ref().map(fill))),
        Math::Marked(mark, inner) => fill(inner).marked(*mark),
        Math::Fenced(fence, inner) => fill(inner).fenced(*fence),
        Math::Hole(index) => arguments[*index].take().expect("each parameter stands once"),
        other => other.clone(),
    }
}

pub fn linked(math: Math, anchor: Option<&Anchor>) -> Math {
    match anchor {
        Some(anchor) => Math::Linked(anchor.clone(), Box::new(math)),
        None => math,
    }
}
