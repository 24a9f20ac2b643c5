//! Chooses between the two sides' values where a tool regenerates the value, as it does a time stamp.

use crate::conflict::compare_versions;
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
