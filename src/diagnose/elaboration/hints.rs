//! Items of a hint that name nothing.

use super::unknown::similar;
use super::{Wording, habits};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{closest, fixed_phrases, is_built_in, nearest};
use itertools::Itertools;

const SEPARATORS: &str = "each item is one name or phrase; they are separated by `,` or `and`";

impl Wording<'_> {
    pub(super) fn unknown_definition(self, name: &str, is_variable: bool) -> Diagnostic {
        let diagnostic =
            self.error(Code::UnknownName, format!("there is no definition of `{name}`"));
        if !self.wants_suggestions {
            diagnostic
        } else if is_variable {
            diagnostic.note(format!("`{name}` is a variable of the theorem"))
        } else if !self.scope.theorems_named(name, usize::MAX).is_empty() {
            diagnostic.help(format!("`{name}` is a theorem: cite it by its name alone"))
        } else if let Some(owner) = self.scope.owner_of_local(name) {
            diagnostic.fix(
                format!("`{name}` is part of the definition of `{owner}`"),
                self.span,
                owner,
            )
        } else if let Some((advice, meant)) = habits::in_term(name) {
            self.offer_all(self.offer_import(diagnostic, name).help(advice), meant)
        } else {
            self.offer_all(
                self.offer_import(diagnostic, name),
                &similar(name, self.scope.value_names()),
            )
        }
    }

    /// In the file's theorem number `position`.
    pub(super) fn unknown_phrase(
        self,
        name: &str,
        key: &str,
        is_variable: bool,
        position: usize,
    ) -> Diagnostic {
        let error = |message: String| self.error(Code::UnknownName, message);
        let below = self.scope.theorems_named(name, usize::MAX).into_iter();
        if let Some(theorem) = below.chain(self.scope.theorems_with_phrase(key, usize::MAX)).next()
        {
            return if self.scope.own_theorem(position).name_span == theorem.name_span {
                error(format!("the proof of `{}` cannot cite the theorem itself", theorem.name))
                    .help("a stream that leads back to itself takes a `⊂` link; an induction cites `hypothesis`")
            } else {
                error(format!("`{name}` stands further down, so it cannot be cited here"))
                    .label(theorem.name_span, "it is stated here")
                    .help("a proof can cite only what stands above it: move that theorem up")
            };
        }
        if is_variable {
            return error(format!(
                "`{name}` is a variable, but a hint names definitions and theorems"
            ));
        }
        if self.scope.symbol(name).is_some() || is_built_in(name) {
            return error(format!(
                "`{name}` is a definition, but only the variables of a theorem can be chosen"
            ));
        }
        let mut diagnostic = error(format!("no definition, theorem or phrase is called `{name}`"));
        if self.wants_suggestions {
            diagnostic = self.offer_import(diagnostic, if name.contains(' ') { key } else { name });
            diagnostic = self.offer_phrases(diagnostic, name, position);
        }
        match diagnostic.fixes.is_empty() && diagnostic.helps.is_empty() {
            true => diagnostic.help("write `{ ? }` to be told which hint would do"),
            false => diagnostic,
        }
    }

    fn offer_phrases(self, diagnostic: Diagnostic, name: &str, position: usize) -> Diagnostic {
        if let Some((word, rest)) = name.split_once(' ')
            && !word.to_lowercase().starts_with("definition")
            && closest(word, ["definition"]).is_some()
        {
            return self.offer_all(diagnostic, &[format!("definition {rest}")]);
        }
        let separators = [";", " + ", " & ", " then ", " with ", " plus "];
        if let Some(separator) = separators.into_iter().find(|it| name.contains(it)) {
            let items = self.text(self.span).split(separator).map(str::trim).join(", ");
            return self.offer_all(diagnostic.help(SEPARATORS), &[items]);
        }
        let mut words = name.split([' ', '(']);
        let is_theorem = |word: &&str| !self.scope.theorems_named(word, position).is_empty();
        if let Some(theorem) = words.next().filter(is_theorem)
            && !words.any(|it| is_theorem(&it))
        {
            let help = format!(
                "a theorem takes no arguments; to choose a variable, write `{theorem}[s := …]`"
            );
            return self.offer_all(diagnostic.help(help), &[theorem]);
        }
        let theorems = self.scope.citable(position).rev();
        let cited =
            theorems.flat_map(|it| it.phrases.iter().map(String::as_str).chain([&*it.name]));
        let near = nearest(name, cited.chain(self.scope.value_names()).chain(fixed_phrases()));
        // What `unfold fib`, `rw [sum_law]`, `fib_def` and `fib nat` name, without the rest.
        let words =
            name.split([' ', '[', ']', ',', ';', '←', '(', ')']).filter(|it| !it.is_empty());
        let names = |word: &&str| {
            self.scope.symbol(word).is_some()
                || !self.scope.theorems_named(word, position).is_empty()
        };
        let stems = words.clone().map(|it| it.trim_end_matches("_def").trim_end_matches(".simps"));
        let named = Some(stems.filter(names).join(", ")).filter(|it| !it.is_empty());
        let habit = words.take(2).find_map(|word| habits::in_hint(word.trim_end_matches('.')));
        let habit = habit.or_else(|| habits::in_term(name).filter(|_| near.is_empty()));
        let diagnostic = match habit {
            Some((advice, _)) => diagnostic.help(advice),
            None if named.is_some() && !name.contains(' ') => {
                diagnostic.help("a definition is cited by its own name")
            }
            None if named.is_some() && near.is_empty() => diagnostic.help(SEPARATORS),
            None => diagnostic,
        };
        let near = near.into_iter().filter(|_| habit.is_none() || name.contains(' '));
        let habitual = habit.filter(|_| named.is_none()).map_or(&[][..], |(_, meant)| meant);
        let meant = near.chain(named.as_deref()).chain(habitual.iter().copied());
        self.offer_all(diagnostic, &meant.unique().collect_vec())
    }
}
