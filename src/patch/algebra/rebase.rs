//! One delta, moved to start where another from the same base ends.

use std::ops::Range;

use super::carry::Carrier;
use super::{AlgebraError, may_be_equal, outline};
use crate::hash::{self, Map};
use crate::merge::{self, Options};
use crate::patch::address::Path;
use crate::patch::model::{Body, Both, Changes, Context, End, Form, Hunk, Part, Patch};
use crate::patch::tokens::{self, Sort};
use crate::sides::Three;
use crate::xml::lexical::{is_blank, name_len, trim};
use crate::xml::path;

type Dependent = Vec<(Option<usize>, Option<usize>)>;

/// Without the base, this sees only those conflicts that lie in what the deltas hold.
pub fn rebase(patch: &Patch, onto: &Patch, options: &Options) -> Result<Patch, AlgebraError> {
    if !may_be_equal(patch.digests.old, onto.digests.old) || patch.is_package != onto.is_package {
        return Err(AlgebraError::OtherBase);
    }
    let (mut parts, mut dependent) = (Vec::new(), Dependent::new());
    for Part { name, body } in &patch.parts {
        let body = match (body, onto.parts.iter().find(|part| part.name == *name).map(|part| &part.body)) {
            (_, None) => body.clone(),
            (Body::Xml(own), Some(Body::Xml(other))) => {
                let rebased = rebase_changes(own, other, &mut dependent)?;
                // The parts of an office document mean nothing one by one.
                if dependent.is_empty() && own.forms.old.styles.is_none() {
                    let conflict = outline::conflict(own, other, options);
                    dependent.extend(conflict.map(|(own, other)| (Some(own), Some(other))));
                }
                Body::Xml(rebased.into())
            }
            (Body::Whole { edit: None, .. }, Some(_)) => continue,
            (Body::Whole { content, .. }, Some(Body::Whole { content: other, .. })) if content == other => {
                continue;
            }
            (_, Some(other)) => {
                dependent.push((first_edit(body), first_edit(other)));
                continue;
            }
        };
        parts.push(Part { name: name.clone(), body });
    }
    dependent.sort_unstable();
    dependent.dedup();
    if !dependent.is_empty() {
        return Err(AlgebraError::Dependent(dependent));
    }
    let mut result =
        Patch { digests: Both { old: onto.digests.new, new: None }, is_package: patch.is_package, parts };
    if result.changes_nothing() {
        result.digests.new = onto.digests.new;
    } else if onto.changes_nothing() {
        result.digests.new = patch.digests.new;
    }
    Ok(result.tidied(Vec::new()))
}

fn first_edit(body: &Body) -> Option<usize> {
    match body {
        Body::Whole { edit, .. } => *edit,
        Body::Xml(changes) => changes.hunks.iter().find_map(|hunk| hunk.edit),
    }
}

fn rebase_changes(
    own: &Changes,
    other: &Changes,
    dependent: &mut Dependent,
) -> Result<Changes, AlgebraError> {
    let carrier = Carrier::forwards(other.hunks.iter());
    let rekeyed: Vec<&Hunk> = other.hunks.iter().filter(|hunk| changes_key(hunk)).collect();
    let (mut hunks, mut shared) = (Vec::new(), Vec::new());
    for hunk in &own.hunks {
        // The white space between two hunks is in the words that each stores.
        let reach = hunk.old.start.saturating_sub(hunk.old.before.words.len())
            ..=hunk.old.end() + hunk.old.after.words.len();
        let from = &other.hunks[other.hunks.partition_point(|near| near.old.end() < *reach.start())..];
        let near = from.iter().take_while(|near| near.old.start <= *reach.end());
        let met: Vec<&Hunk> = near.filter(|near| meet(hunk, near)).collect();
        if met.iter().any(|near| {
            near.old.start == hunk.old.start
                && near.old.text.len() == hunk.old.text.len()
                && near.old.text != hunk.old.text
        }) {
            return Err(AlgebraError::OtherBase);
        }
        let mut moved = Hunk { old: carrier.carried(&hunk.old), ..hunk.clone() };
        (moved.new.before, moved.new.after) = (moved.old.before.clone(), moved.old.after.clone());
        moved.new.rarest = None;
        (moved.new.own, moved.new.nodes) = (
            None,
            moved
                .old
                .nodes
                .as_ref()
                .zip(hunk.new.nodes.as_ref())
                .map(|(old, new)| old.start..old.start + new.len()),
        );
        let is_inside = |outer: &&&Hunk| {
            hunk.edit.is_some()
                && hunk.old.start > outer.old.start
                && hunk.old.path.strip_prefix(&outer.old.path).is_some_and(|rest| rest.starts_with('/'))
        };
        dependent.extend(rekeyed.iter().filter(is_inside).map(|outer| (hunk.edit, outer.edit)));
        let is_same_place = |twin: &Hunk| twin.old.start == hunk.old.start && twin.old.text == hunk.old.text;
        let values = match met[..] {
            [] => Some(hunk.ends().map(|end| end.text.clone())),
            _ if hunk.edit.is_none() => continue,
            [twin] if is_same_place(twin) && twin.new.text == hunk.new.text && twin.edit.is_some() => {
                shared.push((hunk.edit, twin.edit));
                continue;
            }
            [twin] if is_same_place(twin) && twin.edit.is_some() => {
                // An insert of the other's at this offset was counted as lying before.
                moved.old.start -= if twin.old.text.is_empty() { twin.new.text.len() } else { 0 };
                merged(hunk, twin).map(|new| Both { old: twin.new.text.clone(), new })
            }
            _ => with_layout(hunk, &met, &mut moved.old.start),
        };
        match values {
            Some(values) if values.old == values.new && hunk.old.text != hunk.new.text => {}
            Some(values) => {
                (moved.old.text, moved.new.text) = (values.old, values.new);
                hunks.push(moved);
            }
            None => dependent.extend(met.iter().map(|near| (hunk.edit, near.edit))),
        }
    }
    // Half of a move or wrap that both made is no edit that both made.
    let unshared = |changes: &Changes, edit: Option<usize>, count: usize| {
        changes.hunks.iter().filter(|hunk| hunk.edit == edit).count() != count
    };
    shared.sort_unstable();
    let partly = shared
        .chunk_by(|a, b| a == b)
        .filter(|same| unshared(own, same[0].0, same.len()) || unshared(other, same[0].1, same.len()));
    dependent.extend(partly.map(|same| same[0]));
    dependent.extend(crossings(own, other).filter(|pair| shared.binary_search(pair).is_err()));
    dependent.extend(rival_inserts(own, other));
    dependent.extend(among_twins(own, other));
    dependent.extend(among_twins(other, own).into_iter().map(|(other, own)| (own, other)));
    dependent.extend(grids(own, other));
    let declared = own.hunks.iter().any(Hunk::is_in_declaration).then_some(true);
    let Form { encoding, crlf, .. } = other.forms.new.after(&own.forms, declared);
    let old =
        Form { encoding: other.forms.new.encoding, crlf: other.forms.new.crlf, ..own.forms.old.clone() };
    Ok(Changes { forms: Both { old, new: Form { encoding, crlf, ..own.forms.new.clone() } }, hunks })
}

/// Whether two hunks overlap, insert at one place, or have no unchanged word between them.
fn meet(own: &Hunk, other: &Hunk) -> bool {
    let (a, b) = (&own.old, &other.old);
    if (a.start < b.end() && b.start < a.end())
        || (a.text.is_empty() && b.text.is_empty() && a.start == b.start)
    {
        return true;
    }
    let between = if a.end() <= b.start {
        a.after.words.get(..b.start - a.end())
    } else {
        a.before.words.len().checked_sub(a.start - b.end()).and_then(|start| a.before.words.get(start..))
    };
    let has_loose_words = |hunk: &Hunk| {
        hunk.ends().any(|end| {
            !(is_blank(&end.text) || (trim(&end.text).starts_with('<') && trim(&end.text).ends_with('>')))
        }) || (hunk.edit.is_some() && !hunk.ends().any(|end| !is_blank(&end.text)))
    };
    // What is inserted next to a new tag could belong on either side of it.
    let adds_tag = |hunk: &Hunk| is_blank(&hunk.old.text) && matches!(&*hunk.op, "wrap" | "split");
    let inserts = |hunk: &Hunk| hunk.edit.is_some() && is_blank(&hunk.old.text);
    let touch = a.end() == b.start || b.end() == a.start;
    if touch && inserts(own) && inserts(other) && (adds_tag(own) || adds_tag(other)) {
        return true;
    }
    let is_inline = |hunk: &Hunk| !is_blank(&hunk.old.before.words) || !is_blank(&hunk.old.after.words);
    let in_text = |hunk: &Hunk| has_loose_words(hunk) || (is_inline(hunk) && !is_tag(hunk));
    between.is_some_and(is_blank)
        && own.edit.is_some()
        && other.edit.is_some()
        && in_text(own)
        && in_text(other)
}

/// Whether the hunk changes one start tag, or one `<a/>`, and nothing else.
fn is_tag(hunk: &Hunk) -> bool {
    !hunk.ends().any(|end| {
        !end.text.starts_with('<') || end.text.starts_with("</") || end.text.matches('<').count() > 1
    })
}

fn changes_key(hunk: &Hunk) -> bool {
    let keys = hunk.ends().map(|end| Path::parse(&end.path).last.key);
    is_tag(hunk) && keys.old.is_some() && keys.old != keys.new
}

/// Two edits of one tag, or two inserts of siblings into one gap, as the merge combines them.
fn merged(own: &Hunk, other: &Hunk) -> Option<String> {
    let are_siblings = |hunk: &Hunk| {
        hunk.old.text.is_empty() && is_blank(&hunk.old.before.words) && is_blank(&hunk.old.after.words)
    };
    if !([own, other].into_iter().all(is_tag) || [own, other].into_iter().all(are_siblings)) {
        return None;
    }
    let end_tag = |text: &str| match is_tag(own) && !text.ends_with("/>") {
        true => format!("</{}>", &text[1..][..name_len(&text[1..])]),
        false => String::new(),
    };
    let list = Path::parse(&own.old.path).holders.last().map_or("list", |step| step.name);
    let (open, close) = (format!("<{list}>"), format!("</{list}>"));
    let texts = Three { base: &own.old.text, ours: &other.new.text, theirs: &own.new.text };
    let documents = texts.map(|text| [&open, text, &end_tag(text), &close].map(String::as_str).concat());
    let outcome = merge::merge(documents.map(crate::xml::Content::from).each_ref(), &Options::default());
    let is_clean = outcome.is_clean() && outcome.fallback.is_none();
    let text = String::from_utf8(outcome.bytes).ok().filter(|_| is_clean)?;
    let inner = text.strip_prefix(&open)?.strip_suffix(&close)?;
    Some(inner.strip_suffix(&end_tag(if is_tag(own) { inner } else { "" }))?.to_owned())
}

/// The hunk's values after changes of layout that lie within its old one.
fn with_layout(hunk: &Hunk, layout: &[&Hunk], start: &mut usize) -> Option<Both<String>> {
    let inside = |other: &&Hunk| {
        let start = other.old.start.checked_sub(hunk.old.start).filter(|_| other.edit.is_none())?;
        Some(Hunk { old: End { start, ..other.old.clone() }, ..(*other).clone() })
    };
    let inner = Changes { hunks: layout.iter().map(inside).collect::<Option<_>>()?, ..Changes::default() };
    let old = inner.spliced(&hunk.old.text)?;
    *start -= if hunk.old.text.is_empty() { old.len() } else { 0 };
    Some(Both { old, new: hunk.new.text.clone() })
}

/// Pairs of edits that each add or remove lone tags within the other's reach. Only the document could
/// tell whether the tags still nest.
fn crossings<'a>(
    own: &'a Changes,
    other: &'a Changes,
) -> impl Iterator<Item = (Option<usize>, Option<usize>)> {
    let reaches = |changes: &'a Changes| {
        let mut found: std::collections::BTreeMap<usize, (usize, usize, &'a Hunk)> = Default::default();
        let is_lone = |end: &&End| {
            let tokens = tokens::of_markup(&end.text);
            !Path::parse(&end.path).is_raw()
                && tokens::balanced_count(&tokens).is_none()
                && tokens.iter().any(|token| token.sort != Sort::Word)
        };
        let keeps_name = |hunk: &Hunk| {
            is_tag(hunk)
                && hunk.ends().map(|end| Path::parse(&end.path).last.name).old
                    == Path::parse(&hunk.new.path).last.name
        };
        for (edit, hunk) in changes.hunks.iter().filter_map(|hunk| Some((hunk.edit?, hunk))) {
            if hunk.ends().any(is_lone) && !keeps_name(hunk) {
                found.entry(edit).or_insert((hunk.old.start, 0, hunk)).1 = hunk.old.end();
            }
        }
        found.into_values().collect::<Vec<_>>()
    };
    let others = reaches(other);
    let holder = |hunk: &'a Hunk| hunk.old.path.rsplit_once('/').map_or("", |(holder, _)| holder);
    reaches(own).into_iter().flat_map(move |(start, end, hunk)| {
        let is_seam = |hunk: &Hunk| matches!(&*hunk.op, "split" | "join");
        let is_near = |near: &'a Hunk| {
            (is_seam(hunk) && holder(hunk).starts_with(holder(near)))
                || (is_seam(near) && holder(near).starts_with(holder(hunk)))
        };
        let meets = others.iter().filter(|(from, to, near)| (*from <= end && start <= *to) || is_near(near));
        meets.map(|(.., near)| (hunk.edit, near.edit)).collect::<Vec<_>>()
    })
}

/// Pairs of edits that put the same element, or one with the same key, into different gaps of one parent.
fn rival_inserts(own: &Changes, other: &Changes) -> Dependent {
    let added = |hunk: &Hunk| {
        let path = Path::parse(&hunk.new.path);
        let Both { old, new } = hunk.ends().map(|end| tokens::elements(&end.text));
        let key = path
            .last
            .key
            .filter(|_| old.is_empty() && !new.is_empty())
            .map(|key| hash::of((path.last.name, key)));
        let holder = hash::of(path::steps(&hunk.old.path).split_last().map(|(_, holders)| holders));
        let fresh = new.into_iter().filter(|element| !old.contains(element)).chain(key);
        fresh.map(|mark| (holder, mark)).collect::<Vec<_>>()
    };
    let content =
        |hunk: &&Hunk| hunk.edit.is_some() && !Path::parse(&hunk.old.path).is_raw() && !is_tag(hunk);
    let others = other.hunks.iter().filter(content);
    let others: Map<(u64, u64), &Hunk> =
        others.flat_map(|hunk| added(hunk).into_iter().map(move |mark| (mark, hunk))).collect();
    let rivals = own.hunks.iter().filter(content).flat_map(|hunk| {
        added(hunk).into_iter().filter_map(|mark| others.get(&mark)).map(move |rival| (hunk, rival))
    });
    rivals.filter(|(hunk, rival)| !meet(hunk, rival)).map(|(hunk, rival)| (hunk.edit, rival.edit)).collect()
}

/// Pairs of a delete and an edit next to it, where the delete could as well be of an equal neighbour:
/// from `a b b`, one side may have removed the very `b` that the other changed.
fn among_twins(deleting: &Changes, other: &Changes) -> Dependent {
    let mut pairs = Dependent::new();
    let others: Vec<(&Hunk, &Range<usize>)> =
        other.hunks.iter().filter_map(|hunk| Some((hunk, hunk.old.nodes.as_ref()?))).collect();
    for Hunk { edit, old, .. } in deleting.hunks.iter().filter(|hunk| !hunk.follows_moves()) {
        let Some((rarest, nodes)) = old.rarest.zip(old.nodes.as_ref()) else { continue };
        let has_twin = |context: &Context| {
            context.prints.iter().take(nodes.len()).any(|&print| print == Some(rarest.print))
        };
        let reach = nodes.start.saturating_sub(nodes.len())..=nodes.end + nodes.len();
        let from = &others[others.partition_point(|(_, near)| near.end < *reach.start())..];
        for (near, _) in from.iter().take_while(|(_, near)| near.start <= *reach.end()) {
            let side = if near.old.start < old.start { &old.before } else { &old.after };
            let is_same = near.old.start == old.start && near.old.text == old.text;
            if !is_same && !is_blank(&near.old.text) && (has_twin(side) || near.old.rarest == Some(rarest)) {
                pairs.push((*edit, near.edit));
            }
        }
    }
    pairs
}

/// In a spreadsheet, a change of shape moves what the other delta's formulas refer to.
fn grids(own: &Changes, other: &Changes) -> Option<(Option<usize>, Option<usize>)> {
    let first =
        |changes: &Changes| changes.hunks.iter().find(|hunk| hunk.changes_grid()).and_then(|hunk| hunk.edit);
    own.forms
        .old
        .styles
        .as_ref()
        .and(first(own).zip(first(other)))
        .map(|(own, other)| (Some(own), Some(other)))
}
