//! The LaTeX and HTML exports.

mod documents;
mod notations;
mod terms;

use crate::process::{Folder, Run};

fn export(flags: &str, text: &str) -> Run {
    Folder::with(&[("a.sp", text)]).run(&format!("export --allow-axioms {flags} a.sp"))
}

#[track_caller]
fn exported(flags: &str, text: &str) -> String {
    let run = export(flags, text);
    assert_eq!((run.status, &*run.errors), (0, ""));
    run.output
}

/// LaTeX without its macros, and without what only sets spaces, breaks and sizes.
fn bare(latex: &str) -> String {
    let lines = latex.lines().skip_while(|line| *line != "\\spGap");
    let mut text: String = lines.flat_map(str::split_whitespace).collect();
    let breaks = (0..=12).map(|depth| format!("\\spBreak{{{depth}}}"));
    let others =
        ["\\:", "\\spTall", "\\;", "\\bigl", "\\bigr", "\\biggl", "\\biggr"].map(String::from);
    for noise in breaks.chain(others) {
        text = text.replace(&noise, "");
    }
    text
}

/// The LaTeX of the right side of `def it HEAD = …`, which `text` defines.
#[track_caller]
fn right_side(text: &str) -> String {
    let latex = bare(&exported("--theorem it", text));
    let (_, right) = latex.split_once("\\mathrel{=}").unwrap();
    right.rsplit_once('$').unwrap().0.to_owned()
}
