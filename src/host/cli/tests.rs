use super::rewrite::replace;
use super::splice::splice;
use crate::prove::Edit;
use crate::source::{FileId, Span, decode};
use std::fs;

#[test]
fn edits_leave_all_other_bytes_alone() {
    let old = "é?\r\n\n\ra\r\nb?\r\r\n× ?\n";
    let new = "é1\r\n2\r\n\n\ra\r\nb1\r\n2\r\r\n× 1\r\n2\n";
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|character| character as u8).collect(),
    ];
    for encode in encodings {
        let decoded = decode(&encode(old)).unwrap();
        let edit = |(at, _)| Edit {
            span: Span { file: FileId(0), start: at as u32, end: at as u32 + 1 },
            replacement: "1\n2".into(),
        };
        let edits: Vec<_> = decoded.text.match_indices('?').map(edit).collect();
        assert_eq!(splice(&encode(old), &decoded.text, decoded.form, &edits), encode(new));
    }
}

#[test]
fn a_file_that_changed_meanwhile_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.sp");
    fs::write(&path, "theirs").unwrap();
    let failure = replace(&path, b"old", b"ours").unwrap_err();
    assert!(failure.to_string().contains("changed it meanwhile"), "{failure}");
    assert_eq!(fs::read(&path).unwrap(), b"theirs");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
