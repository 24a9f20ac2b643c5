//! Finds the rules that a document breaks although its three versions keep them.
//!
//! A merge checks its edits (`merge/breaches/`). Once conflicts have been resolved there are no edits to start
//! from, so this reads whole documents: it learns what the base shows, and adds the stated rules.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use super::{kinds, numbers, one_file, references};
use crate::hash::{Map, Set};
use crate::rules::format::{Order, Rule};
use crate::rules::{Column, Count, ValuePath, Version};
use crate::sides::Three;
use crate::xml::NodeId;
use crate::xml::lexical::trim;
use crate::xml::tag::local_name;
use crate::xml::text::quoted;

/// Learning takes many passes over the document, which add up to about a second at this many nodes. For a larger
/// document, only the stated rules are checked.
const MAX_NODES: usize = 200_000;

pub struct Lessons<'a> {
    versions: Three<&'a Version>,
    /// The learned rules, by the local name of the elements that they are about.
    learned: Map<String, Rule>,
    /// What the three versions break themselves. They are read only once a document has a suspect.
    excused: OnceCell<Vec<Violation>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Violation {
    /// Tells a learned rule from the others. One violation in a version shows that the rule is none. A stated
    /// rule has `None`, and holds in spite of that.
    learned: Option<String>,
    sentence: String,
}

impl<'a> Lessons<'a> {
    /// The base must have hashes, since learning compares its elements.
    pub fn of(versions: Three<&'a Version>) -> Lessons<'a> {
        let dialect =
            (versions.base.node_count() <= MAX_NODES).then(|| one_file::learn_dialect(versions.base));
        let rules = dialect.flatten().map(|dialect| dialect.rules).unwrap_or_default();
        let by_name =
            rules.into_iter().filter_map(|rule| Some((rule.elements.first()?.name.to_string(), rule)));
        Lessons { versions, learned: by_name.collect(), excused: OnceCell::new() }
    }

    /// A sentence for each violation. Doubles of a stated key are left out, since every version lists its own.
    pub fn broken_in(&self, result: &Version) -> Vec<String> {
        let mut found = self.violations(result);
        if !found.is_empty() {
            let in_versions = || self.versions.iter().flat_map(|version| self.violations(version)).collect();
            let excused = self.excused.get_or_init(in_versions);
            let no_rules: Set<&String> = excused.iter().filter_map(|known| known.learned.as_ref()).collect();
            let known: Set<&String> = excused.iter().map(|known| &known.sentence).collect();
            found.retain(|Violation { learned, sentence }| {
                !known.contains(sentence) && learned.as_ref().is_none_or(|rule| !no_rules.contains(rule))
            });
        }
        found.into_iter().map(|violation| violation.sentence).collect()
    }

    fn violations(&self, version: &Version) -> BTreeSet<Violation> {
        let mut search = Search {
            version,
            claims: Set::default(),
            names: Map::default(),
            widths: Map::default(),
            found: BTreeSet::new(),
        };
        for id in version.elements() {
            let rule = self.learned.get(version.local_name(id));
            search.keys(id, rule);
            search.references(id, rule);
            search.counts(id, rule);
            search.children(id, rule);
        }
        search.found
    }
}

/// One pass over a document.
struct Search<'a> {
    version: &'a Version,
    /// The values seen so far that must be unique: below which node, for which kind of element, and the values.
    claims: Set<(NodeId, &'a str, Vec<String>)>,
    /// The names in each column that a reference points at.
    names: Map<Column, Set<&'a str>>,
    /// For each kind of row, the number of cells in the first.
    widths: Map<&'a str, usize>,
    found: BTreeSet<Violation>,
}

impl Search<'_> {
    /// `aspect` names a learned rule among those about this element. It is `None` for a stated rule.
    fn report(&mut self, id: NodeId, aspect: Option<&str>, sentence: String) {
        let learned = aspect.map(|aspect| format!("{} {aspect}", self.version.local_name(id)));
        self.found.insert(Violation { learned, sentence });
    }

    fn keys(&mut self, id: NodeId, rule: Option<&Rule>) {
        let Some(rule) = rule else { return };
        if let Some(key) = &rule.key {
            self.claim(id, self.version.parent(id), key, "key");
        }
        if let Some(unique) = &rule.unique {
            self.claim(id, NodeId::DOCUMENT, &unique.values, "unique");
        }
    }

    fn claim(&mut self, id: NodeId, scope: NodeId, paths: &[ValuePath], aspect: &str) {
        let version = self.version;
        let values = paths.iter().map(|path| path.value(version, id).map(|value| trim(value).to_owned()));
        let Some(values) = values.collect::<Option<Vec<String>>>() else { return };
        let (Some(path), text) = (paths.first(), values.join(" ")) else { return };
        if !self.claims.insert((scope, version.local_name(id), values)) {
            let what = if path.is_own_text() { "text".to_owned() } else { format!("`{path}`") };
            self.report(
                id,
                Some(aspect),
                format!("two `{}` here have the {what} {}", version.name(id), quoted(&text)),
            );
        }
    }

    fn references(&mut self, id: NodeId, rule: Option<&Rule>) {
        let version = self.version;
        let attributes = version.attributes(id).map(|found| (Some(local_name(found.name)), found.value));
        let text = (!version.has_children(id)).then(|| (None, version.slice(version.content(id))));
        for (attribute, value) in attributes.chain(text).filter(|(_, value)| !trim(value).is_empty()) {
            let learned = || rule?.references.iter().find(|(field, _)| field.matches(attribute));
            let stated = version.traits(id).referent(attribute);
            let Some(column) = stated.or_else(|| learned().map(|(_, column)| column)) else { continue };
            let names =
                self.names.entry(column.clone()).or_insert_with(|| references::names(version, column));
            if references::strays(&Set::from_iter([trim(value)]), names) > 0 {
                let field = attribute.map_or(version.name(id).to_owned(), |name| format!("@{name}"));
                let sentence = format!("`{field}` names a `{column}`, but {} names none", quoted(value));
                self.report(id, stated.is_none().then_some(&field), sentence);
            }
        }
    }

    fn counts(&mut self, id: NodeId, rule: Option<&Rule>) {
        let version = self.version;
        let stated = version.traits(id).counts.iter().map(|count| (count.clone(), None));
        let learned = rule.into_iter().flat_map(|rule| rule.counts.clone());
        for (count, aspect) in
            stated.chain(learned.map(|(value, kind)| (Count { value, kind }, Some("count"))))
        {
            let actual = numbers::number_of(version, id, &count.kind);
            if let Some(says) =
                count.value.value(version, id).and_then(numbers::integer).filter(|&says| says != actual)
            {
                let (value, name) = (&count.value, version.name(id));
                self.report(id, aspect, format!("`{value}` counts the children of `{name}`; it says {says}, but their number is {actual}"));
            }
        }
    }

    fn children(&mut self, id: NodeId, rule: Option<&Rule>) {
        let (version, traits) = (self.version, self.version.traits(id));
        if !version.has_children(id) {
            return;
        }
        let (name, children) = (version.name(id), kinds::of(version, id));
        let learned = |has: fn(&Rule) -> bool| rule.is_some_and(has);
        let ranks = Vec::from_iter(children.iter().filter_map(|&kind| Some((traits.rank(kind)?, kind))));
        if let Some([(_, late), (_, early)]) = ranks.windows(2).find(|pair| pair[0].0 > pair[1].0) {
            self.report(id, None, format!("in `{name}`, `{early}` must come before `{late}`"));
        }
        if (traits.grouped || learned(|rule| rule.grouped.is_some()))
            && let Some(kind) = kinds::scattered(&children)
        {
            let sentence = format!(
                "in `{name}` the children of each kind stand together, but `{kind}` stands in two places"
            );
            self.report(id, (!traits.grouped).then_some("groups"), sentence);
        }
        let are_pairs = matches!(children.len(), 0 | 2) || kinds::alternate(&children);
        if (traits.pairs || learned(|rule| rule.pairs.is_some())) && !are_pairs {
            self.report(
                id,
                (!traits.pairs).then_some("pairs"),
                format!("the children of `{name}` no longer come in pairs"),
            );
        }
        if learned(|rule| rule.children == Some(Order::Positional))
            && *self.widths.entry(name).or_insert(children.len()) != children.len()
        {
            self.report(id, Some("width"), format!("not every `{name}` has the same number of cells"));
        }
    }
}
