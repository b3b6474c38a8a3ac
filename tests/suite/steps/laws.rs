//! Background laws in prefix notation, by the kind of step that docs/steps.md calls decided.
//!
//! Each row has the sort of its sides: a number `a`, a stream `s`, a natural `n` or a condition
//! `p`. The letters `a b c`, `s t u`, `m n` and `p q` stand for any terms of those sorts. A row
//! with one side is an operation, below which other laws may apply.

pub type Laws = &'static [&'static str];

pub const RING: Laws = &[
    "a: + a b",
    "a: - a b",
    "a: * a b",
    "a: * a + b c = + * a b * a c",
    "a: - + a b b = a",
    "a: ^ a 2 = * a a",
    "a: + / a 2 / a 2 = a",
    "s: + s t",
    "s: - s t",
    "s: * s t",
    "s: * s - t u = - * s t * s u",
    "s: + s s = * 2 s",
    "s: * s 1 = s",
    "s: repeat + a b = + repeat a repeat b",
    "s: repeat * a b = * repeat a repeat b",
];

pub const STREAMS: Laws = &[
    "a: + a b",
    "a: head s",
    "a: head ≺ a s = a",
    "a: head ⋎ s t = head s",
    "a: head * s t = * head s head t",
    "a: head map g s = g head s",
    "s: + s t",
    "s: * s t",
    "s: ≺ a s",
    "s: ⋎ s t",
    "s: tail s",
    "s: s = ≺ head s tail s",
    "s: tail ≺ a s = s",
    "s: tail + s t = + tail s tail t",
    "s: ⋎ s t = ≺ head s ⋎ t tail s",
    "s: repeat a = ≺ a repeat a",
    "s: repeat a = ⋎ repeat a repeat a",
    "s: + ≺ a s ≺ b t = ≺ + a b + s t",
    "s: * ⋎ s t ⋎ u s = ⋎ * s u * t s",
    "s: * 2 ⋎ s t = ⋎ + s s * 2 t",
    "s: map g ≺ a s = ≺ g a map g s",
    "s: map g ⋎ s t = ⋎ map g s map g t",
];

pub const SERIES: Laws = &[
    "a: + a b",
    "a: head × s t = * head s head t",
    "a: head × z s = 0",
    "s: + s t",
    "s: × s t",
    "s: × z s",
    "s: tail s",
    "s: ≺ a s",
    "s: ≺ a s = + const a × z s",
    "s: tail × z s = s",
    "s: × z tail s = - s const head s",
    "s: × s + t u = + × s t × s u",
    "s: × const a s = * repeat a s",
    "s: const * a b = × const a const b",
    "s: tail × s t = + × const head s tail t × tail s t",
    "s: ^^ s 2 = × s s",
    "s: ^^ s + n 1 = × s ^^ s n",
    "s: tail ^^ s + n 1 = + × const head s tail ^^ s n × tail s ^^ s n",
];

pub const POWERS: Laws = &[
    "n: + m n",
    "n: * 2 n = + n n",
    "n: + n 1",
    "a: * a b",
    "a: ^ a n",
    "a: ^ a + m n = * ^ a m ^ a n",
    "a: ^ a * m n = ^ ^ a m n",
    "a: ^ * a b n = * ^ a n ^ b n",
    "a: ^ 6 n = * ^ 2 n ^ 3 n",
    "a: ^ a - 0 n = / 1 ^ a n",
    "a: ^ 2 - m n = / ^ 2 m ^ 2 n",
    "a: / a * b c = / / a b c",
    "a: / * a + n 1 + n 1 = a",
];

pub const ELEMENTS: Laws = &[
    "n: + n 1",
    "n: + m n",
    "n: * 2 n = + n n",
    "a: + a b",
    "a: !! s n",
    "a: !! s 0 = head s",
    "a: !! s + n 1 = !! tail s n",
    "a: !! ≺ a s + n 1 = !! s n",
    "a: !! ⋎ s t * 2 n = !! s n",
    "a: !! ⋎ s t + * 2 n 1 = !! t n",
    "a: !! * s t n = * !! s n !! t n",
    "a: !! map g s n = g !! s n",
    "a: !! repeat a n = a",
    "a: fst , a s = a",
    "s: + s t",
    "s: tail s",
    "s: ≺ a s",
    "s: snd , a s = s",
];

pub const ORDER: Laws = &[
    "n: + m n",
    "n: `mod` + n 2 2 = `mod` n 2",
    "n: `div` + * 2 n 1 2 = n",
    "n: + * 3 `div` n 3 `mod` n 3 = n",
    "n: abs n = n",
    "a: + a b",
    "a: - a b",
    "a: min a b = min b a",
    "a: + min a b max a b = + a b",
    "a: abs a = max a - 0 a",
    "a: + c max a b = max + a c + b c",
    "a: floor + a n = + floor a n",
    "a: if p a b = if not p b a",
    "a: + if p a b c = if p + a c + b c",
    "p: < a b = not ≤ b a",
    "p: ≤ a b = ≤ * 2 a * 2 b",
    "p: < m n = ≤ + m 1 n",
    "p: == a b = && ≤ a b ≤ b a",
    "p: not && p q = || not p not q",
    "s: + min s t max s t = + s t",
];

/// Functions of which nothing is known.
pub const FUNCTIONS: Laws = &["a: g a", "s: f s"];
