//! The declarations of the development, and the binders and `let`s of the term being written.
//!
//! Each compound term and each proved proposition is named once, so the text is as small as the
//! certificate's graph. What ends up unused is left out, so it costs nothing to try.

use super::{apply, words};
use crate::coq::{Code, Outcome, Refusal};
use crate::kernel::{Term, Type};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, RefCell};

/// Coq would not get through a development with more names than this.
const MAX_NAMES: u32 = 4_000_000;

#[derive(Default)]
pub struct Page {
    declarations: RefCell<Vec<Declaration>>,
    /// Declarations without a free name, by their text.
    closed: RefCell<FxHashMap<Code, Code>>,
    frames: RefCell<Vec<Frame>>,
    /// The type variables that are bound here.
    generics: RefCell<Vec<Type>>,
    count: Cell<u32>,
}

struct Declaration {
    /// It is kept if one of these is used, or if there are none.
    names: Vec<Code>,
    text: Code,
}

#[derive(Default)]
struct Frame {
    /// A name, with what follows it in its `let` or binder, and whether that is a binder.
    entries: Vec<(Code, Code, bool)>,
    known: FxHashMap<Key, Code>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Value(Code),
    Proof(Code),
    /// With the identity of a scope, as the next one.
    Term(u32, Term),
    Step(u32, usize),
}

impl Page {
    pub fn number(&self) -> u32 {
        self.count.replace(self.count.get().saturating_add(1))
    }

    pub fn within_limits(&self) -> Outcome<()> {
        if self.number() < MAX_NAMES { Ok(()) } else { Err(Refusal::TooLarge) }
    }

    /// No name from the source starts with `_`.
    pub fn name(&self, kind: &str) -> Code {
        format!("_{kind}{}", self.number())
    }

    pub fn publish(&self, text: Code) {
        self.declare(Vec::new(), text);
    }

    pub fn declare(&self, names: Vec<Code>, text: Code) {
        self.declarations.borrow_mut().push(Declaration { names, text });
    }

    /// Names `: ty := value`, or a lemma's `: statement. Proof. … Qed`, once for all.
    pub fn once(&self, keyword: &str, kind: &str, rest: Code) -> Code {
        let mut closed = self.closed.borrow_mut();
        let name = closed.entry(rest).or_insert_with_key(|rest| {
            let name = self.name(kind);
            self.declare(vec![name.clone()], format!("{keyword} {name} {rest}."));
            name
        });
        name.clone()
    }

    /// A lemma that a decision procedure settles.
    pub fn decided(&self, statement: &str, tactic: &str) -> Code {
        self.once("Lemma", "check", format!(": {statement}.\nProof. {tactic}. Qed"))
    }

    /// `work` gives the conclusion and its proof; the binders that it adds quantify the lemma.
    pub fn lemma(&self, kind: &str, work: impl FnOnce() -> Outcome<(Code, Code)>) -> Outcome {
        let (frame, (conclusion, proof)) = self.apart(|| self.framed(work))?;
        let (statement, proof) = (frame.around(conclusion, false), frame.around(proof, true));
        let name = self.name(kind);
        let text = format!("Lemma {name} : {statement}.\nProof. exact_no_check {proof}. Qed.");
        self.declare(vec![name.clone()], text);
        Ok(name)
    }

    /// Runs `work` outside the term being written.
    pub fn apart<T>(&self, work: impl FnOnce() -> T) -> T {
        let (frames, generics) = (self.frames.take(), self.generics.take());
        let result = work();
        self.frames.replace(frames);
        self.generics.replace(generics);
        result
    }

    pub fn set_generics(&self, generics: &[Type]) {
        self.generics.replace(generics.to_vec());
    }

    pub fn is_generic(&self, ty: Type) -> bool {
        self.generics.borrow().contains(&ty)
    }

    /// `fun binders => body`, with the binders that `body` adds.
    pub fn function(&self, body: impl FnOnce() -> Outcome) -> Outcome {
        self.framed(body).map(|(frame, body)| frame.around(body, true))
    }

    /// `forall binders, body`
    pub fn for_all(&self, body: impl FnOnce() -> Outcome) -> Outcome {
        self.framed(body).map(|(frame, body)| self.value(frame.around(body, false)))
    }

    fn framed<T>(&self, work: impl FnOnce() -> Outcome<T>) -> Outcome<(Frame, T)> {
        self.frames.borrow_mut().push(Frame::default());
        let result = work();
        let frame = self.frames.borrow_mut().pop().unwrap_or_default();
        Ok((frame, result?))
    }

    pub fn binder(&self, ty: &str) -> Code {
        self.named_binder(self.name("v"), ty)
    }

    pub fn named_binder(&self, name: Code, ty: &str) -> Code {
        self.push(name, format!(": {ty}"), true)
    }

    /// A name for `code`, or `code` itself outside any term.
    pub fn value(&self, code: Code) -> Code {
        if self.frames.borrow().is_empty() || !code.contains(' ') {
            return code;
        }
        let key = Key::Value(code.clone());
        self.recall(&key).unwrap_or_else(|| {
            self.remember(key, self.push(self.name("t"), format!(":= {code}"), false))
        })
    }

    pub fn proved(&self, proposition: Code, proof: Code) -> Code {
        let key = Key::Proof(proposition.clone());
        self.recall(&key).unwrap_or_else(|| {
            let entry = format!(": {proposition} := {proof}");
            self.remember(key, self.push(self.name("h"), entry, false))
        })
    }

    pub fn recall(&self, key: &Key) -> Option<Code> {
        self.frames.borrow().iter().rev().find_map(|frame| frame.known.get(key).cloned())
    }

    pub fn remember(&self, key: Key, code: Code) -> Code {
        if let Some(frame) = self.frames.borrow_mut().last_mut() {
            frame.known.insert(key, code.clone());
        }
        code
    }

    fn push(&self, name: Code, rest: Code, is_binder: bool) -> Code {
        if let Some(frame) = self.frames.borrow_mut().last_mut() {
            frame.entries.push((name.clone(), rest, is_binder));
        }
        name
    }

    /// `True` if there are no parts.
    pub fn conjunction(&self, parts: &[Code]) -> Code {
        let all = parts.iter().cloned().rev().reduce(|rest, it| self.value(lib!("and", it, rest)));
        all.unwrap_or_else(|| "SP.True".into())
    }

    /// The proof of the [`conjunction`](Self::conjunction), from a proof of each part.
    pub fn conjoin(&self, parts: &[Code], proofs: &[Code]) -> Code {
        let both = parts.iter().cloned().zip(proofs.iter().cloned()).rev();
        let all = both.reduce(|(rest, later), (part, proof)| {
            (self.value(lib!("and", part, rest)), lib!("both", part, rest, proof, later))
        });
        all.map_or_else(|| "SP.trivial".into(), |(_, proof)| proof)
    }

    /// A proof of each part, from one of the [`conjunction`](Self::conjunction).
    pub fn conjuncts(&self, parts: &[Code], mut proof: Code) -> Vec<Code> {
        let mut proofs = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            proof = self.value(proof);
            if index + 1 == parts.len() {
                proofs.push(proof);
                break;
            }
            let rest = self.conjunction(&parts[index + 1..]);
            proofs.push(lib!("former", part, rest, proof));
            proof = lib!("latter", part, rest, proof);
        }
        proofs
    }

    pub fn applied(&self, function: &str, arguments: &[Code]) -> Code {
        self.value(apply(function, arguments))
    }

    pub fn finish(&self) -> Code {
        let declarations = self.declarations.borrow();
        let (mut used, mut kept) = (FxHashSet::default(), Vec::new());
        for Declaration { names, text } in declarations.iter().rev() {
            if names.is_empty() || names.iter().any(|name| used.contains(&**name)) {
                used.extend(made_up(text));
                kept.push(text);
            }
        }
        kept.into_iter().rev().map(|text| format!("{text}\n")).join("\n")
    }
}

impl Frame {
    fn around(&self, body: Code, is_function: bool) -> Code {
        let mut used: FxHashSet<&str> = made_up(&body).collect();
        let mut lines = Vec::new();
        for (name, rest, is_binder) in self.entries.iter().rev() {
            lines.push(match (is_binder, is_function) {
                (true, true) => format!("fun {name} {rest} => "),
                (true, false) => format!("forall {name} {rest}, "),
                _ if used.contains(&**name) => format!("\nlet {name} {rest} in "),
                _ => continue,
            });
            used.extend(made_up(rest));
        }
        format!("({}{body})", lines.iter().rev().format(""))
    }
}

fn made_up(code: &str) -> impl Iterator<Item = &str> {
    words(code).filter(|word| word.starts_with('_'))
}
