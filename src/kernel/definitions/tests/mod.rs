mod guarded;
mod malformed;
mod productions;
mod random;
mod signs;
mod structural;

use crate::diagnostic::Code;
use crate::eval::tests::runs;
use crate::refusal::tests::Loaded;

fn codes(source: &str) -> Vec<Code> {
    Loaded::new(source).codes()
}
