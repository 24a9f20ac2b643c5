//! The stages of a merge of three documents.

use std::collections::BTreeMap;

use super::body::{BODY, merge_body, merge_header};
use super::document::{Document, Kind, Part, known_parts};
use super::story::{Notes, Stories, taking};
use super::tidy::{IdCounts, tidy};
use super::{bookmarks, definitions, headings, ids, marks, notes, threads};
use crate::office::comment::Comment;
use crate::office::error::OfficeError;
use crate::office::ooxml::merge::Merge;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

pub fn merge(merge: &mut Merge) -> Result<(), OfficeError> {
    let mut inputs = Document::read_three(merge)?;
    let our_ids = IdCounts::of(&inputs.ours);
    ids::share(&mut inputs);
    for role in Role::ALL {
        threads::name_comments_by_id(&mut inputs[role]);
        notes::attach(&mut inputs[role]);
    }
    let bookmarks = bookmarks::BeforeMerge::of(&inputs);

    let prefixes = inner_declarations(&inputs);
    let heading_styles = headings::heading_styles(&inputs);
    let mut stories =
        Stories { options: merge.options, report: merge.report, heading_styles: &heading_styles };

    let (mut merged, mut placeless) = (Document::default(), Vec::new());
    for (name, kind) in known_parts(&merge.result) {
        if let Some(tree) = merge_part(&name, kind, &mut inputs, &mut stories, &mut placeless)? {
            merged.0.insert(name, Part { kind, tree });
        }
    }
    match merge.options.favor {
        Some(role) => {
            for story in merged.stories_mut() {
                story.children = taking(role, &story.children, Notes::Settled);
            }
        }
        None => placeless.extend(bookmarks.warn(&mut merged)),
    }
    notes::detach(&mut merged);
    definitions::restore_used(&mut merged, &inputs);

    marks::mark(merge, &mut merged, placeless);
    tidy(&mut merged, &our_ids);
    threads::name_comments_by_paragraph(&mut merged);
    for root in merged.stories_mut() {
        for (name, namespace) in &prefixes {
            if root.get(name).is_none() {
                root.set(name, namespace);
            }
        }
    }
    for (name, part) in merged.0 {
        merge.set(&name, part.tree);
    }
    Ok(())
}

/// Some programs declare a prefix on the paragraph or the run that needs it. The tags of these are written anew where
/// both sides edited them, so the root must be able to declare such a prefix. It keeps only those that it needs.
fn inner_declarations(inputs: &Three<Document>) -> BTreeMap<String, String> {
    let below_roots = inputs.iter().flat_map(Document::stories).flat_map(|root| root.all().skip(1));
    let attributes =
        below_roots.filter(|element| element.name.starts_with("w:")).flat_map(Element::attributes);
    let declarations = attributes.filter(|(name, _)| name.starts_with("xmlns:"));
    declarations.map(|(name, namespace)| (name.to_owned(), namespace.to_owned())).collect()
}

/// The blocks of the body, of headers and of footers are taken out of the `inputs`. `None` if no side has the part.
fn merge_part(
    name: &str,
    kind: Kind,
    inputs: &mut Three<Document>,
    stories: &mut Stories,
    placeless: &mut Vec<Comment>,
) -> Result<Option<Element>, OfficeError> {
    let mut trees = inputs.each_mut().map(|document| Some(&mut document.0.get_mut(name)?.tree));
    let content = match kind {
        Kind::Main => merge_body(&mut trees, stories)?,
        Kind::HeaderOrFooter => merge_header(&mut trees, stories)?,
        _ => Vec::new(),
    };
    let Some(tree) = trees.ours.as_deref().or(trees.theirs.as_deref()) else { return Ok(None) };
    let roots = trees.each_ref().map(|tree| tree.as_ref()?.elements().next());
    let empty = tree.elements().next().map(Element::shell).unwrap_or_default();
    // Word leaves out a part that it has no use for. That does not remove what the other side needs of it.
    let base = roots.base.unwrap_or(&empty);
    let (mut root, comments) =
        definitions::merge(name, roots.map(|root| root.unwrap_or(base)), stories.options.favor);
    placeless.extend(comments);
    match root.child_mut(BODY) {
        Some(body) => body.children = content,
        None => root.children.extend(content),
    }
    let mut root = Some(root);
    let nodes = tree.children.iter().filter_map(|node| match node {
        Node::Element(_) => root.take().map(Node::from),
        other => Some(other.clone()),
    });
    Ok(Some(Element::default().with_children(nodes)))
}
