//! Merges the parts that the application has left: properties, themes, charts, macros and all that is unknown.

use super::application::Application;
use super::charts;
use super::luggage;
use super::markup::text_in;
use super::merge::Merge;
use super::package::{Link, Parts};
use super::properties;
use super::sharing::deep_meaning;
use crate::hash::{Map, Set};
use crate::merge::Options;
use crate::office::comment::{Change, Comment};
use crate::office::engine;
use crate::office::error::OfficeError;
use crate::sides::{Role, Side, Three};
use crate::xml::Content;

/// The kinds of parts that a save writes anew, and in which a person sets nothing.
const REGENERATED: [&str; 8] = [
    "thumbnail",
    "printerSettings",
    "customXmlProps",
    "viewProps",
    "revisionInfo",
    "changesInfo",
    "calcChain",
    "stylesWithEffects",
];
/// The engine merges these as they stand. Other XML may have rules that are unknown here.
const PLAIN_XML: [&str; 4] = ["theme", "customXml", "chart", "extensibility"];
/// The schemas of those parts fix the order of most elements, so two inserts at one place are left to a person.
const RULES: &str = r#"version = 2
[[dialect]]
[[dialect.rule]]
elements = ["*"]
children = "ordered"
[[dialect.rule]]
elements = ["f", "v", "formatCode"]
text = "atomic"
"#;
/// What the applications call the parts that have a name for their users.
const NAMES: [(&str, &str); 7] = [
    ("vbaProject", "the macros"),
    ("theme", "the theme"),
    ("chart", "a chart"),
    ("chartEx", "a chart"),
    ("diagramData", "a SmartArt graphic"),
    ("diagramDrawing", "the picture of a SmartArt graphic"),
    ("customXml", "the custom XML data"),
];
/// A comment quotes so many of the words that only one side has in a part.
const MAX_QUOTED_WORDS: usize = 500;

pub fn is_regenerated(link: &Link) -> bool {
    REGENERATED.contains(&link.kind())
}

/// Returns a comment for each part that could not be merged.
pub fn merge_all(application: &dyn Application, merge: &mut Merge) -> Result<Vec<Comment>, OfficeError> {
    let links = merge.result.iter().flat_map(|(_, part)| &part.links);
    let links: Map<String, Link> =
        links.filter_map(|link| Some((link.part()?.to_owned(), link.clone()))).collect();
    let names = merge.result.iter().map(|(name, _)| name.to_owned());
    let mut comments = Vec::new();
    for name in Vec::from_iter(names.filter(|name| !merge.is_settled(name) && merge.is_changed_by_both(name)))
    {
        let link = links.get(&name);
        let kind = link.map_or("", Link::kind);
        let versions = merge.contents(&name);
        if properties::KINDS.contains(&kind) {
            properties::merge_part(merge, &name)?;
            continue;
        }
        let (Some(ours), Some(theirs), false) =
            (&versions.ours, &versions.theirs, link.is_some_and(is_regenerated))
        else {
            continue;
        };
        let meanings = merge.inputs.each_ref().map(|document| deep_meaning(application, document, &name));
        let merged = match meanings.winner_by(|a, b| a == b) {
            Some(side) => versions[side].clone(),
            None if PLAIN_XML.contains(&kind) => merged_as_xml(merge, &name),
            None => None,
        };
        match merged.or_else(|| versions[merge.options.favor?].clone()) {
            Some(content) => merge.result.set(&name, content),
            None if merge.options.favor.is_some() => {}
            None => {
                for id in Vec::from_iter(merge.inputs.theirs.links(&name).iter().map(|link| link.id.clone()))
                {
                    merge.keep_link(&name, &id);
                }
                let other = luggage::stow(&mut merge.result, theirs.clone());
                let comment = Comment {
                    sides: own_words(&merge.inputs, &name),
                    ..Comment::keeping_ours(&format!("both sides changed {}", in_words(kind, &name)))
                };
                comments.push(comment.switched_by([Change::Stowed { shown: luggage::digest(ours), other }]));
            }
        }
    }
    Ok(comments)
}

/// The comment for a part that the `editor` changed, and that the result lacks.
pub fn about_dropped(inputs: &Three<Parts>, name: &str, editor: Side) -> Comment {
    let quote = own_words(inputs, name)[editor].as_ref().map(|words| format!("; it said: {words}"));
    let cause = removed_and_changed(&inputs[editor], name) + &quote.unwrap_or_default();
    Comment { shown: Some(editor.other()), ..Comment::new(&cause) }
}

fn removed_and_changed(document: &Parts, name: &str) -> String {
    let mut links = document.iter().flat_map(|(_, part)| &part.links);
    let kind = links.find(|link| link.part() == Some(name)).map_or("", Link::kind);
    format!("one side removed {}, and the other changed that", in_words(kind, name))
}

/// The comment for a part that one side removed and the `editor` changed, and that the result still has.
pub fn about_removed(document: &Parts, name: &str, editor: Side) -> Comment {
    let cause = removed_and_changed(document, name);
    let shown = document.get(name).map(|part| luggage::digest(&part.content)).unwrap_or_default();
    Comment { shown: Some(editor), ..Comment::new(&cause) }
        .switched_by([Change::Stowed { shown, other: String::new() }])
}

/// `None` unless the merge is clean.
fn merged_as_xml(merge: &mut Merge, name: &str) -> Option<Content> {
    let mut trees = merge.trees(name).ok()?.map(|tree| tree.ok_or(())).transpose().ok()?;
    for role in Role::ALL {
        charts::number_axes(&mut trees[role]);
    }
    if trees.iter().any(|tree| charts::build(tree) != charts::build(&trees.base)) {
        return None;
    }
    let sources = trees.map(|tree| Content::from(tree.source()));
    let merged = engine::merge(sources.each_ref(), RULES, &Options::default()).ok()?.bytes_if_clean()?;
    Some(merged.into())
}

fn in_words(kind: &str, name: &str) -> String {
    match NAMES.iter().find(|(known, _)| *known == kind) {
        Some((_, words)) => format!("{words} ({name})"),
        None => format!("the part {name}"),
    }
}

/// For each side, the texts that it has in the part and the other side lacks.
fn own_words(inputs: &Three<Parts>, name: &str) -> Three<Option<String>> {
    let texts = inputs.each_ref().map(|document| {
        let tree = document.tree(name).unwrap_or_default();
        Vec::from_iter(tree.all().filter(|element| element.elements().next().is_none()).map(text_in))
    });
    let mut sides = Three::default();
    for side in Side::BOTH {
        let mut seen: Set<&String> = texts[side.other()].iter().collect();
        let own =
            texts[side].iter().filter(|text| seen.insert(text)).flat_map(|text| text.split_whitespace());
        let words = Vec::from_iter(own.take(MAX_QUOTED_WORDS)).join(" ");
        sides[Role::from(side)] = Some(words).filter(|words| !words.is_empty());
    }
    sides
}
