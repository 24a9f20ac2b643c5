//! The stages of a merge of three documents.

use super::document::{Document, Kind, Part, known_parts};
use super::markup::SECTION;
use super::meaning::meaning;
use super::story::{self, Notes, taking};
use super::tidy::{IdCounts, tidy};
use super::{bookmarks, definitions, ids, marks, notes, properties, threads};
use crate::conflict::ConflictKind;
use crate::office::comment::Comment;
use crate::office::error::OfficeError;
use crate::office::ooxml::merge::Merge;
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const BODY: &str = "w:body";

pub fn merge(merge: &mut Merge) -> Result<(), OfficeError> {
    let mut inputs = Document::read_three(merge)?;
    let our_ids = IdCounts::of(&inputs.ours);
    ids::share(&mut inputs);
    for role in Role::ALL {
        threads::name_comments_by_id(&mut inputs[role]);
        notes::attach(&mut inputs[role]);
    }
    let bookmarks = bookmarks::BeforeMerge::of(&inputs);

    let (mut merged, mut placeless) = (Document::default(), Vec::new());
    for (name, kind) in known_parts(&merge.result) {
        if let Some(tree) = merge_part(&name, kind, &mut inputs, merge, &mut placeless)? {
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
    for (name, part) in merged.0 {
        merge.set(&name, part.tree);
    }
    Ok(())
}

/// The blocks of the body, of headers and of footers are taken out of the `inputs`. `None` if no side has the part.
fn merge_part(
    name: &str,
    kind: Kind,
    inputs: &mut Three<Document>,
    merge: &mut Merge,
    placeless: &mut Vec<Comment>,
) -> Result<Option<Element>, OfficeError> {
    let mut trees = inputs.each_mut().map(|document| Some(&mut document.0.get_mut(name)?.tree));
    let content = match kind {
        Kind::Main => merge_body(&mut trees, merge)?,
        Kind::HeaderOrFooter => merge_header(&mut trees, merge)?,
        _ => Vec::new(),
    };
    let Some(tree) = trees.ours.as_deref().or(trees.theirs.as_deref()) else { return Ok(None) };
    let roots = trees.each_ref().map(|tree| tree.as_ref()?.elements().next());
    let empty = tree.elements().next().map(Element::shell).unwrap_or_default();
    // Word leaves out a part that it has no use for. That does not remove what the other side needs of it.
    let base = roots.base.unwrap_or(&empty);
    let (mut root, comments) =
        definitions::merge(name, roots.map(|root| root.unwrap_or(base)), merge.options.favor);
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

fn take_blocks(parent: &mut Element) -> Element {
    Element::default().with_children(std::mem::take(&mut parent.children))
}

/// The properties of the last section stand at the end of the body, whatever is added there.
fn merge_body(trees: &mut Three<Option<&mut Element>>, merge: &mut Merge) -> Result<Vec<Node>, OfficeError> {
    let mut bodies = Three::from_fn(|role| {
        trees[role].as_mut().and_then(|tree| tree.section_mut(BODY)).map(take_blocks).unwrap_or_default()
    });
    let sections = bodies.each_mut().map(|body| {
        let last = body.children.iter().rposition(|node| node.is(SECTION))?;
        Some(body.children.remove(last))
    });
    let mut blocks = story::merge(bodies, merge.options, merge.report)?;
    blocks.extend(properties::merged_or_conflict(
        sections.each_ref().map(|node| node.as_ref()?.element()),
        &[],
    ));
    Ok(blocks)
}

fn merge_header(
    trees: &mut Three<Option<&mut Element>>,
    merge: &mut Merge,
) -> Result<Vec<Node>, OfficeError> {
    let stories = Three::from_fn(|role| trees[role].as_mut()?.elements_mut().next().map(take_blocks));
    Ok(match stories {
        Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } => {
            story::merge(Three { base, ours, theirs }, merge.options, merge.report)?
        }
        Three { ours: Some(ours), theirs: Some(theirs), .. } if meaning(&ours) != meaning(&theirs) => {
            let versions = Three { base: Vec::new(), ours: ours.children, theirs: theirs.children };
            vec![Element::conflict_of_kind(Some(ConflictKind::Duplicate), versions).into()]
        }
        Three { ours, theirs, .. } => ours.or(theirs).unwrap_or_default().children,
    })
}
