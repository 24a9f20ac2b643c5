//! Two deltas in a row as one. Hunks that meet in the version between them become one hunk.

use super::carry::Carrier;
use super::{AlgebraError, may_be_equal};
use crate::patch::model::{Body, Both, Changes, End, Hunk, Part, Patch};
use crate::xml::Span;

pub fn compose(first: &Patch, second: &Patch) -> Result<Patch, AlgebraError> {
    if !may_be_equal(first.digests.new, second.digests.old) || first.is_package != second.is_package {
        return Err(AlgebraError::NotInSequence);
    }
    let (mut result, mut second) = (first.clone(), second.clone());
    let taken = result.numbers().map(|number| *number).max().unwrap_or(0);
    second.numbers().for_each(|number| *number += taken);
    result.digests.new = second.digests.new;
    let mut tied = Vec::new();
    for part in second.parts {
        match result.parts.iter_mut().find(|earlier| earlier.name == part.name) {
            Some(earlier) => earlier.body = compose_bodies(earlier, &part.body, &mut tied)?,
            None => result.parts.push(part),
        }
    }
    result
        .parts
        .retain(|part| !matches!(&part.body, Body::Whole { content, .. } if content.old == content.new));
    Ok(result.tidied(tied))
}

fn compose_bodies(first: &Part, second: &Body, tied: &mut Vec<(usize, usize)>) -> Result<Body, AlgebraError> {
    let applied = |changes: &Changes, bytes: &Option<Vec<u8>>| {
        bytes
            .as_ref()
            .and_then(|bytes| changes.applied_to(bytes))
            .ok_or(AlgebraError::NotInSequence)
            .map(Some)
    };
    Ok(match (&first.body, second) {
        (Body::Xml(first), Body::Xml(second)) => Body::Xml(compose_changes(first, second, tied)?.into()),
        (Body::Whole { edit, content }, Body::Whole { edit: later, content: next })
            if content.new == next.old =>
        {
            Body::Whole {
                edit: edit.or(*later),
                content: Both { old: content.old.clone(), new: next.new.clone() },
            }
        }
        (Body::Whole { edit, content }, Body::Xml(changes)) => Body::Whole {
            edit: *edit,
            content: Both { old: content.old.clone(), new: applied(changes, &content.new)? },
        },
        (Body::Xml(changes), Body::Whole { edit, content }) => {
            let old = applied(&super::inverted((**changes).clone()), &content.old)?;
            Body::Whole { edit: *edit, content: Both { old, new: content.new.clone() } }
        }
        _ => return Err(AlgebraError::NotInSequence),
    })
}

/// A hunk, with its end in the middle version and its other end.
#[derive(Clone, Copy)]
struct Member<'a> {
    hunk: &'a Hunk,
    middle: &'a End,
    outer: &'a End,
    is_first: bool,
}

fn compose_changes(
    first: &Changes,
    second: &Changes,
    tied: &mut Vec<(usize, usize)>,
) -> Result<Changes, AlgebraError> {
    let firsts =
        first.hunks.iter().map(|hunk| Member { hunk, middle: &hunk.new, outer: &hunk.old, is_first: true });
    let seconds =
        second.hunks.iter().map(|hunk| Member { hunk, middle: &hunk.old, outer: &hunk.new, is_first: false });
    let mut members: Vec<Member> = firsts.chain(seconds).collect();
    members.sort_by_key(|member| (member.middle.start, member.middle.end()));
    let mut clusters: Vec<(Span, Vec<Member>)> = Vec::new();
    for member in members {
        let span = Span::of(member.middle.start, member.middle.end());
        let meets = |(hull, others): &&mut (Span, Vec<Member>)| {
            let touches = |other: &Member| {
                other.is_first != member.is_first
                    && other.middle.end() == member.middle.start
                    && (span.is_empty() || other.middle.text.is_empty())
            };
            span.start < hull.end || others.iter().rev().take(2).any(touches)
        };
        match clusters.last_mut().filter(meets) {
            Some((hull, others)) => {
                *hull = hull.hull(span);
                others.push(member);
            }
            None => clusters.push((span, vec![member])),
        }
    }
    let carriers =
        Both { old: Carrier::backwards(first.hunks.iter()), new: Carrier::forwards(second.hunks.iter()) };
    let (mut hunks, mut growth) = (Vec::new(), 0);
    for (hull, members) in &clusters {
        let middle = middle_text(*hull, members).ok_or(AlgebraError::NotInSequence)?;
        let mut old = outer_end(*hull, &middle, members, true, &carriers.old);
        let new = outer_end(*hull, &middle, members, false, &carriers.new);
        old.start = (hull.start as usize).saturating_add_signed(growth);
        growth += old.text.len() as isize - middle.len() as isize;
        let mut edits = members.iter().map(|member| member.hunk).filter(|hunk| hunk.edit.is_some());
        let leader = edits.next();
        let (edit, op) = leader.map(|hunk| (hunk.edit, hunk.op.clone())).unwrap_or_default();
        tied.extend(edits.filter_map(|hunk| edit.zip(hunk.edit)));
        // In an office document, the same name may now stand for another style.
        let is_restyled =
            edit.is_some() && first.forms.old.styles != second.forms.new.styles && !old.text.is_empty();
        hunks.extend((old.text != new.text || is_restyled).then_some(Hunk { edit, op, old, new }));
    }
    Ok(Changes { forms: Both { old: first.forms.old.clone(), new: second.forms.new.clone() }, hunks })
}

/// `None` if the two deltas disagree about it.
fn middle_text(hull: Span, members: &[Member]) -> Option<String> {
    let mut text = String::new();
    for Member { middle, .. } in members {
        let known = text.get(middle.start - hull.start as usize..)?;
        match middle.text.strip_prefix(known) {
            Some(more) => text.push_str(more),
            None => known.starts_with(&middle.text).then_some(())?,
        }
    }
    Some(text)
}

/// The cluster in the first delta's old version, or in the second's new one.
fn outer_end(hull: Span, middle: &str, members: &[Member], is_first: bool, carrier: &Carrier) -> End {
    let (mut text, mut copied) = (String::new(), 0);
    for member in members.iter().filter(|member| member.is_first == is_first) {
        let start = member.middle.start - hull.start as usize;
        text.extend([middle.get(copied..start).unwrap_or_default(), &member.outer.text]);
        copied = start + member.middle.text.len();
    }
    text.push_str(middle.get(copied..).unwrap_or_default());
    // A hunk of that delta knows its context there; one of the other delta has to be carried.
    let seen = |member: &Member| {
        if member.is_first == is_first { member.outer.clone() } else { carrier.carried(member.middle) }
    };
    let content = || members.iter().filter(|member| member.hunk.edit.is_some());
    let left = content().min_by_key(|member| (member.middle.start, member.is_first != is_first));
    let right = content().max_by_key(|member| (member.middle.end(), member.is_first == is_first));
    let (Some(mut end), Some(right)) = (left.map(seen), right.map(seen)) else {
        return End { text, ..End::default() };
    };
    end.nodes = end.nodes.zip(right.nodes).map(|(left, right)| left.start..right.end.max(left.start));
    End {
        text,
        after: right.after,
        repeats: content().any(|member| member.outer.repeats || member.middle.repeats),
        ..end
    }
}
