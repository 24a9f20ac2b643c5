//! Runs every folder of `tests/cases`, both ways round.
//!
//! A folder holds `base.xml`, `ours.xml`, `theirs.xml`, perhaps `rules.toml`, and the result: either
//! `merged.xml` (with `swapped.xml` if the other way round differs) or `conflict.xml`.

mod support;

use std::collections::BTreeSet;
use std::path::Path;

use support::{Sandbox, tests_dir};

fn kinds(text: &str) -> BTreeSet<&str> {
    text.split(" kind=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

fn sandbox_with(case: &Path) -> Sandbox {
    let sandbox = Sandbox::new();
    for file in case.read_dir().unwrap().map(Result::unwrap) {
        std::fs::copy(file.path(), sandbox.path("").join(file.file_name())).unwrap();
    }
    sandbox
}

fn check(case: &Path) {
    let sandbox = sandbox_with(case);
    let has = |name: &str| case.join(name).exists();
    let rules = if has("rules.toml") { "--rules rules.toml" } else { "" };
    let merge = |arguments: &str| sandbox.sh(&format!("xmldelta merge base.xml {arguments} {rules}"));
    let (forth, back) = (merge("ours.xml theirs.xml"), merge("theirs.xml ours.xml"));
    if has("merged.xml") {
        assert_eq!(forth.exits(0).stdout, sandbox.read("merged.xml"));
        assert_eq!(
            back.exits(0).stdout,
            sandbox.read(if has("swapped.xml") { "swapped.xml" } else { "merged.xml" })
        );
        return;
    }
    let expected = sandbox.read("conflict.xml");
    assert_eq!(forth.exits(1).stdout, expected);
    assert_eq!(kinds(&back.exits(1).stdout), kinds(&expected));
    sandbox.sh("xmldelta check conflict.xml").exits(1).says("conflict:");
    for side in ["ours", "theirs"] {
        let resolved = sandbox.ok(&format!("cp conflict.xml out.xml && xmldelta resolve --{side} out.xml && xmldelta check out.xml && cat out.xml"));
        assert_eq!(resolved.stdout, merge(&format!("ours.xml theirs.xml --favor {side}")).exits(0).stdout);
    }
}

fn check_group(group: &str) {
    let cases: Vec<_> = tests_dir()
        .join("cases")
        .join(group)
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!cases.is_empty());
    let failed: Vec<_> =
        cases.iter().filter(|case| std::panic::catch_unwind(|| check(case)).is_err()).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

/// A folder holds the three versions, `why`, `today.xml` and, unless a conflict is wanted, `wanted.xml`.
/// When one of these fails because the result is now right, move it to `tests/cases`.
#[test]
fn known_failures_give_what_they_gave() {
    let folders: Vec<_> =
        tests_dir().join("known-failures").read_dir().unwrap().map(Result::unwrap).collect();
    assert!(!folders.is_empty());
    for folder in folders.iter().map(|entry| entry.path()) {
        let sandbox = sandbox_with(&folder);
        let merged = sandbox.ok("xmldelta merge base.xml ours.xml theirs.xml").stdout;
        assert_eq!(merged, sandbox.read("today.xml"), "{}", folder.display());
        assert!(!folder.join("wanted.xml").exists() || merged != sandbox.read("wanted.xml"));
    }
}

#[test]
fn rows_of_the_merge_table() {
    check_group("table");
}

#[test]
fn changes_that_can_be_read_in_two_ways() {
    check_group("readings");
}

#[test]
fn layout_against_content() {
    check_group("layout");
}

#[test]
fn natural_edits() {
    check_group("natural");
}

#[test]
fn built_in_dialects() {
    check_group("dialects");
}

#[test]
fn learned_rules() {
    check_group("learned");
}

#[test]
fn rules_files() {
    check_group("rules");
}
