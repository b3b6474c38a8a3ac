//! The prompt, fed from a pipe.

use crate::process::{FALSE, Folder, Run};

/// Runs the lines of `session` that start with a prompt. A line that starts with `!` is part of
/// standard error, and all others are standard output.
#[track_caller]
fn check(command: &str, session: &str) {
    let folder = Folder::with(&[
        ("own.sp", "def nat = 7 ≺ nat\ndef twice s = 2 * s"),
        ("my proofs/false.sp", FALSE),
    ]);
    let (mut input, mut output, mut errors) = (String::new(), String::new(), Vec::new());
    for line in session.lines().map(|line| line.trim_start_matches(' ')).skip(1) {
        match line.split_once(' ') {
            Some((">>>", _)) => input.extend([line, "\n"]),
            Some(("...", rest)) => input.extend([rest, "\n"]),
            Some(("!", part)) => errors.push(part),
            _ => output.extend([line, "\n"]),
        }
    }
    let run = folder.run_on(command, input);
    let printed: String = run.output.split_inclusive('\n').map(str::trim_start).collect();
    assert_eq!((run.status, printed), (0, output), "{}", run.errors);
    assert_eq!(run.errors.is_empty(), errors.is_empty(), "{}", run.errors);
    errors.iter().fold(&*run.errors, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("no {part:?} in\n{}", run.errors)).1
    });
}

#[test]
fn the_papers_examples_work_as_typed() {
    check(
        "repl",
        "
        >>> :elements 6
        >>> fib
        0, 1, 1, 2, 3, 5, …
        >>> nat * nat
        0, 1, 4, 9, 16, 25, …
        >>> tail fib ^ 2 - fib * tail (tail fib) == (-1) ^ nat
        True of the first 100 elements. This is no proof: try `:prove`.
        >>> Δ (nat ^ 3)
        1, 7, 19, 37, 61, 91, …
        >>> Σ (0 ⋎ 1)
        0, 0, 1, 1, 2, 2, …
        >>> Σ carry
        0, 0, 1, 1, 3, 3, …
        >>> (jos - 1) / 2
        0, 0, 1, 0, 1, 2, …
        >>> nat × 10 ^ nat
        0, 1, 12, 123, 1234, 12345, …
        >>> fib == nat
        False: at index 2, 1 ≠ 2
        left:  0, 1, 1, 2, 3, 5, …
        right: 0, 1, 2, 3, 4, 5, …
        >>> :type iterate
        iterate :: (a → a) → a → Stream a
        >>> :t head nat == 1
        head nat == 1 :: Bool
        >>> :quit
        >>> fib",
    );
}

#[test]
fn definitions_are_replaced_and_completed() {
    check(
        "repl",
        "
        >>> :elements 3
        >>> def up 0 = nat
        `up` waits for the equations of its other cases
        >>> def up (n + 1) = tail (up n)
        up :: Nat → Stream Num
        >>> def nat = 5 ≺ nat + 2
        nat :: Stream Num
        >>> up 1
        7, 9, 11, …
        >>> def up 0 = fib
        up :: Nat → Stream Num
        >>> up 3
        2, 3, 5, …
        >>> def tick = 0 ≺ tock
        ! unknown name `tock`
        >>> def tock = 1 ≺ tick
        tick :: Stream Num
        tock :: Stream Num
        >>> def tick = tail tick
        ! error[unguarded]
        >>> tick
        0, 1, 0, …
        >>> :reset
        >>> nat
        0, 1, 2, …",
    );
}

#[test]
fn nested_patterns_and_nested_proofs_are_waited_for() {
    check(
        "repl",
        "
        >>> :elements 3
        >>> def half (2 * n) = n
        `half` waits for the equations of its other cases
        >>> def half 1 = 0
        `half` waits for the equations of its other cases
        >>> def half (2 * n + 3) = n + 1
        half :: Nat → Num
        >>> def half 1 = 7
        half :: Nat → Num
        >>> (half 1, map half nat)
        (7, (0, 7, 1, …))
        >>> zip (,) nat fib == zip (,) nat nat
        False: at index 2, (2, 1) ≠ (2, 2)
        left:  (0, 0), (1, 1), (2, 1), …
        right: (0, 0), (1, 1), (2, 2), …
        >>> theorem both a b: (a && b) = (b && a)
        ... proof by cases on a
        ... case True: proof by cases on b case True: by { } case False: by { } qed
        ... case False: by { }
        ... qed
        `both` is verified",
    );
}

#[test]
fn a_theorem_is_kept_only_while_it_holds() {
    check(
        "repl",
        "
        >>> def ones = 1 ≺ ones
        ones :: Stream Num
        >>> theorem first: head ones = 1
        ... proof head ones
        ... = { definition of ones } 1 qed
        `first` is verified
        >>> theorem second: head ones = 2 by { first }
        ! error[step-false]
        >>> def ones = 2 ≺ ones
        ones :: Stream Num
        ! `first` no longer holds
        >>> theorem unfinished: ones = ones
        >>> :type ones
        ! error[syntax]
        ones :: Stream Num",
    );
}

#[test]
fn a_loaded_file_comes_before_the_standard_library() {
    check(
        "repl own.sp",
        "
        no theorems
        >>> :elements 3
        >>> twice nat + Δ fib
        15, 14, 15, …
        >>> :load my proofs/false.sp
        ! error[step-false]
        0 of 1 theorem verified, 1 error
        >>> twice nat
        0, 2, 4, …
        >>> import \"missing.sp\"
        ! there is no file `missing.sp`
        >>> import std.calculus
        >>> twice nat
        0, 2, 4, …",
    );
}

#[test]
fn a_proof_that_is_found_can_be_pasted_into_a_file() {
    let definition = "def odds = 1 ≺ odds + 2\n";
    let open = "theorem open: odds = 2 * nat + 1 proof ? qed";
    let start = format!("import std.calculus\n{definition}");
    let folder = Folder::with(&[("open.sp", &format!("{start}{open}"))]);
    for (command, input) in [
        ("repl", format!("{definition}:prove odds == 2 * nat + 1")),
        ("repl", ":prove s t: tail (s + t) = tail t + tail s".to_owned()),
        ("repl open.sp", ":prove open".to_owned()),
    ] {
        let run = folder.run_on(command, input);
        let (_, proof) = run.output.split_at(run.output.rfind("\ntheorem ").unwrap_or(0));
        folder.save("pasted.sp", format!("{start}{proof}"));
        folder.run("check pasted.sp").expect(0, "1 theorem verified", "");
    }
    folder.run_on("repl", ":prove fib = nat").expect(0, "", "error[step-false]");
}

#[test]
fn an_error_never_ends_the_session() {
    let input = b"(1 +\n\xff\n:lod\n:load\n:load missing.sp\ndef\n2 ^ 2 ^ 64\n{-\r\n1 + 1";
    let Run { status, output, errors } = Folder::with(&[]).run_on("repl", input);
    let count = errors.lines().filter(|line| line.starts_with("error")).count();
    assert_eq!((status, &*output, count), (0, "2\n", 8), "{errors}");
}
