//! `fmt`, and how files are rewritten.

use crate::process::{ASSUMED, FALSE, Folder, TRUE, utf16, windows_1252};
use serde_json::Value;
use std::fs;

const UNTIDY: &str = "-- café\ndef  one=1<:one\n";
const TIDY: &str = "-- café\ndef one = 1 <: one\n";

#[test]
fn check_lists_what_would_change_and_changes_nothing() {
    let folder = Folder::with(&[("a.sp", UNTIDY), ("b.sp", TIDY)]);
    assert_eq!(folder.run("fmt --check .").output, "would reformat a.sp\n");
    folder.run("fmt --check a.sp").expect(1, "a.sp", "");
    assert_eq!(folder.read("a.sp"), UNTIDY.as_bytes());
    folder.run("fmt .").expect(0, "", "");
    folder.run("fmt --check .").expect(0, "", "");
    folder.run("fmt --ascii --unicode .").expect(2, "", "--ascii");
}

#[test]
fn verdicts_never_change_and_the_result_is_stable() {
    let cassini = include_str!("../../proofs/cassini.sp");
    let operator = "infixr 5 <+> def s <+> t = head s ≺ t <+> tail s";
    let user = "import \"e.sp\" theorem t s t: tail(s<+>t)=t<+>tail s by ⟨definition of <+>⟩";
    let files = [("a.sp", cassini), ("b.sp", TRUE), ("c.sp", FALSE), ("d.sp", ASSUMED)];
    let folder = Folder::with(&[&files[..], &[("e.sp", operator), ("f.sp", user)]].concat());
    let verdicts = || {
        let report = folder.run("check --format json .").json();
        let all = |list: &str, field: &str| -> Vec<Value> {
            report[list].as_array().unwrap().iter().map(|it| it[field].clone()).collect()
        };
        (all("theorems", "verified"), all("diagnostics", "code"))
    };
    let before = verdicts();
    assert_eq!(before.0, [true, true, false, false, true]);
    for flag in ["", "--ascii", "--unicode"] {
        folder.run(&format!("fmt {flag} .")).expect(0, "", "");
        folder.run(&format!("fmt --check {flag} .")).expect(0, "", "");
        assert_eq!(folder.read("a.sp").is_ascii(), flag == "--ascii");
        assert_eq!(verdicts(), before);
    }
}

#[test]
fn a_file_that_cannot_be_read_as_source_is_left_alone() {
    let folder = Folder::with(&[("a.sp", "def  a = (1"), ("b.sp", "def  a\0"), ("c.sp", UNTIDY)]);
    folder.run("fmt .").expect(1, "", "error[syntax]");
    assert_eq!(folder.read("a.sp"), b"def  a = (1");
    assert_eq!(folder.read("b.sp"), b"def  a\0");
    assert_eq!(folder.read("c.sp"), TIDY.as_bytes());
}

#[test]
fn the_encoding_and_the_line_endings_are_kept() {
    let folder = Folder::with(&[]);
    let marked = |text: &str| format!("\u{feff}{text}").into_bytes();
    for encode in [marked, utf16, windows_1252] {
        for ending in ["\n", "\r\n", "\r"] {
            folder.save("a.sp", encode(&UNTIDY.replace('\n', ending)));
            folder.run("fmt a.sp").expect(0, "", "");
            assert_eq!(folder.read("a.sp"), encode(&TIDY.replace('\n', ending)));
        }
    }
}

#[test]
fn a_symbol_that_the_encoding_lacks_is_not_lost() {
    let folder = Folder::with(&[]);
    folder.save("a.sp", windows_1252(TIDY));
    folder.run("fmt --unicode a.sp").expect(0, "", "becomes UTF-8");
    assert_eq!(folder.read("a.sp"), TIDY.replace("<:", "≺").as_bytes());
}

#[test]
fn a_read_only_file_is_respected() {
    let folder = Folder::with(&[("a.sp", UNTIDY)]);
    let mut permissions = fs::metadata(folder.path("a.sp")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("a.sp"), permissions).unwrap();
    folder.run("fmt a.sp").expect(2, "", "read-only");
    assert_eq!(folder.read("a.sp"), UNTIDY.as_bytes());
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real/a.sp", UNTIDY)]);
    fs::set_permissions(folder.path("real/a.sp"), PermissionsExt::from_mode(0o754)).unwrap();
    symlink("real/a.sp", folder.path("link.sp")).unwrap();
    folder.run("fmt link.sp").expect(0, "", "");
    assert!(folder.path("link.sp").is_symlink());
    assert_eq!(folder.read("real/a.sp"), TIDY.as_bytes());
    assert_eq!(fs::metadata(folder.path("real/a.sp")).unwrap().permissions().mode() & 0o777, 0o754);
    assert_eq!(fs::read_dir(folder.path("real")).unwrap().count(), 1);
}
