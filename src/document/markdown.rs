//! The fenced `sp` blocks of CommonMark.

use super::html::Hiding;
use super::{Block, Fault, is_ignored};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use std::ops::Range;

pub fn blocks(text: &str) -> (Vec<Block>, Vec<Fault>) {
    let (mut blocks, mut faults, mut open) = (Vec::new(), Vec::new(), None);
    let (mut hiding, mut footnotes) = (Hiding::default(), 0);
    for (event, range) in Parser::new_ext(text, Options::ENABLE_FOOTNOTES).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) if is_checked(&info) => {
                let block = open.insert(empty_block(text, range));
                faults.extend((footnotes > 0 || hiding.is_open()).then(|| block.may_be_hidden()));
            }
            (Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_), _) => hiding.read(&text[range]),
            (Event::Start(Tag::FootnoteDefinition(_)), _) => footnotes += 1,
            (Event::End(TagEnd::FootnoteDefinition), _) => footnotes -= 1,
            (Event::Text(_), Some(block)) if !range.is_empty() => {
                block.code.end = range.end;
                block.pieces.push(range);
            }
            (Event::End(TagEnd::CodeBlock), _) => blocks.extend(open.take()),
            _ => {}
        }
    }
    (blocks, faults)
}

/// `sp`, also with further words, and as Pandoc's `{.sp}`.
fn is_checked(info: &str) -> bool {
    let words = info.split([' ', '\t', ',', '{', '}']).filter(|word| !word.is_empty());
    let mut words = words.map(|word| word.trim_start_matches('.'));
    words
        .next()
        .is_some_and(|first| ["sp", "streamproof"].iter().any(|it| it.eq_ignore_ascii_case(first)))
        && !is_ignored(words)
}

fn empty_block(text: &str, whole: Range<usize>) -> Block {
    let fence = text[whole.clone()].split_inclusive('\n').next().map_or(0, str::len);
    // The marker of a list item stands only on its first line.
    let before = text[..whole.start].rsplit(['\n', '\r']).next().unwrap_or("").chars();
    let mut margin: String =
        before.map(|it| if matches!(it, '>' | '\t') { it } else { ' ' }).collect();
    if margin.ends_with('>') {
        margin.push(' ');
    }
    Block { code: whole.start + fence..whole.start + fence, whole, margin, pieces: Vec::new() }
}
