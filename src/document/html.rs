//! Whether the raw HTML of a Markdown document may hide what follows it.

/// These do not show their content as text.
const HIDDEN: [&str; 14] = [
    "audio", "canvas", "datalist", "dialog", "iframe", "noscript", "object", "script", "select",
    "style", "svg", "template", "title", "video",
];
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
            self.in_comment = rest.starts_with("!--");
            if rest.starts_with(|it: char| it.is_ascii_alphabetic() || it == '/') {
                self.tag(&rest.split('>').next().unwrap_or(rest).to_ascii_lowercase());
            }
        }
    }

    fn tag(&mut self, tag: &str) {
        let name =
            tag.trim_start_matches('/').split([' ', '\t', '\r', '\n', '/']).next().unwrap_or("");
        if tag.starts_with('/') {
            let open = self.elements.iter().rposition(|(own, _)| own == name);
            self.elements.truncate(open.unwrap_or(self.elements.len()));
        } else if !VOID.contains(&name) {
            let is_styled = ["hidden", "style", "popover"].iter().any(|it| tag.contains(it));
            self.elements.push((name.to_owned(), is_styled || HIDDEN.contains(&name)));
        }
    }
}
