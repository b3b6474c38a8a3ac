//! The usual causes of a syntax error. Each habit looks at the scene, and knows it or not.

mod declaration;
mod definition;
mod hint;
mod latex;
mod link;
mod opening;
mod proof;
mod statement;
mod step;
mod term;
mod unsupported;
mod variables;
mod words;

use super::brackets;
use super::scene::Scene;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Token;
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
        (ANY, words::fence),
        (ANY, latex::command),
        (ANY, words::misspelt_keyword),
        (&[Import], declaration::import),
        (&[Fixity], declaration::fixity),
        (&[Definition], definition::quoted),
        (&[Definition], definition::guards),
        (&[Definition], definition::arms),
        (&[Definition], definition::let_in),
        (&[Definition], definition::returning),
        (&[Stray, Definition, Statement], definition::other_keyword),
        (&[Stray, Definition], declaration::signature),
        (&[Stray, Line], hint::second),
        (&[Stray], declaration::stray),
        (&[Heading, Statement], variables::name),
        (&[Statement], variables::premise),
        (&[Statement], variables::list),
        (&[Line], hint::after_proof),
        (&[Statement], statement::quoted),
        (TERMS, unsupported::slice),
        (TERMS, unsupported::notation),
        (&[Step, OneStep], hint::doubled),
        (&[Line, Step], hint::after_by),
        (&[Line, Step, OneStep], brackets::unmatched_hint),
        (&[OneStep], proof::after_by),
        (&[Line, Split], opening::case_without_keyword),
        (&[Line, Split], opening::cases_in_words),
        (&[Line], opening::word),
        (&[Line, Split], opening::method),
        (&[Line], hint::no_line),
        (&[Case], opening::case),
        (&[Line], opening::whole_claim),
        (&[Line], step::symbol),
        (&[Line, Step], step::hint),
        (&[Link], link::several),
        (&[Link, Item], link::wording),
        (&[Item], link::quantified_item),
        (&[Item], link::stray_separator),
        (TERMS, brackets::unmatched),
        (TERMS, term::single_colon),
        (TERMS, term::lambda),
        (TERMS, term::bare_lambda),
        (TERMS, term::script),
        (TERMS, term::bars),
        (TERMS, term::numeral),
        (&[Definition], declaration::annotated_result),
        (&[Statement], proof::misspelt_proof),
        (&[Statement], statement::bare_variables),
        (&[Statement], statement::equivalence),
        (&[Statement], statement::quantifier),
        (&[Statement], statement::implication),
        (TERMS, words::foreign),
        (&[Statement], proof::no_beginning),
        (&[Statement], statement::three_sides),
        (&[Statement, Item], statement::in_words),
        (&[Definition], declaration::next_clause),
        (&[Line], step::bare_equals),
        (ANY, words::confusion),
        (TERMS, words::double_colon),
        (TERMS, term::pattern),
        (TERMS, term::braces),
        (TERMS, term::differs),
        (TERMS, term::trailing_condition),
        (TERMS, term::greedy_argument),
        (TERMS, term::prime),
        (TERMS, term::two_operators),
    ]
};

/// For text that parses, but has an unknown name or the wrong type at the scene.
pub fn find_in_parsed(scene: &Scene) -> Option<Diagnostic> {
    if !scene.may_search() {
        return None;
    }
    let Span { start, end, .. } = scene.fault.span;
    let marks_it = |error: &Diagnostic| error.span.start < end && start < error.span.end;
    let (left_side, _) = scene.tokens.split_before(|token| token == Token::Equals);
    let at_the_place: &[Habit] = &[
        term::differs,
        words::comment,
        latex::command,
        unsupported::notation,
        term::lambda,
        term::bare_lambda,
        statement::quantifier,
        proof::misspelt_before_cases,
        opening::case_without_keyword,
        opening::word,
        opening::one_word,
    ];
    at_the_place
        .iter()
        .filter_map(|habit| habit(scene))
        .find(marks_it)
        .or_else(|| link::as_whole_proof(scene))
        .or_else(|| words::struck_equals(scene))
        .or_else(|| words::typeset_letters(scene))
        .or_else(|| words::cons_as_type(scene))
        .or_else(|| {
            scene.is_in(&[Piece::Definition]).then(|| term::annotations(scene, left_side.len()))?
        })
}

pub fn find(scene: &Scene) -> Option<Diagnostic> {
    use FaultKind::*;
    if matches!(scene.fault.kind, Unclosed | Limit(_) | BadLevel | LooseSection { .. })
        || !scene.fault.is_error()
        || !scene.may_search()
    {
        return None;
    }
    HABITS.iter().filter(|(pieces, _)| scene.is_in(pieces)).find_map(|(_, habit)| habit(scene))
}
