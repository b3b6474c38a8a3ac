mod guarded;
mod malformed;
mod productions;
mod random;
mod signs;
mod structural;

use crate::diagnose::refusal::tests::Loaded;
use crate::diagnostic::Code;
use crate::eval::tests::runs;

fn codes(source: &str) -> Vec<Code> {
    Loaded::new(source).codes()
}
