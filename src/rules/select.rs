//! Picks the dialects that apply to a document, and finds their rules about one element.

use super::builtin::{self, BuiltIn, Hint};
use super::comparing::{Ignored, Tolerance};
use super::format::{Dialect, Rule, RulesFile};
use super::{Name, Traits};
use crate::xml::{Document, Kind, NodeId};

/// The dialects in force for one file. A later dialect overrides an earlier one.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    pub(super) dialects: Vec<Dialect>,
    /// How many of the dialects are built in. They come before the user's.
    pub(super) built_in: usize,
}

/// The parts of a document by which its dialects are recognised.
struct Signs<'a> {
    document: &'a Document,
    root: NodeId,
    /// The DOCTYPE up to its internal subset. Empty if there is no DOCTYPE.
    doctype: &'a str,
}

impl<'a> Signs<'a> {
    /// `None` if the document has no root element.
    fn of(document: &'a Document) -> Option<Self> {
        let doctype = document.children(NodeId::DOCUMENT).find(|&id| document.kind(id) == Kind::Doctype);
        let head = |id| document.source(id).split('[').next().unwrap_or_default();
        Some(Signs { document, root: document.elements().next()?, doctype: doctype.map_or("", head) })
    }

    /// Whether the document matches one of the dialect's roots, namespaces or doctypes.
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

    /// False only if no dialect of the file can fit, so that the file need not be parsed.
    fn may_fit(&self, file: &BuiltIn) -> bool {
        let Signs { document, root, doctype } = *self;
        let (start_tag, uri) = (document.slice(document.open(root)), document.namespace(root));
        file.hints.iter().any(|hint| match hint {
            Hint::Roots(names) => names.contains(&document.local_name(root)),
            Hint::RootAttributes(names) => names.iter().any(|name| start_tag.contains(name)),
            Hint::Namespaces(starts) => starts.iter().any(|start| uri.starts_with(start)),
            Hint::Doctypes(parts) => parts.iter().any(|part| doctype.contains(part)),
        })
    }
}

impl Rules {
    /// The built-in dialects and the user's dialects that fit any version of the file at `path`.
    pub fn select(user: &RulesFile, path: &str, versions: &[&Document]) -> Rules {
        let signs: Vec<Signs> = versions.iter().filter_map(|document| Signs::of(document)).collect();
        let applies = |dialect: &Dialect| {
            let any_content =
                dialect.roots.is_empty() && dialect.namespaces.is_empty() && dialect.doctypes.is_empty();
            (dialect.paths.is_empty() || dialect.paths.iter().any(|glob| glob.0.is_match(path)))
                && (any_content || signs.iter().any(|signs| signs.fit(dialect)))
        };
        let likely = builtin::FILES.iter().filter(|file| signs.iter().any(|signs| signs.may_fit(file)));
        let mut dialects = Vec::new();
        for text in std::iter::once(builtin::COMMON).chain(likely.map(|file| file.toml)) {
            // A test proves that every built-in file parses.
            if let Ok(file) = toml::from_str::<RulesFile>(text) {
                dialects.extend(file.dialects.into_iter().filter(applies));
            }
        }
        let built_in = dialects.len();
        dialects.extend(user.dialects.iter().filter(|dialect| applies(dialect)).cloned());
        Rules { dialects, built_in }
    }

    /// What the dialects tell a diff to ignore.
    pub fn ignored(&self) -> impl Iterator<Item = &Ignored> {
        self.dialects.iter().flat_map(|dialect| &dialect.ignore).map(|stated| &stated.value)
    }

    pub fn tolerances(&self) -> impl Iterator<Item = &Tolerance> {
        self.dialects.iter().flat_map(|dialect| &dialect.tolerance).map(|stated| &stated.value)
    }

    /// The rules of all dialects in one row. A rule is known by its position in this row.
    fn all(&self) -> impl Iterator<Item = &Rule> {
        self.dialects.iter().flat_map(|dialect| &dialect.rules)
    }

    /// The positions of the rules about an element called `name` inside one called `parent`.
    pub(super) fn matching(&self, parent: &str, name: &str) -> Vec<usize> {
        let rules = self.all().enumerate();
        rules.filter(|(_, rule)| rule.is_about(parent, name)).map(|(position, _)| position).collect()
    }

    /// What the rules at these positions say together.
    pub(super) fn traits(&self, matching: &[usize]) -> Traits {
        let mut traits = Traits::default();
        for (position, rule) in self.all().enumerate().filter(|(position, _)| matching.contains(position)) {
            traits.add(rule, position);
        }
        traits
    }

    /// The attributes whose values may occur only once in the whole document.
    pub(super) fn id_attributes(&self) -> Vec<Name> {
        self.dialects.iter().flat_map(|dialect| dialect.unique.iter().cloned()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hints_cover_every_sign_of_a_built_in_dialect() {
        for file in builtin::FILES {
            for dialect in RulesFile::parse(file.toml).unwrap().dialects {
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
                    assert!(Signs::of(&document).unwrap().may_fit(file), "no hint covers {sample}");
                }
            }
        }
    }
}
