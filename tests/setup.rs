//! `install` and `uninstall`.

mod support;

use support::Sandbox;

const STATE: &str =
    "cat .git/config ~/.gitconfig .gitattributes .git/hooks/pre-commit 2>&1; ls -AF . .git/hooks";
const CONFLICT: &str = "<a><c:conflict xmlns:c=\"urn:xmldelta:conflict:1\" kind=\"text\"/></a>";

fn repository() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("git init -q . && mkdir -p .git/hooks");
    sandbox
}

#[test]
fn install_names_the_missing_lines_and_recommends_the_hook() {
    let sandbox = repository();
    sandbox.write("logo.svg", "<svg/>");
    let said = sandbox
        .ok("git add -A && xmldelta install")
        .says("*.svg")
        .says("*.xml")
        .says("xmldelta install --hook");
    assert!(!said.stdout.contains("*.resx") && !sandbox.path(".gitattributes").exists());
    sandbox.ok("xmldelta install --attributes && git check-attr merge logo.svg").says("merge: xmldelta");
}

#[test]
fn installing_twice_and_uninstalling_leaves_no_trace() {
    let hooks =
        [None, Some("#!/bin/sh\necho mine; exit 0"), Some("#!/usr/bin/awk -f\nBEGIN { print \"mine\" }\n")];
    for (hook, attributes) in
        hooks.into_iter().zip([None, Some("*.png binary"), Some("\u{feff}*.png binary")])
    {
        let sandbox = repository();
        attributes.iter().for_each(|text| sandbox.write(".gitattributes", text));
        if let Some(text) = hook {
            sandbox.write(".git/hooks/pre-commit", text);
            sandbox.ok("chmod +x .git/hooks/pre-commit");
        }
        let before = sandbox.sh(STATE).stdout;
        let once = sandbox.sh(&format!("xmldelta install --attributes --hook >/dev/null; {STATE}")).stdout;
        assert_eq!(
            sandbox.sh(&format!("xmldelta install --attributes --hook >/dev/null; {STATE}")).stdout,
            once
        );
        sandbox.write("a.xml", CONFLICT);
        sandbox
            .sh("git add a.xml && echo '<a/>' > a.xml && git commit -qm conflict")
            .exits(1)
            .says("a.xml:1: conflict");
        let commit = sandbox.ok("git add a.xml && git commit -qm resolved");
        assert_eq!(commit.stderr.contains("mine"), hook.is_some());
        assert_eq!(sandbox.sh(&format!("rm a.xml; xmldelta uninstall >/dev/null; {STATE}")).stdout, before);
    }
}

#[test]
fn a_global_install_needs_no_repository_and_is_undone() {
    let sandbox = Sandbox::new();
    let before = sandbox.read("../.gitconfig");
    sandbox.sh("xmldelta install").exits(2).says("add --global");
    sandbox
        .ok("xmldelta install --global --attributes && git init -q . && git config merge.xmldelta.driver")
        .says("git merge");
    sandbox.ok("git check-attr merge a.xsd").says("merge: xmldelta");
    sandbox.ok("xmldelta uninstall --global && git check-attr merge a.xsd").says("unspecified");
    assert_eq!(sandbox.read("../.gitconfig"), before);
}
