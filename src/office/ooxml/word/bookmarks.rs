//! Finds what a merge has done to bookmarks that neither side did: one name in two places, or a cross-reference
//! whose target is gone.

use super::document::Document;
use super::marks;
use super::markup::{BOOKMARK_START, FALLBACK, NAME, PARAGRAPH, shown, targets};
use super::noise::is_automatic_bookmark;
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

/// Those of a table of contents are left out. Updating the table sets them right.
fn own_name(element: &Element) -> Option<&str> {
    element.get(NAME).filter(|name| element.name == BOOKMARK_START && !is_automatic_bookmark(name))
}

fn names(document: &Document) -> impl Iterator<Item = &str> {
    document.stories().flat_map(shown).filter_map(own_name)
}

/// What the sides say about bookmarks.
#[derive(Default)]
pub struct BeforeMerge {
    /// The names that a side has. Left out are those that a side refers to and lacks, since it broke that by itself.
    sound: Set<String>,
    doubled: Set<String>,
}

impl BeforeMerge {
    pub fn of(inputs: &Three<Document>) -> BeforeMerge {
        let (mut before, mut dangling) = (BeforeMerge::default(), Vec::new());
        for side in Side::BOTH {
            let mut own = Set::default();
            before.doubled.extend(names(&inputs[side]).filter(|name| !own.insert(*name)).map(str::to_owned));
            dangling
                .extend(inputs[side].stories().flat_map(targets).filter(|name| !own.contains(name.as_str())));
            before.sound.extend(own.into_iter().map(str::to_owned));
        }
        for name in dangling {
            before.sound.remove(&name);
        }
        before
    }

    /// Puts the draft of a comment into each paragraph that is affected. Returns the comments about bookmarks that
    /// stand between paragraphs.
    pub fn warn(self, merged: &mut Document) -> Vec<Comment> {
        let mut lost = self.sound;
        for name in names(merged) {
            lost.remove(name);
        }
        let mut warner = Warner { lost, doubled_before: self.doubled, seen: Set::default() };
        merged.stories_mut().flat_map(|story| warner.visit(story)).map(|cause| Comment::new(&cause)).collect()
    }
}

struct Warner {
    lost: Set<String>,
    doubled_before: Set<String>,
    seen: Set<String>,
}

impl Warner {
    /// Returns the causes that have not found a paragraph yet. Only our side of a conflict is looked at.
    fn visit(&mut self, element: &mut Element) -> Vec<String> {
        let mut causes = Vec::new();
        if let Some(name) = own_name(element)
            && !self.seen.insert(name.to_owned())
            && !self.doubled_before.contains(name)
        {
            causes.push(format!(
                "both sides set the bookmark {name}, in different places; the first one is kept"
            ));
        }
        let is_hidden = |child: &Element| {
            child.name == FALLBACK || child.holds_version(Role::Base) || child.holds_version(Role::Theirs)
        };
        for child in element.elements_mut().filter(|child| !is_hidden(child)) {
            causes.extend(self.visit(child));
        }
        if element.name == PARAGRAPH {
            let targets = if self.lost.is_empty() { Vec::new() } else { targets(element) };
            causes.extend(targets.into_iter().filter(|name| self.lost.remove(name)).map(|name| {
                format!("one side added a cross-reference to {name}, and the other removed what it refers to")
            }));
            element.children.extend(causes.drain(..).map(|cause| marks::draft(&Comment::new(&cause)).into()));
        }
        causes
    }
}
