//! Checks the ids and names by which one thing in a document refers to another. Two changes that are each sound
//! can break such a link: one side deletes a shape, say, and the other glues a connector to it.

use super::cell::FORMULA;
use super::comments;
use super::markup::OdfElement;
use super::noise::pointers_of;
use super::references::names_in;
use crate::hash::Set;
use crate::office::comment::Comment;
use crate::office::tree::Element;
use crate::sides::Role;
use crate::xml::text::unescaped;

/// Names of different kinds do not clash.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Id,
    Bookmark,
    ReferenceMark,
    /// A variable or user field of a text.
    Variable,
    /// A named range, formula or database range. Its name is held in lower case, as Calc ignores the case.
    Range,
}

type Name = (Kind, String);

fn name_given_by(element: &Element) -> Option<Name> {
    let (kind, name) = match &*element.name {
        "text:bookmark" | "text:bookmark-start" => (Kind::Bookmark, element.get("text:name")),
        // A link finds a slide as it finds a bookmark.
        "draw:page" => return Some((Kind::Bookmark, element.get("draw:name")?.to_owned())),
        "table:named-range" | "table:named-expression" | "table:database-range" => {
            return Some((Kind::Range, element.get("table:name")?.to_lowercase()));
        }
        "text:reference-mark" | "text:reference-mark-start" => {
            (Kind::ReferenceMark, element.get("text:name"))
        }
        "text:user-field-decl" | "text:variable-decl" => (Kind::Variable, element.get("text:name")),
        "text:sequence" => (Kind::Id, element.get("text:ref-name")),
        "office:annotation" => (Kind::Id, element.get("office:name")),
        name if name.ends_with("-mark-end") => return None,
        _ => (Kind::Id, element.get("xml:id").or(element.get("text:id"))),
    };
    Some((kind, name.or(element.get(super::noise::SHARED_ID))?.to_owned()))
}

fn names_used_by(element: &Element) -> Vec<Name> {
    let named = |kind, attribute| element.get(attribute).map(|name| (kind, name.to_owned()));
    let by_name = match &*element.name {
        "text:bookmark-ref" => named(Kind::Bookmark, "text:ref-name"),
        "text:user-field-get" | "text:user-field-input" | "text:variable-get" => {
            named(Kind::Variable, "text:name")
        }
        "text:bookmark-end" => named(Kind::Bookmark, "text:name"),
        "text:reference-ref" => named(Kind::ReferenceMark, "text:ref-name"),
        "text:reference-mark-end" => named(Kind::ReferenceMark, "text:name"),
        // The bookmarks that start with `_` are generated, as are the links to them.
        "text:a" | "draw:a" | "presentation:event-listener" => (element.get("xlink:href"))
            .and_then(|link| link.strip_prefix('#'))
            .filter(|name| !name.starts_with('_'))
            .map(|name| (Kind::Bookmark, name.replace("%20", " "))),
        _ => None,
    };
    let formula = element.get(FORMULA).or(element.get("table:expression"));
    let ranges = formula.into_iter().flat_map(names_in).map(|name| (Kind::Range, name.to_lowercase()));
    // The other pointers hold lists or events, and the office suite passes over a lost id in them.
    let is_single = |name: &str| {
        !matches!(name, "draw:nav-order" | "form:for" | "smil:begin" | "smil:end" | "smil:endsync")
    };
    let ids =
        pointers_of(element).filter(|(name, _)| is_single(name)).map(|(_, id)| (Kind::Id, id.to_owned()));
    by_name.into_iter().chain(ids).chain(ranges).collect()
}

/// What is wrong with the links of a document.
#[derive(Default)]
pub struct Faults {
    /// Names that are used, and that nothing has.
    lost: Set<Name>,
    /// Names that several things have.
    doubled: Set<Name>,
    /// All the names that something has.
    given: Set<Name>,
}

#[derive(Default)]
struct Census {
    given: Set<Name>,
    /// Those that are given within a conflict, where each version may give them once.
    given_in_conflicts: Set<Name>,
    used: Set<Name>,
    doubled: Set<Name>,
}

impl Census {
    fn count(&mut self, element: &Element, is_in_conflict: bool) {
        match name_given_by(element) {
            Some(name) if is_in_conflict => _ = self.given_in_conflicts.insert(name),
            Some(name) => self.doubled.extend(self.given.replace(name)),
            None => {}
        }
        self.used.extend(names_used_by(element));
        for child in element.elements().filter(|child| !child.holds_version(Role::Base)) {
            self.count(child, is_in_conflict || element.is_conflict_part());
        }
    }
}

impl Faults {
    pub fn of(tree: &Element) -> Faults {
        let mut census = Census::default();
        census.count(tree, false);
        let Census { given, given_in_conflicts, mut used, doubled } = census;
        used.retain(|name| !given.contains(name) && !given_in_conflicts.contains(name));
        Faults { lost: used, doubled, given }
    }

    /// The faults that the merge made, which are those that neither side had.
    pub fn new_in(merged: &Element, sides: &[Faults; 2]) -> Faults {
        let mut faults = Faults::of(merged);
        faults.lost.retain(|name| sides.iter().all(|side| !side.lost.contains(name)));
        // A link may also lead to a cell, say, which is none of these names.
        faults.lost.retain(|name| name.0 == Kind::Id || sides.iter().any(|side| side.given.contains(name)));
        faults.doubled.retain(|name| sides.iter().all(|side| !side.doubled.contains(name)));
        faults
    }

    pub fn is_empty(&self) -> bool {
        self.lost.is_empty() && self.doubled.is_empty()
    }

    /// Makes the links sound again. With `comments`, each repair that a reader would notice gets a comment.
    pub fn repair(&self, tree: &mut Element, with_comments: bool) {
        if self.is_empty() {
            return;
        }
        let mut seen: Set<Name> = Set::default();
        tree.walk(&mut |parent| {
            let mut causes = Vec::new();
            parent.children.retain_mut(|node| {
                let Some(element) = node.element_mut() else { return true };
                let has_lost_name = names_used_by(element).iter().any(|name| self.lost.contains(name));
                // The end of a range marks nothing once its start is gone.
                if has_lost_name && element.name.ends_with("-end") {
                    return false;
                }
                let mut cause = has_lost_name.then(|| self.cut_loose(element));
                if let Some(name) = name_given_by(element).filter(|name| self.doubled.contains(name))
                    && !seen.insert(name.clone())
                {
                    cause = cause.or(name_twice(element, &name));
                }
                match cause.filter(|_| with_comments) {
                    Some(cause) if element.name.starts_with("text:") => causes.push(cause),
                    Some(cause) => comments::put_in(element, &Comment::new(&cause)),
                    None => {}
                }
                true
            });
            for cause in causes {
                comments::put_in(parent, &Comment::new(&cause));
            }
        });
    }

    /// Removes the lost ids from a connector, and returns the cause of the conflict.
    fn cut_loose(&self, element: &mut Element) -> String {
        match &*element.name {
            "draw:connector" => {
                element.remove_attributes(|name, id| {
                    name.ends_with("-shape") && self.lost.contains(&(Kind::Id, id.to_owned()))
                });
                "one side glued this connector to a shape that the other deleted or replaced; check it"
                    .to_owned()
            }
            "table:table-cell" | "table:named-expression" => {
                "this formula uses a name that the other side deleted or changed; check it".to_owned()
            }
            "text:a" | "draw:a" | "presentation:event-listener" => {
                "one side added a link to something that the other deleted or renamed; check it".to_owned()
            }
            name if name.starts_with("text:") => {
                format!(
                    "one side added the cross-reference \"{}\" to something that the other deleted",
                    element.text()
                )
            }
            name if name.starts_with("anim:") || name.starts_with("presentation:") => {
                "one side animated a shape or paragraph that the other deleted or replaced; check it"
                    .to_owned()
            }
            _ => "this belongs to something that the other side deleted or replaced; check it".to_owned(),
        }
    }
}

/// Deals with the second element that has a name. Returns the cause of the conflict, if it is one.
fn name_twice(element: &mut Element, (kind, name): &Name) -> Option<String> {
    match kind {
        // A copy that the engine made has the id of its original, and nothing points at the copy.
        Kind::Id => {
            element.remove_attributes(|attribute, _| matches!(attribute, "xml:id" | "draw:id"));
            None
        }
        // Each sheet can have names of its own, and each header declares its variables again.
        Kind::Range | Kind::Variable => None,
        Kind::Bookmark | Kind::ReferenceMark => Some(format!(
            "the sides set the bookmark or reference \"{}\" at different places; remove one of the two",
            unescaped(name)
        )),
    }
}
