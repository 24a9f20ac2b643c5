//! Which dialects apply to a document, and what they say about one element.

use super::format::{Dialect, Rule, RulesFile};
use super::{Name, Traits, builtin};
use crate::xml::{Document, Kind, NodeId};

/// The dialects in force for one file, weakest first.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub(super) dialects: Vec<Dialect>,
    /// So many of the dialects, at the start, are built in.
    pub(super) built_in: usize,
}

/// What a document offers for choosing its dialect.
struct Signs<'a> {
    document: &'a Document,
    root: NodeId,
    doctype: &'a str,
}

impl<'a> Signs<'a> {
    fn of(document: &'a Document) -> Option<Self> {
        let doctype = document.children(NodeId::DOCUMENT).find(|&id| document.kind(id) == Kind::Doctype);
        let head = |id| document.source(id).split('[').next().unwrap_or_default();
        Some(Signs { document, root: document.elements().next()?, doctype: doctype.map_or("", head) })
    }

    fn fit(&self, dialect: &Dialect) -> bool {
        let Signs { document, root, doctype } = *self;
        let by_root = dialect.roots.iter().any(|pattern| {
            pattern.name.matches(document.local_name(root))
                && pattern.having.as_ref().is_none_or(|path| path.value(document, root).is_some())
        });
        let by_namespace = |pattern: &String| {
            let uri = document.namespace(root);
            pattern.strip_suffix('*').map_or(uri == pattern, |start| uri.starts_with(start))
        };
        by_root
            || dialect.namespaces.iter().any(by_namespace)
            || dialect.doctypes.iter().any(|part| doctype.contains(part))
    }

    /// False only if no dialect in the TOML text can fit, which saves parsing it at start-up.
    fn may_fit(&self, toml: &str) -> bool {
        let Signs { document, root, doctype } = *self;
        let (name, uri) = (document.local_name(root), document.namespace(root));
        let listed = |key| {
            let lists = toml.split(key).skip(1).flat_map(|rest| rest.split(']').next());
            lists.flat_map(|list| list.split('"').skip(1).step_by(2))
        };
        let by_root = |pattern: &str| match pattern.strip_prefix("*/@") {
            Some(attribute) => document.slice(document.open(root)).contains(attribute),
            None => pattern.starts_with(name),
        };
        listed("roots = [").any(by_root)
            || listed("namespaces = [").any(|pattern| uri.starts_with(pattern.trim_end_matches('*')))
            || listed("doctypes = [").any(|part| doctype.contains(part))
    }
}

impl Rules {
    /// The built-in and the user's dialects that fit any version of the file at `path`.
    pub fn select(user: &RulesFile, path: &str, versions: &[&Document]) -> Rules {
        let signs: Vec<Signs> = versions.iter().filter_map(|document| Signs::of(document)).collect();
        let likely = builtin::DIALECTS.iter().filter(|toml| signs.iter().any(|signs| signs.may_fit(toml)));
        // A test proves that each of these parses.
        let built_in = [&builtin::COMMON].into_iter().chain(likely).flat_map(|toml| toml::from_str(toml));
        let applies = |dialect: &Dialect| {
            let any_content =
                dialect.roots.is_empty() && dialect.namespaces.is_empty() && dialect.doctypes.is_empty();
            (dialect.paths.is_empty() || dialect.paths.iter().any(|glob| glob.0.is_match(path)))
                && (any_content || signs.iter().any(|signs| signs.fit(dialect)))
        };
        let mut dialects: Vec<Dialect> =
            built_in.flat_map(|file: RulesFile| file.dialects).filter(applies).collect();
        let built_in = dialects.len();
        dialects.extend(user.dialects.iter().filter(|dialect| applies(dialect)).cloned());
        Rules { dialects, built_in }
    }

    fn all(&self) -> impl Iterator<Item = &Rule> {
        self.dialects.iter().flat_map(|dialect| &dialect.rules)
    }

    /// The positions of the rules that speak of this element.
    pub(super) fn matching(&self, parent: &str, name: &str) -> Vec<usize> {
        let speaks = |rule: &Rule| rule.elements.iter().any(|pattern| pattern.matches(parent, name));
        self.all().enumerate().filter(|(_, rule)| speaks(rule)).map(|(index, _)| index).collect()
    }

    pub(super) fn traits(&self, matching: &[usize]) -> Traits {
        let mut traits = Traits::default();
        for (position, rule) in self.all().enumerate().filter(|(position, _)| matching.contains(position)) {
            traits.add(rule, position);
        }
        traits
    }

    /// Attributes whose values may occur once in the whole document.
    pub(super) fn unique(&self) -> Vec<Name> {
        self.dialects.iter().flat_map(|dialect| dialect.unique.iter().cloned()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_test_passes_every_sign_of_a_built_in_dialect() {
        for toml in builtin::DIALECTS {
            for dialect in RulesFile::parse(toml).unwrap().dialects {
                let by_root = dialect.roots.iter().map(|root| {
                    let having = root.having.as_ref().map(ToString::to_string).unwrap_or_default();
                    let attribute = having.strip_prefix('@').unwrap_or("other");
                    format!("<p:{} p:{attribute}=''/>", root.name).replace('*', "any")
                });
                let by_namespace = dialect.namespaces.iter().map(|uri| format!("<any xmlns='{uri}'/>"));
                let by_doctype =
                    dialect.doctypes.iter().map(|part| format!("<!DOCTYPE a PUBLIC '-{part} 1' ''><any/>"));
                let samples: Vec<_> = by_root.chain(by_namespace).chain(by_doctype).collect();
                assert!(!samples.is_empty(), "{} has no sign", dialect.name);
                for sample in samples {
                    let document = Document::read(sample.as_bytes()).unwrap();
                    assert!(Signs::of(&document).unwrap().may_fit(toml), "{sample}");
                }
            }
        }
    }
}
