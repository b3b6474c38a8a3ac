//! Lines up the `=` in runs of definitions.

use super::plan::{Gap, Plan, TIGHT};
use super::write::{LINE_WIDTH, line_breaks};
use crate::syntax::ast::Declaration;
use unicode_width::UnicodeWidthStr;

/// Definitions are aligned if their left sides differ by no more than this, or they share a name.
const MAX_PADDING: usize = 4;

impl Plan<'_> {
    pub fn align(&mut self, declarations: &[Declaration]) {
        let mut runs: Vec<Vec<LeftSide>> = Vec::new();
        let mut run = Run::default();
        for declaration in declarations {
            let side = self.left_side(declaration);
            if side.as_ref().is_none_or(|side| !run.admits(side)) {
                runs.push(std::mem::take(&mut run).sides);
            }
            side.into_iter().for_each(|side| run.push(side));
        }
        for sides in runs.into_iter().chain([run.sides]) {
            let widest = sides.iter().map(|side| side.width).max().unwrap_or(0);
            for side in sides {
                self.words[side.equals].gap = Gap::Spaces(1 + widest - side.width);
            }
        }
    }

    fn left_side<'d>(&self, declaration: &'d Declaration) -> Option<LeftSide<'d>> {
        const MAX_WIDTH: usize = LINE_WIDTH / 2;
        let Declaration::Definition(definition) = declaration else { return None };
        let start = self.indices(definition.span).start;
        let equals = self.indices(definition.body.span).start - 1;
        let (first, words) = (&self.words[start], &self.words[start + 1..equals]);
        let width = words.iter().map(|it| it.text.width() + usize::from(it.gap != TIGHT)).sum();
        let mut gaps = first.comments.iter().map(|it| it.original_gap).chain([first.original_gap]);
        let is_set_off = gaps.any(|gap| line_breaks(gap) > 1);
        let is_plain = self.words[start + 1..=equals].iter().all(|word| word.comments.is_empty());
        let name = &definition.name.text;
        (is_plain && width <= MAX_WIDTH).then_some(LeftSide { name, equals, width, is_set_off })
    }
}

struct LeftSide<'d> {
    name: &'d str,
    /// The index of the `=`.
    equals: usize,
    width: usize,
    is_set_off: bool,
}

#[derive(Default)]
struct Run<'d> {
    sides: Vec<LeftSide<'d>>,
    narrowest: usize,
    widest: usize,
}

impl<'d> Run<'d> {
    fn admits(&self, side: &LeftSide) -> bool {
        let spread = self.widest.max(side.width) - self.narrowest.min(side.width);
        let continues = self.sides.last().is_some_and(|last| last.name == side.name);
        !side.is_set_off && (continues || spread <= MAX_PADDING)
    }

    fn push(&mut self, side: LeftSide<'d>) {
        let narrowest = if self.sides.is_empty() { side.width } else { self.narrowest };
        (self.narrowest, self.widest) = (narrowest.min(side.width), self.widest.max(side.width));
        self.sides.push(side);
    }
}
