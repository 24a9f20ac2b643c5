//! Spells a delta's values with the namespace prefixes of the file that it is applied to.
//!
//! A `<b/>` from `<r xmlns="urn:a">` must become `<p:b/>` in `<p:r xmlns:p="urn:a">`.

use std::collections::BTreeMap;

use super::address::Path;
use super::model::{Both, End, Hunk};
use super::tokens::{self, LoneTags, Sort};
use crate::hash::{Map, Set};
use crate::xml::lexical::{is_name_char, is_space_char, name_len};
use crate::xml::tag::{Attribute, Attributes, local_name, prefix};
use crate::xml::{Document, Span};

/// For each prefix its namespace. The empty prefix is the default.
pub type Bindings = BTreeMap<String, String>;

/// A name in a value, as in `<p:a q:b="c">`.
struct Name<'t> {
    start: usize,
    text: &'t str,
    is_attribute: bool,
}

/// The names in a value, and the namespace declarations.
#[derive(Default)]
struct Markup<'t> {
    names: Vec<Name<'t>>,
    declarations: Vec<Attribute<'t>>,
}

impl<'t> Markup<'t> {
    /// Leaves out the names whose prefix the value itself declares.
    fn of(end: &'t End) -> Self {
        let (text, mut markup) = (end.text.as_str(), Markup::default());
        if !text.contains('<') || Path::parse(&end.path).is_raw() {
            return markup;
        }
        // For each open element, how many declarations were in scope outside it.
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
                        markup.declarations.push(found);
                    } else if found.name.contains(':') {
                        names.push(Name { start, text: found.name, is_attribute: true });
                    }
                }
            }
            markup.names.extend(names.into_iter().filter(|name| !scope.contains(&prefix(name.text))));
            if token.sort == Sort::Close {
                scope.truncate(open.pop().unwrap_or(0));
            }
        }
        markup
    }
}

/// Each prefix that the document declares, with all its namespaces.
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

/// The prefixes that the edits use for one namespace throughout, where both versions declare that.
pub fn used(documents: Both<&Document>, hunks: &[Hunk]) -> Bindings {
    let declarations = documents.clone().map(declared);
    if declarations.old.is_empty() {
        return Bindings::new();
    }
    let mut meanings: Map<&str, Set<&str>> = Map::default();
    for hunk in hunks.iter().filter(|hunk| hunk.edit.is_some()) {
        for (document, end) in [(documents.old, &hunk.old), (documents.new, &hunk.new)] {
            let holder = document.holder(end.start as u32);
            for prefix in Set::from_iter(Markup::of(end).names.iter().map(|name| prefix(name.text))) {
                let namespace = document.binding(holder, prefix).map(|(_, namespace)| namespace);
                meanings.entry(prefix).or_default().extend(namespace);
            }
        }
    }
    let binding = |(prefix, namespaces): (&str, Set<&str>)| {
        let &namespace = namespaces.iter().next().filter(|_| namespaces.len() == 1)?;
        let is_missing = declarations.any(|all| all.get(prefix).is_none_or(|all| !all.contains(namespace)));
        // The delta file parts them by spaces, which no URI has.
        (!is_missing && !namespace.contains(is_space_char)).then(|| (prefix.to_owned(), namespace.to_owned()))
    };
    meanings.into_iter().filter_map(binding).collect()
}

/// `None` if the document spells all the namespaces as the hunks do.
pub fn respelled(hunks: &[Hunk], bindings: &Bindings, document: &Document) -> Option<Vec<Hunk>> {
    if bindings.is_empty() {
        return None;
    }
    let own = declared(document);
    let mut renames: Map<&str, &str> = Map::default();
    for (stored, namespace) in bindings {
        let means_it = |prefix: &&str| own.get(prefix).is_some_and(|all| all.contains(namespace.as_str()));
        if !means_it(&stored.as_str()) {
            renames.extend(own.keys().copied().find(means_it).map(|prefix| (stored.as_str(), prefix)));
        }
    }
    if renames.is_empty() {
        return None;
    }
    // A start tag that gains a declaration brings the prefix to the hunks inside it.
    for Hunk { old, new, .. } in hunks {
        if tokens::lone_tags(&tokens::of_markup(&new.text)) != LoneTags::default() {
            let had = Markup::of(old).declarations;
            for gained in Markup::of(new).declarations {
                if !had.iter().any(|found| found.name == gained.name) {
                    renames.remove(gained.declared_prefix().unwrap_or_default());
                }
            }
        }
    }
    let mut hunks = hunks.to_vec();
    for end in hunks.iter_mut().flat_map(|hunk| [&mut hunk.old, &mut hunk.new]) {
        end.text = renamed(end, &renames);
    }
    Some(hunks)
}

/// What cannot be renamed keeps its prefix, and the check of the result then rejects its edit.
fn renamed(end: &End, renames: &Map<&str, &str>) -> String {
    let (markup, text) = (Markup::of(end), &end.text);
    let is_name = |at: usize| markup.names.binary_search_by_key(&at, |name| name.start).is_ok();
    // As in `type="xs:int"`. Whether that is a name, only the dialect knows.
    let is_in_a_value = |prefix: &&str| {
        let start = format!("{prefix}:");
        let mut uses = text.match_indices(&start).map(|(at, _)| at);
        !prefix.is_empty() && uses.any(|at| !is_name(at) && !text[..at].ends_with(is_name_char))
    };
    if renames.keys().any(is_in_a_value) {
        return text.clone();
    }
    let (mut out, mut copied) = (String::new(), 0);
    for name in &markup.names {
        let Some(&to) = renames.get(prefix(name.text)) else { continue };
        if !(to.is_empty() && name.is_attribute) {
            let colon = if to.is_empty() { "" } else { ":" };
            out.extend([&text[copied..name.start], to, colon, local_name(name.text)]);
            copied = name.start + name.text.len();
        }
    }
    out + &text[copied..]
}
