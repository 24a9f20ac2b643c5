//! Turns a story into the form that the engine merges.

use super::inner::stories_in;
use super::lowered::{ATOM, Atom, CACHED, FORMAT, IS, STORY, Store, WordText, name_for};
use super::runs::{Runs, code_element, shell};
use crate::hash;
use crate::office::flow::{Boundary, Format, TextMarkup};
use crate::office::ooxml::word::markup::{CELL, PARAGRAPH, ROW, TABLE, is_properties, is_value_control};
use crate::office::ooxml::word::meaning::{
    meaning, meaning_of_code, meaning_of_result, meaning_of_shell, meaning_without_stories, says_nothing,
};
use crate::office::ooxml::word::noise::{
    FieldResult, HEADING_MARKS, LINE, is_noise_attribute, is_noise_element,
};
use crate::office::ooxml::word::pieces::{Content, Field, Piece, pieces};
use crate::office::tree::{Element, Node};
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, escaped};

/// Says which drawing lies above which. A save may number them all anew.
const STACKING_ORDER: &str = "relativeHeight";

/// Whether the element holds paragraphs, rows or cells that are merged one by one.
fn holds_blocks(element: &Element) -> bool {
    match &*element.name {
        TABLE | ROW | CELL | "w:sdtContent" | "w:customXml" => true,
        "w:sdt" => !is_value_control(element),
        _ => false,
    }
}

/// `story` is any element whose children are blocks.
pub fn lower(story: &Element, store: &mut Store) -> Element {
    Element::new(STORY).with_children(blocks(story, store))
}

fn blocks(parent: &Element, store: &mut Store) -> Vec<Node> {
    let content = parent.elements().filter(|child| !is_properties(&child.name) && !is_noise_element(child));
    let lowered = content.map(|child| match &*child.name {
        PARAGRAPH => tag(child, store).with_children(inline(&pieces(child), store)),
        _ if holds_blocks(child) => tag(child, store).with_children(blocks(child, store)),
        _ => atom(child, Atom::Alone, store),
    });
    lowered.map(Node::from).collect()
}

fn tag(element: &Element, store: &mut Store) -> Element {
    let name = store.add_shell(meaning_of_shell(element), || {
        let mut shell = shell(element);
        shell.remove_attributes(|name, value| is_noise_attribute(&element.name, name, value));
        shell
    });
    let mut lowered = Element::new(local_name(&element.name)).with(FORMAT, &name);
    for (name, value) in element.attributes().filter(|(name, _)| [LINE, HEADING_MARKS].contains(name)) {
        lowered.set(name, value);
    }
    lowered
}

fn atom(element: &Element, kind: fn(Element) -> Atom, store: &mut Store) -> Element {
    let stories = stories_in(element);
    // The same markup may stand in a run in one place, and alone in another.
    let is_in_run = matches!(kind(Element::default()), Atom::InRun(_));
    let name_of = |version: &Element| {
        let meaning = if stories.is_empty() { meaning(version) } else { meaning_without_stories(version) };
        name_for(hash::of((meaning, is_in_run, stories.len())))
    };
    let stored = || kind(element.clone());
    let atom = match element.all().find_map(|found| found.get(STACKING_ORDER)) {
        None => plain_atom(&name_of(element), stored, store),
        Some(height) => {
            let mut flat = element.clone();
            flat.walk(&mut |found| _ = found.remove(STACKING_ORDER));
            atom_with_cache(&name_of(&flat), height, stored, store)
        }
    };
    atom.with_children(stories.iter().map(|story| lower(story, store)))
}

fn plain_atom(name: &str, stored: impl Fn() -> Atom, store: &mut Store) -> Element {
    store.add_atom(name, stored);
    Element::new(ATOM).with(IS, name)
}

fn atom_with_cache(name: &str, cached: &str, stored: impl Fn() -> Atom, store: &mut Store) -> Element {
    store.add_atom(&format!("{name} {cached}"), &stored);
    plain_atom(name, stored, store).with(CACHED, cached)
}

/// A field is one atom, so no merge can part its begin from its end.
fn field(field: &Field, store: &mut Store) -> Element {
    let runs = || {
        let mut runs = Runs::default();
        runs.add_field(field);
        Atom::Field(runs.nodes)
    };
    let (code, result) = (meaning_of_code(field), meaning_of_result(field));
    if field.source_of_result() != FieldResult::Computed || field.result.iter().any(is_marked) {
        return plain_atom(&name_for(hash::of((code, result))), runs, store);
    }
    let format = field.result.first().and_then(|piece| piece.format).map(meaning);
    atom_with_cache(&name_for(hash::of((code, format))), &name_for(result), runs, store)
}

/// Whether a person has left something in the result of a field, such as a tracked change or a comment.
fn is_marked(piece: &Piece) -> bool {
    !piece.changes.is_empty() || matches!(piece.content, Content::BesideRuns(_))
}

fn inline(pieces: &[Piece], store: &mut Store) -> Vec<Node> {
    let (mut nodes, mut open) = (Vec::new(), Vec::<String>::new());
    for piece in pieces {
        let changes: Vec<String> = piece.changes.iter().map(|change| store.add_change(change)).collect();
        if changes != open {
            nodes.extend(open.iter().map(|change| WordText::boundary_node(Boundary::End(change))));
            nodes.extend(changes.iter().map(|change| WordText::boundary_node(Boundary::Start(change))));
            open = changes;
        }
        let node = match &piece.content {
            Content::Text(text) => Node::Text(escaped(text).into()),
            Content::Code(code) => {
                atom(&code_element(&format!(" {} ", collapsed(code))), Atom::InRun, store).into()
            }
            Content::InRun(child) => atom(child, Atom::InRun, store).into(),
            Content::BesideRuns(element) => atom(element, Atom::Alone, store).into(),
            Content::Wrapper(wrapper, inner) => {
                tag(wrapper, store).with_children(inline(inner, store)).into()
            }
            Content::Field(whole) => field(whole, store).into(),
        };
        let format = piece.format.filter(|format| !says_nothing(format));
        let format: Format =
            format.iter().map(|format| store.add_shell(meaning(format), || (*format).clone())).collect();
        nodes.extend(WordText::formatted(vec![node], &format));
    }
    nodes.extend(open.iter().map(|change| WordText::boundary_node(Boundary::End(change))));
    nodes
}
