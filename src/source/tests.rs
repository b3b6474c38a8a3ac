use super::lines::Position;
use super::*;

const TEXT: &str = "def é = 1 × 2\ndef b = 3\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_saved_form_decodes_and_is_saved_again_unchanged() {
    let marked = format!("\u{feff}{TEXT}");
    for bytes in [
        TEXT.into(),
        marked.clone().into(),
        TEXT.replace('\n', "\r\n").into(),
        TEXT.replace('\n', "\r").into(),
        utf16(TEXT, u16::to_le_bytes),
        utf16(TEXT, u16::to_be_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"def \xe9 = 1 \xd7 2\ndef b = 3\n".to_vec(),
    ] {
        let decoded = decode(&bytes).unwrap();
        assert_eq!(decoded.text, TEXT, "{bytes:?}");
        assert_eq!(decoded.form.encode(TEXT), bytes);
    }
}

#[test]
fn windows_1252_is_recognised_where_parts_of_it_are_valid_utf8() {
    for comment in ["„Gauß“", "« café\u{a0}»", "“CAFÉ”", "Maß… ×\u{a0}é", "Úžas é"]
    {
        let text = format!("-- {comment}\n{TEXT}");
        let bytes = encoding_rs::WINDOWS_1252.encode(&text).0;
        assert_eq!(decode(&bytes).unwrap().text, text);
    }
}

#[test]
fn text_beyond_windows_1252_is_saved_as_utf8() {
    assert_eq!(decode(b"\xe9").unwrap().form.encode("é ≺"), "é ≺".as_bytes());
}

#[test]
fn unreadable_files_name_the_cause() {
    let cases: [(&[u8], DecodeError); 6] = [
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", DecodeError::Binary),
        (b"def a = 1\0 + 2 + 3", DecodeError::Binary),
        (b"\xff\xfe\0\0d\0\0\0", DecodeError::Utf32),
        (b"d\0\0\0e\0\0\0", DecodeError::Utf32),
        (b"\xff\xfed\0e", DecodeError::DamagedUtf16),
        (b"0 \xe2\x89\xba s\r\n-- caf\xe9\n", DecodeError::MixedEncodings { line: 2 }),
    ];
    for (bytes, error) in cases {
        assert_eq!(decode(bytes).err(), Some(error), "{bytes:?}");
    }
}

#[test]
fn positions_count_characters_or_utf16_units() {
    let mut sources = Sources::default();
    let id = sources.add("a.sp".into(), "a\r\nb\r𝑥≺\tc\n".into());
    let file = sources.file(id);
    let offset = file.text.find('c').unwrap() as u32;
    assert_eq!(file.position(offset), Position { line: 3, column: 4 });
    assert_eq!(file.utf16_position(offset), Utf16Position { line: 2, column: 4 });
    assert_eq!(file.offset(Utf16Position { line: 2, column: 4 }), offset);
    assert_eq!(file.offset(Utf16Position { line: 0, column: 9 }), 1);
    assert_eq!(file.offset(Utf16Position { line: 9, column: 0 }) as usize, file.text.len());
}
