//! Changes of layout, which are shown only with `--layout`, as whole lines.

use super::gatherer::Gatherer;
use crate::delta::{Delta, Splice};
use crate::view::model::{Change, Shape, Verb};
use crate::xml::Span;
use crate::xml::lines::{line_start, next_line_start};

impl Gatherer<'_> {
    /// Adds a splice of layout. If it shares a line with the change of layout before it, it joins that change.
    pub fn layout(&mut self, splice: Splice) {
        if !self.options.layout {
            return;
        }
        let Delta { old, new, .. } = self.delta;
        let scope =
            Splice { old: whole_lines(old.text(), splice.old), new: whole_lines(new.text(), splice.new) };
        if let Some(last) = self.changes.last_mut()
            && last.verb == Verb::Layout
            && last.scope.new.overlaps(scope.new)
            && last.scope.old.overlaps(scope.old)
        {
            last.scope = last.scope.hull(scope);
            last.marks.push(splice);
        } else {
            let path = self.new_paths.of(new.container(splice.new));
            self.changes.push(Change::new(Verb::Layout, Shape::Lines, path, scope, vec![splice]));
        }
    }
}

fn whole_lines(text: &str, span: Span) -> Span {
    Span::of(line_start(text, span.start as usize), next_line_start(text, span.end as usize))
}
