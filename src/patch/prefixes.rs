//! Spells a delta's values with the namespace prefixes of the file that it is applied to.
//!
//! A `<b/>` from `<r xmlns="urn:a">` must become `<p:b/>` in `<p:r xmlns:p="urn:a">`.

use std::collections::BTreeMap;

use super::address::Path;
use super::both::Both;
use super::form::Bindings;
use super::model::{Excerpt, Hunk};
use super::tokens::{self, LoneTags, Sort};
use crate::hash::{Map, Set};
use crate::xml::lexical::{is_name_char, is_space_char, name_len};
use crate::xml::tag::{Attribute, Attributes, local_name, prefix};
use crate::xml::{Document, Span, Splicer};

/// An element name or a prefixed attribute name in a hunk's value. `<p:a q:b="c">` has two.
struct Name<'t> {
    /// The offset of the name in the value.
    start: usize,
    text: &'t str,
    is_attribute: bool,
}

/// The names and the namespace declarations in a hunk's value.
#[derive(Default)]
struct ValueNames<'t> {
    names: Vec<Name<'t>>,
    declarations: Vec<Attribute<'t>>,
}

impl<'t> ValueNames<'t> {
    /// Leaves out the names whose prefix the value itself declares.
    fn of(excerpt: &'t Excerpt) -> Self {
        let (text, mut all) = (excerpt.text.as_str(), ValueNames::default());
        if !text.contains('<') || Path::parse(&excerpt.path).is_raw() {
            return all;
        }
        // `scope` has the prefixes that the value has declared at this point. `open` has, for each open
        // element, the length that `scope` had outside it.
        let (mut scope, mut open): (Vec<&str>, Vec<usize>) = (Vec::new(), Vec::new());
        for token in tokens::of_markup(text).into_iter().filter(|token| token.sort != Sort::Word) {
            let tag = token.span.text(text);
            let rest = tag.trim_start_matches(['<', '/']);
            let (start, length) = (token.span.end as usize - rest.len(), name_len(rest));
            let mut names = Vec::new();
            if token.sort == Sort::Open {
                open.push(scope.len());
            }
            if length > 0 && tag.starts_with('<') {
                names.push(Name { start, text: &rest[..length], is_attribute: false });
                for found in Attributes::new(text, Span::of(start + length, token.span.end as usize)) {
                    let start = found.span.start as usize + found.lead.len();
                    if let Some(declared) = found.declared_prefix() {
                        scope.push(declared);
                        all.declarations.push(found);
                    } else if found.name.contains(':') {
                        names.push(Name { start, text: found.name, is_attribute: true });
                    }
                }
            }
            all.names.extend(names.into_iter().filter(|name| !scope.contains(&prefix(name.text))));
            if token.sort == Sort::Close {
                scope.truncate(open.pop().unwrap_or(0));
            }
        }
        all
    }
}

/// Each prefix that the document declares anywhere, with all the namespaces that it is bound to.
fn declared(document: &Document) -> BTreeMap<&str, Set<&str>> {
    let mut found: BTreeMap<&str, Set<&str>> = BTreeMap::new();
    let text = document.text().as_bytes();
    let mut holders: Vec<_> =
        memchr::memmem::find_iter(text, b"xmlns").map(|at| document.last_node_before(at as u32)).collect();
    holders.dedup();
    for attribute in holders.into_iter().flat_map(|id| document.attributes(id)) {
        if let Some(prefix) = attribute.declared_prefix() {
            found.entry(prefix).or_default().insert(attribute.value);
        }
    }
    found
}

/// The bindings that a delta stores. A prefix is included if it means one namespace in all the edits' values,
/// and both versions declare it for that namespace.
pub fn used(documents: Both<&Document>, hunks: &[Hunk]) -> Bindings {
    let declarations = documents.clone().map(declared);
    if declarations.old.is_empty() {
        return Bindings::new();
    }
    let mut meanings: Map<&str, Set<&str>> = Map::default();
    for hunk in hunks.iter().filter(|hunk| hunk.edit.is_some()) {
        for (document, excerpt) in [(documents.old, &hunk.old), (documents.new, &hunk.new)] {
            let holder = document.holder(excerpt.start as u32);
            for prefix in Set::from_iter(ValueNames::of(excerpt).names.iter().map(|name| prefix(name.text))) {
                let namespace = document.binding(holder, prefix).map(|(_, namespace)| namespace);
                meanings.entry(prefix).or_default().extend(namespace);
            }
        }
    }
    let binding = |(prefix, namespaces): (&str, Set<&str>)| {
        let &namespace = namespaces.iter().next().filter(|_| namespaces.len() == 1)?;
        let is_missing = declarations.any(|all| all.get(prefix).is_none_or(|all| !all.contains(namespace)));
        // A delta file separates its bindings by spaces. A valid URI has none.
        (!is_missing && !namespace.contains(is_space_char)).then(|| (prefix.to_owned(), namespace.to_owned()))
    };
    meanings.into_iter().filter_map(binding).collect()
}

/// The hunks with the document's prefixes in their values. `None` if no prefix has to change.
pub fn respelled(hunks: &[Hunk], bindings: &Bindings, document: &Document) -> Option<Vec<Hunk>> {
    if bindings.is_empty() {
        return None;
    }
    let own = declared(document);
    let mut renames: Map<&str, &str> = Map::default();
    for (stored, namespace) in bindings {
        let means_it = |prefix: &&str| own.get(prefix).is_some_and(|all| all.contains(namespace.as_str()));
        if means_it(&stored.as_str()) {
            continue;
        }
        if let Some(prefix) = own.keys().copied().find(means_it) {
            renames.insert(stored, prefix);
        }
    }
    if renames.is_empty() {
        return None;
    }
    // If a hunk adds a declaration to a start tag, the hunks inside that element can keep the prefix.
    for Hunk { old, new, .. } in hunks {
        if tokens::lone_tags(&tokens::of_markup(&new.text)) != LoneTags::default() {
            let had = ValueNames::of(old).declarations;
            for gained in ValueNames::of(new).declarations {
                if !had.iter().any(|found| found.name == gained.name) {
                    renames.remove(gained.declared_prefix().unwrap_or_default());
                }
            }
        }
    }
    let mut hunks = hunks.to_vec();
    for excerpt in hunks.iter_mut().flat_map(|hunk| [&mut hunk.old, &mut hunk.new]) {
        excerpt.text = renamed(excerpt, &renames);
    }
    Some(hunks)
}

/// The value with its prefixes replaced. A name that cannot be renamed keeps its prefix. If that prefix is
/// not declared in the file, the check of the result rejects the edit.
fn renamed(excerpt: &Excerpt, renames: &Map<&str, &str>) -> String {
    let (all, text) = (ValueNames::of(excerpt), &excerpt.text);
    let is_name = |at: usize| all.names.binary_search_by_key(&at, |name| name.start).is_ok();
    // A prefix may also occur outside a name, as in `type="xs:int"`. Only the dialect knows whether that has
    // to be renamed too, so such a value is left as it is.
    let is_in_a_value = |prefix: &&str| {
        let start = format!("{prefix}:");
        let mut uses = text.match_indices(&start).map(|(at, _)| at);
        !prefix.is_empty() && uses.any(|at| !is_name(at) && !text[..at].ends_with(is_name_char))
    };
    if renames.keys().any(is_in_a_value) {
        return text.clone();
    }
    let mut splicer = Splicer::new(text);
    for name in &all.names {
        let Some(&to) = renames.get(prefix(name.text)) else { continue };
        // An attribute without a prefix is in no namespace, so it cannot use the default one.
        if !(to.is_empty() && name.is_attribute) {
            let colon = if to.is_empty() { "" } else { ":" };
            let span = Span::of(name.start, name.start + name.text.len());
            splicer.replace(span).extend([to, colon, local_name(name.text)]);
        }
    }
    splicer.finish()
}
