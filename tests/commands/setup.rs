//! `install` and `uninstall`.

use crate::support::Sandbox;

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
        if let Some(text) = attributes {
            sandbox.write(".gitattributes", text);
        }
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

/// A hook as hook managers install it: it only runs another script, which is named after the hook.
const DISPATCHER: &str = "#!/bin/sh\nexec sh \"$(dirname \"$0\")/$(basename \"$0\").steps\"\n";

#[test]
fn a_hook_that_goes_by_its_own_name_and_folder_keeps_running() {
    let set_ups = [
        "cp dispatch .git/hooks && ln -s dispatch .git/hooks/pre-commit",
        "ln -s ../../dispatch .git/hooks/pre-commit",
        "tail -n +2 dispatch > .git/hooks/pre-commit && chmod +x .git/hooks/pre-commit",
    ];
    for set_up in set_ups {
        let sandbox = repository();
        sandbox.write("dispatch", DISPATCHER);
        sandbox.write(".git/hooks/pre-commit.steps", "echo mine; exit 1");
        let state = format!("{STATE}; ls -d .git/hooks*");
        let before = sandbox.ok(&format!("chmod +x dispatch && {set_up}; {state}")).stdout;
        sandbox.ok("xmldelta install --hook && xmldelta install --hook");
        sandbox.sh("git commit --allow-empty -qm refused").exits(1).says("mine");
        sandbox.write(".git/hooks/pre-commit.steps", "echo passed");
        sandbox.ok("git commit --allow-empty -qm accepted").says("passed");
        sandbox.write("a.xml", CONFLICT);
        sandbox.sh("git add a.xml && git commit -qm conflict").exits(1).says("a.xml:1: conflict");
        assert_eq!(sandbox.ok(&format!("rm a.xml; xmldelta uninstall >/dev/null; {state}")).stdout, before);
    }
}

#[test]
fn a_hook_that_an_earlier_version_renamed_gets_its_name_back() {
    for command in ["xmldelta install --hook", "xmldelta uninstall"] {
        let sandbox = repository();
        sandbox.write(".git/hooks/pre-commit.steps", "echo mine");
        sandbox.write(".git/hooks/pre-commit.before-xmldelta", DISPATCHER);
        sandbox.write(
            ".git/hooks/pre-commit",
            "#!/bin/sh\n# xmldelta: begin (this file is new)\n\"$0.before-xmldelta\"\n# xmldelta: end\n",
        );
        sandbox
            .ok(&format!("chmod +x .git/hooks/* && {command} && git commit --allow-empty -qm x"))
            .says("mine");
    }
}

#[test]
fn a_hook_that_other_hooks_link_to_is_not_moved() {
    let sandbox = repository();
    sandbox.write(".git/hooks/pre-commit", "#!/usr/bin/awk -f\n");
    sandbox
        .sh("ln -s pre-commit .git/hooks/pre-push && xmldelta install --hook")
        .exits(2)
        .says("pre-push is a link");
    assert_eq!(sandbox.read(".git/hooks/pre-commit"), "#!/usr/bin/awk -f\n");
}

#[test]
fn install_and_doctor_find_xml_by_its_content() {
    let sandbox = repository();
    let declared = "<?xml version='1.0'?>\n<a/>";
    let xml = [
        ("plan.drawio", "<mxfile/>"),
        ("i18n/de.ts", declared),
        ("App.config", declared),
        (".classpath", declared),
        ("x.env", declared),
    ];
    let others = [
        ("src/main.ts", "let a = 1;"),
        ("nginx.config", "user www;"),
        ("index.html", "<html/>"),
        (".env", "A=1"),
        ("odd.a b", declared),
    ];
    for (name, text) in xml.iter().chain(&others) {
        sandbox.write(name, text);
    }
    sandbox.write("wide.team", crate::support::utf16(declared));
    sandbox.ok("git add -A && xmldelta install && xmldelta doctor").says("plan.drawio: XML by its content");
    sandbox.ok("xmldelta install --attributes");
    let driver = |name: &str| sandbox.ok(&format!("git check-attr merge '{name}'")).stdout;
    for name in xml.map(|file| file.0).into_iter().chain(["wide.team", "i18n/fr.ts"]) {
        assert!(driver(name).contains("merge: xmldelta"), "{name}");
    }
    for (name, _) in others {
        assert!(driver(name).contains("unspecified"), "{name}");
    }
    assert!(!sandbox.ok("xmldelta doctor").stdout.contains("by its content"));
}

#[test]
fn uninstall_finds_the_config_of_a_linked_work_tree_and_of_a_bare_repository() {
    for way_in in
        ["git worktree add -q ../linked && cd ../linked", "git clone -q --bare . ../bare && cd ../bare"]
    {
        let sandbox = repository();
        let install = "xmldelta install --hook && xmldelta uninstall && git config --get-regexp xmldelta";
        sandbox
            .sh(&format!("git commit --allow-empty -qm start && {way_in} && {install}"))
            .exits(1)
            .says("Removed xmldelta from git config")
            .says("Removed xmldelta's lines");
    }
}

#[test]
fn uninstall_finds_the_config_from_outside_the_work_tree() {
    let sandbox = repository();
    let outside = "name=${PWD##*/} && cd .. && GIT_DIR=$name/.git GIT_WORK_TREE=$name";
    sandbox.ok(&format!("xmldelta install && {outside} xmldelta uninstall"));
    sandbox.sh("git config --get-regexp xmldelta").exits(1);
}

#[test]
fn uninstall_keeps_a_driver_whose_name_starts_like_ours() {
    let sandbox = repository();
    sandbox.ok("git config diff.xmldelta.mine.command cat && git config merge.xmldelta.mine.driver true");
    sandbox.ok("xmldelta install && xmldelta uninstall");
    let left = sandbox.ok("git config --get-regexp xmldelta").stdout;
    assert_eq!(left, "diff.xmldelta.mine.command cat\nmerge.xmldelta.mine.driver true\n");
}

#[test]
fn the_merge_driver_can_be_set_up_alone() {
    let sandbox = repository();
    sandbox.ok("xmldelta install && xmldelta install --merge-only --attributes").says("--merge-only --hook");
    sandbox.sh("git config --get-regexp '^diff'").exits(1);
    assert!(!sandbox.read(".gitattributes").contains("diff="));
    sandbox.diverge("a.xml", ["<a x='1' y='1'/>", "<a x='2' y='1'/>", "<a x='1' y='2'/>"]);
    sandbox.ok("git merge -q topic && git diff HEAD^").says("+<a x='2' y='2'/>");
    let report =
        sandbox.ok("xmldelta doctor").says("only merging is set up").says("a.xml: merged by xmldelta\n");
    assert!(!report.stdout.contains("cure"));

    sandbox.ok("xmldelta install --attributes && git diff HEAD^ -- a.xml").says("/a/@y");
    assert_eq!(sandbox.read(".gitattributes").matches("*.xml").count(), 1);
    sandbox.ok("xmldelta install --global && xmldelta install --merge-only").says("still registered in");
}

#[test]
fn the_users_included_config_is_followed() {
    for include in ["include.path", "includeIf.gitdir:~/work/.path"] {
        let sandbox = repository();
        sandbox.ok("GIT_CONFIG_GLOBAL=~/more xmldelta install --global");
        sandbox.ok(&format!(
            "git config --file ~/more core.attributesFile '~/mine' && git config --global '{include}' more"
        ));
        sandbox.ok("xmldelta doctor").says("the merge driver runs");
        sandbox
            .ok("xmldelta install --global --attributes && git check-attr merge a.xsd")
            .says("merge: xmldelta");
        sandbox.ok("xmldelta uninstall --global && git check-attr merge a.xsd").says("unspecified");
        sandbox.sh("git config --get-regexp xmldelta").exits(1);
        assert_eq!(sandbox.read("../more"), "[core]\n\tattributesFile = ~/mine\n");
    }
}

#[test]
fn a_file_that_the_repository_includes_is_named_and_not_edited() {
    let sandbox = repository();
    let team = "[merge \"xmldelta\"]\n\tdriver = false\n";
    sandbox.write("team.gitconfig", team);
    sandbox.ok("mkdir sub && xmldelta install && git config include.path ../team.gitconfig");
    sandbox.ok("cd sub && xmldelta install").says("team.gitconfig is included later");
    sandbox.ok("cd sub && xmldelta uninstall").says("still registered in").says("team.gitconfig");
    assert!(!sandbox.read(".git/config").contains("xmldelta"));
    assert_eq!(sandbox.read("team.gitconfig"), team);
}

#[test]
fn install_and_doctor_warn_of_rerere_and_their_cure_works() {
    let ways_to_turn_it_on = [
        "git config rerere.enabled true",
        "mkdir .git/rr-cache",
        "git config --file ~/more rerere.enabled yes && git config --global include.path more",
    ];
    for turn_on in ways_to_turn_it_on {
        let sandbox = Sandbox::repository();
        sandbox.diverge("a.xml", ["<a>1</a>\n", "<a>2</a>\n", "<a>3</a>\n"]);
        assert!(!sandbox.ok("xmldelta install && xmldelta doctor").stdout.contains("rerere"));
        sandbox.ok(&format!(
            "{turn_on} && git config merge.tool theirs && git config mergetool.keepBackup false"
        ));
        sandbox.ok("git config mergetool.theirs.cmd 'xmldelta resolve --theirs \"$MERGED\"'");
        sandbox.ok("git config mergetool.theirs.trustExitCode true");
        sandbox.ok("git merge topic; git mergetool").says("No files need merging");
        sandbox.ok("git mergetool . && git merge --abort").says("resolved 1 conflict");

        let cure = "git config xmldelta.markers git";
        for command in ["xmldelta install", "xmldelta doctor"] {
            sandbox.ok(command).says("rerere is on").says("`git mergetool .`").says(cure);
        }
        assert!(
            !sandbox.ok(&format!("{cure} && xmldelta install && xmldelta doctor")).stdout.contains("rerere")
        );
        sandbox.ok("git merge topic; git mergetool && git commit -qm merged").says("Recorded resolution");
        sandbox.sh("git reset -q --hard HEAD^ && git merge topic").says("using previous resolution");
        assert_eq!(sandbox.read("a.xml"), "<a>3</a>\n");
        assert!(!sandbox.path("a.xml.orig").exists());
    }
}
