//! Where `install --hook` puts the check, and where it must not. `.ci/tools.sh` tries the real hook managers.

use std::collections::BTreeSet;

use crate::support::{BINARY, Sandbox, tests_dir};

const CONFLICT: &str = "<a><c:conflict xmlns:c=\"urn:xmldelta:conflict:1\" kind=\"text\"/></a>";
/// Leaves only git and the system's programs on the PATH, as a desktop client might.
const BARE_PATH: &str = "PATH=$(dirname \"$(command -v git)\"):/usr/bin:/bin";

fn project_file(path: &str) -> String {
    std::fs::read_to_string(tests_dir().join("..").join(path)).unwrap()
}

#[track_caller]
fn assert_refuses_a_conflict(sandbox: &Sandbox, prefix: &str) {
    sandbox.write("a.xml", CONFLICT);
    sandbox
        .sh(&format!("git add a.xml; {prefix} git commit -qm conflict"))
        .exits(1)
        .says("a.xml:1: conflict");
    sandbox.ok("git rm -qf a.xml");
}

#[test]
fn a_tracked_hook_gets_no_path_and_still_finds_the_binary() {
    let set_ups = [
        "git config core.hooksPath .githooks",
        "git config --global core.hooksPath .githooks",
        "rm -rf .git/hooks && ln -s ../.githooks .git/hooks",
    ];
    for set_up in set_ups {
        let sandbox = Sandbox::repository();
        sandbox.write(".githooks/pre-commit", "#!/bin/sh\necho mine\n");
        sandbox.ok(&format!("chmod +x .githooks/* && git add -A && git commit -qm hook && {set_up}"));
        sandbox.ok("mkdir sub && cd sub && xmldelta install --hook");
        let hook = sandbox.read(".githooks/pre-commit");
        assert!(hook.contains("check --staged") && !hook.contains(BINARY), "{hook}");
        assert_refuses_a_conflict(&sandbox, BARE_PATH);
        // A colleague who has not installed xmldelta can still commit.
        sandbox
            .ok(&format!("git config --remove-section merge.xmldelta; {BARE_PATH} git commit -qam check"))
            .says("xmldelta is missing")
            .says("mine");
    }
}

#[test]
fn a_tracked_hook_is_never_moved() {
    let sandbox = Sandbox::repository();
    sandbox.write(".githooks/pre-commit", "#!/usr/bin/awk -f\n");
    sandbox.ok(
        "chmod +x .githooks/* && git add -A && git commit -qm hook && git config core.hooksPath .githooks",
    );
    sandbox.sh("xmldelta install --hook").exits(2).says("the whole team's").says("xmldelta check --staged");
    assert_eq!(sandbox.ok("git status --short").stdout, "");
}

#[test]
fn a_symlink_among_huskys_scripts_is_not_followed() {
    let sandbox = Sandbox::repository();
    sandbox.write("../notes", "mine\n");
    sandbox.ok("mkdir .husky && ln -s ../../notes .husky/pre-commit && git config core.hooksPath .husky/_");
    sandbox.sh("xmldelta install --hook").exits(2).says("no plain shell script");
    assert_eq!(sandbox.read("../notes"), "mine\n");
}

#[test]
fn a_hook_that_all_repositories_share_is_not_edited_from_one() {
    let set_ups = [
        "git config --global core.hooksPath '~/hooks'",
        "git config --global core.hooksPath ../hooks",
        "git config --file ~/more core.hooksPath ~/hooks && git config --global include.path more",
        "git config --global core.hooksPath ~/hooks && git config core.hooksPath ~/hooks/",
    ];
    for set_up in set_ups {
        let sandbox = Sandbox::new();
        let hook = project_file("tests/formats/v1/pre-commit");
        sandbox.write("../hooks/pre-commit", &hook);
        sandbox.ok(&format!("git init -q . && chmod +x ../hooks/* && {set_up}"));
        sandbox.sh("xmldelta install --global --hook").exits(2).says("all your repositories share");
        sandbox
            .sh("mkdir sub && cd sub && xmldelta install --hook")
            .exits(2)
            .says("core.hooksPath .git/hooks");
        sandbox.sh("git config merge.xmldelta.driver").exits(1);
        sandbox.ok("xmldelta uninstall");
        sandbox.ok("git config core.hooksPath .git/hooks && xmldelta install --hook");
        assert_refuses_a_conflict(&sandbox, "");
        assert_eq!(sandbox.read("../hooks/pre-commit"), hook);
        sandbox.ok("xmldelta uninstall --global && test ! -e ../hooks/pre-commit");
    }
}

#[test]
fn each_released_hook_runs_is_renewed_and_is_removed() {
    for version in ["v1", "v2"] {
        let sandbox = Sandbox::repository();
        sandbox.write(".git/hooks/pre-commit", project_file(&format!("tests/formats/{version}/pre-commit")));
        sandbox.ok("chmod +x .git/hooks/pre-commit");
        assert_refuses_a_conflict(&sandbox, "");
        sandbox.ok("xmldelta install --hook");
        assert_eq!(sandbox.read(".git/hooks/pre-commit"), project_file("tests/formats/v2/pre-commit"));
        sandbox.ok("xmldelta uninstall && test ! -e .git/hooks/pre-commit");
    }
}

#[test]
fn doctor_finds_a_path_that_was_committed_in_a_hook() {
    let sandbox = Sandbox::repository();
    sandbox.write(".githooks/pre-commit", project_file("tests/formats/v1/pre-commit"));
    sandbox.ok("chmod +x .githooks/* && git add -A && git config core.hooksPath .githooks");
    sandbox
        .sh("xmldelta doctor")
        .exits(1)
        .says("names a path on one machine")
        .says("xmldelta install --hook");
    sandbox.ok("xmldelta install --hook && xmldelta doctor");
}

#[test]
fn the_hooks_for_pre_commit_cover_the_extensions_that_we_merge() {
    let (manifest, example) = (project_file(".pre-commit-hooks.yaml"), project_file("gitattributes.example"));
    let alternatives = manifest.split_once(r"(?x)\.(").unwrap().1.split_once(")$").unwrap().0;
    let checked: BTreeSet<&str> = alternatives.split('|').map(str::trim).collect();
    let merged = example.lines().filter_map(|line| line.strip_prefix("*.")?.split(' ').next());
    assert_eq!(checked, merged.collect());
}
