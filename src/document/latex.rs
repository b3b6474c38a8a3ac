//! The `sp` environments of LaTeX. Their content is verbatim. Macros are not expanded.

use super::conditionals::Found;
use super::{Block, Fault, is_ignored};
use std::ops::Range;

/// What stands in these is not read as LaTeX.
const VERBATIM: [&str; 7] =
    ["verbatim", "Verbatim", "BVerbatim", "lstlisting", "minted", "comment", "filecontents"];

/// These start like conditionals, but no `\fi` closes them. Most are those of `etoolbox`.
const NO_CONDITIONALS: [&str; 16] = [
    "iff",
    "ifthenelse",
    "iftoggle",
    "ifbool",
    "ifboolexpr",
    "ifdef",
    "ifundef",
    "ifcsdef",
    "ifcsundef",
    "ifdefempty",
    "ifdefstring",
    "ifblank",
    "ifstrempty",
    "ifstrequal",
    "ifnumcomp",
    "ifnumequal",
];

pub fn blocks(text: &str) -> (Vec<Block>, Vec<Fault>) {
    let (mut found, mut faults) = (Found::default(), Vec::new());
    let mut scanner = Scanner { text, position: 0, depth: 0 };
    let mut earlier = ["", ""];
    while let Some((start, command)) = scanner.command() {
        // What stands in braces may be the body of a macro, and so not be run here.
        let is_run = scanner.depth == 0;
        match command {
            "begin" => match scanner.environment() {
                Some("sp") => match scanner.block(start) {
                    Ok(block) => found.extend(block),
                    Err(fault) => faults.push(fault),
                },
                Some(name) if VERBATIM.contains(&name.trim_end_matches('*')) => {
                    scanner.skip_past(&format!("\\end{{{name}}}"));
                }
                _ => {}
            },
            "verb" | "lstinline" => scanner.skip_inline_verbatim(),
            "end" if scanner.environment() == Some("document") => {
                if is_run && found.is_certainly_shown() {
                    break;
                }
                found.may_end();
            }
            "endinput" => found.may_end(),
            "url" | "href" => drop(scanner.argument('{', '}')),
            _ if scanner.text[..start].trim_end_matches(['=', ' ']).ends_with(earlier[1])
                && (earlier.contains(&"let") || earlier[1] == "newif") => {}
            "fi" => drop(found.close()),
            "else" => {
                let was_shown = found.close();
                found.open(was_shown.map(|it| !it));
            }
            _ if NO_CONDITIONALS.contains(&command) => {}
            _ if let Some(condition) = command.strip_prefix("if") => {
                let holds = condition.parse::<bool>().ok().filter(|_| is_run);
                found.open(holds.map(|it| it != (earlier[1] == "unless")));
            }
            _ => {}
        }
        earlier = [earlier[1], command];
    }
    let (blocks, warnings) = found.finish();
    faults.extend(warnings);
    (blocks, faults)
}

struct Scanner<'a> {
    text: &'a str,
    position: usize,
    /// The number of open braces.
    depth: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// The start and the name of the next command outside a comment.
    fn command(&mut self) -> Option<(usize, &'a str)> {
        loop {
            let start = self.position + self.rest().find(['\\', '%', '{', '}'])?;
            self.position = start + 1;
            let rest = self.rest();
            match self.text.as_bytes()[start] {
                b'%' => self.position += rest.find(['\n', '\r'])?,
                b'{' => self.depth += 1,
                b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {
                    let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                    let length = letters.max(rest.chars().next()?.len_utf8());
                    self.position += length;
                    return Some((start, &rest[..length]));
                }
            }
        }
    }

    /// The name after `\begin` or `\end`. TeX skips comments and a line break on the way there.
    fn environment(&mut self) -> Option<&'a str> {
        let mut rest = self.rest().trim_start();
        while let Some(comment) = rest.strip_prefix('%') {
            rest = comment[comment.find(['\n', '\r'])?..].trim_start();
        }
        self.position = self.text.len() - rest.len();
        self.argument('{', '}')
    }

    /// One that closes on its line.
    fn argument(&mut self, opening: char, closing: char) -> Option<&'a str> {
        let inside = self.rest().trim_start_matches([' ', '\t']).strip_prefix(opening)?;
        let length = inside.find([closing, opening, '\n', '\r'])?;
        let after = inside[length..].strip_prefix(closing)?;
        self.position = self.text.len() - after.len();
        Some(&inside[..length])
    }

    /// Goes to the end of the text if there is no such `end`.
    fn skip_past(&mut self, end: &str) -> Option<usize> {
        let found = self.rest().find(end).map(|index| self.position + index);
        self.position = found.map_or(self.text.len(), |found| found + end.len());
        found
    }

    /// After `\verb`.
    fn skip_inline_verbatim(&mut self) {
        let mut characters = self.rest().trim_start_matches('*').chars();
        let closing =
            characters.next().map_or('\n', |first| if first == '{' { '}' } else { first });
        let inside = characters.as_str();
        let length = inside.find([closing, '\n', '\r']).unwrap_or(inside.len());
        let end = self.text.len() - inside.len() + length;
        self.position = self.text.ceil_char_boundary((end + 1).min(self.text.len()));
    }

    /// After the `\begin{sp}` at `start`. `None` if it is to be ignored.
    fn block(&mut self, start: usize) -> Result<Option<Block>, Fault> {
        let options = self.rest().starts_with('[').then(|| self.argument('[', ']')).flatten();
        let opened = self.position;
        let end = self.skip_past("\\end{sp}").ok_or(Fault::UnclosedBlock(start..opened))?;
        if is_ignored(options.unwrap_or("").split(',').map(str::trim)) {
            return Ok(None);
        }
        let code = whole_lines(self.text, opened..end);
        let margin = indentation(self.text, start);
        let mut offset = code.start;
        let pieces = self.text[code.clone()].split_inclusive('\n').map(|line| {
            let shared = line.bytes().zip(margin.bytes()).take_while(|(a, b)| a == b).count();
            offset += line.len();
            offset - line.len() + shared..offset
        });
        let pieces = pieces.collect();
        Ok(Some(Block { whole: start..self.position, code, margin: margin.to_owned(), pieces }))
    }
}

/// The white space before the offset, if nothing else stands before it on its line.
fn indentation(text: &str, offset: usize) -> &str {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    if starts_line { &text[before.len()..offset] } else { "" }
}

/// Without the rest of the first line, if that is blank or a comment of LaTeX, and without the
/// indentation of the last.
fn whole_lines(text: &str, inside: Range<usize>) -> Range<usize> {
    let first = text[inside.clone()].split_inclusive('\n').next().unwrap_or("");
    let is_over =
        first.ends_with('\n') && first.trim_start().chars().next().is_none_or(|it| it == '%');
    let start = inside.start + if is_over { first.len() } else { 0 };
    start..inside.end - indentation(text, inside.end).len()
}
