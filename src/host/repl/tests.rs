use super::input::{pasted, symbols};
use super::{Session, answer};
use crate::host::cancellation::{Cancellation, Reason, unless_cancelled};
use crate::host::on_threads;

#[test]
fn a_paste_is_cut_into_what_would_be_typed() {
    let paste = "def a = 1\r\n\r\ndef b = t\n  where t = 2\n{- one\ntwo -}\na + b\n:type a";
    let lines = ["def a = 1", "def b = t\n  where t = 2", "{- one\ntwo -}", "a + b", ":type a"];
    assert_eq!(pasted(paste), lines);
}

#[test]
fn tab_turns_a_spelling_into_its_symbol() {
    for (typed, start, expected) in [
        ("1 + \\Sigma", 4, &["Σ"][..]),
        ("\\Sig", 0, &["Σ"]),
        ("\\to", 0, &["→"]),
        ("0 <:", 2, &["≺"]),
        ("\\impl", 0, &["\\implies", "\\impliedby"]),
    ] {
        let (found_start, found) = symbols(typed).unwrap();
        assert!(found_start == start && found == expected, "{typed}: {found:?}");
    }
    assert_eq!(symbols("nat"), None);
}

#[test]
fn an_interrupted_search_keeps_the_definitions() {
    let run = || {
        let mut session = Session::new();
        answer(&mut session, "def odds = 1 ≺ odds + 2");
        session.cancellation.cancel(Reason::Asked);
        let search = unless_cancelled(|| answer(&mut session, ":prove odds = 2 * nat + 1"));
        assert_eq!(search, Err(Reason::Asked));
        session.cancellation = Cancellation::default();
        assert_eq!(answer(&mut session, "head odds").unwrap(), "1\n");
    };
    on_threads(Some(1), run).unwrap();
}
