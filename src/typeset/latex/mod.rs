//! Lines as LaTeX, for pdflatex with amsmath and amssymb.
//!
//! Each line is a paragraph of its own, so that TeX breaks long lines and long proofs.

mod escape;
mod math;

pub use math::{HOLE, boxed as look};

use super::layout::{Citation, Content, Inline, Line, aligned_runs};
use crate::document::Block;
use escape::text;
use math::{boxed, math};

/// A document may define any of these first, to change the layout.
const MACROS: &str = include_str!("macros.tex");
/// Some classes bring these symbols with a font of their own, and refuse amssymb.
const PACKAGES: &str =
    "\\usepackage{amsmath}\\ifdefined\\curlyvee\\else\\usepackage{amssymb}\\fi\n";

/// In em.
const FORMULA_INDENT: usize = 2;
const MAX_CASE_INDENT: usize = 4;

pub fn document(title: &str, lines: &[Line], two_columns: bool) -> String {
    let (options, margin) = if two_columns { ("[twocolumn]", 0.75) } else { ("", 1.25) };
    format!(
        "\\documentclass{options}{{article}}\n\\usepackage{{amsmath,amssymb}}\n\
         \\usepackage[margin={margin}in,columnsep=2em]{{geometry}}\n\\raggedbottom\n\
         {MACROS}\\begin{{document}}\n\\section*{{{}}}\n{}\\end{{document}}\n",
        text(title),
        body(lines)
    )
}

/// To `\input` into a document.
pub fn fragment(lines: &[Line]) -> String {
    format!("% Needs \\usepackage{{amsmath,amssymb}}.\n{MACROS}{}", body(lines))
}

/// The author's `document`, with each of its `environments` replaced by the lines from there.
pub fn woven(document: &str, environments: &[Block], mut lines: &[Line]) -> String {
    let first = environments.first().map_or(document.len(), |block| block.whole.start);
    let preamble_end = start_of_body(&document[..first]);
    let mut position = preamble_end.unwrap_or(0);
    let packages = if preamble_end.is_some() { PACKAGES } else { "" };
    let mut output = format!("{}{packages}{MACROS}", &document[..position]);
    for Block { whole: environment, .. } in environments {
        let count = lines.iter().take_while(|it| (it.offset as usize) < environment.end).count();
        let (inside, rest) = lines.split_at(count);
        output += &document[position..environment.start];
        output += body(inside).trim_end();
        (position, lines) = (environment.end, rest);
    }
    output + &document[position..]
}

/// Where `\begin{document}` stands. A chapter that is input by another file has none.
fn start_of_body(document: &str) -> Option<usize> {
    document.match_indices("\\begin{document}").map(|(start, _)| start).find(|start| {
        let line = document[..*start].rsplit('\n').next().unwrap_or_default();
        !line.replace("\\%", "").contains('%')
    })
}

fn body(lines: &[Line]) -> String {
    if lines.iter().all(|line| matches!(line.content, Content::Gap)) {
        return String::new();
    }
    let mut output = String::from("\\spGap\n");
    for run in aligned_runs(lines) {
        let is_aligned = run.len() > 1;
        if is_aligned {
            let lefts = run.iter().filter_map(|line| match &line.content {
                Content::Clause { left, .. } => Some(format!("\\spMeasure{{{}}}%\n", boxed(left))),
                _ => None,
            });
            output += "\\spWidth=0pt\\relax\n";
            output.extend(lefts);
        }
        for line in run {
            let hold = if line.holds_next { "\\nopagebreak" } else { "" };
            output += &wrapped(&(command(line, is_aligned) + hold));
        }
    }
    (output + "\\spGap\n").replace("\\spGap\n\\spGap\n", "\\spGap\n")
}

fn command(line: &Line, is_aligned: bool) -> String {
    let indent = line.depth.min(MAX_CASE_INDENT);
    let remark = match line.remark.as_slice() {
        [] => String::new(),
        remark => format!("\\spRemark{{{}}}", inlines(remark)),
    };
    let end = if line.ends_proof { remark + "\\spQed" } else { remark };
    let set = |indent: usize, content: String| format!("\\spLine{{{indent}}}{{{content}{end}}}");
    let say = |words: String| format!("\\spWords{{{indent}}}{{{words}{end}}}");
    match &line.content {
        Content::Section(title) => format!("\\subsection*{{{}}}", text(title)),
        Content::Gap => "\\spGap".to_owned(),
        Content::Prose(prose) => format!("\\spProse{{{}{end}}}", inlines(prose)),
        Content::Clause { left, right, .. } if is_aligned => {
            set(FORMULA_INDENT, format!("\\spPad{{{}}}${{}}{}$", boxed(left), math(right)))
        }
        Content::Clause { left, right, .. } => {
            set(FORMULA_INDENT, format!("${} \\spBreak{{0}}{}$", math(left), math(right)))
        }
        Content::Theorem { name: Citation { anchor, kind, title, .. }, opening } => {
            let name = format!("\\spTheorem{{{kind}}}{{{}}}{{{}}}", text(title), anchor.as_str());
            say(format!("{name} {}", inlines(opening)))
        }

        Content::Words(words) => say(inlines(words)),
        Content::Formula(formula) => set(indent + FORMULA_INDENT, format!("${}$", math(formula))),
        Content::Step { sign, hint } => {
            format!("\\spStep{{{indent}}}{{{}}}{{{}{end}}}", escape::symbol(sign), inlines(hint))
        }
    }
}

fn inlines(inlines: &[Inline]) -> String {
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) | Inline::Phrase(_, words) => text(words),
        Inline::Emphasis(words) => format!("\\textit{{{}}}", text(words)),
        Inline::Code(code) => format!("\\textsf{{{}}}", text(code)),
        Inline::Math(formula) => format!("${}$", math(formula)),
        // Until LaTeX's second run there are no labels, so the last argument stands in.
        Inline::Citation(Citation { anchor, kind, number, title }) => {
            let otherwise = match number {
                Some(number) => format!("{kind}~{number}"),
                None => format!("\\textit{{{}}}", text(title)),
            };
            format!("\\spCite{{{kind}}}{{{}}}{{{otherwise}}}", anchor.as_str())
        }
    };
    inlines.iter().map(inline).collect()
}

/// TeX reads only lines of a bounded length.
fn wrapped(command: &str) -> String {
    const WIDTH: usize = 100;
    let mut output = String::new();
    let mut column = 0;
    for word in command.split(' ').filter(|word| !word.is_empty()) {
        if column + word.len() >= WIDTH && column > 0 {
            output.push('\n');
            column = 0;
        } else if column > 0 {
            output.push(' ');
        }
        output += word;
        column += word.len() + 1;
    }
    output + "\n"
}
