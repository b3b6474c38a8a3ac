//! Names that stand for nothing, or for too much.

use super::readings::is_in_name;
use super::{Wording, habits};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::Repeated;
use crate::elaborate::{closest, is_built_in};
use crate::source::Span;
use itertools::Itertools;

impl Wording<'_> {
    /// Offers each text in place of what is at fault, with the import that it needs.
    pub(super) fn offer_all(self, diagnostic: Diagnostic, meant: &[impl AsRef<str>]) -> Diagnostic {
        meant.iter().map(AsRef::as_ref).fold(diagnostic, |diagnostic, meant| {
            let is_known = self.scope.symbol(meant).is_some()
                || is_built_in(meant)
                || !self.scope.theorems_named(meant, usize::MAX).is_empty();
            let library = (self.setting.library)(meant).filter(|_| !is_known && !meant.is_ascii());
            let Some(library) = library else { return did_you_mean(diagnostic, Some(meant)) };
            let before = self.text(Span { start: 0, end: self.span.start, ..self.span });
            let message = format!("did you mean `{meant}`, from `import {library}`?");
            diagnostic.fix(
                message,
                Span { start: 0, ..self.span },
                format!("import {library}\n{before}{meant}"),
            )
        })
    }

    /// Offers the import of the standard file that declares `name`, if there is one.
    pub(super) fn offer_import(self, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let Some(library) = (self.setting.library)(name) else { return diagnostic };
        let (top, import) = (Span { start: 0, end: 0, ..self.span }, format!("import {library}"));
        diagnostic.fix(format!("`{import}` has it"), top, format!("{import}\n"))
    }

    pub(super) fn unknown_type(self, name: &str) -> Diagnostic {
        let diagnostic = self.error(Code::UnknownName, format!("there is no type `{name}`")).note(
            "the types are `Num`, `Int`, `Nat`, `Bool`, `Stream a`, `[a]`, `(a, b)`, `a → b` and \
             variables like `a`",
        );
        let known = ["Num", "Int", "Nat", "Bool", "Stream"];
        did_you_mean(diagnostic, habits::in_type(name).or_else(|| closest(name, known)))
    }

    pub(super) fn variable_like_type(self, meant: &str) -> Diagnostic {
        let message =
            format!("{} is a type variable, which stands for any type", self.quote(self.span));
        let diagnostic =
            self.error(Code::Misleading, message).note("the name of a type has a capital");
        did_you_mean(diagnostic, Some(meant))
    }

    pub(super) fn ambiguous(self, name: &str, places: &[Span]) -> Diagnostic {
        let files =
            places.iter().map(|it| format!("`{}`", self.setting.sources.file(it.file).name));
        self.error(Code::DuplicateName, format!("`{name}` comes from more than one import"))
            .label(self.span, "this could be either")
            .note(format!("it is declared in {}", files.format(" and in ")))
            .help("rename one of them, or import only one of these files")
    }

    pub(super) fn replaced(self, name: &str, pattern: Span) -> Diagnostic {
        let value = self.text(pattern);
        let is_compound = value.contains(['+', '*', ':']) && !value.starts_with(['(', '[']);
        let value = if is_compound { format!("({value})") } else { value.into() };
        let written = self.text(pattern);
        let mut variables =
            written.rsplit(|it| !is_in_name(it)).filter(|it| it.starts_with(char::is_alphabetic));
        let renamed = variables.next().and_then(|own| written.rsplit_once(own));
        let diagnostic = self
            .error(
                Code::UnknownName,
                format!("`{name}` is not in scope inside a case of its induction"),
            )
            .label(pattern, format!("in this case, `{name}` is this"))
            .fix("write its value", self.span, value);
        renamed.into_iter().fold(diagnostic, |diagnostic, (before, after)| {
            diagnostic.fix(
                format!("use `{name}` in the pattern"),
                pattern,
                [before, name, after].concat(),
            )
        })
    }

    pub(super) fn repeated(self, what: Repeated, name: &str, first: Span) -> Diagnostic {
        let message = match what {
            Repeated::Variable => format!("the variable `{name}` is introduced twice"),
            Repeated::Definition => format!("`{name}` is defined twice"),
            Repeated::Theorem => format!("there is already a theorem called `{name}`"),
            Repeated::Choice => format!("`{name}` is chosen twice"),
            Repeated::VariableOfStatement => {
                format!("`{name}` is a variable of the statement, so the case needs another name")
            }
        };
        let diagnostic = self.error(Code::DuplicateName, message).label(first, "first here");
        let diagnostic = diagnostic.label(self.span, "again here");
        match what {
            Repeated::Theorem => diagnostic
                .help("give each a name of its own; they can share a phrase, written in quotes")
                .fix(format!("call this one `{name}'`"), self.span, format!("{name}'")),
            _ => diagnostic,
        }
    }

    pub(super) fn look_alike(self, name: &str, other: &str, place: Option<Span>) -> Diagnostic {
        let spelling = |name: &str| {
            let spell =
                |c: char| if c.is_ascii() { c.into() } else { format!("<U+{:04X}>", c as u32) };
            name.chars().map(spell).collect::<String>()
        };
        let kind = if place.is_some() { "" } else { "the built-in " };
        let diagnostic = self
            .error(
                Code::Misleading,
                format!("`{name}` looks like {kind}`{other}`, but is another name"),
            )
            .note(format!(
                "this one is spelt `{}`, and the other `{}`",
                spelling(name),
                spelling(other)
            ))
            .help("rename one of them, so that a reader can tell them apart");
        place.into_iter().fold(diagnostic, |it, place| it.label(place, "the other one"))
    }

    pub(super) fn no_such_variable(
        self,
        name: &str,
        cited: Option<&str>,
        variables: &[String],
    ) -> Diagnostic {
        let message = match cited {
            Some(theorem) => format!("`{theorem}` has no variable `{name}`"),
            None => format!("`{name}` is not a variable of this theorem"),
        };
        let note = match variables {
            [] => "it has no variables".to_string(),
            _ => format!("its variables are `{}`", variables.iter().unique().format("`, `")),
        };
        let only = variables.iter().map(String::as_str).exactly_one().ok();
        let meant = only.or_else(|| closest(name, variables.iter().map(String::as_str)));
        did_you_mean(self.error(Code::UnknownName, message).note(note), meant)
    }
}

fn did_you_mean(diagnostic: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let Some(meant) = meant else { return diagnostic };
    let span = diagnostic.span;
    let message =
        if meant.is_empty() { "remove it".into() } else { format!("did you mean `{meant}`?") };
    diagnostic.fix(message, span, meant)
}
