//! All that an editor asks, in no protocol and without I/O. The language server and the web page
//! are thin layers over it. Everything starts from an [`Analysis`].

mod analysis;
mod completion;
mod declaration;
pub(crate) mod describe;
mod elements;
pub(crate) mod formatting;
mod goals;
mod hover;
mod navigation;
mod occurrences;
mod outline;
mod places;
mod problems;
mod symbols;
mod tokens;

pub use crate::check::{Memory, Progress};
pub use crate::format::Symbols;
pub use crate::workspace::{Files, Texts, standard_files};
pub use analysis::Analysis;
pub use completion::{Completion, CompletionKind};
pub use elements::{Cell, Elements, Row};
pub use goals::Goal;
pub use hover::Hover;
pub use occurrences::{Named, RenameError};
pub use outline::{Heading, HeadingKind};
pub use places::{Edit, Location, Position, Range};
pub use problems::{Checked, Checking, Problem, QuickFix, Related, Verdict};
pub use symbols::{Typed, symbol_names, symbols_ending};
pub use tokens::{Highlight, HighlightKind, tokens};

/// The text of a file in any encoding that the commands read, or why it has none.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    crate::source::decode(bytes).map(|decoded| decoded.text).map_err(|error| error.to_string())
}
