use super::ast::*;
use super::*;
use crate::diagnose::syntax::{parse, parse_expression};
use crate::diagnostic::Code;
use itertools::Itertools;

const FILE: FileId = FileId(0);

#[test]
fn terms_group_as_the_manual_says() {
    for (text, grouped) in [
        ("0 <: 2 * bin + 1 \\/ f x y", "(≺ 0 (⋎ (+ (* 2 bin) 1) (f x y)))"),
        ("a - b - c ^ d ^ e", "(- (- a b) (^ c (^ d e)))"),
        ("-x ^ 2 * y + z", "(+ (- (* (^ x 2) y)) z)"),
        ("2/-x*y", "(* (/ 2 (- x)) y)"),
        ("2 ^ -x ^ y * z", "(* (^ 2 (- (^ x y))) z)"),
        ("0<:-x - -y", "(≺ 0 (- (- x) (- y)))"),
        ("f (- 1) (+1) (2*) (·) (-) (≺ s) (a :)", "(f (- 1) (+ _ 1) (* 2 _) · - (≺ _ s) (: a _))"),
        ("f.g.\\a b->a+b", "(· f (· g (λ a b (+ a b))))"),
        ("0 ≺ if a<=b&&c||d then x else y + 1", "(≺ 0 (if (|| (&& (≤ a b) c) d) x (+ y 1)))"),
        ("(p → s; q → t; u)", "(→ p s (→ q t u))"),
        ("[] ++ [a, b] << s", "(++ [] (≪ [a b] s))"),
        ("0.5 + 10.250", "(+ 1/2 41/4)"),
        ("∆ fib″\u{a0}− ∑ s₁’ ∗ e\u{301}", "(- (Δ fib'') (* (Σ s₁') é))"),
        ("a {- x {- y -} -} +-- z\n b", "(+ a b)"),
        ("has a unique solution is on", "(has a unique solution is on)"),
        ("s ⊛ t + 1", "(+ (⊛ s t) 1)"),
        ("zip (,) (a, b + 1, (c)) (p :: (Num, [a]))", "(zip , (, a (+ b 1) c) p)"),
        ("2 * f s !! n !! k ^ 2", "(* 2 (^ (!! (!! (f s) n) k) 2))"),
        ("1 + a * b `mod` c `f` d ^ 2", "(+ 1 (mod (* a b) (^ (f c d) 2)))"),
        ("f (`div` 2) (a `min`) (!! 0)", "(f (div _ 2) (min a _) (!! _ 0))"),
        ("λ(a, b ≺ s) (c d :: Num) _ → a", "(λ a b s c d _ a)"),
        (
            "f (/ -2 * 3) (-a *) (+ x - 1)",
            "(f (λ x (* (/ x (- 2)) 3)) (* (- a) _) (λ x' (- (+ x' x) 1)))",
        ),
        (
            "f (* a `div` b) (a ≺ b ≺) (≺ a ≺ s)",
            "(f (λ x (div (* x a) b)) (λ x (≺ a (≺ b x))) (≺ _ (≺ a s)))",
        ),
    ] {
        let expr = parse_expression(FILE, text, &Fixities::default());
        assert_eq!(show(&expr.unwrap()), grouped, "{text}");
    }
}

#[test]
fn operators_are_declared_anywhere_or_imported() {
    let module = parse_well("def a = s<+>t<+>-u * v *- w infixr 6 <+> infixl 8 *-");
    let [Declaration::Definition(definition), Declaration::Fixity(plus), _] = &*module.declarations
    else {
        panic!("{module:?}")
    };
    assert_eq!(show(&definition.body), "(<+> s (<+> t (- (* u (*- v w)))))");
    let mut imported = Fixities::default();
    imported.declare(plus);
    assert_eq!(show(&parse_expression(FILE, "a<+>b*c", &imported).unwrap()), "(<+> a (* b c))");
}

#[test]
fn imports_are_found_before_parsing() {
    let imports = scan(FILE, "import std.calculus def a = ( -- import x\n import “my file.sp”");
    let targets = imports.into_iter().map(|import| import.target).collect_vec();
    let library = ImportTarget::Library(vec!["std".into(), "calculus".into()]);
    assert_eq!(targets, [library, ImportTarget::Path("my file.sp".into())]);
}

#[test]
fn hints_are_cut_into_items() {
    for (hint, items) in [
        ("{ Definition of fib and fib′, and arithmetic }", "def fib | fib' | arithmetic"),
        ("<definitions of \\/>", "def ⋎"),
        ("<definition of ->", "def -"),
        ("<definition of ++ and <<>", "def ++ | ≪"),
        ("<definition of <=>", "def ≤"),
        ("{ definition of : and (+) }", "def : | +"),
        ("<?>", "?"),
        ("<f = \\a -> a < 1, s = 0 <: s>", "f = (λ a (< a 1)) | s = (≺ 0 s)"),
        ("⟨ summation by parts and proof obligation ⟩", "summation by parts | proof obligation"),
        ("{ second-order definition, Σ is linear }", "second-order definition | Σ is linear"),
        ("{ \"this and that\" and 2nd theorem }", "this and that | 2nd theorem"),
        ("{ fusion law[h := (+ 1), a := [0]] }", "fusion law h := (+ _ 1) a := [0]"),
        ("{ assumption: h · f = f }", "assumption | (· h f) = f"),
        ("{ a : as = [a, b] }", "(: a as) = [a b]"),
        ("{ c is constant and head c =\u{338} 1 }", "constant c | (head c) ≠ 1"),
        ("{ law: h = f = (+ 1), a = 0 and b := 1 }", "law h := (+ _ 1) f := (+ _ 1) a := 0 b := 1"),
        ("{ a, law: h = (2 *), f = g }", "a | law | h = (* 2 _) | f = g"),
        ("{ 0 < n, (a ≥ b), ((a = b)) }", "0 Less n | a AtLeast b | a = b"),
        (
            "{ < is transitive, law of ≤, case (n = 0) }",
            "< is transitive | law of ≤ | case (n = 0)",
        ),
        ("{ definition of `mod` and !! }", "def mod | !!"),
        ("{ }", ""),
    ] {
        let module = parse_well(&format!("theorem t: a = b by {hint}"));
        let [Declaration::Theorem(Theorem { proof: Proof::By(_, parsed), .. })] =
            &*module.declarations
        else {
            panic!("{hint}: {module:?}")
        };
        assert_eq!(parsed.items.iter().map(show_item).join(" | "), items, "{hint}");
    }
}

#[test]
fn spellings_of_a_phrase_share_a_key() {
    assert_eq!(phrase_key("Horner’s\u{a0} Rule"), "horner's rule");
    assert_eq!(phrase_key("\\/ law,∑"), phrase_key("⋎ LAW , Σ"));
}

#[test]
fn declarations_keep_their_shape() {
    for (text, outline) in [
        ("def Σ s = t where t = 0 ≺ u, u a = t", "def Σ/1"),
        ("def f (s t :: Stream Num) 0 (n + 1) [] (a : as) = 0", "def f/6"),
        ("def (a : as) ++ bs = 0 def (⋎) s t = 0", "def ++/2; def ⋎/2"),
        ("axiom t \"p\" (f :: [a] → Num): True ⟺ (a = b) and c = d", "t: axiom"),
        ("axiom t: a : b = c assuming forall a b, a = b and c is constant, a /= b", "t: axiom"),
        ("theorem t: a = b proof ? qed theorem u: a = b proof by {} qed", "t: open; u: by"),
        ("theorem t: a = b proof a =<x>-b~<x = 0 <: x has unique solution>b qed", "t: T=T⊂T"),
        ("theorem t: a = b proof True <=><x> a = b and c = d ⇐ {} a = b qed", "t: F=F=F"),
        (
            "theorem t: a = b proof a ⊂ { x a = a has a unique solution given head (x a) = 0 } b qed",
            "t: T⊂T",
        ),
        (
            "theorem t: a = b proof by induction on l case []: a case a:as: a : as = {} b qed",
            "t: T, T=T",
        ),
        ("theorem t: a = b proof by induction on n case 0: a case (n + 1): b qed", "t: T, T"),
        ("def f (2 * n + 1) [a, (b, True)] (a ≺ s ⋎ _) 2 = 0 def a `g` b = a", "def f/4; def g/2"),
        ("axiom t a: ∀ (n :: Nat) b, a < b and (b ≤ n) assuming ∀ c, c > 0, (a ≥ 1)", "t: axiom"),
        ("theorem t: a < b proof a < b ⟸ {} ? ⟸ {} 0 < 1 qed", "t: F=_=F"),
        (
            "theorem t: a = b proof a ⊂ { ? } ? ⊂ { (x s, y) = p has a unique solution } b qed",
            "t: T?_⊂T",
        ),
        (
            "theorem t cases: a = b proof by cases on a < b case True: by { } case False:
               proof by induction on l case []: proof ? qed case [a]: ? case a : b : l: a = {} b qed
             qed",
            "t: by, open, open, T=T",
        ),
    ] {
        assert_eq!(show_module(&parse_well(text)), outline, "{text}");
    }
}

/// `‹ ›` marks where the error must be. In an outline, `_` is a line or step that was given up.
#[test]
fn one_mistake_gives_one_error() {
    let declarations = [
        ("def a = ‹(›1 + 2 def b = 1", "this `(` is never closed", "broken a; def b/0"),
        ("def a = 1 + 2‹)›", "this `)` has no opening bracket", "broken a"),
        ("def a = 1 ‹+›\ndef b = 1", "expected a term after `+`", "broken a; def b/0"),
        ("def a = 1\n‹b› = 2", "expected `def`", "def a/0; broken b"),
        ("‹lemma› t: a = b by { x }", "expected `def`", "t: broken"),
        ("def ‹axiom› = 1", "found `axiom`", ""),
        ("def f 0 = 1 def f ‹(n - 2)› = 1", "not a pattern", "broken f"),
        ("def f ‹n + 1› = 1", "needs parentheses", "broken f"),
        ("def s ‹⊗› t = s ⊗ t", "not declared", "def ⊗/2"),
        ("infixl ‹12› ⊗ def s ⊗ t = s", "a level from 0 to 9", "def ⊗/2"),
        ("def a = x‹²›", "U+00B2", "broken a"),
        ("def a = a < b ‹<› c", "without parentheses", "broken a"),
        ("def a = (* ‹2 + 1›)", "needs parentheses", "broken a"),
        ("def a = if b then ‹c›", "expected `else`", "broken a"),
        ("def a = (p → s‹)›", "expected `;`", "broken a"),
        ("theorem t s ‹=› s by { x }", "expected `:`", "t: by"),
        ("theorem t (n ‹:› Nat): n = n by { x }", "expected `::`", "t: by"),
        ("theorem t: ‹a == b› by { x }", "expected an equation", "t: by"),
        ("theorem ‹t›: a = b", "has no proof", "t: broken"),
        ("theorem t ‹\"›p: a = b by { x }", "not closed", "t: broken"),
        ("theorem t: a = b ‹proof› a = {} b def c = 1", "no `qed`", "t: T=_; def c/0"),
        ("theorem t: a = b proof a = ‹{-›x } b qed", "comment is never closed", "t: _"),
    ];
    let chains = [
        ("a = {} ‹(›b = {} c = {} d", "never closed", "T=_=T=T"),
        ("a = ‹{› x b = {} c", "never closed", "T__=T"),
        ("a = ‹<› x b = <y> c", "never closed", "T__=T"),
        ("a = x ‹}› b", "no opening bracket", "_"),
        ("a = { x ‹⟩› b", "ends with `}`", "T_T"),
        ("a ‹=› b = {} c", "no hint", "T__=T"),
        ("a ‹{› x } b", "expected `=`", "_"),
        ("a ‹==› { x } b", "terms are joined", "_"),
        ("a ‹⟺› { x } b", "terms are joined", "T_T"),
        ("a = b ‹=› { x } c = d", "formulas are joined", "F_F"),
        ("a ‹=› { x = x has a unique solution } b", "is written `⊂`", "T_T"),
        ("a ⊂ { ‹x = x› } b", "unique solution", "T_T"),
        ("a ⊂ { x = x has a unique solution given ‹head y› = 0 } b", "`head x`", "T_T"),
        ("a = { x ‹and› } b", "after `and`", "T_T"),
        ("a = { x ‹}›", "expected a term", "T=_"),
    ];
    let chains = chains.map(|(chain, message, outline)| {
        (format!("theorem t: a = b proof {chain} qed"), message, format!("t: {outline}"))
    });
    let declarations = declarations.map(|(text, message, it)| (text.into(), message, it.into()));
    let mut misread = Vec::new();
    for (marked, message, outline) in declarations.into_iter().chain(chains) {
        let text = marked.replace(['‹', '›'], "");
        let (module, errors) = parse(FILE, &text, &Fixities::default());
        let [error] = errors.as_slice() else { panic!("{marked}: {errors:#?}") };
        let range = error.span.range();
        let found =
            format!("{}‹{}›{}", &text[..range.start], &text[range.clone()], &text[range.end..]);
        let read = show_module(&module);
        if found != marked || !error.message.contains(message) || read != outline {
            misread.push(format!("{marked}: {found}: {}: {read}", error.message));
        }
    }
    assert!(misread.is_empty(), "{misread:#?}");
}

#[test]
fn the_colon_of_a_case_is_told_from_those_beside_it() {
    for (case, bound) in [
        ("a : as : b : c", "a as"),
        ("a: as: b", "a as"),
        ("a\n:\nas\n:\nb", "a as"),
        ("[] : b : c", ""),
        ("n: b : c", "n"),
        ("n:\n b : c", "n"),
        ("a : b : as: c : d", "a b as"),
        ("(a, b) : as :\n c", "a b as"),
    ] {
        let module = parse_well(&format!("theorem t: a = b proof by cases on l case {case} qed"));
        let [Declaration::Theorem(Theorem { proof: Proof::Cases(split), .. })] =
            &*module.declarations
        else {
            panic!("{module:?}")
        };
        assert_eq!(
            split.cases[0].pattern.names().iter().map(|it| &it.text).join(" "),
            bound,
            "{case}"
        );
    }
}

#[test]
fn deep_terms_work_and_absurd_ones_reach_a_limit() {
    let shapes = [
        ("", "(", "0", ")", ""),
        ("", "0 ≺ ", "0", "", ""),
        ("", "", "0", " + 1", ""),
        ("", "tail (", "s", ")", ""),
        ("", "- ", "0", "", ""),
        ("", "λa → ", "0", "", ""),
        ("[", "0, ", "0", "", "]"),
        ("f", " x", "", "", ""),
        ("(f :: ", "a → ", "a", "", ")"),
        ("", "9", "", "", ""),
    ];
    let check = move || {
        for (start, before, middle, after, end) in shapes {
            let codes = |count| {
                let (before, after) = (before.repeat(count), after.repeat(count));
                let text = format!("def a = {start}{before}{middle}{after}{end}");
                parse(FILE, &text, &Fixities::default()).1.iter().map(|it| it.code).collect_vec()
            };
            assert_eq!(codes(1_000), [], "{before}{after}");
            assert_eq!(codes(100_000), [Code::Limit], "{before}{after}");
        }
    };
    std::thread::Builder::new().stack_size(16 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn any_text_gives_errors_that_lie_in_the_text() {
    let words = "def theorem axiom import infixl where assuming proof qed by case and if then else \
        induction on t: a b 0 1.5 \"p\" \" ( ) [ ] { } < > ⟨ ⟩ = ⊂ ⟺ ≠ → λ ∀ :: := ? , ; : - + ⊗ \n \
        {- -} -- is constant has unique solution given head definition of é \u{338} ² ={ =<";
    let words = words.split(' ').collect_vec();
    let starts = ["", "theorem t: a = b proof a", "theorem t: a = b proof by induction on n case"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let mut text = starts[random.usize(..starts.len())].to_owned();
        for _ in 0..random.usize(..14) {
            text.extend([["", " ", " "][random.usize(..3)], words[random.usize(..words.len())]]);
        }
        for error in parse(FILE, &text, &Fixities::default()).1 {
            let labels = error.labels.iter().map(|label| label.0);
            let mut spans =
                labels.chain(error.fixes.iter().map(|fix| fix.span)).chain([error.span]);
            assert!(spans.all(|span| text.get(span.range()).is_some()), "{text}");
        }
    }
}

fn parse_well(text: &str) -> Module {
    let (module, errors) = parse(FILE, text, &Fixities::default());
    assert_eq!(errors, [], "{text}");
    module
}

fn show(expr: &Expr) -> String {
    let parts = expr.children().map(show).join(" ");
    match &expr.kind {
        ExprKind::Tuple(_) => format!("(, {parts})"),
        ExprKind::Name(name) | ExprKind::Operator(name) => name.text.clone(),
        ExprKind::Number(number) => number.to_string(),
        ExprKind::Apply(..) => format!("({parts})"),
        ExprKind::Binary(operator, ..) => format!("({} {parts})", operator.text),
        ExprKind::Negate(_) => format!("(- {parts})"),
        ExprKind::Parenthesised(_) | ExprKind::Annotated(..) => parts,
        ExprKind::LeftSection(_, operator) => format!("({} {parts} _)", operator.text),
        ExprKind::RightSection(operator, _) => format!("({} _ {parts})", operator.text),
        ExprKind::Lambda(binders, _) => {
            format!(
                "(λ {} {parts})",
                binders.iter().flat_map(Pattern::names).map(|name| &name.text).join(" ")
            )
        }
        ExprKind::If(_) => format!("(if {parts})"),
        ExprKind::Choose(_) => format!("(→ {parts})"),
        ExprKind::List(_) => format!("[{parts}]"),
    }
}

fn show_item(item: &HintItem) -> String {
    match &item.kind {
        HintItemKind::Definition(name) => format!("def {}", name.text),
        HintItemKind::Phrase(phrase, choices) => {
            let choice =
                |(name, value): &(Name, Expr)| format!(" {} := {}", name.text, show(value));
            format!("{}{}", phrase.text, choices.iter().map(choice).join(""))
        }
        HintItemKind::Fact(Fact::Equation(it)) if it.relation != Relation::Equal => {
            format!("{} {:?} {}", show(&it.left), it.relation, show(&it.right))
        }
        HintItemKind::Fact(Fact::Equation(it)) => {
            format!("{} = {}", show(&it.left), show(&it.right))
        }
        HintItemKind::Fact(Fact::Differ(left, right)) => {
            format!("{} ≠ {}", show(left), show(right))
        }
        HintItemKind::Fact(Fact::Constant(stream)) => format!("constant {}", show(stream)),
        HintItemKind::Hole => "?".into(),
        HintItemKind::Broken => "_".into(),
    }
}

fn show_module(module: &Module) -> String {
    let declaration = |declaration: &Declaration| match declaration {
        Declaration::Definition(it) => format!("def {}/{}", it.name.text, it.parameters.len()),
        Declaration::BrokenDefinition(name) => format!("broken {}", name.text),
        Declaration::Theorem(it) => format!("{}: {}", it.name.text, show_proof(&it.proof)),
        Declaration::Import(_) | Declaration::Fixity(_) => "other".into(),
    };
    module.declarations.iter().map(declaration).join("; ")
}

fn show_proof(proof: &Proof) -> String {
    match proof {
        Proof::Axiom => "axiom".into(),
        Proof::Open(_) => "open".into(),
        Proof::By(..) => "by".into(),
        Proof::Chain(chain) => show_chain(chain),
        Proof::Cases(it) => it.cases.iter().map(|case| show_proof(&case.proof)).join(", "),
        Proof::Broken => "broken".into(),
    }
}

fn show_chain(chain: &Chain) -> String {
    let mark = |is_read: bool, mark: char| if is_read { mark } else { '_' };
    let hint = |hint: &Hint| mark(hint.items.iter().all(|item| show_item(item) != "_"), '=');
    match chain {
        Chain::Terms { lines, steps } => {
            let steps = steps.iter().map(|step| match &step.reason {
                Reason::Hint(it) => hint(it),
                Reason::OpenLink(_) => '?',
                Reason::Link(_, link) => mark(link.is_some(), '⊂'),
            });
            lines.iter().map(|line| mark(line.content.is_some(), 'T')).interleave(steps).collect()
        }
        Chain::Formulas { lines, steps } => {
            let steps = steps.iter().map(|step| hint(&step.hint));
            lines.iter().map(|line| mark(line.content.is_some(), 'F')).interleave(steps).collect()
        }
    }
}
