//! Users' text as LaTeX that is plain ASCII and stays text. A character that the standard fonts
//! lack is shown by its code point, so that different names never look alike.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// Characters, each followed by the name of its command in math mode.
const MATH_COMMANDS: &str = "\
    α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta \
    ι iota κ kappa λ lambda μ mu µ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma \
    τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi \
    Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega ℓ ell ℵ aleph ℏ hbar · cdot × times ÷ div \
    ≺ prec ≻ succ ⋎ curlyvee ⋏ curlywedge ≪ ll ≫ gg ≤ leq ≥ geq ≠ neq ⊂ subset ⊃ supset \
    ⊆ subseteq ⊇ supseteq ⟺ Longleftrightarrow ⟹ Longrightarrow ⟸ Longleftarrow → to \
    ← leftarrow ↔ leftrightarrow ↑ uparrow ↓ downarrow ↦ mapsto ⇑ Uparrow ⇓ Downarrow ∀ forall \
    ∃ exists ¬ neg ∧ wedge ∨ vee ∩ cap ∪ cup ⊓ sqcap ⊔ sqcup ⊎ uplus ∈ in ∅ emptyset ∞ infty \
    ∂ partial ∇ nabla ∫ int ∏ prod √ surd ± pm ∓ mp ⊕ oplus ⊖ ominus ⊗ otimes ⊘ oslash ⊙ odot \
    ⊚ circledcirc ⊛ circledast ⊝ circleddash ⊞ boxplus ⊟ boxminus ⊠ boxtimes ⊡ boxdot \
    ⋄ diamond ◇ Diamond ◊ lozenge ⋆ star ★ bigstar ∙ bullet • bullet ⋅ centerdot ○ bigcirc \
    □ square △ triangle ▽ triangledown ◁ triangleleft ▷ triangleright ⊲ vartriangleleft \
    ⊳ vartriangleright ⋈ bowtie ⋉ ltimes ⋊ rtimes ∔ dotplus ≀ wr ⨿ amalg † dagger ‡ ddagger \
    ≡ equiv ≈ approx ≃ simeq ≅ cong ∼ sim ≼ preccurlyeq ≽ succcurlyeq ⊏ sqsubset ⊐ sqsupset \
    ⊑ sqsubseteq ⊒ sqsupseteq ⋘ lll ⋙ ggg ∣ mid ∥ parallel ⊥ bot ⊤ top ⊢ vdash ⊣ dashv \
    ⟨ langle ⟩ rangle … ldots ♯ sharp ♭ flat \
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
pub fn name(name: &str) -> String {
    let stem = name.trim_end_matches('\'');
    let primes = &name[stem.len()..];
    let letters = stem.trim_end_matches(|character| subscript(character).is_some());
    let index: String = stem[letters.len()..].chars().filter_map(subscript).collect();
    let index = if index.is_empty() { index } else { format!("_{{{index}}}") };
    let letters = match letters.chars().exactly_one() {
        Ok(letter) if letter.is_ascii_alphabetic() => letter.to_string(),
        Ok(letter) if let Some(command) = math_character(letter) => command,
        _ => format!("\\textit{{{}}}", text(letters)),
    };
    format!("{letters}{index}{primes}")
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
            .and_then(|base| accented(MATH_COMMANDS, base))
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
        '#' | '%' | '&' | '_' => format!("\\{character}"),
        '$' => "{\\upshape\\char36}".to_owned(),
        '.' | ',' | ':' | ';' | '(' | ')' | '[' | ']' | '/' | '@' => character.to_string(),
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if is_accent(character) => code_point(character),
        _ if character.is_whitespace() => " ".to_owned(),
        _ if let Some(math) = math_character(character) => format!("${{{math}}}$"),
        _ if let Some(name) = command(TEXT_COMMANDS, character) => format!("\\{name}{{}}"),
        _ => code_point(character),
    }
}

fn code_point(character: char) -> String {
    format!("{{\\upshape\\footnotesize[U+{:04X}]}}", u32::from(character))
}

fn math_character(character: char) -> Option<String> {
    let twin = || GREEK_TWINS.0.chars().zip(GREEK_TWINS.1.chars()).find(|it| it.0 == character);
    Some(match character {
        '+' | '-' | '*' | '/' | '<' | '>' | '=' | '|' | ':' => character.to_string(),
        '{' | '}' => format!("\\{character}"),
        '\\' => "\\backslash".to_owned(),
        '~' => "\\sim".to_owned(),
        '^' => "\\hat{\\mkern6mu}".to_owned(),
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
        _ if let Some(index) = subscript(character) => format!("{{{{}}_{{{index}}}}}"),
        _ if let Some((_, latin)) = twin() => format!("\\mathrm{{{latin}}}"),
        _ => format!("\\{}", command(MATH_COMMANDS, character)?),
    })
}

fn subscript(character: char) -> Option<char> {
    let is_subscript = matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ');
    character.nfkc().next().filter(|plain| is_subscript && plain.is_ascii())
}

fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}') && command(TEXT_COMMANDS, character).is_some()
}

fn command(table: &'static str, character: char) -> Option<&'static str> {
    let position = table.find(character).filter(|_| !character.is_ascii())?;
    table[position..].split(' ').nth(1)
}
