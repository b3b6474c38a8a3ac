//! Whether the raw HTML of a Markdown document may hide what follows it.

/// These do not show their content as text.
const HIDDEN: [&str; 14] = [
    "audio", "canvas", "datalist", "dialog", "iframe", "noscript", "object", "script", "select",
    "style", "svg", "template", "title", "video",
];
/// In these, no tag counts but their own end.
const RAW_TEXT: [&str; 7] =
    ["iframe", "noembed", "noframes", "script", "style", "textarea", "title"];
const VOID: [&str; 8] = ["br", "hr", "img", "input", "link", "meta", "source", "wbr"];

#[derive(Default)]
pub struct Hiding {
    in_comment: bool,
    /// The open elements, and whether each may hide its content.
    elements: Vec<(String, bool)>,
}

impl Hiding {
    pub fn is_open(&self) -> bool {
        self.in_comment || self.elements.iter().any(|(_, hides)| *hides)
    }

    pub fn read(&mut self, mut html: &str) {
        while let Some((_, rest)) = html.split_once(if self.in_comment { "-->" } else { "<" }) {
            html = rest;
            if std::mem::take(&mut self.in_comment) {
                continue;
            }
            let raw = self.elements.last().filter(|(own, _)| RAW_TEXT.contains(&own.as_str()));
            let closes = |own: &str| {
                let name = rest.strip_prefix('/').and_then(|it| it.get(..own.len()));
                name.is_some_and(|it| it.eq_ignore_ascii_case(own))
            };
            if raw.is_some_and(|(own, _)| !closes(own)) {
                continue;
            }
            self.in_comment = rest.starts_with("!--");
            if rest.starts_with(|it: char| it.is_ascii_alphabetic() || it == '/') {
                let (tag, after) = rest.split_at(tag_length(rest).unwrap_or(rest.len()));
                self.tag(&tag.to_ascii_lowercase());
                html = after;
            }
        }
    }

    fn tag(&mut self, tag: &str) {
        let name = tag
            .trim_start_matches('/')
            .split([' ', '\t', '\r', '\n', '/', '>'])
            .next()
            .unwrap_or("");
        if !tag.ends_with('>') {
            // What follows becomes part of the tag.
            self.elements.push((name.to_owned(), true));
        } else if tag.starts_with('/') {
            // An element that was opened inside may outlast this one.
            if let Some(open) = self.elements.iter().rposition(|(own, _)| own == name) {
                self.elements.remove(open);
            }
        } else if !VOID.contains(&name) {
            let is_styled = ["hidden", "style", "popover"].iter().any(|it| tag.contains(it));
            self.elements.push((name.to_owned(), is_styled || HIDDEN.contains(&name)));
        }
    }
}

/// Up to and with the first `>` outside a quoted value.
fn tag_length(tag: &str) -> Option<usize> {
    let mut rest = tag;
    loop {
        let (read, after) = rest.split_at(rest.find(['=', '>'])? + 1);
        if read.ends_with('>') {
            return Some(tag.len() - after.len());
        }
        let value = after.trim_ascii_start();
        rest = match value.chars().next()? {
            quote @ ('"' | '\'') => value[1..].split_once(quote)?.1,
            _ => value.trim_start_matches(|it: char| it != '>' && !it.is_ascii_whitespace()),
        };
    }
}
