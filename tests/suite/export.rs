//! `export` prints only what is verified.

use crate::process::{ASSUMED, FALSE, Folder, TRUE};

#[test]
fn each_command_line_has_its_status_and_output() {
    let folder = Folder::with(&[
        ("true.sp", TRUE),
        ("false.sp", FALSE),
        ("assumed.sp", ASSUMED),
        ("unfinished.sp", &format!("{TRUE} theorem open: nat = nat * 1 proof ? qed")),
        ("twice.sp", &format!("{TRUE} theorem next: nat = 0 by {{ arithmetic }}")),
        ("unguarded.sp", "def a = tail a"),
        ("user.sp", "import \"false.sp\" theorem t: nat = tail nat by { wrong }"),
    ]);
    for (line, status, output, errors) in [
        ("true.sp", 0, "\\end{document}", ""),
        ("false.sp", 1, "", "error[step-false]"),
        ("unguarded.sp", 1, "", "error[unguarded]"),
        ("assumed.sp", 1, "", "error[axiom]"),
        ("--allow-axioms assumed.sp", 0, "{Axiom}{free}", ""),
        ("unfinished.sp", 1, "", "is not verified"),
        ("--theorem next unfinished.sp", 0, "{Theorem}{next}", ""),
        ("--theorem open unfinished.sp", 1, "", "`open` is not verified"),
        ("--theorem next twice.sp", 1, "", "error[duplicate-name]"),
        ("--theorem t user.sp", 1, "", "`t` is not verified"),
        ("--theorem nat --theorem next unfinished.sp", 0, "\\mathit{nat}", ""),
        ("--theorem next --theorem open unfinished.sp", 1, "", "`open` is not verified"),
        ("--theorem a unguarded.sp", 1, "", "`a` is not verified"),
        ("--two-columns true.sp", 0, "[twocolumn]", ""),
        ("--theorem nxet true.sp", 2, "", "did you mean `next`?"),
    ] {
        println!("streamproof export --to latex {line}");
        folder.run(&format!("export --to latex {line}")).expect(status, output, errors);
    }
}
