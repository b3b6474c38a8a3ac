//! The characters that TeX has a command for, which notations may use by that name.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// Characters, each followed by the name of its command in math mode.
const COMMANDS: &str = "\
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
    ⟨ langle ⟩ rangle … ldots ♯ sharp ♭ flat ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ∗ ast ∘ circ";

pub fn command(character: char) -> Option<&'static str> {
    let position = COMMANDS.find(character).filter(|_| !character.is_ascii())?;
    COMMANDS[position..].split(' ').nth(1)
}

pub fn character(command: &str) -> Option<char> {
    let (character, _) = COMMANDS.split(' ').tuples().find(|(_, name)| *name == command)?;
    character.chars().next()
}

/// `1` for `₁`.
pub fn subscript(character: char) -> Option<char> {
    let is_subscript = matches!(character, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ');
    character.nfkc().next().filter(|plain| is_subscript && plain.is_ascii())
}
