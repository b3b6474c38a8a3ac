//! Some habits give text that parses, as `fun a => a + 1` does, and then several unknown names.

use super::is_short;
use super::scene::{Reader, Scene};
use super::{elsewhere, habits};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::fault::{Fault, FaultKind, Piece};
use crate::syntax::{self, Fixities, Token, Tokens};

/// Puts one error that names the habit in the place of the errors of names and types that it causes.
pub fn reconsider(text: &str, fixities: &Fixities, diagnostics: &mut Vec<Diagnostic>) {
    use Code::{BadRecursion, DuplicateName, Type, UnknownName};
    let is_doubtful =
        |it: &Diagnostic| matches!(it.code, UnknownName | DuplicateName | Type | BadRecursion);
    let doubtful = diagnostics.iter().filter(|it| is_doubtful(it)).map(|it| it.span);
    let doubtful: Vec<Span> = doubtful.take(super::MAX_ERRORS).collect();
    let Some(first) = doubtful.first() else { return };
    let lexemes = syntax::without_comments(syntax::lex(first.file, text, fixities));
    let reader = Reader::new(text, Tokens::new(text, &lexemes), fixities);
    let mut explained: Vec<(Span, Diagnostic)> = Vec::new();
    for span in doubtful {
        if explained.iter().any(|(extent, _)| is_within(span, *extent)) {
            continue;
        }
        let fault = in_its_piece(&reader, span);
        explained.extend(
            habits::find_in_parsed(&Scene::new(&reader, &fault)).map(|it| (fault.extent, it)),
        );
    }
    let is_explained = |span| explained.iter().any(|(extent, _)| is_within(span, *extent));
    diagnostics.retain(|it| !(is_doubtful(it) && is_explained(it.span)));
    for diagnostic in diagnostics.iter_mut().filter(|it| is_doubtful(it)).take(super::MAX_ERRORS) {
        let fault = in_its_piece(&reader, diagnostic.span);
        elsewhere::add_fixes(&Scene::new(&reader, &fault), diagnostic);
    }
    // Round an unknown variable, which may lack its `λ`, a term has no type to speak of.
    let unknown = diagnostics.iter().filter(|it| it.code == UnknownName).take(super::MAX_ERRORS);
    let unknown: Vec<Span> =
        unknown.map(|it| it.span).filter(|it| is_short(&text[it.range()])).collect();
    diagnostics
        .retain(|it| it.code != Type || !unknown.iter().any(|name| is_within(*name, it.span)));
    diagnostics.extend(explained.into_iter().map(|(_, error)| error));
}

fn is_within(span: Span, extent: Span) -> bool {
    (extent.start..extent.end).contains(&span.start)
}

/// As if the grammar had got stuck there.
fn in_its_piece(reader: &Reader, span: Span) -> Fault {
    let section = reader.section_of(span);
    let before = section.lexemes().partition_point(|it| it.span.end <= span.start);
    let is_proof = |token| matches!(token, Token::Proof | Token::By);
    let (statement, _) = section.split_before(is_proof);
    let (piece, tokens) = if section.token(0) == Token::Def {
        (Piece::Definition, section.skip(1))
    } else if before < statement.len() {
        (Piece::Statement, statement.skip(2))
    } else {
        let is_edge =
            |token| is_proof(token) || matches!(token, Token::OpenHint | Token::CloseHint);
        let start =
            (0..before).rfind(|index| is_edge(section.token(*index))).map_or(0, |it| it + 1);
        (Piece::Line, section.skip(start).split_before(|it| is_edge(it) || it == Token::Qed).0)
    };
    Fault { kind: FaultKind::Unexpected(Vec::new()), span, piece, extent: tokens.span() }
}
