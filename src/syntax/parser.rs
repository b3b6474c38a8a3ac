//! Cuts a file into declarations, and reads those other than theorems.

use super::ast::*;
use super::builder::Builder;
use super::lexer::MAX_OPERATOR_LENGTH;
use super::mistakes::{bad_token, expected};
use super::token::Token;
use super::tokens::Tokens;
use super::{MAX_ERRORS, Parsed, syntax_error};
use crate::diagnostic::{Code, Diagnostic};
use crate::parallel;
use rustc_hash::FxHashSet;

pub struct Parser<'a> {
    pub build: Builder<'a>,
    declarations: Vec<Declaration>,
    diagnostics: Vec<Diagnostic>,
    /// Set in a declaration whose one mistake hides some of its tokens.
    is_muted: bool,
    undeclared_operators: FxHashSet<String>,
}

impl<'a> Parser<'a> {
    pub fn new(build: Builder<'a>) -> Parser<'a> {
        let (declarations, diagnostics, undeclared_operators) = Default::default();
        Parser { build, declarations, diagnostics, is_muted: false, undeclared_operators }
    }

    pub fn module(mut self, tokens: Tokens) -> (Module, Vec<Diagnostic>) {
        self.each(&sections(tokens).collect::<Vec<_>>(), |parser, section| {
            parser.section(*section)
        });
        self.drop_partly_broken_definitions();
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        (Module { declarations: self.declarations }, self.diagnostics)
    }

    /// Reads the items in order. Those without mistakes do not depend on one another.
    pub fn each<I: Sync, T: Send>(
        &mut self,
        items: &[I],
        read: impl Fn(&mut Parser<'a>, &I) -> T + Sync,
    ) -> Vec<T> {
        let done = parallel::ahead(items, |_, item| {
            let mut parser = Parser::new(Builder { ..self.build });
            let result = read(&mut parser, item);
            parser.diagnostics.is_empty().then_some((result, parser.declarations))
        });
        let finish = |(item, done): (&I, Option<_>)| match done {
            Some((result, declarations)) => {
                self.declarations.extend(declarations);
                result
            }
            None => read(self, item),
        };
        items.iter().zip(done).map(finish).collect()
    }

    pub fn report(&mut self, error: Diagnostic) {
        if self.is_muted || self.diagnostics.len() > MAX_ERRORS {
            return;
        }
        self.diagnostics.push(if self.diagnostics.len() == MAX_ERRORS {
            let message = format!("after {MAX_ERRORS} syntax errors, no more are shown");
            Diagnostic::new(Code::Limit, error.span, message)
        } else {
            error
        });
    }

    pub fn reported<T>(&mut self, result: Parsed<T>) -> Option<T> {
        result.map_err(|error| self.report(*error)).ok()
    }

    fn section(&mut self, section: Tokens) {
        let unclosed =
            section.find(|token| matches!(token, Token::UnclosedQuote | Token::UnclosedComment));
        if let Some(error) = unclosed.and_then(|index| bad_token(section, section.at(index))) {
            self.report(error);
            self.is_muted = true;
        }
        let mut rest = section;
        while !rest.is_empty() {
            rest = self.declaration(rest);
        }
        self.is_muted = false;
    }

    /// Returns the tokens that are left over.
    fn declaration<'t>(&mut self, tokens: Tokens<'t>) -> Tokens<'t> {
        let nothing = tokens.skip(tokens.len());
        match tokens.token(0) {
            Token::Def => self.definition(tokens),
            Token::Theorem | Token::Axiom => {
                let (theorem, rest) = self.theorem(tokens);
                self.declarations.extend(theorem.map(Declaration::Theorem));
                rest
            }
            Token::Import => {
                let Some((import, rest)) = self.reported(import(tokens)) else { return nothing };
                self.declarations.push(Declaration::Import(import));
                rest
            }
            Token::Infix => {
                let result = fixity_declarations(&self.build, tokens);
                let Some((declared, rest)) = self.reported(result) else {
                    // Their definitions need no error of their own.
                    let symbols = tokens.lexemes().iter().map(|it| self.build.name(it.span).text);
                    self.undeclared_operators.extend(symbols);
                    return nothing;
                };
                self.declarations.extend(declared.into_iter().map(Declaration::Fixity));
                rest
            }
            _ => self.without_keyword(tokens),
        }
    }

    fn definition<'t>(&mut self, tokens: Tokens<'t>) -> Tokens<'t> {
        let mut length = tokens.len();
        let mut result = self.build.parse_definition(tokens.skip(1));
        // Perhaps the next declaration lacks its keyword.
        if result.is_err()
            && let Some(next) = next_unindented_name(tokens)
            && let Ok(definition) = self.build.parse_definition(tokens.take(next).skip(1))
        {
            (length, result) = (next, Ok(definition));
        }
        let (tokens, rest) = tokens.split_at(length);
        match self.reported(result) {
            Some(definition) => {
                self.check_declared(&definition.name);
                let definition = Definition { span: tokens.span(), ..definition };
                self.declarations.push(Declaration::Definition(definition));
            }
            None => self.broken_definition(tokens.skip(1)),
        }
        rest
    }

    fn check_declared(&mut self, name: &Name) {
        if name.is_operator()
            && self.build.fixities.get(&name.text).is_none()
            && self.undeclared_operators.insert(name.text.clone())
        {
            let message = format!("the operator `{}` is not declared", name.text);
            let help = format!("say how tightly it binds, as in `infixl 7 {}`", name.text);
            self.report(syntax_error(name.span, message).help(help));
        }
    }

    fn broken_definition(&mut self, tokens: Tokens) {
        let (left, _) = tokens.split_before(|token| token == Token::Equals);
        let second = left.top_level().nth(1).filter(|(_, token)| *token == Token::Operator);
        let is_prefix = left.token(0) == Token::OpenParen && left.token(1).is_operator();
        let index = second.map_or(usize::from(is_prefix), |(index, _)| index);
        if matches!(left.token(index), Token::Name | Token::Operator) {
            let name = self.build.name(left.at(index).span);
            self.declarations.push(Declaration::BrokenDefinition(name));
        }
    }

    /// Reports text that no keyword introduces, and keeps the name that it seems to declare.
    fn without_keyword<'t>(&mut self, tokens: Tokens<'t>) -> Tokens<'t> {
        let (head, proof) = tokens.split_before(|token| matches!(token, Token::Proof | Token::By));
        let is_theorem = !proof.is_empty() && head.contains(Token::Colon);
        let length = match proof.find(|token| token == Token::Qed) {
            Some(qed) => head.len() + qed + 1,
            None => tokens.len(),
        };
        let (tokens, rest) = tokens.split_at(length);
        let error = expected(tokens, 0, "`def`, `theorem`, `axiom`, `import` or `infixl`");
        let first = tokens.at(0).span;
        let meant = meant_keyword(tokens.text(0));
        let keyword = if is_theorem { "theorem" } else { "def" };
        let declares = tokens.token(0) == Token::Name && head.contains(Token::Equals);
        self.report(match meant {
            Some(keyword) => error.fix(format!("write `{keyword}`"), first, keyword),
            None if declares => error.fix(
                format!("add `{keyword}`"),
                first,
                format!("{keyword} {}", tokens.text(0)),
            ),
            None if ["#", "//", "/*", "%"].contains(&tokens.text(0)) => {
                error.help("a comment starts with `--`")
            }
            None => error,
        });
        let named = tokens.skip(usize::from(meant.is_some()));
        if is_theorem || matches!(meant, Some("theorem" | "axiom")) {
            let theorem = self.broken_theorem(named);
            self.declarations.extend(theorem.map(Declaration::Theorem));
        } else if declares {
            self.broken_definition(named);
            let lines = (1..named.len()).filter(|index| is_unindented_name(named, *index));
            for start in lines.take(MAX_ERRORS) {
                self.broken_definition(named.skip(start).take(2));
            }
        }
        rest
    }

    /// The other equations of a broken definition would seem incomplete, or a duplicate.
    fn drop_partly_broken_definitions(&mut self) {
        let mut broken = FxHashSet::default();
        self.declarations.retain(|declaration| match declaration {
            Declaration::BrokenDefinition(name) => broken.insert(name.text.clone()),
            _ => true,
        });
        self.declarations.retain(|declaration| match declaration {
            Declaration::Definition(definition) => !broken.contains(&definition.name.text),
            _ => true,
        });
    }
}

/// Cuts before each keyword that starts a declaration.
pub fn sections(tokens: Tokens<'_>) -> impl Iterator<Item = Tokens<'_>> {
    let mut rest = tokens;
    std::iter::from_fn(move || {
        // In `def axiom = …` the second keyword is meant as a name.
        let is_misused = |index| index == 1 && rest.token(0).starts_declaration();
        let starts = |index: &usize| {
            rest.token(*index).starts_declaration()
                && (!is_misused(*index) || rest.starts_line(*index))
        };
        let section;
        (section, rest) = rest.split_at((1..rest.len()).find(starts).unwrap_or(rest.len()));
        (!section.is_empty()).then_some(section)
    })
}

pub fn import(tokens: Tokens<'_>) -> Parsed<(Import, Tokens<'_>)> {
    let (target, length) = match tokens.token(1) {
        Token::Quoted => (ImportTarget::Path(unquoted(tokens.text(1)).to_owned()), 2),
        Token::Name => {
            let mut parts = vec![tokens.text(1).to_owned()];
            while matches!(tokens.text(2 * parts.len()), "." | "·") {
                let index = 2 * parts.len() + 1;
                if tokens.token(index) != Token::Name {
                    return Err(Box::new(expected(tokens, index, "the name of a library")));
                }
                parts.push(tokens.text(index).to_owned());
            }
            let length = 2 * parts.len();
            (ImportTarget::Library(parts), length)
        }
        _ => {
            let wanted = "a path in quotes, or a library such as `std.calculus`";
            return Err(Box::new(expected(tokens, 1, wanted)));
        }
    };
    let (tokens, rest) = tokens.split_at(length);
    Ok((Import { span: tokens.span(), target_span: tokens.skip(1).span(), target }, rest))
}

/// `infixl 7 ⊗`, or with several operators separated by commas.
pub fn fixity_declarations<'t>(
    build: &Builder,
    tokens: Tokens<'t>,
) -> Parsed<(Vec<FixityDeclaration>, Tokens<'t>)> {
    let grouping = match tokens.text(0) {
        "infixl" => Grouping::Left,
        "infixr" => Grouping::Right,
        _ => Grouping::None,
    };
    let level = tokens.text(1).parse().ok().filter(|level| *level <= 9);
    let level = level.ok_or_else(|| expected(tokens, 1, "a level from 0 to 9"))?;
    let mut operators = vec![new_operator(build, tokens, 2)?];
    while tokens.token(2 * operators.len() + 1) == Token::Comma {
        operators.push(new_operator(build, tokens, 2 * operators.len() + 2)?);
    }
    let (tokens, rest) = tokens.split_at(2 * operators.len() + 1);
    let (span, fixity) = (tokens.span(), Fixity { level, grouping });
    let declare = |operator| FixityDeclaration { span, operator, fixity };
    Ok((operators.into_iter().map(declare).collect(), rest))
}

/// The text of a [`Token::Quoted`] between its quotes.
pub fn unquoted(text: &str) -> &str {
    let mut characters = text.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}

fn new_operator(build: &Builder, tokens: Tokens, index: usize) -> Parsed<Name> {
    let name = build.name(tokens.at(index).span);
    let error = match tokens.token(index) {
        Token::Operator if name.text.chars().count() > MAX_OPERATOR_LENGTH => {
            let message = format!("an operator has at most {MAX_OPERATOR_LENGTH} characters");
            Diagnostic::new(Code::Limit, name.span, message)
        }
        Token::Operator => return Ok(name),
        Token::Name | Token::End => expected(tokens, index, "an operator")
            .note("an operator is made of symbols, such as `⊗` or `<+>`"),
        _ => syntax_error(name.span, format!("`{}` cannot be declared as an operator", name.text)),
    };
    Err(Box::new(error))
}

fn next_unindented_name(tokens: Tokens) -> Option<usize> {
    (2..tokens.len()).find(|index| is_unindented_name(tokens, *index))
}

fn is_unindented_name(tokens: Tokens, index: usize) -> bool {
    tokens.token(index) == Token::Name && tokens.gap_before(index).ends_with(['\n', '\r'])
}

fn meant_keyword(word: &str) -> Option<&'static str> {
    const LONGEST: usize = 12;
    let word: String = word.chars().take(LONGEST).flat_map(char::to_lowercase).collect();
    match word.as_str() {
        "def" | "let" | "define" | "definition" | "fun" | "fn" | "dfe" | "deff" => Some("def"),
        "lemma" | "corollary" | "proposition" | "thm" => Some("theorem"),
        _ => ["theorem", "axiom", "import", "infixl"]
            .into_iter()
            .find(|keyword| strsim::damerau_levenshtein(keyword, &word) <= 1),
    }
}
