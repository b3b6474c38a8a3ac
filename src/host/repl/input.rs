//! What the user types: with line editing, completion and history on a terminal, or from a pipe.

use super::{COMMANDS, tokens};
use crate::ide::symbols_ending;
use crate::syntax::{MAX_FILE_SIZE, Token};
use itertools::Itertools;
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{CompletionType, Config, Context, Editor};
use std::collections::VecDeque;
use std::env;
use std::io::{self, BufRead, IsTerminal, Read};
use std::path::PathBuf;

const PROMPT: &str = ">>> ";
const CONTINUATION: &str = "... ";
const HISTORY_LINES: usize = 1_000;

pub struct Input {
    /// `None` for a pipe.
    editor: Option<Editor<Names, DefaultHistory>>,
    history: Option<PathBuf>,
    /// The rest of a paste, or a line that turned out to start the next entry.
    ahead: VecDeque<String>,
}

enum Line {
    Text(String),
    Cancelled,
    End,
}

impl Input {
    pub fn open() -> io::Result<Input> {
        if !io::stdin().is_terminal() {
            return Ok(Input { editor: None, history: None, ahead: VecDeque::new() });
        }
        let config = Config::builder().completion_type(CompletionType::List);
        let config = config.max_history_size(HISTORY_LINES).map_err(io::Error::other)?;
        let mut editor = Editor::with_config(config.build()).map_err(io::Error::other)?;
        let history = history_file();
        // The prompt works without a history too.
        _ = history.as_ref().map(|path| editor.load_history(path));
        Ok(Input { editor: Some(editor), history, ahead: VecDeque::new() })
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// One line, or all the lines of a theorem. `names` gives what can be completed.
    pub fn next(&mut self, names: impl FnOnce() -> Vec<String>) -> io::Result<Option<String>> {
        if let Some(editor) = &mut self.editor {
            editor.set_helper(Some(Names(names())));
        }
        let mut text = match self.line(PROMPT)? {
            Line::Text(text) => text,
            Line::Cancelled => String::new(),
            Line::End => return Ok(None),
        };
        let mut is_open = tokens(&text)[0].token == Token::Theorem && !has_whole_proof(&text);
        while is_open {
            match self.line(CONTINUATION)? {
                Line::Text(line) if starts_entry(line.trim_start()) => {
                    self.ahead.push_front(line);
                    is_open = false;
                }
                Line::Text(line) => {
                    text = text + "\n" + &line;
                    // A long chain is not read again for each of its lines.
                    let may_end = line.contains("qed") || !text.contains("\nproof");
                    is_open = !(may_end && has_whole_proof(&text));
                }
                Line::Cancelled => return Ok(Some(String::new())),
                Line::End => is_open = false,
            }
        }
        self.remember(text.trim());
        Ok(Some(text.trim().to_owned()))
    }

    fn line(&mut self, prompt: &str) -> io::Result<Line> {
        let text = match (self.ahead.pop_front(), &mut self.editor) {
            (Some(text), _) => return Ok(Line::Text(text)),
            (None, Some(editor)) => match editor.readline(prompt) {
                Ok(text) => text,
                Err(ReadlineError::Eof) => return Ok(Line::End),
                Err(ReadlineError::Interrupted) => return Ok(Line::Cancelled),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    super::refuse("the terminal sent a byte that is not UTF-8");
                    return Ok(Line::Cancelled);
                }
                Err(error) => return Err(io::Error::other(error)),
            },
            (None, None) => return piped_line(),
        };
        self.ahead = pasted(&text);
        Ok(Line::Text(self.ahead.pop_front().unwrap_or_default()))
    }

    /// The rest of a paste.
    pub fn drop_waiting(&mut self) {
        self.ahead.clear();
    }

    fn remember(&mut self, text: &str) {
        if let Some(editor) = &mut self.editor
            && editor.add_history_entry(text).unwrap_or(false)
        {
            _ = self.history.as_ref().map(|path| editor.append_history(path));
        }
    }
}

/// The argument of `:load`, with or without quotes, and with `~` for the home folder.
pub fn path(argument: &str) -> PathBuf {
    let path = PathBuf::from(argument.trim_matches(['"', '\'']));
    let path = if path.exists() { path } else { path.to_string_lossy().replace("\\ ", " ").into() };
    match (path.strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path,
    }
}

fn piped_line() -> io::Result<Line> {
    let (mut input, mut bytes) = (io::stdin().lock(), Vec::new());
    if input.by_ref().take(MAX_FILE_SIZE as u64 + 1).read_until(b'\n', &mut bytes)? == 0 {
        return Ok(Line::End);
    }
    if bytes.len() > MAX_FILE_SIZE {
        super::refuse(format!("this line is longer than {} MiB", MAX_FILE_SIZE >> 20));
        if !bytes.ends_with(b"\n") {
            input.skip_until(b'\n')?;
        }
        return Ok(Line::Cancelled);
    }
    Ok(Line::Text(without_prompt(&String::from_utf8_lossy(&bytes))))
}

/// A terminal can hand over several lines at once. Each counts as if it were typed, except that
/// it stays with the one above if it is indented further, or within a comment.
pub fn pasted(text: &str) -> VecDeque<String> {
    let indentation = |line: &str| line.len() - line.trim_start().len();
    let is_in_comment =
        |text: &str| tokens(text).iter().any(|it| it.token == Token::UnclosedComment);
    let mut lines: VecDeque<String> = VecDeque::new();
    for line in text.split(['\r', '\n']).map(without_prompt).filter(|line| !line.is_empty()) {
        match lines.back_mut() {
            Some(above) if indentation(&line) > indentation(above) || is_in_comment(above) => {
                above.extend(["\n", &line]);
            }
            _ => lines.push_back(line),
        }
    }
    lines
}

/// A line may be pasted with its prompt.
fn without_prompt(line: &str) -> String {
    let line = line.trim_start_matches('\u{feff}').trim_end();
    line.trim_start().strip_prefix(PROMPT.trim_end()).unwrap_or(line).replace('\r', "\n")
}

fn has_whole_proof(text: &str) -> bool {
    let tokens: Vec<Token> = tokens(text).iter().map(|lexeme| lexeme.token).collect();
    let is_one_step = tokens.contains(&Token::By) && !tokens.contains(&Token::Proof);
    let count = |wanted| tokens.iter().filter(|token| **token == wanted).count();
    if is_one_step {
        count(Token::CloseHint) > 0
    } else {
        count(Token::Qed) >= count(Token::Proof).max(1)
    }
}

/// Whether the line ends a theorem that was left unfinished.
fn starts_entry(line: &str) -> bool {
    let is_command = line.strip_prefix(':').is_some_and(|it| it.starts_with(char::is_alphabetic));
    line.is_empty() || is_command || tokens(line)[0].token.starts_declaration()
}

fn history_file() -> Option<PathBuf> {
    let named = ["XDG_STATE_HOME", "LOCALAPPDATA"].into_iter().filter_map(env::var_os);
    let state = named.map(PathBuf::from).find(|folder| folder.is_absolute());
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("streamproof");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

struct Names(Vec<String>);

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        end: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..end];
        if typed.starts_with(":l") && typed.contains(' ') {
            let (start, files) = FilenameCompleter::new().complete_path(line, end)?;
            return Ok((start, files.into_iter().map(|file| file.replacement).collect()));
        }
        Ok(symbols(typed).unwrap_or_else(|| self.names(typed)))
    }
}

impl Names {
    /// Where the last word starts, and what it can become.
    fn names(&self, typed: &str) -> (usize, Vec<String>) {
        let before = typed.trim_end_matches(|it: char| it.is_alphanumeric() || "_'".contains(it));
        let start = if before == ":" { 0 } else { before.trim_end_matches("std.").len() };
        let names = self.0.iter().map(String::as_str).chain(COMMANDS);
        (start, names.filter(|name| name.starts_with(&typed[start..])).map(Into::into).collect())
    }
}

/// The symbol that is being spelt, or the spellings if it could be several.
pub fn symbols(typed: &str) -> Option<(usize, Vec<String>)> {
    let all = symbols_ending(typed);
    let start = typed.len() - all.first()?.length;
    let whole = all.iter().find(|it| it.spelling.len() == it.length);
    Some(match whole.or_else(|| all.iter().unique_by(|it| it.symbol).exactly_one().ok()) {
        Some(only) => (start, vec![only.symbol.into()]),
        None => (start, all.into_iter().map(|it| it.spelling).collect()),
    })
}

impl rustyline::hint::Hinter for Names {
    type Hint = String;
}

impl rustyline::highlight::Highlighter for Names {}

impl rustyline::validate::Validator for Names {}

impl rustyline::Helper for Names {}
