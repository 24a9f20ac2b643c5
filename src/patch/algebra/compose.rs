//! Makes one delta of two that apply one after the other.
//!
//! Both deltas have offsets into the *middle* version, which the first gives and the second starts from.
//! Hunks that meet there form a cluster, and each cluster becomes one hunk:
//!
//! ```text
//! first    "red"  → "dark blue"
//! second   "blue" → "green"
//! result   "red"  → "dark green"
//! ```

use super::carry::Carrier;
use super::error::{AlgebraError, may_be_equal};
use super::invert::invert_changes;
use crate::diff::Age;
use crate::patch::both::Both;
use crate::patch::model::{Body, Changes, Excerpt, Hunk, Patch};
use crate::patch::tidy::{Tie, tidied, tie};
use crate::xml::Span;

pub fn compose(first: &Patch, second: &Patch) -> Result<Patch, AlgebraError> {
    if !may_be_equal(first.digests.new, second.digests.old) || first.is_package != second.is_package {
        return Err(AlgebraError::NotInSequence);
    }
    let (mut result, mut second) = (first.clone(), second.clone());
    let highest = result.numbers().map(|number| *number).max().unwrap_or(0);
    for number in second.numbers() {
        *number += highest;
    }
    result.digests.new = second.digests.new;
    let mut ties = Vec::new();
    for part in second.parts {
        match result.parts.iter_mut().find(|earlier| earlier.name == part.name) {
            Some(earlier) => {
                earlier.body = compose_bodies(&earlier.body, &part.body, &mut ties)
                    .ok_or(AlgebraError::NotInSequence)?;
            }
            None => result.parts.push(part),
        }
    }
    result
        .parts
        .retain(|part| !matches!(&part.body, Body::Whole { content, .. } if content.old == content.new));
    Ok(tidied(result, ties))
}

/// `None` if the two disagree about the middle version.
fn compose_bodies(first: &Body, second: &Body, ties: &mut Vec<Tie>) -> Option<Body> {
    let applied = |changes: &Changes, bytes: &Option<Vec<u8>>| changes.applied_to(&bytes.as_deref()?.into());
    let (edit, content) = match (first, second) {
        (Body::Xml(first), Body::Xml(second)) => {
            return Some(Body::Xml(compose_changes(first, second, ties)?.into()));
        }
        (Body::Whole { edit, content }, Body::Whole { edit: later, content: next }) => {
            if content.new != next.old {
                return None;
            }
            (edit.or(*later), Both { old: content.old.clone(), new: next.new.clone() })
        }
        (Body::Whole { edit, content }, Body::Xml(changes)) => {
            (*edit, Both { old: content.old.clone(), new: Some(applied(changes, &content.new)?) })
        }
        (Body::Xml(changes), Body::Whole { edit, content }) => {
            let mut undo = changes.clone();
            invert_changes(&mut undo);
            (*edit, Both { old: Some(applied(&undo, &content.old)?), new: content.new.clone() })
        }
    };
    Some(Body::Whole { edit, content })
}

/// A hunk of either delta.
#[derive(Clone, Copy)]
struct Member<'a> {
    hunk: &'a Hunk,
    /// Its excerpt of the middle version.
    middle: &'a Excerpt,
    /// Its other excerpt.
    outer: &'a Excerpt,
    /// The version of the result that `outer` belongs to: old for the first delta, and new for the second.
    age: Age,
}

/// Hunks that meet in the middle version.
struct Cluster<'a> {
    /// What they cover there.
    span: Span,
    members: Vec<Member<'a>>,
}

fn compose_changes(first: &Changes, second: &Changes, ties: &mut Vec<Tie>) -> Option<Changes> {
    let (to_old, to_new) = (Carrier::backwards(first.hunks.iter()), Carrier::forwards(second.hunks.iter()));
    let mut hunks = Vec::new();
    // How many bytes longer the old version is than the middle one, up to the present cluster.
    let mut growth = 0;
    for cluster in clusters(first, second) {
        let middle = cluster.middle_text()?;
        let mut old = cluster.excerpt(Age::Old, &middle, &to_old);
        let new = cluster.excerpt(Age::New, &middle, &to_new);
        old.start = (cluster.span.start as usize).saturating_add_signed(growth);
        growth += old.text.len() as isize - middle.len() as isize;
        let mut edits = cluster.edits().map(|member| member.hunk);
        let (edit, op) = edits.next().map(|leader| (leader.edit, leader.op.clone())).unwrap_or_default();
        for follower in edits {
            tie(ties, edit, follower.edit);
        }
        // In an office document, equal text is still a change if its style names now mean other styles.
        let is_restyled =
            edit.is_some() && first.forms.old.styles != second.forms.new.styles && !old.text.is_empty();
        if old.text != new.text || is_restyled {
            hunks.push(Hunk { edit, op, old, new });
        }
    }
    Some(Changes { forms: Both { old: first.forms.old.clone(), new: second.forms.new.clone() }, hunks })
}

fn clusters<'a>(first: &'a Changes, second: &'a Changes) -> Vec<Cluster<'a>> {
    let firsts =
        first.hunks.iter().map(|hunk| Member { hunk, middle: &hunk.new, outer: &hunk.old, age: Age::Old });
    let seconds =
        second.hunks.iter().map(|hunk| Member { hunk, middle: &hunk.old, outer: &hunk.new, age: Age::New });
    let mut members: Vec<Member> = firsts.chain(seconds).collect();
    members.sort_by_key(|member| (member.middle.start, member.middle.end()));
    let mut clusters: Vec<Cluster> = Vec::new();
    for member in members {
        let span = member.middle.span();
        match clusters.last_mut() {
            Some(last) if last.meets(&member) => {
                last.span = last.span.hull(span);
                last.members.push(member);
            }
            _ => clusters.push(Cluster { span, members: vec![member] }),
        }
    }
    clusters
}

impl<'a> Cluster<'a> {
    /// Whether the next hunk overlaps the cluster. Hunks of different deltas also meet if they touch and one of
    /// them is empty in the middle version, as when one inserts where the other has deleted.
    fn meets(&self, next: &Member) -> bool {
        let touches = |other: &Member| {
            other.age != next.age
                && other.middle.end() == next.middle.start
                && (next.middle.text.is_empty() || other.middle.text.is_empty())
        };
        next.middle.span().start < self.span.end || self.members.iter().rev().take(2).any(touches)
    }

    /// The members that are not layout.
    fn edits(&self) -> impl Iterator<Item = &Member<'a>> {
        self.members.iter().filter(|member| member.hunk.edit.is_some())
    }

    /// The cluster's text in the middle version. `None` if the two deltas disagree about it.
    fn middle_text(&self) -> Option<String> {
        let mut text = String::new();
        for Member { middle, .. } in &self.members {
            let known = text.get(middle.start - self.span.start as usize..)?;
            match middle.text.strip_prefix(known) {
                Some(more) => text.push_str(more),
                None if known.starts_with(&middle.text) => {}
                None => return None,
            }
        }
        Some(text)
    }

    /// The cluster's text in the old or the new version of the result.
    fn outer_text(&self, age: Age, middle: &str) -> String {
        let mut text = String::new();
        let mut copied = 0;
        for member in self.members.iter().filter(|member| member.age == age) {
            let start = member.middle.start - self.span.start as usize;
            text.extend([middle.get(copied..start).unwrap_or_default(), &member.outer.text]);
            copied = start + member.middle.text.len();
        }
        text + middle.get(copied..).unwrap_or_default()
    }

    /// That text with its context, which comes from the cluster's first and last edits. `carrier` leads from
    /// the middle version to the wanted one.
    fn excerpt(&self, age: Age, middle: &str, carrier: &Carrier) -> Excerpt {
        let text = self.outer_text(age, middle);
        // One delta knows its context in that version. A hunk of the other has to be carried there.
        let in_version = |member: &Member| {
            if member.age == age { member.outer.clone() } else { carrier.carried(member.middle) }
        };
        let first = self.edits().min_by_key(|member| (member.middle.start, member.age != age));
        let last = self.edits().max_by_key(|member| (member.middle.end(), member.age == age));
        let (Some(first), Some(last)) = (first.map(in_version), last.map(in_version)) else {
            return Excerpt { text, ..Excerpt::default() };
        };
        let nodes =
            first.nodes.clone().zip(last.nodes).map(|(first, last)| first.start..last.end.max(first.start));
        let repeats = self.edits().any(|member| member.outer.repeats || member.middle.repeats);
        Excerpt { text, nodes, repeats, after: last.after, ..first }
    }
}
