//! What a page shows, whichever format it is written in. All strings are plain text.

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    Row(Vec<Math>),
    /// A line may break between these, and does so before it breaks inside one.
    Run(Vec<Math>),
    Word(String, Face),
    Symbol(String, Spacing),
    /// A character by its code point, because its glyph is taken.
    CodePoint(char),
    /// As between a function and its argument.
    Space,
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    Fraction(Box<[Math; 2]>),
    Binomial(Box<[Math; 2]>),
    Marked(Mark, Box<Math>),
    Fenced(Fence, Box<Math>),
    Linked(Anchor, Box<Math>),
    /// The place of a parameter in a notation.
    Hole(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Italic,
    Upright,
    Bold,
    Sans,
    Calligraphic,
    Keyword,
}

/// The room on either side of a symbol, which shows how loosely it binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    None,
    Punctuation,
    Binary,
    Relation,
    Wide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Root,
    Underline,
    Overline,
    Hat,
    Tilde,
    Primes(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fence {
    Round,
    Square,
    Curly,
    Angle,
    Floor,
    Ceiling,
    Bars,
}

/// Names a declaration in a page. It has only ASCII letters, digits, `_`, `-` and `:`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Anchor(String);

#[derive(Clone, Debug, PartialEq)]
pub enum Inline {
    Text(String),
    Emphasis(String),
    Code(String),
    Math(Math),
    /// A theorem's phrase.
    Phrase(Option<Anchor>, String),
    Citation(Citation),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Citation {
    pub anchor: Anchor,
    /// `Theorem` or `Axiom`.
    pub kind: &'static str,
    /// `None` if the page does not show it.
    pub number: Option<usize>,
    pub title: String,
}

#[derive(Clone, Debug)]
pub struct Line {
    /// Where it starts in its file.
    pub offset: u32,
    /// How many cases it is inside.
    pub depth: usize,
    pub content: Content,
    /// The comment at its end.
    pub remark: Vec<Inline>,
    /// Whether a page must not end after it.
    pub holds_next: bool,
    pub ends_proof: bool,
}

#[derive(Clone, Debug)]
pub enum Content {
    Section(String),
    /// Between declarations.
    Gap,
    Prose(Vec<Inline>),
    /// One equation of a definition. The right part starts with `=`.
    Clause {
        anchor: Option<Anchor>,
        left: Math,
        right: Math,
    },
    Theorem {
        name: Citation,
        opening: Vec<Inline>,
    },

    Words(Vec<Inline>),
    Formula(Math),
    Step {
        sign: &'static str,
        hint: Vec<Inline>,
    },
}

impl Math {
    pub fn word(text: &str, face: Face) -> Math {
        Math::Word(text.to_owned(), face)
    }

    pub fn symbol(text: &str, spacing: Spacing) -> Math {
        Math::Symbol(text.to_owned(), spacing)
    }

    pub fn row(mut parts: Vec<Math>) -> Math {
        if parts.len() == 1 { parts.remove(0) } else { Math::Row(parts) }
    }

    pub fn fenced(self, fence: Fence) -> Math {
        Math::Fenced(fence, Box::new(self))
    }

    pub fn marked(self, mark: Mark) -> Math {
        Math::Marked(mark, Box::new(self))
    }

    /// A superscript goes over a subscript that is there already.
    pub fn scripted(self, below: Option<Math>, above: Option<Math>) -> Math {
        let (below, above) = (below.map(Box::new), above.map(Box::new));
        match self {
            Math::Scripts { base, below: present, above: None } if below.is_none() => {
                Math::Scripts { base, below: present, above }
            }
            base => Math::Scripts { base: Box::new(base), below, above },
        }
    }

    /// A line may break before `sign`.
    pub fn joined(self, sign: Math, right: Math) -> Math {
        Math::Run(vec![self, Math::Row(vec![sign, right])])
    }

    /// A line may break after each comma.
    pub fn listed(items: impl IntoIterator<Item = Math>) -> Math {
        let mut items: Vec<Math> = items.into_iter().collect();
        let last = items.pop();
        let with_comma = |item| Math::Row(vec![item, Math::symbol(",", Spacing::Punctuation)]);
        Math::Run(items.into_iter().map(with_comma).chain(last).collect())
    }

    /// A line may break at each space, but a short first item stays with the second.
    pub fn spaced(items: impl IntoIterator<Item = Math>) -> Math {
        const SHORT: usize = 10;
        let mut items = items.into_iter();
        let first = items.next();
        let mut rest = items.map(|item| Math::Row(vec![Math::Space, item]));
        let first = first.map(|first| match first.width() {
            ..=SHORT => Math::row([first].into_iter().chain(rest.next()).collect()),
            _ => first,
        });
        Math::Run(first.into_iter().chain(rest).collect())
    }

    pub fn parts(&self) -> Vec<&Math> {
        match self {
            Math::Row(parts) | Math::Run(parts) => parts.iter().collect(),
            Math::Fraction(parts) | Math::Binomial(parts) => parts.iter().collect(),
            Math::Marked(_, inner) | Math::Fenced(_, inner) | Math::Linked(_, inner) => vec![inner],
            Math::Scripts { base, below, above } => {
                [base].into_iter().chain(below).chain(above).map(|part| &**part).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn contains(&self, is_wanted: &impl Fn(&Math) -> bool) -> bool {
        is_wanted(self) || self.parts().into_iter().any(|part| part.contains(is_wanted))
    }

    pub fn is_tall(&self) -> bool {
        self.contains(&|part| matches!(part, Math::Fraction(_) | Math::Binomial(_)))
    }

    /// Roughly, in characters.
    pub fn width(&self) -> usize {
        let parts = self.parts().into_iter().map(Math::width);
        match self {
            Math::Word(text, _) | Math::Symbol(text, Spacing::None) => text.chars().count(),
            Math::Symbol(text, _) => text.chars().count() + 2,
            Math::CodePoint(_) => 8,
            Math::Space | Math::Hole(_) => 1,
            Math::Fraction(_) | Math::Binomial(_) => parts.max().unwrap_or(0) + 1,
            Math::Fenced(..) => parts.sum::<usize>() + 2,
            _ => parts.sum(),
        }
    }
}

impl Fence {
    pub const ALL: [Fence; 7] = {
        use Fence::*;
        [Round, Square, Curly, Angle, Floor, Ceiling, Bars]
    };

    pub fn ends(self) -> [char; 2] {
        match self {
            Fence::Round => ['(', ')'],
            Fence::Square => ['[', ']'],
            Fence::Curly => ['{', '}'],
            Fence::Angle => ['⟨', '⟩'],
            Fence::Floor => ['⌊', '⌋'],
            Fence::Ceiling => ['⌈', '⌉'],
            Fence::Bars => ['|', '|'],
        }
    }
}

impl Anchor {
    pub fn new<'a>(parts: impl IntoIterator<Item = &'a str>) -> Anchor {
        let spelt = |character: char| match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => character.to_string(),
            _ => format!("-{:x}-", u32::from(character)),
        };
        let parts = parts.into_iter().map(|part| part.chars().map(spelt).collect::<String>());
        Anchor(parts.collect::<Vec<_>>().join(":"))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl Line {
    pub fn new(content: Content) -> Line {
        let holds_next = matches!(content, Content::Theorem { .. } | Content::Step { .. });
        Line { offset: 0, depth: 0, content, remark: Vec::new(), holds_next, ends_proof: false }
    }
}

impl From<&str> for Inline {
    fn from(text: &str) -> Inline {
        Inline::Text(text.to_owned())
    }
}

/// The lines in runs: the clauses that are aligned at `=` together, and each other line alone.
pub fn aligned_runs(lines: &[Line]) -> impl Iterator<Item = &[Line]> {
    const MAX_WIDTH: usize = 24;
    let width = |line: &Line| match &line.content {
        Content::Clause { left, .. } => Some(left.width()).filter(|width| *width <= MAX_WIDTH),
        _ => None,
    };
    lines.chunk_by(move |first, second| width(first).and(width(second)).is_some())
}
