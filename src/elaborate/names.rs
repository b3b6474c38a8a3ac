//! What a name in a term stands for, and what may be meant by one that stands for nothing.

use super::builtins;
use super::infer::call;
use super::scope::{Defined, NamedDefinition};
use super::tree::{Head, Kind, Node};
use super::unify::{Class, Generics};
use super::unit::{Bound, Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::Name;
use itertools::Itertools;

/// Each suggestion looks at all names, so only a file's first errors get one.
const MAX_ERRORS_WITH_SUGGESTIONS: usize = 100;

/// Comparing two names takes the product of their lengths.
const MAX_COMPARED_LENGTH: usize = 100;

impl<'a> Unit<'a> {
    pub fn name(&mut self, name: &'a Name) -> Outcome<Node<'a>> {
        self.resolve(name).or_else(|Failed| {
            self.unresolved.push(&name.text);
            Ok(Node { span: name.span, ty: self.types.open(Class::Any), kind: Kind::Broken })
        })
    }

    /// Whether a variable or definition has this name.
    pub fn is_declared(&self, name: &str) -> bool {
        self.bound(name).is_some()
            || self.members.contains_key(name)
            || !self.scope.definitions_named(name).is_empty()
    }

    /// `None` if no definition has this name.
    pub fn definition(&mut self, name: &Name) -> Option<Outcome<&'a Defined>> {
        Some(match self.scope.definitions_named(&name.text) {
            [] => return None,
            [only] => only.defined.as_ref().ok_or(Failed),
            several => Err(self.ambiguous(name, several.iter().map(|one| one.name_span))),
        })
    }

    pub fn ambiguous(&mut self, name: &Name, places: impl Iterator<Item = Span>) -> Failed {
        let sources = self.setting.sources;
        let files = places.map(|place| format!("`{}`", sources.file(place.file).name));
        let message = format!("`{}` comes from more than one import", name.text);
        let diagnostic = Diagnostic::new(Code::DuplicateName, name.span, message)
            .label(name.span, "this could be either")
            .note(format!("it is declared in {}", files.format(" and in ")))
            .help("rename one of them, or import only one of these files");
        self.report(diagnostic)
    }

    pub fn wants_suggestions(&self) -> bool {
        !self.tentative
            && !self.output.is_trial
            && self.output.diagnostics.len() < MAX_ERRORS_WITH_SUGGESTIONS
    }

    /// Offers the import of the standard file that declares `name`, if there is one.
    pub fn offer_import(&self, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let Some(library) = (self.setting.library)(name) else { return diagnostic };
        let top = Span { start: 0, end: 0, ..diagnostic.span };
        let import = format!("import {library}");
        diagnostic.fix(format!("`{import}` has it"), top, format!("{import}\n"))
    }

    pub fn definition_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let own = |definition: &'a NamedDefinition| &*definition.name;
        self.scope.definitions().map(own).chain(builtins::names())
    }

    fn resolve(&mut self, name: &'a Name) -> Outcome<Node<'a>> {
        let (span, text) = (name.span, name.text.as_str());
        match self.bound(text) {
            Some(Bound::Variable(variable)) => return Ok(self.variable_node(span, variable)),
            Some(Bound::Head(head, ty)) => return Ok(call(span, head, ty)),
            Some(Bound::Replaced(pattern)) => return Err(self.replaced(name, pattern)),
            None => {}
        }
        if let Some((member, ty)) = self.members.get(text) {
            return Ok(call(span, Head::Member(*member), *ty));
        }
        if let Some(defined) = self.definition(name) {
            let defined = defined?;
            let (parameters, result) = (&defined.symbol.parameters, defined.symbol.result);
            let ty = self.types.instantiate_function(parameters, result, &mut Generics::default());
            return Ok(call(span, Head::Defined(defined), ty));
        }
        match builtins::primitive(text) {
            Some(primitive) => Ok(self.primitive(span, primitive)),
            None => Err(self.unknown(name)),
        }
    }

    fn replaced(&mut self, name: &Name, pattern: Span) -> Failed {
        let message = format!("`{}` is not in scope inside a case of its induction", name.text);
        let value = self.text(pattern);
        let value = if value.contains(['+', ':']) { format!("({value})") } else { value.into() };
        let diagnostic = Diagnostic::new(Code::UnknownName, name.span, message)
            .label(pattern, format!("in this case, `{}` is this", name.text))
            .fix("write its value", name.span, value);
        self.report(diagnostic)
    }

    pub fn unknown(&mut self, name: &Name) -> Failed {
        let text = name.text.as_str();
        let repeated = self.unresolved.iter().rev().take(100).any(|known| *known == text);
        if repeated || self.scope.is_incomplete() {
            return Failed;
        }
        let kind = if is_word(text) { "name" } else { "operator" };
        let message = format!("unknown {kind} `{text}`");
        let diagnostic = Diagnostic::new(Code::UnknownName, name.span, message);
        let diagnostic = if is_word(text) {
            diagnostic.label(name.span, "neither defined nor a variable here")
        } else {
            diagnostic.help(format!(
                "an operator of your own takes `infixl 7 {text}` and `def s {text} t = …`"
            ))
        };
        let diagnostic =
            if self.wants_suggestions() { self.suggest(diagnostic, name) } else { diagnostic };
        self.report(diagnostic)
    }

    fn suggest(&self, mut diagnostic: Diagnostic, name: &Name) -> Diagnostic {
        let text = name.text.as_str();
        if !self.scope.theorems_named(text, usize::MAX).is_empty() {
            diagnostic = diagnostic.note(format!("`{text}` is a theorem: only a hint can name it"));
        }
        let is_local = |owner: &&NamedDefinition| owner.local_names.iter().any(|own| own == text);
        if let Some(owner) = self.scope.definitions().find(is_local) {
            let owner = &owner.name;
            diagnostic = diagnostic.note(format!("the `{text}` of `{owner}` is local to it"));
        }
        let variables = self.bound.iter().rev().map(|(name, _)| *name);
        let members = self.members.keys().copied().sorted();
        let candidates = variables.chain(members).chain(self.definition_names());
        let meant = synonym(text).or_else(|| closest(text, candidates));
        diagnostic = did_you_mean(self.offer_import(diagnostic, text), meant);
        match self.end_of_variables {
            Some(end) if is_word(text) && diagnostic.fixes.is_empty() || is_short(text) => {
                diagnostic.fix(
                    format!("add `{text}` to the theorem's variables"),
                    end,
                    format!(" {text}"),
                )
            }
            _ => diagnostic,
        }
    }
}

/// The candidate that `name` is most likely a slip for. The first one wins a tie.
pub fn closest<'b>(name: &str, candidates: impl IntoIterator<Item = &'b str>) -> Option<&'b str> {
    let length = name.chars().count();
    if length > MAX_COMPARED_LENGTH {
        return None;
    }
    let (lower, allowed) = (name.to_lowercase(), length / 3);
    let distance = |candidate: &str| {
        if candidate.trim_end_matches('\'') == name.trim_end_matches('\'') {
            return Some(1);
        }
        let comparable = candidate.chars().count().abs_diff(length) <= allowed;
        let distance = comparable.then(|| strsim::osa_distance(&lower, &candidate.to_lowercase()));
        distance.filter(|distance| *distance <= allowed)
    };
    let others = candidates.into_iter().filter(|candidate| *candidate != name);
    let near = others.filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}

pub fn did_you_mean(diagnostic: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let Some(meant) = meant else { return diagnostic };
    let span = diagnostic.span;
    diagnostic.fix(format!("did you mean `{meant}`?"), span, meant)
}

/// The built-in name for one that other languages use.
fn synonym(name: &str) -> Option<&'static str> {
    Some(match name {
        "hd" => "head",
        "tl" => "tail",
        "zipWith" => "zip",
        "fmap" => "map",
        "len" => "length",
        _ => return None,
    })
}

fn is_word(name: &str) -> bool {
    name.starts_with(char::is_alphabetic)
}

/// Like `s`, `f1` or `xs`.
fn is_short(name: &str) -> bool {
    name.starts_with(char::is_lowercase) && name.chars().filter(|c| c.is_alphabetic()).count() <= 2
}
