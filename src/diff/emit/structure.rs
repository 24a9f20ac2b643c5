//! Makes edits of tags that came or went around content that stayed: wraps, unwraps, splits and joins.
//!
//! From `very good` to `<b>very</b> good`, the `<b>` and the `</b>` are two differences. Neither is
//! well-formed alone, so they become two splices of one edit.

use super::state::{Difference, Emitter, OpenWrap};
use crate::delta::{Op, Splice};
use crate::diff::age::Age;
use crate::diff::tokens::What;

impl Emitter<'_> {
    /// Adds `splice`, which stands for a difference with single tags, to the open wrap or to a new edit.
    pub fn restructure(&mut self, difference: &Difference, splice: Splice) {
        let (mut split_or_join, mut wrap_or_unwrap) = (None, None);
        let (mut opened, mut closed) = (0, 0);
        for (age, tokens) in [(Age::New, difference.new), (Age::Old, difference.old)] {
            for token in tokens {
                let Some(id) = token.tag() else { continue };
                // A tag of the compared element or of one of its parts, as in `</p><p>`, marks a split or a join.
                if id == self.current(age) || self.found.runs(age).first(id).is_some() {
                    split_or_join.get_or_insert(age.pick(Op::Join(self.pair.old), Op::Split(self.pair.old)));
                    continue;
                }
                wrap_or_unwrap.get_or_insert(age.pick(Op::Unwrap(id), Op::Wrap(id)));
                match token.what {
                    What::Open(_) => opened += 1,
                    _ => closed += 1,
                }
            }
        }
        let Some(op) = split_or_join.or(wrap_or_unwrap) else { return };
        let wrap = match self.open_wrap {
            Some(wrap) => {
                self.edits[wrap.edit].splices.push(splice);
                if split_or_join.is_some() {
                    self.edits[wrap.edit].op = op;
                }
                wrap
            }
            None => {
                self.push(op, splice);
                OpenWrap { edit: self.edits.len() - 1, depth: 0 }
            }
        };
        let depth = (wrap.depth + opened).saturating_sub(closed);
        self.open_wrap = (depth > 0).then_some(OpenWrap { depth, ..wrap });
    }
}
