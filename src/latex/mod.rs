//! Typesets definitions and proofs in the paper's style, for pdflatex with amsmath and amssymb.
//!
//! Each line is a paragraph of its own, so that TeX breaks long lines and long proofs.

mod escape;
mod term;
#[cfg(test)]
mod tests;

use crate::syntax::ast::*;
use escape::{symbol, text};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use term::{Terms, binders, pattern};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\usepackage[margin=1in]{geometry}
\begin{document}
";

/// A document may define these first, to change the layout.
const MACROS: &str = r"\providecommand{\spLine}[2]{{\par\raggedright\leftskip=#1em\hangindent=2em\noindent\strut#2\par}}%
\providecommand{\spStep}[3]{\spLine{#1}{\makebox[2.2em][l]{$#2$}\quad$\{$~#3~$\}$}\nopagebreak}%
\providecommand{\spKeyword}[1]{\textbf{#1}}%
\providecommand{\spGap}{\par\addvspace{\medskipamount}}%
";

/// The `source` is the text that `module` was parsed from, without errors.
pub fn document(source: &str, module: &Module) -> String {
    let mut page = Page::new(source, module);
    for (index, declaration) in module.declarations.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &module.declarations[index]);
        if previous.map(std::mem::discriminant) != Some(std::mem::discriminant(declaration)) {
            page.gap();
        }
        page.declaration(declaration);
    }
    // Without a page, pdflatex writes no file.
    let filler = if module.declarations.is_empty() { "\\null\n" } else { "" };
    format!("{PREAMBLE}{MACROS}{}{filler}\\end{{document}}\n", page.output)
}

/// One theorem of `module`, to `\input` into a document that loads amsmath and amssymb.
pub fn fragment(source: &str, module: &Module, theorem: &Theorem) -> String {
    let mut page = Page::new(source, module);
    page.theorem(theorem);
    format!("% Needs \\usepackage{{amsmath,amssymb}}.\n{MACROS}{}", page.output)
}

struct Page<'a> {
    terms: Terms<'a>,
    definitions: FxHashSet<&'a str>,
    theorems: FxHashSet<&'a str>,
    output: String,
}

impl<'a> Page<'a> {
    fn new(source: &'a str, module: &'a Module) -> Page<'a> {
        let (definitions, theorems, output) = Default::default();
        let mut page = Page { terms: Terms { source }, definitions, theorems, output };
        for declaration in &module.declarations {
            match declaration {
                Declaration::Definition(it) => page.definitions.extend([&*it.name.text]),
                Declaration::Theorem(it) => page.theorems.extend([&*it.name.text]),
                _ => {}
            }
        }
        page
    }

    fn declaration(&mut self, declaration: &Declaration) {
        match declaration {
            Declaration::Import(import) => {
                let target = match &import.target {
                    ImportTarget::Path(path) => text(path),
                    ImportTarget::Library(parts) => text(&parts.join(".")),
                };
                self.line(0, &format!("{} {target}", keyword("import")));
            }
            Declaration::Fixity(FixityDeclaration { operator, fixity, .. }) => {
                let word = keyword(match fixity.grouping {
                    Grouping::Left => "infixl",
                    Grouping::Right => "infixr",
                    Grouping::None => "infix",
                });
                self.line(2, &format!("{word} {} ${}$", fixity.level, symbol(&operator.text)));
            }
            Declaration::Definition(definition) => self.definition(definition),
            Declaration::Theorem(theorem) => self.theorem(theorem),
            Declaration::BrokenDefinition(_) => {}
        }
    }

    fn definition(&mut self, definition: &Definition) {
        let mut line = format!("${}$", self.terms.clause(definition));
        if !definition.locals.is_empty() {
            let mut locals = definition.locals.iter().map(|it| self.terms.clause(it));
            line += &format!(" \\ {} \\ ${}$", keyword("where"), locals.join("$, \\ $"));
        }
        self.line(2, &line);
    }

    fn theorem(&mut self, theorem: &Theorem) {
        self.gap();
        let kind = if matches!(theorem.proof, Proof::Axiom) { "Axiom" } else { "Theorem" };
        let names = [&theorem.name].into_iter().chain(&theorem.phrases);
        let names = names.map(|name| text(&name.text)).join("; ");
        let mut heading = format!("{} ({names}).", keyword(kind));
        let Some(Statement { variables, claim, assumptions }) = &theorem.statement else { return };
        if !variables.is_empty() {
            heading += &format!(" For all ${}$:", binders(variables).join(", "));
        }
        self.heading(0, &heading);
        let sides = [&claim.left].into_iter().chain(&claim.right);
        let claim =
            sides.map(|side| self.terms.formula(side)).join(" \\ $\\Longleftrightarrow$ \\ ");
        self.line(3, &claim);
        if !assumptions.is_empty() {
            let all = assumptions.iter().map(|it| self.terms.assumption(it)).join(" and ");
            self.line(0, &format!("assuming {all}."));
        }
        self.proof(&theorem.proof);
        self.gap();
    }

    fn proof(&mut self, proof: &Proof) {
        const PROOF: &str = "\\textsc{Proof.}";
        match proof {
            Proof::Axiom | Proof::Broken => return,
            Proof::Open(_) => return self.line(0, &format!("{PROOF} Open.")),
            Proof::By(_, hint) => self.line(0, &format!("{PROOF} By {}.", self.hint(hint))),
            Proof::Chain(chain) => {
                self.heading(0, PROOF);
                self.chain(chain);
            }
            Proof::Cases(Cases { subject, cases, .. }) => {
                self.heading(
                    0,
                    &format!("{PROOF} By induction on ${}$.", self.terms.term(subject)),
                );
                for case in cases {
                    self.heading(0, &format!("{} ${}$:", keyword("Case"), pattern(&case.pattern)));
                    if let Proof::Chain(chain) = &case.proof {
                        self.chain(chain);
                    }
                }
            }
        }
        // The box goes at the end of the last line.
        self.output.truncate(self.output.len() - "}\n".len());
        self.output += "\\nobreak\\hskip 1em plus 1filll$\\square$}\n";
    }

    fn chain(&mut self, chain: &Chain) {
        let (lines, steps): (Vec<_>, Vec<_>) = match chain {
            Chain::Terms { lines, steps } => (
                contents(lines).map(|term| format!("${}$", self.terms.term(term))).collect(),
                steps.iter().map(|step| self.term_step(step)).collect(),
            ),
            Chain::Formulas { lines, steps } => (
                contents(lines).map(|formula| self.terms.formula(formula)).collect(),
                steps.iter().map(|step| (arrow(step.arrow), self.hint(&step.hint))).collect(),
            ),
        };
        let mut steps = steps.into_iter();
        for line in lines {
            self.line(3, &line);
            if let Some((sign, hint)) = steps.next() {
                self.command(&format!("\\spStep{{1}}{{{}}}{{{hint}}}", symbol(sign)));
            }
        }
    }

    fn term_step(&self, step: &TermStep) -> (&'static str, String) {
        match &step.reason {
            Reason::Hint(hint) => ("=", self.hint(hint)),
            Reason::OpenLink(_) => ("⊂", "?".into()),
            Reason::Link(_, link) => ("⊂", link.iter().map(|it| self.terms.link(it)).collect()),
        }
    }

    fn hint(&self, hint: &Hint) -> String {
        let mut output = String::new();
        let mut lists_definitions = false;
        for item in &hint.items {
            output += &match item.separator.as_str() {
                "" => String::new(),
                "and" => " and ".to_owned(),
                punctuation => format!("{punctuation} "),
            };
            lists_definitions = match &item.kind {
                HintItemKind::Definition(_) => true,
                HintItemKind::Phrase(it, _) => self.is_definition(&it.text, lists_definitions),
                _ => false,
            };
            output += &match &item.kind {
                HintItemKind::Definition(it) => format!("definition of ${}$", term::named(it)),
                HintItemKind::Phrase(it, _) if lists_definitions => {
                    format!("${}$", term::named(it))
                }
                HintItemKind::Phrase(it, choices) => text(&it.text) + &self.terms.choices(choices),
                HintItemKind::Fact(fact) => self.terms.fact(fact),
                HintItemKind::Hole | HintItemKind::Broken => "?".to_owned(),
            };
        }
        output
    }

    /// Only the font depends on this, so a guess will do for a name from an import.
    fn is_definition(&self, phrase: &str, follows_definition: bool) -> bool {
        const LAWS: [&str; 6] = [
            "arithmetic",
            "assumption",
            "conditional",
            "distributivity",
            "extensionality",
            "hypothesis",
        ];
        let is_law = LAWS.iter().any(|law| law.eq_ignore_ascii_case(phrase));
        let is_other = is_law || phrase.contains([' ', '_']) || self.theorems.contains(phrase);
        self.definitions.contains(phrase) || follows_definition && !is_other
    }

    fn heading(&mut self, indent: usize, content: &str) {
        self.line(indent, content);
        self.output += "\\nopagebreak\n";
    }

    fn line(&mut self, indent: usize, content: &str) {
        self.command(&format!("\\spLine{{{indent}}}{{{content}}}"));
    }

    fn gap(&mut self) {
        const GAP: &str = "\\spGap\n";
        if !self.output.ends_with(GAP) {
            self.output += GAP;
        }
    }

    /// Wraps the output, since TeX reads only lines of a bounded length.
    fn command(&mut self, command: &str) {
        const WIDTH: usize = 100;
        let mut column = 0;
        for word in command.split_inclusive(' ') {
            if column > 0 && column + word.len() > WIDTH && !self.output.ends_with("\\ ") {
                self.output.pop();
                self.output.push('\n');
                column = 0;
            }
            self.output += word;
            column += word.len();
        }
        self.output.push('\n');
    }
}

fn contents<T>(lines: &[Line<T>]) -> impl Iterator<Item = &T> {
    lines.iter().filter_map(|line| line.content.as_ref())
}

fn arrow(arrow: Arrow) -> &'static str {
    match arrow {
        Arrow::Equivalent => "⟺",
        Arrow::Implies => "⟹",
        Arrow::FollowsFrom => "⟸",
    }
}

fn keyword(word: &str) -> String {
    format!("\\spKeyword{{{word}}}")
}
