use super::{Texts, Workspace, standard};
use crate::diagnostic::Diagnostic;
use crate::print;
use itertools::Itertools;
use std::path::Path;

/// Loads the first file. `expected` lists the modules in their order, each with its errors.
fn check(files: &[(&str, &str)], expected: &str) {
    let mut workspace = Workspace::default();
    workspace.load(Path::new(files[0].0), &Texts::new(files)).unwrap();
    let Workspace { sources, modules, .. } = &workspace;
    let error = |it: &Diagnostic| format!(" [{} {}]", it.code.name(), sources.text(it.span));
    let modules = modules.iter().map(|module| {
        let errors: String = module.diagnostics.iter().map(error).collect();
        format!("{}{errors}", sources.file(module.file).name)
    });
    assert_eq!(modules.format(", ").to_string(), expected);
}

#[test]
fn a_file_is_loaded_once_and_its_names_reach_all_importers() {
    check(
        &[
            ("main", r#"import "sub/a" import "./b" theorem t: p ⊗ p = q by { law, u }"#),
            ("sub/a", r#"import "../base" def q = p"#),
            ("b", r#"import "base""#),
            ("base", r#"infixl 7 ⊗ def s ⊗ t = s def p = 0 ≺ p axiom u "law": True"#),
        ],
        "base, sub/a, b, main",
    );
}

#[test]
fn names_from_two_imports_clash_only_where_they_are_used() {
    let clash = |main: &str, expected| {
        let (main, both) =
            (format!(r#"import "a" import "b" {main}"#), r#"def p = 1 axiom u "law": True"#);
        check(&[("main", &main), ("a", both), ("b", both)], expected);
    };
    clash("theorem t: True by { law }", "a, b, main");
    clash("def p = 2 def q = p axiom u: True theorem t: True by { u }", "a, b, main");
    clash("def q = p", "a, b, main [duplicate-name p]");
    clash("theorem t: True by { u }", "a, b, main [duplicate-name u]");
}

#[test]
fn a_name_stays_shadowed_for_importers() {
    check(
        &[
            ("main", r#"import "a" theorem t: not p = p by { u }"#),
            ("a", r#"import "b" def p = True axiom u: True"#),
            ("b", "def p = 1 axiom u: True"),
        ],
        "b, a, main",
    );
}

#[test]
fn a_failed_import_is_the_only_error() {
    let uses = "def q = p theorem t: True by { law, definition of p }";
    let main = |import: &str| format!("import {import} {uses}");
    check(&[("main", &main(r#""none""#))], r#"main [import "none"]"#);
    check(&[("main", &main(r#""main""#))], r#"main [import "main"]"#);
    check(&[("main", &main("std.none"))], "main [import std.none]");
    check(&[("main", &main("streams"))], "main [import streams]");
    check(&[("main", &main("1"))], "main [syntax 1]");
    check(&[("main", &main(r#""a""#)), ("a", "\0")], "a [syntax ], main");
    check(&[("main", &main(r#""a""#)), ("a", r#"import "main""#)], r#"a [import "main"], main"#);
}

#[test]
fn imports_have_a_limited_depth() {
    let files =
        (0..300).map(|i| (format!("f{i}"), format!(r#"import "f{}""#, i + 1))).collect_vec();
    let files = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect_vec();
    let above = (0..255).rev().map(|i| format!("f{i}")).join(", ");
    check(&files, &format!(r#"f255 [limit "f256"], {above}"#));
}

#[test]
fn the_standard_library_is_well_formed() {
    let mut workspace = Workspace::default();
    let library = workspace.load_standard_library();
    assert_eq!(workspace.modules.len(), standard::names().count() + 1);
    for module in &workspace.modules {
        assert_eq!(module.diagnostics, []);
        for theorem in &module.theorems {
            assert_eq!(workspace.theorem(theorem.statement.unwrap()).unwrap().span, theorem.span);
        }
    }
    let mut type_of = |text| print::ty(workspace.expression(library, text).unwrap().ty());
    assert_eq!(type_of("Σ (Δ nat) + fib"), "Stream Num");
    assert_eq!(type_of("1 + 2"), "Num");
    assert_eq!(standard::file_declaring("nat"), Some("std.streams"));
}

#[test]
fn a_revision_has_the_imports_that_were_read_and_the_standard_ones() {
    let files = [("sub/main", r#"import "../a""#), ("a", "def p = 1"), ("b", "def q = 2")];
    let mut workspace = Workspace::default();
    let main = workspace.load(Path::new("sub/main"), &Texts::new(&files)).unwrap();
    let errors = |text| {
        let (revised, id) = workspace.revised(main, text);
        revised.module(id).diagnostics.iter().map(|it| it.code.name()).collect_vec()
    };
    assert!(errors(r#"import "../a" import std.streams def r = p ≺ nat"#).is_empty());
    assert_eq!(errors(r#"import "../b""#), ["import"]);
}
