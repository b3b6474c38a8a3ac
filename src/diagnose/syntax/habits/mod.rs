//! The usual causes of a syntax error. Each habit looks at the scene, and knows it or not.

mod declaration;
mod link;
mod proof;
mod statement;
mod step;
mod term;
mod words;

use super::brackets;
use super::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::syntax::fault::{FaultKind, Piece};

type Habit = fn(&Scene) -> Option<Diagnostic>;

/// The more specific ones come first, with the pieces that they apply to.
const HABITS: &[(&[Piece], Habit)] = {
    use Piece::*;
    const TERMS: &[Piece] = &[Term, Definition, Statement, Line, Item, Link, Case, Split];
    const ANY: &[Piece] = &[
        Term, Stray, Import, Fixity, Definition, Heading, Statement, OneStep, Split, Case, Line,
        Step, Item, Link,
    ];
    &[
        (&[Spot], proof::misspelt_qed),
        (&[Spot], proof::misspelt_proof),
        (ANY, words::comment),
        (&[Import], declaration::import),
        (&[Fixity], declaration::fixity),
        (&[Stray, Definition], declaration::signature),
        (&[Stray], declaration::stray),
        (&[Heading, Statement], statement::name),
        (&[Statement], statement::variables),
        (TERMS, term::unsupported),
        (TERMS, words::latex),
        (&[Line, Step, OneStep], brackets::unmatched_hint),
        (&[OneStep], proof::after_by),
        (&[Line, Split], proof::opening),
        (&[Case], proof::case),
        (&[Line], proof::case_without_keyword),
        (&[Line], step::symbol),
        (&[Line, Step], step::hint),
        (&[Link, Item], link::wording),
        (&[Item], link::quantified_item),
        (TERMS, brackets::unmatched),
        (TERMS, term::single_colon),
        (TERMS, term::lambda),
        (TERMS, term::script),
        (TERMS, term::bars),
        (&[Definition], declaration::annotated_result),
        (&[Statement], proof::misspelt_proof),
        (&[Statement], statement::quantifier),
        (&[Statement], statement::implication),
        (TERMS, words::foreign),
        (&[Statement], proof::no_beginning),
        (&[Statement], statement::three_sides),
        (&[Definition], declaration::next_clause),
        (&[Line], step::bare_equals),
        (ANY, words::confusion),
        (TERMS, term::pattern),
        (TERMS, term::braces),
        (TERMS, term::differs),
        (TERMS, term::greedy_argument),
        (TERMS, term::prime),
    ]
};

pub fn find(scene: &Scene) -> Option<Diagnostic> {
    use FaultKind::*;
    if matches!(scene.fault.kind, Unclosed | Limit(_) | Hidden(_) | BadLevel | LooseSection { .. })
    {
        return None;
    }
    HABITS.iter().filter(|(pieces, _)| scene.is_in(pieces)).find_map(|(_, habit)| habit(scene))
}
