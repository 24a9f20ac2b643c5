//! Puts a conflict into words: names the thing and its properties, and quotes what each side says.

use super::annotation::is_draft;
use super::names::thing;
use super::parts::Parts;
use super::settings::{self, Settings};
use crate::conflict::ConflictKind;
use crate::office::comment::{Change, Comment, UNWORDED, Wording};
use crate::office::odf::markup::OdfElement;
use crate::office::tree::{Element, Node, fragment};
use crate::sides::{Role, Three};
use crate::xml::text::{collapsed, unescaped};

/// A whole shape or style has dozens of properties, which nobody would read.
const MAX_PROPERTIES: usize = 8;
/// Quotes a version that has nothing here.
const NOTHING: &str = "(nothing)";

/// All the words in an element, on one line. Unlike its text, they include those of comments and frames.
pub fn words(element: &Element) -> String {
    fn add(element: &Element, words: &mut String) {
        for node in &element.children {
            match node {
                Node::Text(text) if element.name == "office:binary-data" => {
                    let digits =
                        text.split_whitespace().map(|line| line.trim_end_matches('=').len()).sum::<usize>();
                    *words += &format!("(a picture of {} bytes)", digits * 3 / 4);
                }
                Node::Text(text) => *words += &unescaped(text),
                Node::Element(child) if is_draft(child) || child.name == "dc:date" => {}
                // A field, a bookmark or a tracked change may lie within a word.
                Node::Element(child) if is_within_word(child) => add(child, words),
                Node::Element(child) => {
                    words.push(' ');
                    add(child, words);
                    words.push(' ');
                }
                Node::Other(_) => {}
            }
        }
    }
    let mut words = String::new();
    add(element, &mut words);
    collapsed(&words)
}

fn is_within_word(element: &Element) -> bool {
    element.name.starts_with("text:")
        && (element.elements().next().is_none()
            || matches!(&*element.name, "text:span" | "text:a" | "text:meta"))
        && !element.is_paragraph()
        && !matches!(&*element.name, "text:s" | "text:tab" | "text:line-break")
}

/// Makes one comment of the drafts of a case. `around` ends with their subject, and starts with its tree.
pub fn worded(mut drafts: Vec<Comment>, around: &[&Element], parts: &Parts) -> Comment {
    let body = parts.main().body().map_or("", |body| &body.name);
    match drafts.first().map(|draft| draft.wording) {
        Some(Wording::Attribute) => about_attributes(drafts, around, body),
        Some(Wording::Thing) => about_content(drafts.swap_remove(0), around, body),
        _ => drafts.pop().unwrap_or_default(),
    }
}

fn about_attributes(drafts: Vec<Comment>, around: &[&Element], body: &str) -> Comment {
    let (tree, holder) = (around[0], &around[around.len() - 1].name);
    let mut settings: Three<Settings> = Three::default();
    for draft in &drafts {
        let Some(Change::Attribute { name, .. }) = draft.switch.changes.first() else { continue };
        for role in Role::ALL {
            let own =
                draft.sides[role].as_ref().map(|value| settings::of_attribute(tree, holder, name, value));
            settings[role].extend(own.unwrap_or_default());
        }
    }
    let names = settings::differences(&settings.ours, &settings.theirs);
    let values = settings.each_ref().map(|own| settings::values(own, &names));
    let mut comment = drafts.first().cloned().unwrap_or_default();
    comment.switch.changes = drafts.into_iter().flat_map(|draft| draft.switch.changes).collect();
    if comment.cause == UNWORDED {
        comment.cause = cause_naming(UNWORDED, &thing(around, body));
    }
    if !names.is_empty() {
        comment.cause += &format!(": {}", names.join(", "));
    }
    if comment.tracked {
        // The sides of a tracked conflict are its words.
        comment.cause += &format!(" (ours: {}, theirs: {})", values.ours, values.theirs);
        (comment.sides, comment.switch) = Default::default();
    } else {
        comment.sides = values.map(|value| (!names.is_empty()).then_some(value));
    }
    comment
}

fn about_content(mut comment: Comment, around: &[&Element], body: &str) -> Comment {
    let (tree, subject) = (around[0], around[around.len() - 1]);
    let change = comment.switch.changes.first();
    let other = change.and_then(Change::xml).and_then(fragment).unwrap_or_default();
    let mut around = around.to_vec();
    let shown: Vec<&Element> = match change {
        Some(Change::After(_) | Change::First(_)) => {
            around.truncate(around.len() - usize::from(matches!(change, Some(Change::After(_)))));
            around.extend(other.elements().next());
            Vec::new()
        }
        Some(Change::Content(_)) => subject.elements().collect(),
        _ => vec![subject],
    };
    comment.cause = cause_naming(&comment.cause, &thing(&around, body));
    // Where the words do not tell the sides apart, the properties do.
    let Some(side) = comment.shown else { return comment };
    let shown_settings = style_settings(tree, &shown);
    let other_settings = style_settings(tree, &other.elements().collect::<Vec<_>>());
    let names = settings::differences(&shown_settings, &other_settings);
    let same_words = comment.sides.ours == comment.sides.theirs;
    for (side, own) in [(side, &shown_settings), (side.other(), &other_settings)] {
        let Some(quote) = &mut comment.sides[side] else { continue };
        if !names.is_empty() && (same_words || quote.is_empty()) && !own.is_empty() {
            let values = names.iter().filter_map(|name| Some(format!("{name} {}", own.get(*name)?)));
            let mut values: Vec<String> = values.collect();
            if values.len() > MAX_PROPERTIES {
                values.splice(MAX_PROPERTIES.., ["…".to_owned()]);
            }
            *quote = collapsed(&format!("{quote} ({})", values.join("; ")));
        } else if quote.is_empty() {
            *quote = NOTHING.to_owned();
        }
    }
    comment.sides.base.take_if(|quote| quote.is_empty());
    comment
}

fn cause_naming(cause: &str, thing: &str) -> String {
    if cause == UNWORDED {
        format!("both sides changed {thing}")
    } else if cause == ConflictKind::Delete.cause() {
        format!("one side removed or replaced what the other changed: {thing}")
    } else if cause == ConflictKind::Identity.cause() {
        format!("one side replaced or moved what the other edited: {thing}")
    } else {
        format!("{cause}, in {thing}")
    }
}

/// What the elements set, themselves or through their automatic styles.
fn style_settings(tree: &Element, elements: &[&Element]) -> Settings {
    let mut all = settings::of_elements(tree, elements.iter().copied());
    for element in elements.iter().flat_map(|element| element.all()) {
        for (name, value) in element.attributes().filter(|(name, _)| name.ends_with(":style-name")) {
            all.remove("style");
            all.extend(settings::of_attribute(tree, &element.name, name, value));
        }
    }
    all
}
