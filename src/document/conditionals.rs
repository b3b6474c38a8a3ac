//! Which blocks the conditionals of TeX leave out, and which they may leave out.

use super::{Block, Fault};
use std::ops::Range;

/// The blocks so far, but for those that are certainly left out.
#[derive(Default)]
pub struct Found {
    blocks: Vec<Block>,
    /// One for each open `\if…`.
    branches: Vec<Branch>,
    /// The runs of blocks that may be hidden, in order and apart.
    doubtful: Vec<Range<usize>>,
    /// The number of blocks before the first place where the document may end.
    before_end: Option<usize>,
}

struct Branch {
    blocks_before: usize,
    is_shown: Option<bool>,
}

impl Found {
    pub fn extend(&mut self, block: Option<Block>) {
        self.blocks.extend(block);
    }

    pub fn open(&mut self, is_shown: Option<bool>) {
        self.branches.push(Branch { blocks_before: self.blocks.len(), is_shown });
    }

    /// Tells whether the branch was shown. One whose start was not seen may start anywhere.
    pub fn close(&mut self) -> Option<bool> {
        let Branch { blocks_before, is_shown } =
            self.branches.pop().unwrap_or(Branch { blocks_before: 0, is_shown: None });
        match is_shown {
            Some(true) => {}
            Some(false) => {
                self.blocks.truncate(blocks_before);
                self.doubt_from(blocks_before);
            }
            None => self.doubt_from(blocks_before),
        }
        is_shown
    }

    pub fn is_certainly_shown(&self) -> bool {
        self.branches.iter().all(|it| it.is_shown == Some(true))
    }

    pub fn may_end(&mut self) {
        if self.branches.iter().all(|it| it.is_shown != Some(false)) {
            self.before_end.get_or_insert(self.blocks.len());
        }
    }

    /// With a warning for each block that may be hidden. Where a branch is still open, a macro that
    /// looks like a conditional may have taken its `\else` or `\fi`.
    pub fn finish(mut self) -> (Vec<Block>, Vec<Fault>) {
        let unsure = self.branches.iter().find(|it| it.is_shown != Some(true));
        if let Some(first) =
            unsure.map(|it| it.blocks_before).into_iter().chain(self.before_end).min()
        {
            self.doubt_from(first);
        }
        let doubtful = self.doubtful.into_iter().flat_map(|run| &self.blocks[run]);
        let warnings = doubtful.map(Block::may_be_hidden).collect();
        (self.blocks, warnings)
    }

    fn doubt_from(&mut self, first: usize) {
        self.doubtful.truncate(self.doubtful.partition_point(|run| run.start < first));
        let first = self.doubtful.last().map_or(first, |run| run.end.max(first));
        self.doubtful.push(first..self.blocks.len());
    }
}
