//! Unites a container that both sides create, each with its own items.
//!
//! ```text
//! base:   <r><a/></r>
//! ours:   <r><a/><users><user login="ann"/></users></r>
//! theirs: <r><a/><users><user login="bob"/></users></r>
//! result: <r><a/><users><user login="ann"/><user login="bob"/></users></r>
//! ```

use super::near_copies::NEAR_COPY;
use crate::delta::combine::verdict::Rewrite;
use crate::delta::combine::{Combination, EditId, Verdict};
use crate::delta::{Tag, Weight};
use crate::hash::{self, Set};
use crate::rules::learn::keys;
use crate::rules::{Order, Version};
use crate::sequence;
use crate::xml::{NodeId, Span};

/// Containers nest, as in `<build><plugins><plugin>`. They are united to this depth, which bounds the
/// recursion.
const MAX_DEPTH: usize = 8;
/// With more pairs of keyless items than this, they are not compared, and the containers conflict.
const MAX_COMPARISONS: usize = 10_000;

/// The verdicts that write one container in place of the two inserts. Returns `None` if the inserts cannot be
/// united.
pub fn united<'a>(all: &Combination<'a>, ours: EditId, theirs: EditId) -> Option<Vec<Verdict<'a>>> {
    let tag =
        |id| all.inserted(id).filter(|_| !all.is_part_of_move(id)).map(|(version, id)| Tag { version, id });
    let (own, other) = (tag(ours)?, tag(theirs)?);
    // Unless a rule allows only one such container, two of them in different gaps are two separate lists.
    let is_only_one = |Tag { version, id }: Tag| {
        let mut siblings = version.child_elements(version.parent(id));
        version.is_single_by_rule(id)
            && siblings.all(|other| other == id || version.name(other) != version.name(id))
    };
    let is_stated =
        (is_only_one(own) && is_only_one(other)) || own.version.traits(own.id).container == Some(true);
    let is_plain =
        all.place(ours) == all.place(theirs) && holds_its_namesakes(own) && holds_its_namesakes(other);
    if !is_stated && !is_plain {
        return None;
    }
    let lead = Span::new(all.edit(ours).first().new.start, own.version.span(own.id).start);
    let text = own.version.slice(lead).to_owned() + &unite(own, other, MAX_DEPTH)?;
    Some(vec![
        Verdict::Needless { edit: theirs, because: ours },
        Verdict::Equivalent(ours, theirs),
        Verdict::Rewritten(ours, Rewrite { old: all.place(ours), text }),
    ])
}

/// Whether the element is named after its children, as `<dependencies>` or `<userList>` is, and the first
/// field of each child is a name. The second test rules out the points of a line and the arguments of a
/// command, whose lists cannot be mixed.
fn holds_its_namesakes(Tag { version, id }: Tag) -> bool {
    let list = version.local_name(id).to_lowercase();
    version.child_elements(id).all(|item| {
        let kind = version.local_name(item).to_lowercase();
        let plurals = [
            format!("{kind}s"),
            format!("{kind}es"),
            format!("{}ies", kind.trim_end_matches('y')),
            format!("{kind}list"),
        ];
        let first = keys::fields_of(version, item).into_iter().next().filter(|field| !field.is_own_text());
        plurals.contains(&list)
            && first.is_some_and(|field| field.value(version, item).is_some_and(keys::is_name))
    })
}

/// Whether the element's children may be mixed with those of another element. A record with a key is not a
/// container unless a rule says so, because its fields belong together.
fn is_container(Tag { version, id }: Tag) -> bool {
    let traits = version.traits(id);
    version.has_children(id)
        && !version.is_prose(id)
        && !traits.whole
        && !traits.pairs
        && matches!(traits.children, Order::Loose | Order::Unordered)
        && traits
            .container
            .unwrap_or(version.key_parts(id).is_empty() && version.parent(id) != NodeId::DOCUMENT)
}

/// A hash that is equal for two children that must become one.
fn mark(version: &Version, id: NodeId) -> u64 {
    let is_single = version.is_element(id) && version.is_single_by_rule(id);
    version
        .identity(id)
        .unwrap_or_else(|| if is_single { hash::of(version.local_name(id)) } else { version.hash(id) })
}

/// The source text of one element with the children of both. Returns `None` if they cannot be united.
fn unite(ours: Tag, theirs: Tag, depth: usize) -> Option<String> {
    let meaning = |Tag { version, id }: Tag| version.canonical(version.span(id));
    if meaning(ours) == meaning(theirs) {
        return Some(ours.version.source(ours.id).to_owned());
    }
    if depth == 0
        || !is_container(ours)
        || !is_container(theirs)
        || ours.weight_of_change(theirs) != Weight::Layout
    {
        return None;
    }
    let [own, other] = [ours, theirs]
        .map(|Tag { version, id }| version.children(id).map(|id| Tag { version, id }).collect::<Vec<_>>());
    let marks =
        |children: &[Tag]| children.iter().map(|child| mark(child.version, child.id)).collect::<Vec<_>>();
    let shared = sequence::common(&marks(&own), &marks(&other));
    let gaps = sequence::between(&shared, own.len(), other.len());
    let only_ours: Vec<Tag> = gaps.iter().flat_map(|(range, _)| &own[range.clone()]).copied().collect();
    let only_theirs: Vec<Tag> = gaps.iter().flat_map(|(_, range)| &other[range.clone()]).copied().collect();
    if !are_items(ours, theirs, [&only_ours, &only_theirs]) || !are_different(&only_ours, &only_theirs) {
        return None;
    }
    let lead = |Tag { version, id }: Tag<'_>| version.space_before(id).to_owned();
    let mut text = ours.version.slice(ours.version.open(ours.id)).to_owned();
    let (mut next_own, mut next_other) = (0, 0);
    for &(i, j) in shared.iter().chain([&(own.len(), other.len())]) {
        for &child in own[next_own..i].iter().chain(&other[next_other..j]) {
            text.extend([&*lead(child), child.version.source(child.id)]);
        }
        if let Some((&a, &b)) = own.get(i).zip(other.get(j)) {
            text.extend([lead(a), unite(a, b, depth - 1)?]);
        }
        (next_own, next_other) = (i + 1, j + 1);
    }
    let rest = Span::new(ours.version.span(own.last()?.id).end, ours.version.span(ours.id).end);
    Some(text + ours.version.slice(rest))
}

/// Whether the children that only one side has are items of a list, and not the fields of one thing.
fn are_items(ours: Tag, theirs: Tag, unshared: [&[Tag]; 2]) -> bool {
    let items: Vec<Tag> =
        unshared.concat().into_iter().filter(|item| item.version.is_element(item.id)).collect();
    let Some(&first) = items.first() else { return true };
    let traits = ours.version.traits(ours.id);
    if items.iter().any(|item| !item.same_name(first)) {
        let is_ranked = |item: &Tag| traits.rank(item.version.local_name(item.id)).is_some();
        return traits.children == Order::Unordered && !traits.grouped && !items.iter().any(is_ranked);
    }
    let has_stated_key =
        |item: &Tag| item.version.traits(item.id).key.is_some() && item.version.key(item.id).is_some();
    traits.children == Order::Unordered
        || traits.container == Some(true)
        || items.iter().all(has_stated_key)
        || (holds_its_namesakes(ours) && holds_its_namesakes(theirs))
}

/// Whether the items of both sides can stand side by side: no two have the same key or are near copies, and
/// the place of none of them matters.
fn are_different(ours: &[Tag], theirs: &[Tag]) -> bool {
    let marks: Set<u64> = ours.iter().map(|item| mark(item.version, item.id)).collect();
    let keyless = |items: &[Tag]| {
        let keyless = items.iter().filter(|item| item.version.key(item.id).is_none());
        keyless.map(|item| (hash::of(item.name()), item.version.features(item.id))).collect::<Vec<_>>()
    };
    let (own, other) = (keyless(ours), keyless(theirs));
    theirs.iter().all(|item| !marks.contains(&mark(item.version, item.id)))
        && ours.iter().chain(theirs).all(|item| !item.version.traits(item.id).place_matters)
        && own.len().saturating_mul(other.len()) <= MAX_COMPARISONS
        && own.iter().all(|(name, features)| {
            other
                .iter()
                .all(|(other_name, others)| name != other_name || features.likeness(others) < NEAR_COPY)
        })
}
