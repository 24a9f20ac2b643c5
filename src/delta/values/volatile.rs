//! Chooses between the two sides' values where a tool regenerates the value, as it does a time stamp.

use std::cmp::Ordering;

use crate::delta::Notice;
use crate::rules::Volatile;
use crate::sides::{Side, Three};

/// The side whose value the policy takes, and the notice that reports the choice. `what` names the value in
/// that notice.
pub fn take_volatile(policy: Volatile, what: String, values: Three<Option<&str>>) -> (Side, Notice) {
    let values = values.map(Option::unwrap_or_default);
    let taken = match policy {
        Volatile::Greater if compare_versions(values.ours, values.theirs).is_lt() => Side::Theirs,
        Volatile::Greater | Volatile::Ours => Side::Ours,
        Volatile::Theirs => Side::Theirs,
    };
    (taken, Notice::Volatile { what, taken, value: values[taken].to_owned() })
}

/// Compares two texts as version numbers. Runs of digits compare as numbers, so 1.10 is greater than 1.9. A
/// release is greater than its preview, so 2.0 is greater than 2.0-rc1.
pub fn compare_versions(a: &str, b: &str) -> Ordering {
    // Without leading zeros, the longer number is the greater. Any other text sorts after all numbers.
    fn parts(text: &str) -> impl Iterator<Item = (usize, &[u8])> {
        text.as_bytes().chunk_by(|x, y| x.is_ascii_digit() == y.is_ascii_digit()).map(|part| {
            let digits = &part[part.iter().take_while(|&&byte| byte == b'0').count()..];
            if part[0].is_ascii_digit() { (digits.len(), digits) } else { (usize::MAX, part) }
        })
    }
    let is_preview_of = |preview: &str, release: &str| {
        preview
            .strip_prefix(release)
            .and_then(|rest| rest.strip_prefix('-'))
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    match (is_preview_of(a, b), is_preview_of(b, a)) {
        (true, _) => Ordering::Less,
        (_, true) => Ordering::Greater,
        _ => parts(a).cmp(parts(b)),
    }
}
