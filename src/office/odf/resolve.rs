//! Resolves conflicts in a document: removes their comments, and puts in what was picked.

use super::accept::{regions_of_merges, resolve_changes};
use super::markup::{CHANGES, OdfElement};
use super::{cell, comments, find};
use crate::conflict::Pick;
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::error::Unresolvable;
use crate::office::tree::Element;
use crate::sides::Role;
use crate::xml::text::collapsed;

/// `selected` holds positions in the list that [`find::in_tree`] gives.
pub fn resolve(tree: &mut Element, selected: &[usize], pick: Pick) -> Result<(), Unresolvable> {
    let (all, regions) = (find::in_tree(tree), regions_of_merges(tree));
    let Some(body) = tree.body_mut() else { return Ok(()) };

    let commented = all.iter().enumerate().filter(|(_, conflict)| conflict.comment.is_some());
    let is_selected: Vec<bool> = commented.map(|(index, _)| selected.contains(&index)).collect();
    let mut remover = CommentRemover { is_selected: is_selected.into_iter(), pick, changed_content: false };
    remover.visit(body)?;
    if remover.changed_content {
        body.walk(&mut cell::drop_result);
    }

    let conflicts = selected.iter().filter_map(|&index| all.get(index));
    let changes: Set<&str> = conflicts.flat_map(|conflict| &conflict.changes).map(String::as_str).collect();
    resolve_changes(body, &changes, &regions, pick)
}

/// Removes the selected comments. Where theirs is picked and only the comment holds it, it is put in.
struct CommentRemover<'a> {
    /// One entry for each comment of a merge that is still to be met, in the order of the document.
    is_selected: std::vec::IntoIter<bool>,
    pick: Pick<'a>,
    changed_content: bool,
}

impl CommentRemover<'_> {
    fn visit(&mut self, parent: &mut Element) -> Result<(), Unresolvable> {
        let mut index = 0;
        while let Some(node) = parent.children.get_mut(index) {
            index += 1;
            let Some(child) = node.element_mut().filter(|child| child.name != CHANGES) else { continue };
            let Some(comment) = comments::read(child) else {
                self.visit(child)?;
                continue;
            };
            if self.is_selected.next() != Some(true) {
                continue;
            }
            if let Some(earlier) = comments::earlier(child) {
                *child = earlier;
            } else {
                index -= 1;
                parent.children.remove(index);
            }
            self.apply_pick(parent, comment)?;
        }
        Ok(())
    }

    /// `holder` is the element that the comment stood in.
    fn apply_pick(&mut self, holder: &mut Element, comment: Comment) -> Result<(), Unresolvable> {
        let is_in_document =
            comment.tracked || comment.shown.is_none_or(|side| self.pick == Pick::One(side.into()));
        if is_in_document {
            return Ok(());
        }
        self.changed_content = true;
        let is_applied = self.pick == Pick::One(Role::Theirs)
            && (cell::fill_with_theirs(holder, &comment) || replace_line_of_slide(holder, &comment));
        if is_applied { Ok(()) } else { Err(Unresolvable::NotStored { cause: comment.cause }) }
    }
}

/// Gives their words to the paragraph that reads as ours. Returns false unless there is exactly one.
fn replace_line_of_slide(slide: &mut Element, comment: &Comment) -> bool {
    let (Some(ours), Some(theirs)) = (&comment.sides.ours, &comment.sides.theirs) else { return false };
    let reads_as_ours = |element: &Element| element.is_paragraph() && collapsed(&element.text()) == *ours;
    if slide.name != "draw:page" || slide.all().filter(|element| reads_as_ours(element)).count() != 1 {
        return false;
    }
    let Some(mut holder) = slide.find_mut(&reads_as_ours) else { return false };
    // A line that is all in one span keeps that format.
    while matches!(&holder.children[..], [only] if only.is("text:span")) {
        let Some(span) = holder.children[0].element_mut() else { return false };
        holder = span;
    }
    *holder = holder.shell().with_text(theirs);
    true
}
