//! Runs the XML engine on three versions of an office part.

use super::error::{OfficeError, Refusal};
use super::tree::{self, Element, Prefix};
use crate::merge::{self, Markers, Options, Unmarked};
use crate::rules::RulesFile;
use crate::sides::Three;
use crate::xml::Content;

/// What the engine made of three versions.
pub struct MergedXml(Unmarked);

/// Merges by the suite's `rules`, given as TOML, and not by the user's rules or validator. A merge by lines
/// would be of no use here, so any fallback is a refusal.
pub fn merge(versions: Three<&Content>, rules: &str, options: &Options) -> Result<MergedXml, Refusal> {
    let rules = RulesFile::parse(rules).map_err(|error| Refusal::Engine(error.to_string()))?;
    let options = Options { rules, markers: Markers::Xml, validator: None, ..options.clone() };
    let merged = merge::merge_unmarked(versions, &options);
    if let Unmarked::Finished(outcome) = &merged
        && let Some(why) = &outcome.fallback
    {
        return Err(Refusal::Engine(why.to_string()));
    }
    Ok(MergedXml(merged))
}

impl MergedXml {
    pub fn bytes_if_clean(&self) -> Option<Vec<u8>> {
        match &self.0 {
            Unmarked::Finished(outcome) if outcome.is_clean() => Some(outcome.bytes.clone()),
            _ => None,
        }
    }

    /// The result as a tree, with a node for each conflict. The arguments are those of [`tree::read`].
    pub fn into_tree(self, name: &str, usual: &[Prefix]) -> Result<Element, OfficeError> {
        match self.0 {
            Unmarked::Finished(outcome) => tree::read(name, outcome.bytes.into(), usual),
            Unmarked::Conflicted { document, conflicts } => {
                tree::with_conflicts(name, document, conflicts, usual)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::office::tree::{EngineConflict, Node};

    fn merged_tree(base: &str, ours: &str, theirs: &str) -> Element {
        let versions = Three { base, ours, theirs }.map(|text| Content::from(text.as_bytes()));
        merge(versions.each_ref(), "version = 2", &Options::default()).unwrap().into_tree("", &[]).unwrap()
    }

    #[test]
    fn a_conflict_takes_the_place_of_its_content_whatever_the_line_ends() {
        let file = |word: &str| format!("<r>\n<a>{word}</a>\n</r>\n");
        let tree = merged_tree(&file("one"), &file("two").replace('\n', "\r\n"), &file("three"));
        assert_eq!(tree.find("r").unwrap().children[0], Node::Text("\r\n".into()));
        let [Node::Element(conflict)] = &tree.find("a").unwrap().children[..] else { panic!("{tree:?}") };
        let versions = conflict.versions();
        assert_eq!(versions.base.children, [Node::Text("one".into())]);
        assert_eq!(versions.ours.children, [Node::Text("two".into())]);
        assert_eq!(versions.theirs.children, [Node::Text("three".into())]);
    }

    #[test]
    fn a_conflict_about_an_attribute_is_the_first_child_of_its_element() {
        let tree = merged_tree("<r x='1'/>", "<r x='2'/>", "<r x='3'/>");
        let root = tree.find("r").unwrap();
        let conflict = root.elements().next().unwrap();
        assert_eq!(root.get("x"), Some("2"));
        assert_eq!(conflict.conflict(), Some(&EngineConflict::Markup { attribute: Some("x".into()) }));
        assert_eq!(conflict.versions().theirs.children, [Node::Text("3".into())]);
    }
}
