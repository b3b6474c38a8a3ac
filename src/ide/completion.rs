//! Completion. The context is read from tokens, since the text seldom parses while it is typed.

use super::{Analysis, Edit, Position, declaration, describe, navigation, symbols};
use crate::elaborate::builtin_names;
use crate::syntax::{Lexeme, Token};
use crate::workspace::standard_imports;
use CompletionKind as Kind;
use itertools::Itertools;
use serde::Serialize;

const KEYWORDS: [&str; 18] = [
    "def",
    "theorem",
    "axiom",
    "import",
    "infixl",
    "infixr",
    "where",
    "assuming",
    "and",
    "proof",
    "qed",
    "by",
    "by induction on",
    "by cases on",
    "case",
    "if",
    "then",
    "else",
];

const HINT_PHRASES: [&str; 9] = [
    "definition of",
    "assumption",
    "hypothesis",
    "arithmetic",
    "distributivity",
    "extensionality",
    "abide law",
    "conditional",
    "Horner's rule",
];

const TYPES: [&str; 5] = ["Num", "Nat", "Int", "Bool", "Stream"];

const LINK_PHRASES: [&str; 2] = ["has a unique solution", "given head"];

#[derive(Clone, Debug, Serialize)]
pub struct Completion {
    pub label: String,
    /// What the typed text is to be compared with.
    pub filter: String,
    pub kind: CompletionKind,
    /// A type or a statement.
    pub detail: Option<String>,
    pub edit: Edit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum CompletionKind {
    Keyword,
    Variable,
    Definition,
    Theorem,
    File,
    Symbol,
}

#[derive(Clone)]
struct Candidate {
    text: String,
    kind: Kind,
    detail: Option<String>,
}

struct Cursor<'a> {
    analysis: &'a Analysis<'a>,
    offset: usize,
    /// Where the word being typed starts.
    start: usize,
    declaration: Vec<Lexeme>,
    /// The tokens of the declaration that come before that word.
    before: Vec<Lexeme>,
}

impl Analysis<'_> {
    /// The likeliest first.
    pub fn complete(&self, position: Position) -> Vec<Completion> {
        let offset = self.offset(position);
        if !self.workspace.is_code(self.span(offset as usize, offset as usize)) {
            return Vec::new();
        }
        let typed = symbols::symbols_ending(&self.text()[..offset as usize]);
        match Cursor::new(self, offset) {
            Some(cursor) if cursor.before.first().is_some_and(|it| it.token == Token::Import) => {
                cursor.import().unwrap_or_else(|| cursor.items(cursor.start, keywords(&KEYWORDS)))
            }
            Some(cursor) if typed.is_empty() => cursor.names(),
            _ => typed.into_iter().map(|typed| symbol(self, offset as usize, typed)).collect(),
        }
    }
}

impl<'a> Cursor<'a> {
    /// `None` in a comment.
    fn new(analysis: &'a Analysis<'a>, offset: u32) -> Option<Self> {
        let lexemes = analysis.lexemes();
        let start = match lexemes.iter().find(|it| it.span.start < offset && offset <= it.span.end)
        {
            Some(Lexeme { token: Token::Comment | Token::UnclosedComment, .. }) => return None,
            Some(Lexeme { span, .. }) if is_word(&analysis.text()[span.range()]) => span.start,
            _ => offset,
        };
        let declaration = declaration::around(&lexemes, start);
        let before = declaration.iter().copied().take_while(|it| it.span.start < start).collect();
        Some(Cursor {
            analysis,
            offset: offset as usize,
            start: start as usize,
            declaration,
            before,
        })
    }

    /// `None` once the line of the `import` is left.
    fn import(&self) -> Option<Vec<Completion>> {
        let rest = &self.analysis.text()[self.before[0].span.end as usize..self.offset];
        let imports = standard_imports().map(|name| Candidate::new(name, Kind::File));
        let imports = imports.filter(|it| it.text.starts_with(rest.trim_start()));
        (!rest.contains('\n')).then(|| self.items(self.offset - rest.trim_start().len(), imports))
    }

    fn names(&self) -> Vec<Completion> {
        let mut latest = self.before.iter().rev().skip_while(|it| {
            matches!(it.token, Token::Name | Token::Arrow | Token::Comma)
                || it.token.opens_bracket()
        });
        if latest.next().is_some_and(|it| it.token == Token::HasType) {
            return self.items(self.start, keywords(&TYPES));
        }
        let Some(open) = self.open_hint() else {
            return self.items(self.start, self.terms().chain(keywords(&KEYWORDS)));
        };
        if open > 0 && self.before[open - 1].token == Token::Link {
            return self.with_phrases(open, keywords(&LINK_PHRASES).collect());
        }
        if self.before.last().is_some_and(|last| self.text(last).eq_ignore_ascii_case("of")) {
            let phrases = self.continued(open, &self.theorems().collect_vec());
            return phrases.unwrap_or_else(|| self.items(self.start, self.definitions()));
        }
        self.with_phrases(open, self.theorems().chain(keywords(&HINT_PHRASES)).collect())
    }

    fn with_phrases(&self, open: usize, phrases: Vec<Candidate>) -> Vec<Completion> {
        self.continued(open, &phrases)
            .unwrap_or_else(|| self.items(self.start, phrases.into_iter().chain(self.terms())))
    }

    /// The phrases of which one word or more is already written.
    fn continued(&self, open: usize, phrases: &[Candidate]) -> Option<Vec<Completion>> {
        let words = self.before[open + 1..].iter().rev();
        let words = words.take_while(|it| !matches!(it.token, Token::Comma | Token::And));
        let starts = words.map(|word| word.span.start as usize).collect_vec();
        starts.into_iter().rev().find_map(|start| {
            let begun = self.analysis.text()[start..self.offset].to_lowercase();
            let fitting = phrases.iter().filter(|it| it.text.to_lowercase().starts_with(&begun));
            Some(self.items(start, fitting.cloned())).filter(|items| !items.is_empty())
        })
    }

    /// The index of the bracket that opens the hint around the cursor.
    fn open_hint(&self) -> Option<usize> {
        let is_boundary =
            |it: &Lexeme| matches!(it.token, Token::OpenHint | Token::CloseHint | Token::Qed);
        let last = self.before.iter().rposition(is_boundary)?;
        (self.before[last].token == Token::OpenHint).then_some(last)
    }

    fn terms(&self) -> impl Iterator<Item = Candidate> {
        let builtins = builtin_names().filter(|name| is_word(name));
        let builtins = builtins.map(|name| Candidate::new(name, Kind::Definition));
        self.variables().chain(self.definitions()).chain(builtins)
    }

    fn variables(&self) -> impl Iterator<Item = Candidate> {
        let binders = declaration::binders(&self.declaration);
        let others = binders.filter(|binder| binder.span.start as usize != self.start);
        others.map(|binder| Candidate::new(self.text(binder), Kind::Variable))
    }

    fn definitions(&self) -> impl Iterator<Item = Candidate> {
        navigation::definitions(self.analysis).map(|item| Candidate {
            detail: item
                .symbol
                .as_ref()
                .map(|it| describe::symbol_type(&self.analysis.workspace, it)),
            ..Candidate::new(&item.name, Kind::Definition)
        })
    }

    /// The names and phrases of the theorems above, the nearest first.
    fn theorems(&self) -> impl Iterator<Item = Candidate> {
        let (module, theory) = (self.analysis.module(), &self.analysis.workspace.theory);
        let declaration = self.before.first().map_or(0, |first| first.span.start);
        let position = module.theorems.partition_point(|it| it.name_span.start < declaration);
        module.scope.citable(position).rev().flat_map(move |theorem| {
            let printer = self.analysis.printer();
            let detail = theorem.statement.map(|id| printer.statement(theory.statement(id)));
            let phrases = theorem.phrases.iter().map(String::as_str);
            [&*theorem.name].into_iter().chain(phrases).map(move |name| Candidate {
                detail: detail.clone(),
                ..Candidate::new(name, Kind::Theorem)
            })
        })
    }

    /// They replace the text from `start` to the cursor, and keep their order.
    fn items(&self, start: usize, all: impl Iterator<Item = Candidate>) -> Vec<Completion> {
        let span = self.analysis.span(start, self.offset);
        let item = |Candidate { text, kind, detail }| {
            let edit = self.analysis.edit(span, &text);
            Completion { label: text.clone(), filter: text, kind, detail, edit }
        };
        all.unique_by(|it| it.text.clone()).map(item).collect()
    }

    fn text(&self, lexeme: &Lexeme) -> &'a str {
        &self.analysis.text()[lexeme.span.range()]
    }
}

impl Candidate {
    fn new(text: impl Into<String>, kind: Kind) -> Candidate {
        Candidate { text: text.into(), kind, detail: None }
    }
}

fn keywords(words: &[&str]) -> impl Iterator<Item = Candidate> {
    words.iter().map(|word| Candidate::new(*word, Kind::Keyword))
}

fn symbol(analysis: &Analysis, offset: usize, typed: symbols::Typed) -> Completion {
    let span = analysis.span(offset - typed.length, offset);
    Completion {
        label: format!("{} {}", typed.spelling, typed.symbol),
        filter: typed.spelling,
        kind: Kind::Symbol,
        detail: None,
        edit: analysis.edit(span, typed.symbol),
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| first == '_' || first.is_alphabetic() && first != 'λ')
}
