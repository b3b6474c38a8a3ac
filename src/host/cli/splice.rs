//! Makes edits in the bytes of a file. All other bytes stay, even where line endings are mixed.

use crate::prove::Edit;
use crate::source::SavedForm;

/// `text` is `saved`, decoded. The edits are in order.
pub fn splice(saved: &[u8], text: &str, form: SavedForm, edits: &[Edit]) -> Vec<u8> {
    let mark = form.encode("");
    let encode = |piece: &str| form.encode(piece).split_off(mark.len());
    let carriage_return = encode("\r");
    let line_feed = carriage_return.iter().map(|byte| if *byte == b'\r' { b'\n' } else { *byte });
    let both: Vec<u8> = carriage_return.iter().copied().chain(line_feed).collect();
    let after = |start: usize, piece: &str| {
        piece.split_inclusive('\n').fold(start, |start, line| match line.strip_suffix('\n') {
            None => start + encode(line).len(),
            Some(content) => match start + encode(content).len() {
                end if saved[end..].starts_with(&both) => end + both.len(),
                end => end + carriage_return.len(),
            },
        })
    };
    let (mut result, mut in_text, mut in_saved) = (mark.clone(), 0, mark.len());
    for edit in edits {
        let replaced = edit.span.range();
        let start = after(in_saved, &text[in_text..replaced.start]);
        result.extend(&saved[in_saved..start]);
        result.extend(encode(&edit.replacement));
        (in_text, in_saved) = (replaced.end, after(start, &text[replaced]));
    }
    result.extend(&saved[in_saved..]);
    result
}

/// The decoded `text` after the edits, which are in order.
pub fn applied(text: &str, edits: &[Edit]) -> String {
    edits.iter().rfold(text.to_owned(), |mut text, edit| {
        text.replace_range(edit.span.range(), &edit.replacement);
        text
    })
}
