//! Names and comments that Coq takes for what they are, whatever the source has in them.

use crate::coq::Code;
use crate::kernel::{StatementId, Symbol};
use crate::workspace::Module;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::RangeInclusive;

/// Coq's keywords, those that its library adds, and the words that would look like a gap.
const RESERVED: &str = "as at by cofix else end exists exists2 fix for forall fun if in let match \
    mod return struct then using where with IF Prop SProp Set Type CoFixpoint Definition Fixpoint \
    Hypothesis Theorem Variable Axiom Parameter Admitted admit Eval Inline ltac lazymatch multimatch SP";

/// Letters that Coq takes anywhere in a name. Others are spelled by their code points.
const LETTERS: [RangeInclusive<char>; 15] = [
    'a'..='z',
    'A'..='Z',
    'À'..='Ö',
    'Ø'..='ö',
    'ø'..='ɏ',
    'Α'..='Ρ',
    'Σ'..='ϵ',
    'Ѐ'..='ҁ',
    'א'..='ת',
    'ء'..='غ',
    'ف'..='ي',
    'ぁ'..='ゖ',
    'ァ'..='ヺ',
    '一'..='龥',
    '가'..='힣',
];

/// What Coq takes in an infix notation.
const SYMBOLS: [RangeInclusive<char>; 2] = ['∀'..='⋿', '⨀'..='⫿'];

#[derive(Default)]
pub struct Names {
    taken: FxHashSet<Code>,
    definitions: FxHashMap<Symbol, Code>,
    theorems: FxHashMap<StatementId, Code>,
    notations: FxHashMap<Code, Symbol>,
}

impl Names {
    /// The module's own theorems choose first, and then its definitions.
    pub fn of(module: &Module) -> Names {
        let mut names = Names::default();
        let theorems = module.theorems.iter().filter_map(|it| Some((it.statement?, &it.name)));
        let (plain, altered): (Vec<_>, Vec<_>) =
            theorems.partition(|(_, name)| identifier(name) == **name);
        for (statement, name) in plain.into_iter().chain(altered) {
            names.theorem(statement, name);
        }
        for symbol in module.definitions.iter().filter_map(|it| it.symbol.as_ref()) {
            names.definition(symbol);
        }
        names
    }

    pub fn theorem(&mut self, statement: StatementId, name: &str) -> Code {
        let Names { taken, theorems, .. } = self;
        theorems.entry(statement).or_insert_with(|| take(taken, name)).clone()
    }

    pub fn definition(&mut self, symbol: &Symbol) -> Code {
        let Names { taken, definitions, .. } = self;
        definitions.entry(symbol.clone()).or_insert_with(|| take(taken, &symbol.name)).clone()
    }

    pub fn other(&mut self, name: &str) -> Code {
        take(&mut self.taken, name)
    }

    pub fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(name)
    }

    /// Whether the operator's own spelling is its notation. The first to ask for a spelling gets it.
    pub fn has_notation(&mut self, symbol: &Symbol) -> bool {
        let is_symbol = |c| SYMBOLS.iter().any(|range| range.contains(&c)) && !"≺⋎≪".contains(c);
        symbol.parameters.len() == 2
            && symbol.name.chars().all(is_symbol)
            && self.notations.entry(symbol.name.to_string()).or_insert(symbol.clone()) == symbol
    }
}

fn take(taken: &mut FxHashSet<Code>, name: &str) -> Code {
    let name = unused(name, |name| taken.contains(name));
    taken.insert(name.clone());
    name
}

/// `name`, or the nearest to it that Coq allows and that is not taken.
pub fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> Code {
    let name = identifier(name);
    let numbered = (2..).map(|number| format!("{name}_{number}"));
    std::iter::once(name.clone()).chain(numbered).find(|it| !is_taken(it)).unwrap_or(name)
}

fn identifier(name: &str) -> Code {
    let is_letter = |c: char| LETTERS.iter().any(|range| range.contains(&c));
    let mut code = Code::new();
    for c in name.chars() {
        let can_follow = c.is_ascii_digit() || matches!(c, '_' | '\'' | '₀'..='₉');
        if code.is_empty() && !is_letter(c) {
            code.push_str(if can_follow || c.is_alphabetic() { "x" } else { "op" });
        }
        match is_letter(c) || can_follow {
            true => code.push(c),
            false => code.push_str(&format!("_{:x}", u32::from(c))),
        }
    }
    // `SP.` is how the library's names are told from all others.
    if code.is_empty() || code.ends_with("SP") || RESERVED.split(' ').any(|word| word == code) {
        code.push_str(if code.is_empty() { "x" } else { "_" });
    }
    code
}

/// Coq nests comments, and reads strings inside them.
pub fn comment(text: &str) -> Code {
    let is_plain = |c: char| c.is_alphanumeric() || " ,./_-".contains(c);
    let text: String = text.chars().map(|c| if is_plain(c) { c } else { '?' }).collect();
    format!("(* {} *)", text.replace("SP.", "SP?"))
}
