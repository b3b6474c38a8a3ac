//! Pipes, watching, limits on memory, and what a file has beside its contents.

use crate::process::{FALSE, Folder, TRUE};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::with(&[("true.sp", TRUE)]);
    let open = TRUE.replace("definition of nat", "?");
    for (line, input, status, output, errors) in [
        ("check -", TRUE, 0, "1 theorem verified", ""),
        ("check - true.sp -", FALSE, 1, "<stdin>:2:", ""),
        ("check -", "import \"true.sp\" theorem t: head nat = 0 by { nat }", 0, "2 theorems", ""),
        ("check -", "", 0, "no theorems", ""),
        ("check --watch -", "", 2, "", "cannot be watched"),
        ("fmt -", "def  a=1\r\n", 0, "def a = 1\r\n", ""),
        ("fmt -", "def a = 1\n", 0, "def a = 1\n", ""),
        ("fmt -", "def a = (", 1, "", "error[syntax]"),
        ("fmt --check -", "def  a=1", 1, "would reformat <stdin>", ""),
        ("fmt --check -", "def a = 1\n", 0, "", ""),
        ("prove -", &open, 0, TRUE, ""),
        ("prove --write -", &open, 0, TRUE, ""),
        ("prove --write -", TRUE, 0, TRUE, ""),
        ("export --to latex -", TRUE, 0, "\\end{document}", ""),
        ("export --to latex -", FALSE, 1, "", "`<stdin>` is not verified"),
        ("export --to html -", TRUE, 0, "</html>", ""),
        ("export --to coq -", TRUE, 0, "Theorem next", ""),
        ("export --to coq -", FALSE, 1, "", "`<stdin>` is not verified"),
        ("export --to coq --theorem wrong -", FALSE, 1, "", "`wrong` is not verified"),
        ("export --to coq --theorem nxet -", TRUE, 2, "", "did you mean `next`?"),
        ("eval -n 2 --file - nat", TRUE, 0, "0, 1, …", ""),
    ] {
        println!("streamproof {line}");
        folder.run_on(line, input).expect(status, output, errors);
    }
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
}

#[test]
fn a_watch_follows_the_files_and_their_imports() {
    let user = "import \"../base.sp\" theorem t: head nat = 0 by { nat }";
    let folder = Folder::with(&[("in/user.sp", user)]);
    let mut watch = folder.command("check --watch in").stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(watch.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut await_line = |wanted: &str| assert!(lines.any(|line| line.contains(wanted)));
    await_line("there is no file `../base.sp`");
    folder.save("base.sp", TRUE);
    await_line("2 theorems verified");
    folder.save("draft", FALSE);
    std::fs::rename(folder.path("draft"), folder.path("base.sp")).unwrap();
    await_line("1 of 2 theorems verified");
    folder.save("in/deep/new.sp", TRUE);
    await_line("2 of 3 theorems verified");
    watch.kill().and_then(|()| watch.wait()).unwrap();
    folder.run("check --watch missing.sp").expect(2, "", "cannot read");
}

#[cfg(target_os = "linux")]
mod linux {
    use crate::process::{Folder, Run, TRUE};
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;

    const ACCESS_LIST: &str = "system.posix_acl_access";

    #[test]
    fn a_limit_on_memory_costs_only_threads() {
        let folder = Folder::with(&[("a.sp", TRUE)]);
        for (kibibytes, jobs) in [(4 << 20, 16), (4 << 20, 1024), (1 << 20, 16), (300 << 10, 4)] {
            let script = format!("ulimit -v {kibibytes} && exec \"$0\" check -j {jobs} \"$1\"");
            let mut shell = Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_streamproof")]).arg(folder.path("a.sp"));
            Run::of(&mut shell).expect(0, "1 theorem verified", "");
        }
    }

    /// The owner and user 1234 may write; the group and the others may only read.
    fn access_list() -> Vec<u8> {
        let entries = [(1, 6, !0), (2, 6, 1234), (4, 4, !0), (16, 6, !0), (32, 4, !0)];
        let bytes = entries.map(|(tag, rights, id): (u32, u32, u32)| [tag | rights << 16, id]);
        [2].iter().chain(bytes.as_flattened()).flat_map(|word| word.to_le_bytes()).collect()
    }

    #[test]
    fn a_rewrite_keeps_attributes_and_inherits_none() {
        let open = TRUE.replace("definition of nat", " ?");
        for command in ["fmt", "prove --write"] {
            let folder = Folder::with(&[("a.sp", &open), ("plain.sp", &open)]);
            let attributes = [
                ("a.sp", "user.course", b"streams".to_vec()),
                ("a.sp", ACCESS_LIST, access_list()),
                ("", "system.posix_acl_default", access_list()),
            ];
            for (file, name, value) in &attributes {
                if xattr::set(folder.path(file), name, value).is_err() {
                    return eprintln!("skipped: the temporary folder cannot hold `{name}`");
                }
            }
            let state = |file| {
                let mode = fs::metadata(folder.path(file)).unwrap().permissions().mode();
                (
                    mode,
                    ["user.course", ACCESS_LIST]
                        .map(|it| xattr::get(folder.path(file), it).unwrap()),
                )
            };
            for file in ["a.sp", "plain.sp"] {
                let before = state(file);
                folder.run(&format!("{command} {file}")).expect(0, "", "");
                assert_ne!(folder.read(file), open.as_bytes());
                assert_eq!(state(file), before, "{command} {file}");
            }
        }
    }
}
