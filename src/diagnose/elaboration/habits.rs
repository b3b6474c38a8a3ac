//! Names and tactics from Haskell, Lean, Coq, Isabelle and paper, and what they are here.

/// What to say of a foreign name in a term, and the texts that may stand in its place.
pub fn in_term(name: &str) -> Option<(&'static str, &'static [&'static str])> {
    Some(match name {
        "hd" | "shd" | "car" => ("the first element of a stream is its `head`", &["head"]),
        "tl" | "stl" | "cdr" | "rest" => ("the rest of a stream is its `tail`", &["tail"]),
        "zipWith" | "map2" | "smap2" | "zip_with" | "liftA2" => {
            ("`zip f s t` combines two streams element by element", &["zip"])
        }
        "fmap" | "smap" => ("`map f s` applies a function to each element", &["map"]),
        "szip" => ("`zip (,) s t` is the stream of pairs", &["zip (,)"]),
        "pure" | "sconst" | "constant" => (
            "`repeat a` is a constant stream, and `const a` a constant series",
            &["repeat", "const"],
        ),
        "len" | "size" => ("a list has a `length`", &["length"]),
        "sum" | "sums" | "Sum" | "Sigma" | "sigma" | "psum" | "partial_sums" => {
            ("the stream of partial sums is `Σ s`, from `std.calculus`", &["Σ"])
        }
        "delta" | "Delta" | "diff" | "differences" => {
            ("the stream of differences is `Δ s`, from `std.calculus`", &["Δ"])
        }
        "Y" | "Υ" | "ϒ" | "V" | "interleave" | "sinterleave" | "merge" => {
            ("`s ⋎ t`, which can be typed `s \\/ t`, interleaves two streams", &["⋎", "(⋎)"])
        }
        "cons" | "Cons" | "SCons" | "scons" => {
            ("`a ≺ s` puts an element before a stream, and `a : as` before a list", &["(≺)", "(:)"])
        }
        "nil" | "Nil" => ("the empty list is `[]`", &["[]"]),
        "append" | "app" => ("`++` joins lists, and `≪` a list and a stream", &["(++)", "(≪)"]),
        "nth" | "snth" | "get" | "Str_nth" | "index" => {
            ("`s !! n` is element `n` of a stream", &["(!!)"])
        }
        "succ" | "Suc" | "S" => ("the successor of `n` is `n + 1`", &["(+ 1)", "Σ"]),
        "pred" => ("the predecessor of `n` is `n - 1`", &["(+ (-1))"]),
        "negate" | "neg" => ("the negative of `a` is `-a`", &["(0 -)"]),
        "pow" | "power" => ("a power is written `a ^ n`", &["(^)"]),
        "inv" | "inverse" => ("`recip` inverts a number or a series", &["recip"]),
        "quot" | "rem" => ("whole numbers are divided by `div` and `mod`", &["div", "mod"]),
        "ceil" | "ceiling" => ("the ceiling of `a` is `-floor (-a)`", &["(λa → -floor (-a))"]),
        "first" | "second" => ("the parts of a pair are `fst` and `snd`", &["fst", "snd"]),
        "id" => ("the identity is `λa → a`", &["(λa → a)"]),
        "odds" => ("the elements at odd indices are `evens (tail s)`", &["(evens · tail)"]),
        "even" => ("a number is even if `mod a 2 == 0`", &["(λa → mod a 2 == 0)"]),
        "odd" => ("a number is odd if `mod a 2 == 1`", &["(λa → mod a 2 == 1)"]),
        "fromInteger" | "fromIntegral" | "fromRational" | "realToFrac" | "int" | "float"
        | "of_nat" | "INR" | "lift" => {
            ("all numbers have one type, and `repeat a` makes a stream of one", &["", "repeat"])
        }
        "return" => ("a definition is an equation, and returns nothing", &[""]),
        "negb" => ("`not` negates a truth value", &["not"]),
        "otherwise" => ("a choice is written `if b then x else y`", &["True"]),
        "undefined" | "error" => ("every definition has a value in every case", &[]),
        "_" => ("`_` stands in patterns only: give the variable a name to use it", &[""]),
        _ if is_excuse(name) => (OPEN_PROOF, &["?"]),
        _ => return None,
    })
}

/// The symbols that a letter may stand for, each with the reason.
pub fn symbols_like(letter: &str) -> &'static [(&'static str, &'static str)] {
    match letter {
        "g" => &[("⋎", "text from a PDF has `g` for `⋎`, which can be typed `\\/`")],
        "v" | "y" | "γ" => &[("⋎", "streams are interleaved by `⋎`, which can be typed `\\/`")],
        "x" | "X" => &[
            ("*", "a product is written `*`"),
            ("×", "the product of series is `×`, which can be typed `**`"),
        ],
        "o" => &[("·", "functions are composed by `·`, which can be typed `.`")],
        _ => &[],
    }
}

/// The operator of `std.calculus` that a letter may be typed for.
pub fn greek_like(letter: &str) -> Option<&'static str> {
    match letter {
        "D" | "d" | "δ" => Some("Δ"),
        "E" | "σ" => Some("Σ"),
        _ => None,
    }
}

const OPEN_PROOF: &str =
    "a proof is left open by `proof ? qed`, and a step by `{ ? }`; `prove` fills in both";

fn is_excuse(word: &str) -> bool {
    ["sorry", "admit", "admitted", "oops", "todo", "omitted"].contains(&&*word.to_lowercase())
}

/// The same for the first word of an item of a hint.
pub fn in_hint(word: &str) -> Option<(&'static str, &'static [&'static str])> {
    Some(match &*word.to_lowercase() {
        _ if is_excuse(word) => (OPEN_PROOF, &["?"]),
        "simp" | "simpl" | "simp_all" | "dsimp" | "auto" | "eauto" | "aesop" | "blast" | "easy"
        | "tauto" | "grind" | "rfl" | "refl" | "cbn" | "cbv" | "compute" | "decide" | "obvious"
        | "clear" | "clearly" | "done" => (
            "there are no tactics: a hint names the definitions and theorems that the step uses",
            &["arithmetic", "?"],
        ),
        "lia" | "lra" | "nia" | "nra" | "omega" | "linarith" | "nlinarith" | "norm_num"
        | "arith" | "ring_nf" | "field" | "field_simp" | "presburger" | "math" | "maths" => {
            ("there are no tactics: every step may use `arithmetic`", &["arithmetic", "assumption"])
        }
        "funext" | "ext" | "functional_extensionality" | "congr" | "f_equal" => {
            ("there are no tactics: every step may use `extensionality`", &["extensionality"])
        }
        "coinduction" | "coinductive" | "cofix" | "bisimulation" | "cih" | "uniqueness"
        | "unique" => (
            "where a stream leads back to itself, the step is a link: `⊂ { x = … has a unique solution }`",
            &[],
        ),
        "unfold" | "unfolding" | "fold" | "def" | "defn" | "definition" | "definitions"
        | "expand" => ("a definition is cited by its name, as in `definition of fib`", &["?"]),
        "rw" | "rewrite" | "apply" | "exact" | "use" | "using" | "subst" | "lemma" | "theorem" => {
            ("a theorem is cited by its name alone, and serves in both directions", &["?"])
        }
        "ihn" | "ih1" | "i.h." | "hyp" => {
            ("the induction hypothesis is cited as `hypothesis`", &["hypothesis"])
        }
        "h" | "h1" | "h2" | "given" | "assume" => {
            ("what the theorem assumes is cited as `assumption`", &["assumption"])
        }
        "cases" | "destruct" | "split" | "by_cases" => (
            "a proof splits by `proof by cases on …`, with a `case` for each pattern",
            &["conditional"],
        ),
        _ => return None,
    })
}

/// The type that a foreign name for one stands for.
pub fn in_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "Real" | "Rat" | "Rational" | "Double" | "Float" | "Number" | "R" | "Q" | "ℝ" | "ℚ" => {
            "Num"
        }
        "Integer" | "Z" | "ℤ" => "Int",
        "Natural" | "N" | "ℕ" => "Nat",
        "Boolean" | "Prop" => "Bool",
        "Stream'" | "Seq" | "Sequence" | "Series" => "Stream",
        _ => return None,
    })
}
