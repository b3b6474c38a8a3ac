//! Standard output and standard error, for the commands and the prompt.

use crate::diagnostic::Diagnostic;
use crate::eval::EvalError;
use crate::report::{Report, harmless};
use crate::source::Sources;
use crate::workspace::Workspace;
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use std::fmt::Display;
use std::io::{self, Write};

/// How many elements of a stream are shown, unless the user says otherwise.
pub const USUAL_ELEMENTS: usize = 16;

#[derive(Clone, Copy)]
pub enum Channel {
    Output,
    Errors,
}

impl Channel {
    pub fn has_colour(self) -> bool {
        let choice = match self {
            Channel::Output => AutoStream::choice(&io::stdout()),
            Channel::Errors => AutoStream::choice(&io::stderr()),
        };
        choice != ColorChoice::Never
    }

    /// Writes the bytes as they are.
    pub fn write(self, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        let write = |to: &mut dyn Write| to.write_all(bytes.as_ref()).and_then(|()| to.flush());
        match self {
            Channel::Output => write(&mut io::stdout().lock()),
            Channel::Errors => write(&mut io::stderr().lock()),
        }
    }
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
pub fn tell(text: &str) {
    _ = Channel::Errors.write(text);
}

pub fn error(message: impl Display) {
    labelled("error", AnsiColor::BrightRed, &message);
}

pub fn evaluation_error(error: &EvalError) {
    labelled(if error.is_limit() { "error[limit]" } else { "error" }, AnsiColor::BrightRed, error);
}

pub fn warning(message: impl Display) {
    labelled("warning", AnsiColor::Yellow, &message);
}

pub fn help(message: impl Display) {
    labelled("help", AnsiColor::BrightCyan, &message);
}

/// Shows them on standard error, without a summary.
pub fn diagnostics(sources: &Sources, diagnostics: Vec<Diagnostic>) {
    let colour = Channel::Errors.has_colour();
    for diagnostic in Report::new(sources, diagnostics, Vec::new()).diagnostics {
        tell(&(diagnostic.to_terminal(colour) + "\n"));
    }
}

/// The errors that are known without checking a proof.
pub fn load_errors(workspace: &Workspace) -> Vec<Diagnostic> {
    errors(workspace.modules.iter().flat_map(|module| &module.diagnostics).cloned())
}

pub fn errors(diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Diagnostic> {
    diagnostics.into_iter().filter(|diagnostic| diagnostic.code.is_error()).collect()
}

fn labelled(label: &str, colour: AnsiColor, message: &dyn Display) {
    let style =
        if Channel::Errors.has_colour() { colour.on_default().bold() } else { Style::new() };
    tell(&format!("{style}{label}{style:#}: {}\n", one_line(message)));
}

/// Text that can neither steer a terminal nor pass for a line of its own.
pub fn one_line(text: impl Display) -> String {
    harmless(&text.to_string()).replace('\n', " ")
}
