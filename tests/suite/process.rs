//! Runs `streamproof` in a folder of its own.

use serde_json::Value;
use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;
use tempfile::TempDir;

pub const TRUE: &str = "\
def nat = 0 ≺ nat + 1
theorem next: tail nat = nat + 1 by { definition of nat }
";
pub const FALSE: &str = "\
def nat = 0 ≺ nat + 1
theorem wrong: tail nat = nat by { definition of nat }
";
pub const ASSUMED: &str = "\
axiom free (s :: Stream Num): tail s = s
theorem rests (s :: Stream Num): tail s = s by { free }
";

pub struct Folder(TempDir);

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.save(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// `line` is split as a shell would.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
        command.args(shlex::split(line).unwrap()).current_dir(&self.0);
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, line: &str) -> Run {
        Run::of(&mut self.command(line))
    }

    pub fn run_on(&self, line: &str, input: impl AsRef<[u8]>) -> Run {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(input.as_ref()).and_then(|()| file.rewind()).unwrap();
        Run::of(self.command(line).stdin(file))
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let done = command.output().unwrap();
        let [output, errors] = [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { status: done.status.code().expect("no signal ends it"), output, errors }
    }

    /// Each text is part of its channel; an empty one demands that the channel is empty.
    #[track_caller]
    pub fn expect(&self, status: i32, output: &str, errors: &str) {
        let has =
            |whole: &str, part: &str| whole.contains(part) && whole.is_empty() == part.is_empty();
        let is_right =
            self.status == status && has(&self.output, output) && has(&self.errors, errors);
        assert!(is_right, "expected {status}, {output:?}, {errors:?}, got {self:#?}");
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.output).unwrap_or_else(|_| panic!("{self:#?}"))
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

/// The characters must be those of Latin-1.
pub fn windows_1252(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}
