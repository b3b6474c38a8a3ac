use super::*;

fn contents(kind: Kind, text: &str) -> Vec<String> {
    let document = Document::read(kind, text);
    assert_eq!(document.faults, [], "{text}");
    document.blocks.iter().map(|block| block.content(text)).collect()
}

#[test]
fn markdown_blocks_are_the_fences_that_say_sp() {
    let cases: [(&str, &[&str]); 12] = [
        ("é\n```sp\na\n b\n```\n~~~ sp\nc\n~~~", &["a\n b\n", "c\n"]),
        ("> - ```sp\n>   a\n>\n>    b\n>   ```", &["a\n\n b\n"]),
        ("1. x\n\n   ```sp\n   a\n   ```", &["a\n"]),
        ("```sp title=\"A\"\na\n```\n```{.sp}\nb\n```\n```SP\nc\n```", &["a\n", "b\n", "c\n"]),
        ("```sp broken\na\n```\n```sp,ignore\nb\n```", &[]),
        ("```spark\na\n```\n```\nb\n```\n\n    c\n\n`sp`", &[]),
        ("````text\n```sp\na\n```\n````", &[]),
        ("<!--\n```sp\na\n```\n-->", &[]),
        ("    ```sp\n    a\n    ```", &[]),
        ("```sp\na", &["a"]),
        ("```sp\n```", &[""]),
        ("> ```sp\n> a\n\nb\n", &["a\n"]),
    ];
    for (text, expected) in cases {
        assert_eq!(contents(Kind::Markdown, text), expected, "{text}");
    }
}

#[test]
fn latex_blocks_are_the_environments_that_would_be_typeset() {
    let block = "\\begin{sp}\na\n\\end{sp}\n";
    for (before, after, count) in [
        ("50\\% ", "", 1),
        ("\\\\% ", "", 0),
        ("% ", "", 0),
        ("\\verb|%| \\verb+\\begin{sp}+ ", "", 1),
        ("\\begin{verbatim}", "\\end{verbatim}", 0),
        ("\\begin{comment}\n", "\\end{comment}", 0),
        ("\\iffalse $a \\iff b$ \\ifx a\\else b\\fi\n", "\\fi", 0),
        ("\\iffalse a \\else\n", "\\fi", 1),
        ("\\let\\ifdraft\\iffalse\n", "\\ifdraft\\fi", 1),
    ] {
        let text = format!("{before}{block}{after}");
        assert_eq!(contents(Kind::Latex, &text), vec!["a\n"; count], "{text}");
    }
    let text = "  \\begin{sp} % c\n  a \\/ b % d\n    e\n  \\end{sp} \\begin {sp}f\\end{sp}";
    assert_eq!(contents(Kind::Latex, text), ["a \\/ b % d\n  e\n", "f"]);
    assert_eq!(contents(Kind::Latex, "\\begin % a\n {sp}b\\end{sp}"), ["b"]);
    assert_eq!(contents(Kind::Latex, "\\begin{sp}[ignore]\na\\end{sp}"), [""; 0]);
}

#[test]
fn code_keeps_its_offsets_and_edits_get_the_margin() {
    let text = "é\n> ```sp\n> a ≺\n> b\n> ```\n";
    let document = Document::read(Kind::Markdown, text);
    assert_eq!(document.code(text), "  \n       \n  a ≺\n  b\n     \n");
    assert_eq!(document.fit(13, "x\n\ny\n"), "x\n>\n> y\n> ");
}

#[test]
fn no_code_is_hidden_in_silence() {
    let text = "```sp\n{- a\n```\n```sp\ntheorem b\n```\n```sp\n-}\n```";
    assert_eq!(Document::read(Kind::Markdown, text).faults, [Fault::CommentLeavesBlock(6..8)]);
    assert_eq!(Document::read(Kind::Latex, "a\\begin{sp}b").faults, [Fault::UnclosedBlock(1..11)]);
}

#[test]
fn no_block_is_checked_unseen() {
    let markdown = |before: &str, after: &str| {
        (Kind::Markdown, format!("{before}\n\n```sp\na\n```\n\n{after}"))
    };
    let latex = |before: &str, after: &str| {
        (Kind::Latex, format!("{before}\n\\begin{{sp}}\na\n\\end{{sp}}\n{after}"))
    };
    // The blocks that are checked, and the warnings.
    let cases = [
        (markdown("<div hidden>", "</div>"), 1, 1),
        (markdown("<div hidden></div>", ""), 1, 0),
        (markdown("<details><summary>Solution</summary>", "</details>"), 1, 0),
        (markdown("<div><!--", "--></div>"), 1, 1),
        (markdown("<div><!-- a --></div>", ""), 1, 0),
        (markdown("a <span style='display: none'>", ""), 1, 1),
        (markdown("<div title=\"a > b\" hidden>", "</div>"), 1, 1),
        (markdown("<div hidden title = '</div>'>", "</div>"), 1, 1),
        (markdown("<div title=it's><p title='<div hidden>'></p></div>", ""), 1, 0),
        (markdown("<div title='a>", ""), 1, 1),
        (markdown("<div hidden><script>'</div>'</script>", "</div>"), 1, 1),
        (markdown("<p><script>a<b</script></p>", ""), 1, 0),
        (markdown("<div><span><div hidden></span>", "</div>"), 1, 1),
        ((Kind::Markdown, "[^a]:\n    ```sp\n    a\n    ```".to_owned()), 1, 1),
        (latex("\\end{document}", ""), 0, 0),
        (latex("\\iftrue\\else", "\\fi"), 0, 0),
        (latex("\\let\\a=b \\iffalse", "\\fi"), 0, 0),
        (latex("\\iffalse\\else", "\\fi"), 1, 0),
        (latex("\\ifdraft", "\\fi"), 1, 1),
        (latex("\\iffalse\\ifdraft", "\\fi\\fi"), 0, 0),
        (latex("\\ifdraft\\fi", ""), 1, 0),
        (latex("\\iffalse", ""), 1, 1),
        (latex("\\iffalse", "\\iftoggle{a}{b}{c}\\fi"), 0, 0),
        (latex("\\iftoggle{a}{b}{c}", ""), 1, 0),
        (latex("\\iffalse", "\\ifmine{a}{b}\\fi"), 1, 1),
        (latex("\\let\\hide\\iffalse \\hide", "\\fi"), 1, 1),
        (latex("\\unless\\iffalse", "\\fi"), 1, 0),
        (latex("\\unless\\iftrue", "\\fi"), 0, 0),
        (latex("\\ifshort\\end{document}\\fi", ""), 1, 1),
        (latex("\\iffalse\\end{document}\\fi", ""), 1, 0),
        (latex("\\def\\stop{\\end{document}}", ""), 1, 1),
        (latex("\\def\\hide{\\iffalse}", "\\def\\show{\\fi}"), 1, 1),
        (latex("\\endinput", ""), 1, 1),
        (latex("\\ifa\\ifb\\fi\\ifc", "\\fi\\fi\\ifd\\fi"), 1, 1),
    ];
    for ((kind, text), blocks, warnings) in cases {
        let document = Document::read(kind, &text);
        assert_eq!((document.blocks.len(), document.faults.len()), (blocks, warnings), "{text}");
    }
}

#[test]
fn any_text_gives_code_of_its_length() {
    let words = "```sp\n|```\n|> |- |\t|  |\n|\r\n|é|a|\\|%|\\begin{sp}|\\end{sp}|\\verb|[|]|{-|-}|\\iffalse|\\fi|\\ifa|\\else|\\endinput|<a b=|>";
    let words: Vec<_> = words.split('|').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5_000 {
        let text: String =
            (0..random.usize(..14)).map(|_| words[random.usize(..words.len())]).collect();
        for kind in [Kind::Markdown, Kind::Latex] {
            assert_eq!(Document::read(kind, &text).code(&text).len(), text.len(), "{text:?}");
        }
    }
}
