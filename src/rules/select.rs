//! Which dialects apply to a document, and what they say about one element.

use std::fmt;

use super::builtin;
use super::format::{Dialect, Name, Order, Rule, RulesFile, TextMode, ValuePath, Volatile};
use crate::xml::{Document, Kind, NodeId};

/// The dialects in force for one file, weakest first.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    dialects: Vec<Dialect>,
}

/// All that the rules say about one kind of element.
#[derive(Clone, Debug, Default)]
pub struct Traits {
    /// Empty means that the element has no key, whatever its attributes.
    pub key: Option<Vec<ValuePath>>,
    /// Values that, taken together, no two siblings of this name may share.
    pub exclusive: Vec<ValuePath>,
    pub children: Order,
    pub single: Vec<Name>,
    pub paired: Option<Name>,
    pub coupled: Vec<[Name; 2]>,
    pub text: Option<TextMode>,
    pub prose: bool,
    /// Any two different edits to the element conflict.
    pub whole: bool,
    pub tokens: Vec<Name>,
    volatile: Vec<(Option<Name>, Volatile)>,
}

impl Traits {
    /// The policy for an attribute's local name, or with `None` for the text.
    pub fn volatile(&self, attribute: Option<&str>) -> Option<Volatile> {
        let applies = |name: &Option<Name>| match (name, attribute) {
            (Some(name), Some(attribute)) => name.matches(attribute),
            (name, attribute) => name.is_none() && attribute.is_none(),
        };
        self.volatile.iter().rev().find(|(name, _)| applies(name)).map(|&(_, policy)| policy)
    }

    pub(super) fn makes_claims(&self) -> bool {
        self.key.is_some() || !self.exclusive.is_empty()
    }

    pub(super) fn limits_children(&self) -> bool {
        self.paired.is_some() || !self.single.is_empty() || self.children == Order::One
    }

    pub fn is_token_set(&self, attribute: &str) -> bool {
        self.tokens.iter().any(|name| name.matches(attribute))
    }

    fn add(&mut self, rule: &Rule) {
        self.key = rule.key.clone().or(self.key.take());
        rule.exclusive.iter().for_each(|values| self.exclusive.clone_from(values));
        self.children = rule.children.unwrap_or(self.children);
        self.single.extend(rule.single.iter().cloned());
        self.paired = rule.paired.clone().or(self.paired.take());
        self.coupled.extend(rule.coupled.clone());
        self.text = rule.text.or(self.text);
        self.prose = rule.prose.unwrap_or(self.prose);
        self.whole = rule.whole.unwrap_or(self.whole);
        self.tokens.extend(rule.tokens.iter().cloned());
        self.volatile
            .extend(rule.volatile.iter().map(|(value, &policy)| (value.0.attribute.clone(), policy)));
    }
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
        let all = built_in.flat_map(|file: RulesFile| file.dialects).chain(user.dialects.iter().cloned());
        Rules { dialects: all.filter(applies).collect() }
    }

    fn all(&self) -> impl Iterator<Item = &Rule> {
        self.dialects.iter().flat_map(|dialect| &dialect.rules)
    }

    /// The positions of the rules that speak of this element.
    pub(super) fn matching(&self, parent: &str, name: &str) -> Vec<usize> {
        let speaks = |rule: &Rule| {
            rule.elements.iter().any(|pattern| {
                pattern.name.matches(name)
                    && pattern.parent.as_ref().is_none_or(|wanted| wanted.matches(parent))
            })
        };
        self.all().enumerate().filter(|(_, rule)| speaks(rule)).map(|(index, _)| index).collect()
    }

    pub(super) fn traits(&self, matching: &[usize]) -> Traits {
        let mut traits = Traits::default();
        self.all()
            .enumerate()
            .filter(|(index, _)| matching.contains(index))
            .for_each(|(_, rule)| traits.add(rule));
        traits
    }

    /// Attributes whose values may occur once in the whole document.
    pub(super) fn unique(&self) -> Vec<Name> {
        self.dialects.iter().flat_map(|dialect| dialect.unique.iter().cloned()).collect()
    }
}

/// As a rules file that says the same for any document.
impl fmt::Display for Rules {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "version = 1")?;
        for dialect in &self.dialects {
            writeln!(out, "\n[[dialect]]\nname = {}", quoted(&dialect.name))?;
            write_list(out, "unique", &dialect.unique)?;
            dialect.rules.iter().try_for_each(|rule| write_rule(out, rule))?;
        }
        Ok(())
    }
}

fn quoted(text: impl fmt::Display) -> String {
    let plain = text.to_string().replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", plain.replace(char::is_control, " "))
}

fn list(items: &[impl fmt::Display]) -> String {
    format!("[{}]", items.iter().map(quoted).collect::<Vec<_>>().join(", "))
}

fn write_list(out: &mut fmt::Formatter, key: &str, items: &[impl fmt::Display]) -> fmt::Result {
    if items.is_empty() { Ok(()) } else { writeln!(out, "{key} = {}", list(items)) }
}

fn write_rule(out: &mut fmt::Formatter, rule: &Rule) -> fmt::Result {
    let word = |value: &dyn fmt::Debug| quoted(format!("{value:?}").to_lowercase());
    let volatile: Vec<String> = rule
        .volatile
        .iter()
        .map(|(value, policy)| format!("{} = {}", quoted(&value.0), word(policy)))
        .collect();
    let settings = [
        ("elements", Some(list(&rule.elements))),
        ("key", rule.key.as_deref().map(list)),
        ("exclusive", rule.exclusive.as_deref().map(list)),
        ("children", rule.children.map(|order| word(&order))),
        ("paired", rule.paired.as_ref().map(quoted)),
        ("coupled", rule.coupled.as_ref().map(|pair| list(pair))),
        ("text", rule.text.map(|mode| word(&mode))),
        ("prose", rule.prose.map(|prose| prose.to_string())),
        ("whole", rule.whole.map(|whole| whole.to_string())),
        ("volatile", (!volatile.is_empty()).then(|| format!("{{ {} }}", volatile.join(", ")))),
    ];
    writeln!(out, "\n[[dialect.rule]]")?;
    for (key, value) in settings {
        value.iter().try_for_each(|value| writeln!(out, "{key} = {value}"))?;
    }
    write_list(out, "single", &rule.single)?;
    write_list(out, "tokens", &rule.tokens)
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
