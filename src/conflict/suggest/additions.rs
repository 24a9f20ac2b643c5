//! Suggests both additions, ours first, where each side added whole elements or sentences of its own.

use super::{Question, tokens};
use crate::conflict::{Answer, ConflictKind, Form};
use crate::hash::Set;
use crate::sides::{Role, Side, Three};
use crate::xml::fragment;
use crate::xml::lexical::{is_space_char, trim};

pub fn both(question: &Question) -> Option<Vec<Answer>> {
    let only_add = question.places.iter().all(|place| place.sides.base.is_empty());
    match question.kind {
        // The merge knows that these are different things, and doubts only their order.
        Some(ConflictKind::Order) if only_add => Some(question.everywhere(Answer::Both(Side::Ours))),
        Some(ConflictKind::Added) => only_in_one_file(question.only_place()?),
        Some(ConflictKind::Text) | None => at_the_end(question.only_place()?, question.form),
        _ => None,
    }
}

/// Both sides added the file, so what only one of them has is an addition too.
fn only_in_one_file(sides: Three<&str>) -> Option<Vec<Answer>> {
    let lacking = Side::BOTH.into_iter().find(|&side| sides[side].is_empty())?;
    Some(vec![Answer::Version(Role::from(lacking.other()))])
}

/// Both sides kept the base's text, if it has any, and added to its end.
fn at_the_end(sides: Three<&str>, form: Form) -> Option<Vec<Answer>> {
    let (ours, theirs) = (sides.ours.strip_prefix(sides.base)?, sides.theirs.strip_prefix(sides.base)?);
    let are_whole = (is_sentence(ours) && is_sentence(theirs))
        || (form == Form::Content && are_elements(ours) && are_elements(theirs));
    if !are_whole || are_alike(ours, theirs) {
        None
    } else if sides.base.is_empty() && form != Form::Value {
        Some(vec![Answer::Both(Side::Ours)])
    } else {
        Some(vec![Answer::Source([sides.base, ours, theirs].concat())])
    }
}

/// Whether the text is sentences that join others. Without a space at an end, it is all that its element says,
/// and the other side's text is a rival.
fn is_sentence(text: &str) -> bool {
    (text.starts_with(is_space_char) || text.ends_with(is_space_char))
        && trim(text).ends_with(['.', '!', '?'])
}

fn are_elements(text: &str) -> bool {
    trim(text).starts_with('<') && trim(text).ends_with('>') && fragment::is_balanced(text)
}

/// Whether more than two thirds of the words are shared, so that the two are likely forms of one thing.
fn are_alike(ours: &str, theirs: &str) -> bool {
    let words =
        |text| tokens::split(text).into_iter().filter(|token| tokens::is_word(token)).collect::<Set<_>>();
    let (ours, theirs) = (words(ours), words(theirs));
    3 * ours.intersection(&theirs).count() > 2 * ours.len().max(theirs.len())
}
