//! Declarations and their comments, as lines.

use super::catalogue::{Entry, Meaning};
use super::comments::Comment;
use super::grouping::Place;
use super::layout::{Content, Inline, Line, Math, Spacing};
use super::quantifiers;
use super::style::Style;
use super::terms::Terms;
use crate::source::Span;
use crate::syntax::ast::{self, *};
use crate::workspace::ModuleId;

/// Sets parts of one file.
pub struct Composer<'a> {
    terms: Terms<'a>,
    /// Whether the page is complete in itself, and so must say what its notations stand for.
    introduces_notations: bool,
    /// Those that are yet to be set.
    comments: &'a [Comment],
    depth: usize,
    is_in_theorem: bool,
    lines: Vec<Line>,
}

impl<'a> Composer<'a> {
    pub fn new(style: &'a Style<'a>, module: ModuleId, introduces_notations: bool) -> Self {
        Composer {
            terms: Terms::new(style, module),
            introduces_notations,
            comments: &[],
            depth: 0,
            is_in_theorem: false,
            lines: Vec::new(),
        }
    }

    pub fn whole_file(mut self) -> Vec<Line> {
        let catalogue = self.terms.style.catalogue;
        self.comments = &catalogue.file(self.terms.module).comments;
        for entry in catalogue.entries(self.terms.module) {
            self.declaration(entry, true);
        }
        self.comments_before(u32::MAX);
        self.lines
    }

    /// Each with the comments in it and right above it.
    pub fn excerpts(mut self, entries: &[Entry]) -> Vec<Line> {
        let catalogue = self.terms.style.catalogue;
        let all = &catalogue.file(self.terms.module).comments;
        for &entry in entries {
            let span = catalogue.span(entry);
            let mut first = all.partition_point(|comment| comment.span.start < span.start);
            let mut start = span.start;
            while let Some(above) = all[..first].last()
                && !above.is_trailing
                && self.is_adjacent(above.span.end, start)
            {
                (first, start) = (first - 1, above.span.start);
            }
            let mut end = all.partition_point(|comment| comment.span.start < span.end);
            let trails = |it: &Comment| it.is_trailing && self.is_adjacent(span.end, it.span.start);
            end += usize::from(all.get(end).is_some_and(trails));
            self.comments = &all[first..end];
            self.declaration(entry, true);
            self.comments_before(u32::MAX);
        }
        self.lines
    }

    /// Without proofs or comments.
    pub fn statements(mut self, entries: &[Entry]) -> Vec<Line> {
        entries.iter().for_each(|entry| self.declaration(*entry, false));
        self.lines
    }

    /// Whether there is only white space between the offsets, and no empty line.
    fn is_adjacent(&self, end: u32, start: u32) -> bool {
        let workspace = self.terms.style.catalogue.workspace;
        let text = &workspace.sources.file(workspace.module(self.terms.module).file).text;
        let between = text.get(end as usize..start as usize).unwrap_or_default();
        between.trim().is_empty() && between.matches('\n').count() < 2
    }

    fn declaration(&mut self, entry: Entry, with_proof: bool) {
        let catalogue = self.terms.style.catalogue;
        let span = catalogue.span(entry);
        self.comments_before(span.start);
        let previous =
            entry.index.checked_sub(1).map(|index| catalogue.span(Entry { index, ..entry }));
        let previous_end = previous.map(|previous| {
            let comments = &catalogue.file(entry.module).comments;
            let next = comments.get(comments.partition_point(|it| it.span.start < previous.end));
            next.filter(|it| it.is_trailing && it.span.end <= span.start)
                .map_or(previous, |it| it.span)
                .end
        });
        match catalogue.declaration(entry) {
            Declaration::Definition(definition) => {
                let follows_clause =
                    matches!(self.lines.last(), Some(Line { content: Content::Clause { .. }, .. }));
                if !follows_clause
                    || with_proof
                        && !previous_end.is_some_and(|end| self.is_adjacent(end, span.start))
                {
                    self.gap(span.start);
                }
                self.clause(definition);
            }
            Declaration::Fixity(fixity) => self.fixity(fixity),
            Declaration::Theorem(theorem) => self.theorem(entry, theorem, with_proof),
            Declaration::Import(_) | Declaration::BrokenDefinition(_) => {}
        }
    }

    fn clause(&mut self, definition: &Definition) {
        let Definition { name, parameters, span, .. } = definition;
        let (terms, style) = (self.terms.displayed(), self.terms.style);
        let meaning = style.catalogue.global(terms.module, &name.text);
        let is_first = meaning == Meaning::Defined(name.span);
        let anchor = style.anchor(&meaning).filter(|_| is_first);
        let left = terms.head(name, &meaning, parameters).math;
        self.line(*span, Content::Clause { anchor, left, right: terms.right_side(definition) });
    }

    fn fixity(&mut self, FixityDeclaration { span, operator, fixity }: &FixityDeclaration) {
        let grouping = match fixity.grouping {
            Grouping::Left => "groups to the left",
            Grouping::Right => "groups to the right",
            Grouping::None => "does not group",
        };
        let meaning = self.terms.style.catalogue.global(self.terms.module, &operator.text);
        let sign = Inline::Math(self.terms.name(operator, &meaning).math);
        let rest = Inline::Text(format!(" has precedence {} and {grouping}.", fixity.level));
        self.gap(span.start);
        self.line(*span, Content::Prose(vec!["The operator ".into(), sign, rest]));
    }

    fn theorem(&mut self, entry: Entry, theorem: &Theorem, with_proof: bool) {
        let Some(Statement { claim, assumptions, .. }) = &theorem.statement else { return };
        let terms = self.terms;
        self.gap(theorem.span.start);
        self.is_in_theorem = true;
        let name = terms.style.citation(entry, theorem);
        self.line(
            theorem.span,
            Content::Theorem { name, opening: quantifiers::opening(terms, theorem) },
        );
        let stop = Math::symbol(if assumptions.is_empty() { "." } else { "," }, Spacing::None);
        let formula = Math::Row(vec![terms.displayed().claim(claim), stop]);
        self.line(claim.span, Content::Formula(formula));
        if let Some(first) = assumptions.first() {
            self.hold();
            let words = quantifiers::proviso(terms, theorem, assumptions);
            self.line(first.span, Content::Words(words));
        }
        if with_proof && !matches!(theorem.proof, Proof::Axiom) {
            self.hold();
            self.proof(&theorem.proof, vec![Inline::Emphasis("Proof.".to_owned())], None);
            self.comments_before(theorem.span.end);
            self.lines.last_mut().expect("the statement has a line").ends_proof = true;
        }
        self.is_in_theorem = false;
    }

    /// The `opening` starts at `start`, or else where the proof does.
    fn proof(&mut self, proof: &Proof, mut opening: Vec<Inline>, start: Option<Span>) {
        let terms = self.terms;
        match proof {
            Proof::Axiom | Proof::Open(_) | Proof::Broken => {}
            Proof::By(span, hint) => {
                opening.push(" By ".into());
                opening.extend(terms.hint(hint).into_iter().chain([".".into()]));
                self.line(start.unwrap_or(*span), Content::Words(opening));
            }
            Proof::Chain(Chain::Terms { lines, steps }) => {
                let step = |step: &TermStep| match &step.reason {
                    Reason::Hint(hint) => (step.span, "=", terms.hint(hint)),
                    Reason::Link(_, Some(link)) => (step.span, "⊂", terms.link(link)),
                    Reason::Link(_, None) | Reason::OpenLink(_) => (step.span, "⊂", Vec::new()),
                };
                self.chain(opening, start, lines, Terms::term, steps.iter().map(step));
            }
            Proof::Chain(Chain::Formulas { lines, steps }) => {
                let step = |step: &FormulaStep| {
                    let sign = match step.arrow {
                        Arrow::Equivalent => "⟺",
                        Arrow::Implies => "⟹",
                        Arrow::FollowsFrom => "⟸",
                    };
                    (step.span, sign, terms.hint(&step.hint))
                };
                self.chain(opening, start, lines, Terms::formula, steps.iter().map(step));
            }
            Proof::Cases(Cases { span, is_induction, subject, cases }) => {
                let method = if *is_induction { " By induction on " } else { " By cases on " };
                opening.extend([method.into(), Inline::Math(terms.term(subject)), ".".into()]);
                self.line(start.unwrap_or(*span), Content::Words(opening));
                self.hold();
                // The outermost cases stand at the margin.
                self.depth += usize::from(start.is_some());
                for Case { span, pattern, proof } in cases {
                    let pattern = Inline::Math(terms.pattern(pattern).at(Place::Enclosed));
                    let opening = vec![Inline::Emphasis("Case ".to_owned()), pattern, ".".into()];
                    self.proof(proof, opening, Some(*span));
                }
                self.depth -= usize::from(start.is_some());
            }
        }
    }

    fn chain<T>(
        &mut self,
        opening: Vec<Inline>,
        start: Option<Span>,
        lines: &[ast::Line<T>],
        set: impl Fn(Terms<'a>, &T) -> Math,
        mut steps: impl Iterator<Item = (Span, &'static str, Vec<Inline>)>,
    ) {
        let Some(first) = lines.first() else { return };
        self.line(start.unwrap_or(first.span), Content::Words(opening));
        self.hold();
        for (index, line) in lines.iter().enumerate() {
            if let Some(content) = &line.content {
                self.line(line.span, Content::Formula(set(self.terms.displayed(), content)));
            }
            if let Some((span, sign, hint)) = steps.next() {
                if index == 0 {
                    self.hold();
                }
                self.line(span, Content::Step { sign, hint });
            }
        }
    }

    fn line(&mut self, span: Span, content: Content) {
        self.comments_before(span.start);
        self.push(span.start, content);
    }

    fn gap(&mut self, offset: u32) {
        if self.lines.last().is_none_or(|last| !matches!(last.content, Content::Gap)) {
            self.push(offset, Content::Gap);
        }
    }

    fn push(&mut self, offset: u32, content: Content) {
        self.lines.push(Line { offset, depth: self.depth, ..Line::new(content) });
    }

    /// Keeps the last line on one page with the next.
    fn hold(&mut self) {
        if let Some(last) = self.lines.last_mut() {
            last.holds_next = true;
        }
    }

    fn comments_before(&mut self, offset: u32) {
        while let [comment, rest @ ..] = self.comments
            && comment.span.start < offset
        {
            self.comments = rest;
            let words = match self.terms.style.notation_at(comment.span) {
                _ if comment.notation().is_none() => self.terms.prose(&comment.text),
                Some((meaning, it)) if self.introduces_notations => {
                    self.terms.introduction(meaning, it)
                }
                _ => continue,
            };
            match self.lines.last_mut() {
                Some(last)
                    if comment.is_trailing
                        && last.remark.is_empty()
                        && !matches!(last.content, Content::Gap | Content::Prose(_)) =>
                {
                    last.remark = words;
                }
                _ if self.is_in_theorem => self.push(comment.span.start, Content::Words(words)),
                _ => {
                    self.gap(comment.span.start);
                    self.push(comment.span.start, Content::Prose(words));
                }
            }
        }
    }
}
