//! A proof that was found, before it is written down.

use crate::elaborate::{Citation, HintItem};
use crate::kernel::{LinkEquation, StatementId, Term};

/// Each item with its text. A helper's text is filled in when the helper gets its name.
pub type Hint = Vec<(String, HintItem)>;

pub enum Script {
    By(Hint),
    Chain(Chain),
    Cases(Cases),
}

pub struct Cases {
    pub subject: Term,
    pub is_induction: bool,
    /// Each pattern, with its proof.
    pub cases: Vec<(Term, Script)>,
}

/// There is one line more than there are reasons.
pub struct Chain {
    pub lines: Vec<Term>,
    pub reasons: Vec<Reason>,
}

pub enum Reason {
    Hint(Hint),
    /// With one clause, which in a link by cases is that of the case around it.
    Link(LinkEquation),
}

/// A theorem that the prover has stated and proved.
pub struct Helper {
    pub statement: StatementId,
    pub script: Script,
}

impl Script {
    /// A chain of one step needs no lines.
    pub fn from_chain(chain: Chain) -> Script {
        match &chain.reasons[..] {
            [Reason::Hint(hint)] => Script::By(hint.clone()),
            _ => Script::Chain(chain),
        }
    }

    pub fn cited(&self) -> Vec<StatementId> {
        self.hints().into_iter().flat_map(cited).collect()
    }

    pub fn uses_hypothesis(&self) -> bool {
        self.hints().into_iter().flatten().any(|(_, item)| matches!(item, HintItem::Hypothesis))
    }

    fn hints(&self) -> Vec<&Hint> {
        match self {
            Script::By(hint) => vec![hint],
            Script::Chain(chain) => chain.hints().collect(),
            Script::Cases(split) => split.cases.iter().flat_map(|(_, it)| it.hints()).collect(),
        }
    }
}

impl Chain {
    pub fn new(first: &Term) -> Chain {
        Chain { lines: vec![first.clone()], reasons: Vec::new() }
    }

    pub fn then(mut self, reason: Reason, line: &Term) -> Chain {
        self.reasons.push(reason);
        self.lines.push(line.clone());
        self
    }

    /// `next` starts with this chain's last line.
    pub fn joined(mut self, next: Chain) -> Chain {
        self.reasons.extend(next.reasons);
        self.lines.extend(next.lines.into_iter().skip(1));
        self
    }

    /// Each of the two chains leads from a solution to χ of it.
    pub fn linked(self, link: LinkEquation, other: Chain) -> Chain {
        let other = other.reversed();
        self.then(Reason::Link(link), &other.lines[0].clone()).joined(other)
    }

    pub fn reversed(mut self) -> Chain {
        self.reasons.reverse();
        self.lines.reverse();
        self
    }

    pub fn hints(&self) -> impl Iterator<Item = &Hint> {
        self.reasons.iter().filter_map(|reason| match reason {
            Reason::Hint(hint) => Some(hint),
            Reason::Link(_) => None,
        })
    }
}

pub fn cited(hint: &Hint) -> impl Iterator<Item = StatementId> {
    hint.iter().flat_map(|(_, item)| theorems(item))
}

pub fn theorems(item: &HintItem) -> impl Iterator<Item = StatementId> {
    citations(item).iter().map(|citation| citation.statement)
}

pub fn citations(item: &HintItem) -> &[Citation] {
    if let HintItem::Theorems(citations) = item { citations } else { &[] }
}

/// The item that cites a helper, with values for some of its variables.
pub fn helper_item(statement: StatementId, choices: Vec<(Term, Term)>) -> (String, HintItem) {
    (String::new(), HintItem::Theorems(vec![Citation { statement, choices }]))
}
