//! The interactive prompt. Results go to standard output, and errors to standard error.

mod browse;
mod entry;
mod evaluate;
mod goal;
mod input;
mod interrupt;
mod patterns;
mod session;
#[cfg(test)]
mod tests;
mod world;

use crate::elaborate::closest;
use crate::host::cancellation::unless_cancelled;
use crate::host::console::{self, Channel};
use crate::report::harmless;
use crate::source::FileId;
use crate::syntax::{self, Fixities, Lexeme, Token};
use input::Input;
use session::Session;
use std::io;
use std::path::Path;

const COMMANDS: [&str; 10] = [
    ":type",
    ":info",
    ":browse",
    ":prove",
    ":load",
    ":reload",
    ":reset",
    ":elements",
    ":help",
    ":quit",
];

const HELP: &str = "\
EXPR                   show a value, or the first elements of a stream: Δ (nat ^ 3)
EXPR == EXPR           compare the first elements of two streams; this proves nothing
def NAME … = EXPR      define a name, or define it anew; give several equations one by one
theorem NAME: … PROOF  check a theorem and keep it; it may take several lines
import std.calculus    prefer the names of a standard file, or of \"file.sp\"
:type EXPR             show the type
:info NAME             show a definition, a theorem, or the theorems of a phrase
:browse std.calculus   list what a file declares; `:browse Σ` lists the theorems about Σ
:prove s t: EQUATION   search for a proof; any variables stand before the colon
:prove NAME            search for what is open in a theorem of a loaded file
:load FILE             check a file, and bring its names into scope
:reload                read the loaded files again
:reset                 forget what was declared at the prompt
:elements N            show N elements of each stream
:help, :quit           a command can be cut short: :t, :q
ASCII will do: <: for ≺, \\/ for ⋎, ** for ×, // for ÷, \\ for λ, -> for →.
Tab completes names, and turns \\Sigma into Σ and \\prec into ≺. Ctrl-C stops a search.
";

/// What to print on standard output.
type Reply = String;

/// Fails only if standard input or output does.
pub fn run(file: Option<&Path>) -> io::Result<()> {
    let mut input = Input::open()?;
    let mut session = Session::new();
    if input.is_interactive() {
        interrupt::listen();
        show(&format!("streamproof {}; type :help for help\n", env!("CARGO_PKG_VERSION")))?;
    }
    file.map_or(Ok(()), |path| show(&session.load(path)))?;
    while let Some(text) = input.next(|| session.names())? {
        session.cancellation = interrupt::next();
        let answered = unless_cancelled(|| answer(&mut session, &text));
        match answered {
            Ok(Some(reply)) => show(&reply)?,
            Ok(None) => break,
            Err(_) => {
                input.drop_waiting();
                console::error("interrupted; the session is as it was");
            }
        }
    }
    Ok(())
}

/// `None` to quit.
fn answer(session: &mut Session, text: &str) -> Option<Reply> {
    if text.starts_with(':') {
        let (word, argument) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        return command(session, word, argument.trim());
    }
    Some(match tokens(text)[0].token {
        Token::End => Reply::new(),
        first if first.starts_declaration() => session.declare(text),
        _ => evaluate::evaluate(session, text),
    })
}

fn command(session: &mut Session, word: &str, argument: &str) -> Option<Reply> {
    let word = if matches!(word, ":" | ":?") { ":help" } else { word };
    Some(match (COMMANDS.into_iter().find(|name| name.starts_with(word)), argument) {
        (Some(":quit"), _) => return None,
        (Some(":help"), _) => HELP.to_owned(),
        (Some(":reload"), _) => session.reload(),
        (Some(":reset"), _) => session.reset(),
        (Some(":browse"), _) => browse::browse(session, argument),
        (Some(name), "") => refuse(format!("`{name}` needs an argument; see `:help`")),
        (Some(":type"), _) => evaluate::type_of(session, argument),
        (Some(":info"), _) => browse::info(session, argument),
        (Some(":prove"), _) => goal::prove(session, argument),
        (Some(":load"), _) => session.load(&input::path(argument)),
        (Some(":elements"), _) => match argument.parse() {
            Ok(count) => {
                session.elements = count;
                Reply::new()
            }
            Err(_) => refuse(format!("`{argument}` is not a number of elements")),
        },
        _ => {
            let meant = closest(word, COMMANDS);
            let advice = meant.map_or("see `:help`".into(), |it| format!("did you mean `{it}`?"));
            refuse(format!("there is no command `{word}`; {advice}"))
        }
    })
}

fn show(reply: &str) -> io::Result<()> {
    Channel::Output.write(harmless(reply))
}

fn refuse(message: impl std::fmt::Display) -> Reply {
    console::error(message);
    Reply::new()
}

/// Without comments; the last is [`Token::End`].
fn tokens(text: &str) -> Vec<Lexeme> {
    let lexemes = syntax::lex(FileId(0), text, &Fixities::default());
    lexemes.into_iter().filter(|lexeme| lexeme.token != Token::Comment).collect()
}
