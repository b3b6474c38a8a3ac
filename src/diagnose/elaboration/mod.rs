//! The wording of faults in names, types and naturals, and the fixes to try for them.

mod calls;
mod definitions;
mod functions;
mod habits;
mod hints;
mod misleading;
mod names;
mod naturals;
mod proofs;
mod readings;
mod remedies;
mod types;
mod unknown;

pub use misleading::misleading;

use crate::diagnose::refusal::refused_definition;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::{Fault, Limit, Problem};
use crate::elaborate::{Scope, Setting};
use crate::kernel::Definitions;
use crate::source::Span;

/// Each suggestion looks at all names, so only a file's first errors get one.
const MAX_ERRORS_WITH_SUGGESTIONS: usize = 100;

/// Longer source text is not quoted in a message.
const MAX_QUOTED_LENGTH: usize = 40;

/// Words one fault.
#[derive(Clone, Copy)]
struct Wording<'a> {
    setting: Setting<'a>,
    scope: &'a Scope,
    span: Span,
    wants_suggestions: bool,
}

/// `scope` is that of the file in which the faults were found.
pub fn word(
    faults: &[Fault],
    setting: Setting,
    scope: &Scope,
    definitions: &Definitions,
) -> Vec<Diagnostic> {
    let word = |(index, Fault { span, problem }): (usize, &Fault)| {
        let wants_suggestions = index < MAX_ERRORS_WITH_SUGGESTIONS;
        Wording { setting, scope, span: *span, wants_suggestions }.problem(problem, definitions)
    };
    let mut diagnostics: Vec<Diagnostic> = faults.iter().enumerate().map(word).collect();
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics.dedup();
    diagnostics
}

impl<'a> Wording<'a> {
    fn problem(self, problem: &Problem, definitions: &Definitions) -> Diagnostic {
        use Problem::*;
        match problem {
            UnknownName { name, bound, end_of_variables } => {
                self.unknown_name(name, bound, *end_of_variables)
            }
            UnknownType(name) => self.unknown_type(name),
            VariableLikeType(meant) => self.variable_like_type(meant),
            Ambiguous(name, places) => self.ambiguous(name, places),
            Replaced(name, pattern) => self.replaced(name, *pattern),
            Repeated(what, name, first) => self.repeated(*what, name, *first),
            LookAlike { name, other, place } => self.look_alike(name, other, *place),
            NoSuchVariable { name, cited, variables } => {
                self.no_such_variable(name, cited.as_deref(), variables)
            }
            UnknownDefinition { name, is_variable } => self.unknown_definition(name, *is_variable),
            UnknownPhrase { name, key, is_variable, position } => {
                self.unknown_phrase(name, key, *is_variable, *position)
            }
            Mismatch(mismatch, line) => self.mismatch(*mismatch, line),
            InfiniteType(line) => self.infinite_type(line),
            NotAFunction(surplus, line) => self.not_a_function(surplus, line),
            BadOverload(name, found) => self.bad_overload(name, *found),
            RadicandNotLiteral => self.radicand_not_literal(),
            TypeArguments(name) => self.type_arguments(name),
            ParameterCounts(name, first, counts) => self.parameter_counts(name, *first, *counts),
            LambdaPatternCanFail => self.lambda_pattern_can_fail(),
            SingleColon(colon) => self.single_colon(*colon),
            OwnOrder(operator) => self.own_order(operator),
            OutsideDomain(demand, origin) => self.outside_domain(demand, origin),
            MixedSigns(binding) => self.mixed_signs(binding),
            WideBoundFunction(binding, sign) => {
                self.offer_natural_arguments(self.wide_bound_function(binding), binding, *sign)
            }
            NarrowerThanStated(sign) => self.narrower_than_stated(*sign),
            Counter(binding) => self.counter(binding),
            StillBuiltIn(name) => {
                let message =
                    format!("this is the built-in `{name}`, although `{name}` is defined anew");
                self.error(Code::Misleading, message).help("give the definition another name")
            }
            AssumedPartialFunctions(functions) => {
                self.offer_total_functions(self.assumed_partial_functions(), functions)
            }
            BadSubject { found, is_induction } => self.bad_subject(*found, *is_induction),
            LinkBetween(found, unknowns) => self.link_between(*found, *unknowns),
            PatternOfNoCase => self.pattern_of_no_case(),
            NoVariableFits { parameter, namesake } => {
                self.no_variable_fits(parameter, namesake.as_ref())
            }
            Refused(group, refusal) => self.offer_definitions(
                refused_definition(definitions, group, refusal),
                group,
                refusal,
            ),
            Limit(limit) => self.limit(*limit),
        }
    }

    fn limit(self, limit: Limit) -> Diagnostic {
        let error = |message: &str| self.error(Code::Limit, message);
        match limit {
            Limit::BoundNames(most) => {
                error(&format!("more than {most} variables are in scope here"))
            }
            Limit::TypeSize(most) => error(&format!("the type of this has more than {most} parts")),
            Limit::TermSize => error("this term is too large, or too deeply nested")
                .help("give names to its parts, with `def`"),
            Limit::Readings => {
                error("there are too many ways to match the link's parameters with variables")
                    .help("name the parameters after the variables that they stand for")
            }
        }
    }

    fn error(self, code: Code, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(code, self.span, message)
    }

    fn text(self, span: Span) -> &'a str {
        self.setting.sources.text(span)
    }

    /// The source text in backticks, or "this" if that is too long.
    fn quote(self, span: Span) -> String {
        let text = self.text(span);
        let fits = text.chars().nth(MAX_QUOTED_LENGTH).is_none() && !text.contains(['\n', '\r']);
        if fits && !text.is_empty() { format!("`{text}`") } else { "this".into() }
    }
}
