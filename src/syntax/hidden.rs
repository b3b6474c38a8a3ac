//! Finds characters that make a text look other than it reads.

use super::Fixities;
use super::characters::{is_space, is_unseen};
use super::fault::{Fault, FaultKind, Hidden};
use super::lexer::lex;
use super::token::{Lexeme, Token};
use crate::source::Span;
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// At most one for each token. `lexemes` include the comments.
pub fn faults(text: &str, lexemes: &[Lexeme], fixities: &Fixities) -> Vec<Fault> {
    let is_suspect = |it: char| match it {
        ' '..='~' | '\n' => false,
        _ => is_unseen(it) || breaks_line(it) || is_right_to_left(it),
    };
    if !text.contains(is_suspect) {
        return Vec::new();
    }
    let inside = lexemes.iter().tuple_windows().filter_map(|(lexeme, next)| {
        let (offset, hidden) = match lexeme.token {
            Token::Comment | Token::Quoted => in_free_text(text, *lexeme, *next),
            Token::Name | Token::Operator | Token::Backticked => {
                text[lexeme.span.range()].find(is_unseen).map(|offset| (offset, Hidden::InName))
            }
            Token::Stray => {
                reordering(&text[lexeme.span.range()]).map(|it| (it, Hidden::Direction))
            }
            _ => None,
        }?;
        Some((lexeme.span.start as usize + offset, hidden))
    });
    let between = changing_tokens(text, lexemes, fixities).into_iter();
    let found = inside.chain(between.map(|offset| (offset, Hidden::BetweenSymbols)));
    let fault = |(offset, hidden): (usize, Hidden)| {
        let end = text.ceil_char_boundary(offset + 1) as u32;
        Fault::new(FaultKind::Hidden(hidden), Span { start: offset as u32, end, ..lexemes[0].span })
    };
    found.unique_by(|(offset, _)| *offset).map(fault).collect()
}

/// The offset counts from the start of the comment or quotation.
fn in_free_text(text: &str, lexeme: Lexeme, next: Lexeme) -> Option<(usize, Hidden)> {
    let inside = &text[lexeme.span.range()];
    let gap = &text[lexeme.span.end as usize..next.span.start as usize];
    let shares_line = next.token != Token::End && !gap.contains(['\n', '\r']);
    let is_line_comment = lexeme.token == Token::Comment && !inside.starts_with('{');
    let separator = || match inside.trim_end_matches(is_space).find(breaks_line) {
        _ if !is_line_comment => None,
        None => (shares_line && next.token != Token::Comment).then_some(inside.len()),
        inner => inner,
    };
    // Digits and symbols take the direction of the last letter before them.
    let carried = || {
        let is_open_to_it = !matches!(next.token, Token::Name | Token::Colon | Token::Quoted)
            && !next.token.is_keyword();
        let last_line = inside.rfind(['\n', '\r']).unwrap_or(0);
        let is_strong =
            |it: char| it.is_alphabetic() || matches!(it, '\u{61c}' | '\u{200e}' | '\u{200f}');
        let last = inside.rfind(is_strong).filter(|last| *last >= last_line)?;
        let applies = lexeme.token == Token::Comment && shares_line && is_open_to_it;
        (applies && inside[last..].starts_with(is_right_to_left)).then_some(last)
    };
    (reordering(inside).map(|offset| (offset, Hidden::Direction)))
        .or_else(|| Some((separator()?, Hidden::LineSeparator)))
        .or_else(|| Some((inside.find(['\u{8}', '\u{1b}', '\u{9b}'])?, Hidden::TerminalControl)))
        .or_else(|| Some((carried()?, Hidden::RightToLeft)))
}

/// An override, or an embedding or isolate that reaches beyond this text or beyond its line.
fn reordering(text: &str) -> Option<usize> {
    let mut open = Vec::new();
    for (offset, character) in text.char_indices() {
        match character {
            '\u{202d}' | '\u{202e}' => return Some(offset),
            '\u{202a}' | '\u{202b}' => open.push((offset, '\u{202c}')),
            '\u{2066}'..='\u{2068}' => open.push((offset, '\u{2069}')),
            '\n' | '\r' if !open.is_empty() => break,
            _ => drop(open.pop_if(|(_, closer)| *closer == character)),
        }
    }
    open.first().map(|(offset, _)| *offset)
}

/// Unseen characters without which a token beside or around them would be another.
fn changing_tokens(text: &str, lexemes: &[Lexeme], fixities: &Fixities) -> Vec<usize> {
    let mut removed = 0;
    // Each with the number of bytes that it and those before it take.
    let unseen = text.match_indices(is_unseen).map(|(offset, character)| {
        removed += character.len();
        (offset, removed)
    });
    let unseen = unseen.collect_vec();
    let first_from = |offset: u32| unseen.partition_point(|(at, _)| *at < offset as usize);
    let as_seen = |offset: u32| {
        offset as usize - unseen[..first_from(offset)].last().map_or(0, |(_, removed)| *removed)
    };
    let seen = lex(lexemes[0].span.file, &text.replace(is_unseen, ""), fixities);
    let seen: FxHashSet<_> = seen.iter().map(|lexeme| lexeme.span.range()).collect();
    let changed = lexemes.iter().filter(|Lexeme { token, span }| {
        *token != Token::Stray && !seen.contains(&(as_seen(span.start)..as_seen(span.end)))
    });
    let culprit = |lexeme: &Lexeme| {
        let (offset, _) = *unseen.get(first_from(lexeme.span.start))?;
        let is_stray = lexemes
            .binary_search_by_key(&offset, |it| it.span.start as usize)
            .is_ok_and(|index| lexemes[index].token == Token::Stray);
        (offset <= lexeme.span.end as usize && !is_stray).then_some(offset)
    };
    changed.filter_map(culprit).collect()
}

/// In some viewers, and not in others.
fn breaks_line(character: char) -> bool {
    matches!(character, '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_right_to_left(character: char) -> bool {
    matches!(character, '\u{590}'..='\u{8ff}' | '\u{200f}' | '\u{fb1d}'..='\u{fdff}')
        || matches!(character, '\u{fe70}'..='\u{fefc}' | '\u{10800}'..='\u{10fff}')
        || matches!(character, '\u{1e800}'..='\u{1efff}')
}
