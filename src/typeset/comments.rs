//! The comments of a file, as paragraphs.

use super::notation::MARKER;
use crate::source::Span;
use crate::syntax::{Lexeme, Token};

pub struct Comment {
    pub span: Span,
    /// Without the comment's signs, on one line.
    pub text: String,
    /// Whether code stands before it on its line.
    pub is_trailing: bool,
}

impl Comment {
    /// What follows the marker, if it sets a notation.
    pub fn notation(&self) -> Option<&str> {
        self.text.strip_prefix(MARKER).filter(|rest| rest.is_empty() || rest.starts_with(' '))
    }
}

/// Comments on successive lines are one paragraph, up to an empty one or a rule of dashes.
pub fn paragraphs(code: &str, lexemes: &[Lexeme]) -> Vec<Comment> {
    let mut comments: Vec<Comment> = Vec::new();
    let mut is_open = false;
    let mut previous_end = None;
    for &Lexeme { token, span } in lexemes {
        let between = previous_end.map(|end| &code[end..span.start as usize]);
        let breaks = between.map_or(2, |between| between.matches('\n').count());
        previous_end = Some(span.end as usize);
        is_open &= token == Token::Comment && breaks == 1;
        if token != Token::Comment {
            continue;
        }
        for line in content(&code[span.range()]).split('\n') {
            let text = line.split_whitespace().collect::<Vec<_>>().join(" ");
            let comment = Comment { span, text, is_trailing: breaks == 0 };
            let is_notation = comment.notation().is_some();
            let has_words = comment.text.contains(|it: char| !"-=*#_~─━═ ".contains(it));
            match comments.last_mut() {
                _ if !has_words => {}
                Some(last) if is_open && !is_notation => {
                    last.text = format!("{} {}", last.text, comment.text);
                    last.span = last.span.to(span);
                }
                _ => comments.push(comment),
            }
            is_open = has_words && !is_notation;
        }
        is_open &= breaks > 0;
    }
    comments
}

fn content(comment: &str) -> &str {
    let is_dash = |character| matches!(character, '-' | '−' | '–' | '‐' | '‑');
    match comment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        Some(block) => block.trim_matches(is_dash),
        None => comment.trim_start_matches(is_dash),
    }
}

/// With opening and closing quotation marks in place of straight ones.
pub fn with_curly_quotes(text: &str) -> String {
    let before = [' '].into_iter().chain(text.chars());
    let curled = |(before, character): (char, char)| match character {
        '"' if before.is_whitespace() || before == '(' => '“',
        '"' => '”',
        _ => character,
    };
    before.zip(text.chars()).map(curled).collect()
}
