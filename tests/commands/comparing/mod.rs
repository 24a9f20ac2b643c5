//! `xmldelta diff` as a tool for comparing data. `docs/comparing.md` says what it promises.

mod ignores;
mod json;
mod laws;
mod rules;
mod strict;
mod tolerance;

use crate::diff::diff;

/// Asserts that the files differ without the flags, and are the same with them.
#[track_caller]
fn same_under(flags: &str, old: &str, new: &str) {
    assert_eq!([diff(old, new, "").status, diff(old, new, flags).status], [1, 0], "{flags}\n{old}\n{new}");
}

#[track_caller]
fn differs_under(flags: &str, old: &str, new: &str) {
    assert_eq!(diff(old, new, flags).status, 1, "{flags}\n{old}\n{new}");
}

/// The entries of the JSON format.
fn changes(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>, flags: &str) -> Vec<serde_json::Value> {
    let printed = diff(old, new, &format!("--format json {flags}")).exits(1).stdout;
    serde_json::from_str::<serde_json::Value>(&printed).unwrap()["changes"].as_array().unwrap().clone()
}

/// Each change as its kind and its path.
fn headers(old: &str, new: &str, flags: &str) -> Vec<String> {
    let header =
        |change: &serde_json::Value| ["kind", "path"].map(|field| change[field].as_str().unwrap()).join(" ");
    changes(old, new, flags).iter().map(header).collect()
}
