//! Finds a token after which the rest of a declaration is not worth reading.

use crate::syntax::fault::{Fault, FaultKind, Limit};
use crate::syntax::token::Token;
use crate::syntax::tokens::Tokens;
use crate::syntax::{MAX_DEPTH, MAX_PROOF_DEPTH};

/// Its index and its fault. Stopping at absurd nesting also bounds the parser's stack, all of
/// which it searches for each token that it skips.
pub fn spoiler(section: Tokens) -> Option<(usize, Fault)> {
    use Token::*;
    let (mut depth, mut outside_brackets, mut open_proofs) = (0, Vec::new(), 0_usize);
    section.lexemes().iter().enumerate().find_map(|(index, lexeme)| {
        match lexeme.token {
            OpenParen | OpenList => {
                outside_brackets.push(depth);
                depth += 1;
            }
            CloseParen | CloseList => depth = outside_brackets.pop().unwrap_or(0),
            If | Arrow => depth += 1,
            Comma | And | Equals | Equivalent => {
                depth = outside_brackets.last().map_or(0, |outside| outside + 1);
            }
            OpenHint | CloseHint | Case => (depth, outside_brackets) = (0, Vec::new()),
            Proof => open_proofs += 1,
            Qed => open_proofs = open_proofs.saturating_sub(1),
            _ => {}
        }
        let kind = match lexeme.token {
            UnclosedQuote | UnclosedComment => FaultKind::Unclosed,
            _ if depth > MAX_DEPTH => FaultKind::Limit(Limit::Depth),
            _ if open_proofs > MAX_PROOF_DEPTH => FaultKind::Limit(Limit::ProofDepth),
            _ => return None,
        };
        Some((index, Fault::new(kind, lexeme.span)))
    })
}
