//! From the bytes of a file to its text, and back.

use encoding_rs::WINDOWS_1252;
use thiserror::Error;

pub struct Decoded {
    /// Without a byte-order mark, and with every line ended by `\n`.
    pub text: String,
    pub form: SavedForm,
}

/// How a file was saved, so that a rewrite can be saved in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SavedForm {
    encoding: Encoding,
    has_mark: bool,
    line_ending: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq, Error)]
pub enum DecodeError {
    #[error("this is not a text file: it holds a zero byte")]
    Binary,
    #[error("this file is saved as UTF-32; save it as UTF-8")]
    Utf32,
    #[error("this file is saved as UTF-16, but is damaged or cut short")]
    DamagedUtf16,
    #[error("this file is saved as UTF-8, but line {line} has a byte from another encoding")]
    MixedEncodings { line: usize },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
    Windows1252,
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, DecodeError> {
    let (marked, body) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => return Err(DecodeError::Utf32),
        [0xef, 0xbb, 0xbf, body @ ..] => (Some(Encoding::Utf8), body),
        [0xff, 0xfe, body @ ..] => (Some(Encoding::Utf16 { big_endian: false }), body),
        [0xfe, 0xff, body @ ..] => (Some(Encoding::Utf16 { big_endian: true }), body),
        _ => (None, bytes),
    };
    let encoding = marked.map_or_else(|| guess_encoding(body), Ok)?;
    let mut text = match encoding {
        Encoding::Utf8 => decode_utf8(body)?,
        Encoding::Utf16 { big_endian } => decode_utf16(body, big_endian)?,
        Encoding::Windows1252 => WINDOWS_1252.decode_without_bom_handling(body).0.into_owned(),
    };
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    let line_ending = first_line_ending(&text);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    Ok(Decoded { text, form: SavedForm { encoding, has_mark: marked.is_some(), line_ending } })
}

impl SavedForm {
    pub fn line_ending(self) -> &'static str {
        self.line_ending
    }

    /// Text that Windows-1252 cannot hold is saved as UTF-8.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.has_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_ending));
        match self.encoding {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16 { big_endian } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                text.encode_utf16().flat_map(bytes).collect()
            }
            Encoding::Windows1252 => match WINDOWS_1252.encode(&text) {
                (bytes, _, false) => bytes.into_owned(),
                _ => text.into_bytes(),
            },
        }
    }
}

fn guess_encoding(bytes: &[u8]) -> Result<Encoding, DecodeError> {
    if bytes.contains(&0) {
        return guess_wide_encoding(bytes);
    }
    // Read as Windows-1252, a damaged UTF-8 file would give a wrong error at each of its symbols.
    let is_legacy = str::from_utf8(bytes).is_err()
        && bytes.utf8_chunks().all(|chunk| chunk.valid().chars().all(could_be_chance));
    Ok(if is_legacy { Encoding::Windows1252 } else { Encoding::Utf8 })
}

/// In Windows-1252, a letter before punctuation can be valid UTF-8 too, as the `ß“` of `„Gauß“` is.
/// The letters that are left out start the UTF-8 of accents, Greek and mathematical symbols.
fn could_be_chance(character: char) -> bool {
    const AFTER_A_LETTER: &str = "‘’“”‚„‹›«»…–—\u{a0}\u{ad}´¹²³°·®™†ŠšŽžŒœ";
    let mut buffer = [0; 4];
    let bytes = character.encode_utf8(&mut buffer).as_bytes();
    let (as_legacy, _) = WINDOWS_1252.decode_without_bom_handling(bytes);
    !as_legacy.starts_with(['Â', 'Ã', 'Î', 'Ï', 'â'])
        && as_legacy.chars().skip(1).all(|next| AFTER_A_LETTER.contains(next))
}

/// Much of any proof is ASCII, which in UTF-16 has a zero in every other byte.
fn guess_wide_encoding(bytes: &[u8]) -> Result<Encoding, DecodeError> {
    let zeros = |offset| bytes.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    match bytes {
        [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => {
            Err(DecodeError::Utf32)
        }
        _ if even.abs_diff(odd) * 8 >= bytes.len() => {
            Ok(Encoding::Utf16 { big_endian: even > odd })
        }
        _ => Err(DecodeError::Binary),
    }
}

fn decode_utf8(bytes: &[u8]) -> Result<String, DecodeError> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        let lines = super::lines::index(&before);
        DecodeError::MixedEncodings { line: lines.line_col(lines.len()).line as usize + 1 }
    })
}

fn decode_utf16(bytes: &[u8], big_endian: bool) -> Result<String, DecodeError> {
    let (pairs, []) = bytes.as_chunks() else { return Err(DecodeError::DamagedUtf16) };
    let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
    let characters = char::decode_utf16(pairs.iter().copied().map(unit));
    characters.collect::<Result<_, _>>().map_err(|_| DecodeError::DamagedUtf16)
}

fn first_line_ending(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|index| &text.as_bytes()[index..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}
