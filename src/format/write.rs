//! Writes planned words as lines: places the comments, and wraps what is too long.

use super::plan::{Gap, Word};
use unicode_width::UnicodeWidthStr;

pub const LINE_WIDTH: usize = 100;

pub fn write(words: &[Word]) -> String {
    let mut writer = Writer::default();
    for word in words {
        writer.word(word);
    }
    writer.end_line();
    writer.output
}

pub fn line_breaks(gap: &str) -> usize {
    gap.matches(['\n', '\r']).count() - gap.matches("\r\n").count()
}

#[derive(Default)]
struct Writer<'w> {
    output: String,
    /// The line that is being gathered, before wrapping.
    line: Vec<Cell<'w>>,
    indent: usize,
    /// The indent with which the plan began this line.
    planned_indent: usize,
}

struct Cell<'w> {
    gap: Gap,
    text: &'w str,
    is_comment: bool,
    /// `None` where the line must not be broken.
    cohesion: Option<(usize, u8)>,
}

impl<'w> Writer<'w> {
    fn word(&mut self, word: &'w Word) {
        let (starts_line, indent) = match word.gap {
            Gap::Line(indent) => (true, indent),
            Gap::Paragraph => (true, 0),
            Gap::Soft(indent) => (false, indent),
            Gap::Spaces(_) => (false, continuation(self.planned_indent)),
        };
        let mut needs_blank = word.gap == Gap::Paragraph;
        for comment in &word.comments {
            let breaks = line_breaks(comment.original_gap);
            if breaks > 0 || self.line.is_empty() {
                self.start_line(indent, std::mem::take(&mut needs_blank) || breaks > 1);
            }
            // The author may have lined comments up.
            let gap = Gap::Spaces(comment.original_gap.chars().count().max(1));
            self.line.push(Cell { gap, text: comment.text, is_comment: true, cohesion: None });
        }
        if word.text.is_empty() {
            return;
        }
        let (breaks, follows_comment) = (line_breaks(word.original_gap), !word.comments.is_empty());
        if starts_line || follows_comment && breaks > 0 {
            self.start_line(indent, needs_blank || starts_line && breaks > 1);
        }
        if starts_line {
            self.planned_indent = indent;
        }
        // A break beside a comment would be read as the author's on the next run.
        let gap = if follows_comment { Gap::Spaces(1) } else { word.gap };
        let cohesion = (gap != Gap::Spaces(0) && !follows_comment).then_some(word.cohesion);
        self.line.push(Cell { gap, text: &word.text, is_comment: false, cohesion });
    }

    fn start_line(&mut self, indent: usize, after_blank: bool) {
        self.end_line();
        if after_blank && !self.output.is_empty() {
            self.output.push('\n');
        }
        self.indent = indent;
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        self.break_softly(&line, self.indent, continuation(self.planned_indent));
    }

    /// Breaks a line that is too long at its least indented soft gaps, and so on for each part.
    fn break_softly(&mut self, cells: &[Cell], indent: usize, continuation: usize) {
        let soft = cells.iter().skip(1).filter_map(|cell| match cell.gap {
            Gap::Soft(indent) => Some(indent),
            _ => None,
        });
        let Some(least) = soft.min().filter(|_| fitting(cells, indent) < cells.len()) else {
            return self.wrap(cells, indent, continuation);
        };
        for (position, part) in cells.chunk_by(|_, next| next.gap != Gap::Soft(least)).enumerate() {
            match position {
                0 => self.break_softly(part, indent, continuation),
                _ => self.break_softly(part, least, continuation.max(least + 2)),
            }
        }
    }

    fn wrap(&mut self, mut cells: &[Cell], mut indent: usize, continuation: usize) {
        while !cells.is_empty() {
            let (line, rest) = cells.split_at(best_break(cells, indent));
            self.print(line, indent);
            (cells, indent) = (rest, continuation);
        }
    }

    fn print(&mut self, cells: &[Cell], indent: usize) {
        for (position, cell) in cells.iter().enumerate() {
            let spaces = if position == 0 { indent } else { cell.spaces() };
            self.output.extend(std::iter::repeat_n(' ', spaces));
            self.output.push_str(cell.text);
        }
        self.output.push('\n');
    }
}

impl Cell<'_> {
    fn spaces(&self) -> usize {
        if let Gap::Spaces(count) = self.gap { count } else { 1 }
    }
}

/// Deeper than the lines of a chain, so that a wrapped line or hint is not taken for a new one.
fn continuation(indent: usize) -> usize {
    indent + 4
}

/// How many cells fit on a line. A comment at its end may stick out.
fn fitting(cells: &[Cell], indent: usize) -> usize {
    let mut column = indent;
    let overflows = |(position, cell): (usize, &Cell)| {
        column += cell.text.width() + if position == 0 { 0 } else { cell.spaces() };
        column > LINE_WIDTH && !cell.is_comment
    };
    cells.iter().enumerate().position(overflows).unwrap_or(cells.len())
}

fn best_break(cells: &[Cell], indent: usize) -> usize {
    let limit = fitting(cells, indent);
    if limit == cells.len() {
        return limit;
    }
    // A break near the start of the line gains little.
    let candidates = (1.max(limit / 4)..=limit).rev();
    let best =
        candidates.filter(|it| cells[*it].cohesion.is_some()).min_by_key(|it| cells[*it].cohesion);
    let later = || (limit + 1..cells.len()).find(|index| cells[*index].cohesion.is_some());
    best.or_else(later).unwrap_or(cells.len())
}
