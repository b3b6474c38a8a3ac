//! Users' text as LaTeX that is plain ASCII and stays text. A character that the standard fonts
//! lack is shown by its code point.

use crate::typeset::layout::Face;
use crate::typeset::symbols;
use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// Accents, each followed by the name of its command in math mode.
const MATH_ACCENTS: &str = "\
    \u{300} grave \u{301} acute \u{302} hat \u{303} tilde \u{304} bar \u{307} dot \u{308} ddot";

/// The same for text mode, where an accent takes its letter as an argument.
const TEXT_COMMANDS: &str = "\
    ß ss æ ae Æ AE œ oe Œ OE ø o Ø O ł l Ł L ı i § S ¶ P – textendash — textemdash \
    \u{300} ` \u{301} ' \u{302} ^ \u{303} ~ \u{304} = \u{306} u \u{307} . \u{308} \" \u{30a} r \
    \u{30b} H \u{30c} v \u{323} d \u{327} c";

/// Greek letters that TeX has no command for, because they look like these Latin ones.
const GREEK_TWINS: (&str, &str) = ("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo");

/// For text mode.
pub fn text(text: &str) -> String {
    clusters(text).iter().map(|cluster| text_cluster(cluster)).collect()
}

/// For math mode.
pub fn word(word: &str, face: Face) -> String {
    let is_plain = word.chars().all(|character| character.is_ascii_alphanumeric());
    let is_numeral = word.chars().all(|character| matches!(character, '0'..='9' | '.'));
    let (math_font, text_font) = match (face, word.chars().exactly_one()) {
        (Face::Upright, _) if is_numeral => return word.to_owned(),
        (Face::Italic, Ok(letter)) if letter.is_ascii_alphabetic() => return word.to_owned(),
        (Face::Italic, Ok(letter)) if let Some(command) = math_character(letter) => {
            return format!("{{{command}}}");
        }
        (Face::Italic, _) => ("mathit", "textit"),
        (Face::Upright, _) => ("mathrm", "textup"),
        (Face::Bold, _) => ("mathbf", "textbf"),
        (Face::Sans, _) => ("mathsf", "textsf"),
        (Face::Calligraphic, _) => ("mathcal", "textsl"),
        (Face::Keyword, _) => ("spKeyword", "spKeyword"),
    };
    format!("\\{}{{{}}}", if is_plain { math_font } else { text_font }, text(word))
}

/// For math mode.
pub fn symbol(symbol: &str) -> String {
    let part =
        |it| math_character(it).unwrap_or_else(|| format!("\\text{{{}}}", text(&it.to_string())));
    match symbol.chars().exactly_one() {
        Ok(only) => part(only),
        Err(_) if symbol == "++" => "{+}\\mkern-8mu{+}".to_owned(),
        Err(characters) => characters.map(|it| format!("{{{}}}", part(it))).collect(),
    }
}

/// Each character with its accents, decomposed.
fn clusters(text: &str) -> Vec<Vec<char>> {
    let mut clusters: Vec<Vec<char>> = Vec::new();
    for character in text.nfc() {
        match clusters.last_mut() {
            Some(last) if is_accent(character) && last.len() < 4 => last.push(character),
            _ if character.nfd().skip(1).all(is_accent) => clusters.push(character.nfd().collect()),
            _ => clusters.push(vec![character]),
        }
    }
    clusters
}

fn text_cluster(cluster: &[char]) -> String {
    let (&base, accents) = cluster.split_first().expect("a cluster has its character");
    let accented = |table, base: String| {
        let mut commands = accents.iter().map(|accent| command(table, *accent));
        commands.try_fold(base, |inner, accent| Some(format!("\\{}{{{inner}}}", accent?)))
    };
    let whole = match base {
        _ if accents.is_empty() => None,
        'i' => accented(TEXT_COMMANDS, "\\i".to_owned()),
        _ if base.is_ascii_alphabetic() => accented(TEXT_COMMANDS, base.to_string()),
        _ => math_character(base)
            .and_then(|base| accented(MATH_ACCENTS, base))
            .map(|math| format!("${math}$")),
    };
    whole.unwrap_or_else(|| cluster.iter().copied().map(text_character).collect())
}

fn text_character(character: char) -> String {
    match character {
        // The braces keep two of these from forming a ligature.
        '-' | '!' | '?' => format!("{character}{{}}"),
        '\'' | '’' | '′' => "'{}".to_owned(),
        '`' | '‘' => "`{}".to_owned(),
        '“' => "``".to_owned(),
        '"' | '”' => "\'\'".to_owned(),
        '…' => "\\dots{}".to_owned(),
        '#' | '%' | '&' | '_' => format!("\\{character}"),
        '$' => "{\\upshape\\char36}".to_owned(),
        '.' | ',' | ':' | ';' | '(' | ')' | '[' | ']' | '/' | '@' => character.to_string(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if is_accent(character) => code_point(character),
        '\u{a0}' => "~".to_owned(),
        _ if character.is_whitespace() => " ".to_owned(),
        _ if let Some(math) = math_character(character) => format!("${{{math}}}$"),
        _ if let Some(name) = command(TEXT_COMMANDS, character) => format!("\\{name}{{}}"),
        _ => code_point(character),
    }
}

pub fn code_point(character: char) -> String {
    format!("\\spCharacter{{{:04X}}}", u32::from(character))
}

fn math_character(character: char) -> Option<String> {
    let twin = || GREEK_TWINS.0.chars().zip(GREEK_TWINS.1.chars()).find(|it| it.0 == character);
    Some(match character {
        '+' | '-' | '*' | '/' | '<' | '>' | '=' | '|' | ':' | ',' | ';' | '!' | '(' | ')' | '['
        | ']' => character.to_string(),
        '`' => "\\text{`}".to_owned(),
        '{' | '}' => format!("\\{character}"),
        '\\' => "\\backslash".to_owned(),
        '~' => "\\sim".to_owned(),
        '^' => "\\text{\\textasciicircum}".to_owned(),
        _ if is_accent(character) => return None,
        '∆' => return math_character('Δ'),
        '∑' => return math_character('Σ'),
        '−' => "-".to_owned(),
        'ℕ' | 'ℤ' | 'ℚ' | 'ℝ' | 'ℂ' => {
            format!("\\mathbb{{{}}}", character.nfkc().join(""))
        }
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ⁿ' | 'ˣ' => {
            format!("{{{{}}^{{{}}}}}", character.nfkc().join(""))
        }
        _ if let Some(index) = symbols::subscript(character) => format!("{{{{}}_{{{index}}}}}"),
        _ if let Some((_, latin)) = twin() => format!("\\mathrm{{{latin}}}"),
        _ => format!("\\{}", symbols::command(character)?),
    })
}

fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}') && command(TEXT_COMMANDS, character).is_some()
}

fn command(table: &'static str, character: char) -> Option<&'static str> {
    let position = table.find(character).filter(|_| !character.is_ascii())?;
    table[position..].split(' ').nth(1)
}

#[test]
fn every_character_becomes_ascii_with_balanced_groups() {
    for character in '\0'..='\u{2fff}' {
        let written = character.to_string();
        for escaped in [text(&written), word(&written, Face::Italic), symbol(&written)] {
            let bare = escaped.replace("\\{", "").replace("\\}", "").replace("\\%", "");
            let count = |wanted| bare.matches(wanted).count();
            let is_balanced = count('{') == count('}') && count('$') % 2 == 0;
            assert!(bare.is_ascii() && is_balanced && count('%') == 0, "{character:?}: {escaped}");
        }
    }
}
