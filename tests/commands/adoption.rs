//! What helps a newcomer: `doctor`, a merge that stopped before the set-up, git's tools, and the manual.

use crate::support::office::package;
use crate::support::{Sandbox, utf16};

fn room(seats: &str, floor: &str, note: &str) -> String {
    format!(
        "<r>\n<note>{note}</note>\n<a/>\n<b/>\n<c/>\n<d/>\n<room seats=\"{seats}\" floor=\"{floor}\"/>\n</r>\n"
    )
}

fn stopped_by_git(name: &str, versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("git init -q .");
    sandbox.diverge(name, versions);
    sandbox.sh("git merge topic").exits(1);
    sandbox
}

#[test]
fn a_merge_that_git_stopped_is_merged_again_without_a_needless_backup() {
    let sandbox = stopped_by_git("sub/a.xml", rooms());
    let stopped = sandbox.read("sub/a.xml");
    sandbox.sh("xmldelta resolve --list").exits(1).says("with 0 conflicts");
    assert_eq!(sandbox.read("sub/a.xml"), stopped);
    sandbox.ok("cd sub && xmldelta resolve").says("merged again").says("next: git add a.xml");
    assert_eq!(sandbox.read("sub/a.xml"), room("2", "2", "x"));
    assert!(!sandbox.path("sub/a.xml.orig").exists());
}

#[test]
fn no_way_in_which_git_writes_its_markers_counts_as_an_edit() {
    // Git adds a line end before a marker if a side has none, and keeps a line that both sides added only once.
    let versions = [
        "<r>\n<a>1</a>\n<b/>\n<c>1</c>\n</r>\n",
        "<r>\n<a>2</a>\n<b/>\n<n/>\n<c>2</c>\n</r>",
        "<r>\n<a>3</a>\n<b/>\n<n/>\n<c>1</c>\n<d/>\n</r>\n",
    ];
    let ways = [
        "true",
        "git merge --abort; git -c merge.conflictStyle=zdiff3 merge -Xpatience topic",
        "git merge --abort; git config core.autocrlf true; git merge topic",
        "git checkout --conflict=merge a.xml",
        "git checkout --conflict=diff3 a.xml",
        "git merge --abort; git diff main...topic | git apply -3",
    ];
    for way in ways {
        let sandbox = stopped_by_git("a.xml", versions);
        sandbox.ok(&format!("{way}; xmldelta resolve --ours")).says("merged again");
        assert!(!sandbox.path("a.xml.orig").exists(), "{way}");
    }
}

#[test]
fn merging_again_keeps_what_was_edited_by_hand_since() {
    let sandbox = stopped_by_git("a.xml", [room("1", "1", "x"), room("2", "1", "x"), room("3", "2", "x")]);
    sandbox.write("a.xml", sandbox.read("a.xml").replace(">x<", ">by hand<"));
    let edited = sandbox.read("a.xml");
    sandbox.ok("xmldelta resolve --ours").says("a.xml.orig");
    assert_eq!((sandbox.read("a.xml"), sandbox.read("a.xml.orig")), (room("2", "2", "by hand"), edited));
}

#[test]
fn what_was_typed_into_the_base_of_a_conflict_is_backed_up() {
    let sandbox = stopped_by_git("a.xml", [room("1", "1", "x"), room("2", "1", "x"), room("3", "2", "x")]);
    sandbox.ok("git checkout --conflict=diff3 a.xml");
    let edited = sandbox.read("a.xml").replace("seats=\"1\"", "seats=\"by hand\"");
    sandbox.write("a.xml", &edited);
    sandbox.ok("xmldelta resolve --ours").says("a.xml.orig");
    assert_eq!((sandbox.read("a.xml"), sandbox.read("a.xml.orig")), (room("2", "2", "x"), edited));
}

#[test]
fn merging_again_does_not_inherit_a_key_that_git_doubled() {
    let (first, last) = ("<note>x</note>\n<k id=\"n\">1</k>", "<k id=\"n\">2</k>\n<c/>");
    let ours = room("2", "1", "x").replace("<note>x</note>", first);
    let sandbox =
        stopped_by_git("a.xml", [room("1", "1", "x"), ours, room("1", "2", "x").replace("<c/>", last)]);
    let edited = sandbox.read("a.xml").replace(">x<", ">by hand<");
    sandbox.write("a.xml", &edited);
    sandbox.sh("xmldelta resolve --ours").exits(1).says("could not keep your edits");
    assert_eq!(sandbox.read("a.xml"), edited);
    sandbox.sh("git checkout -m a.xml && xmldelta resolve").exits(1).says("both sides added the same thing");
}

fn rooms() -> [String; 3] {
    [room("1", "1", "x"), room("2", "1", "x"), room("1", "2", "x")]
}

#[test]
fn plain_ours_never_passes_for_a_merge() {
    let sandbox = stopped_by_git("a.xml", rooms().map(|text| utf16(&text)));
    sandbox.ok("xmldelta resolve").says("merged again");
    assert_eq!(sandbox.bytes("a.xml"), utf16(&room("2", "2", "x")));
    sandbox.ok("xmldelta resolve").says("no conflicts");
    sandbox.write("a.xml", utf16(&room("2", "1", "saved again")));
    sandbox.sh("xmldelta resolve").exits(1).says("lacks some of their changes");

    let sandbox = stopped_by_git("a.xml", rooms());
    sandbox.ok("echo '*.xml binary' >.git/info/attributes; git checkout -m a.xml; xmldelta resolve a.xml");
    assert_eq!(sandbox.read("a.xml"), room("2", "2", "x"));
}

#[test]
fn an_unmerged_file_without_marks_is_resolved_only_if_nothing_speaks_against_it() {
    let sandbox = stopped_by_git("a.xml", rooms());
    sandbox.write("a.xml", room("2", "2", "by hand"));
    sandbox.ok("xmldelta resolve").says("no conflicts");
    sandbox.write("a.xml", room("2", "2", "<k id='n'/><k id='n'/>"));
    sandbox.sh("xmldelta resolve").exits(1).says("doubles a key");
    sandbox.sh("git reset -q --hard; git rm -q a.xml; git commit -qm gone; git merge topic").exits(1);
    sandbox.sh("xmldelta resolve --ours").exits(1).says("one side has no such file");
}

#[test]
fn the_markers_of_git_are_merged_again_even_if_such_markers_are_wanted() {
    let sandbox = stopped_by_git("a.xml", [room("1", "1", "x"), room("2", "1", "x"), room("3", "2", "x")]);
    sandbox.sh("git config xmldelta.markers git; xmldelta resolve").exits(1).says("merged again");
    assert!(!sandbox.ok("xmldelta resolve --ours").stderr.contains("merged again"));
    assert_eq!(sandbox.read("a.xml"), room("2", "2", "x"));
}

#[test]
fn a_package_that_git_could_not_merge_is_merged_again() {
    let plan = |[day, food]: [&str; 2]| package(&format!("<text:p>On {day} we eat {food}</text:p>"), &[]);
    let sandbox =
        stopped_by_git("a.odt", [["Friday", "cake"], ["Sunday", "cake"], ["Friday", "soup"]].map(plan));
    sandbox.ok("xmldelta resolve && xmldelta git textconv a.odt").says("On Sunday we eat soup");
    assert!(!sandbox.path("a.odt.orig").exists());
}

#[test]
fn the_tools_are_registered_but_not_made_the_default() {
    let sandbox = Sandbox::repository();
    sandbox.sh("git config --get-regexp '^(merge|diff)\\.(gui)?tool$'").exits(1);
    sandbox.diverge("a.xml", [room("1", "1", "x"), room("2", "1", "x"), room("3", "1", "x")]);
    sandbox.ok("git difftool -y --tool=xmldelta topic").says("/r/room/@seats");
    // Nobody can be asked, so the file must not count as resolved.
    sandbox.sh("git merge topic; git mergetool --tool=xmldelta").exits(1);
    sandbox.ok("git status --short").says("UU a.xml");
}

#[test]
fn each_cure_that_doctor_prints_cures() {
    let faults = [
        ("xmldelta uninstall", "no merge.xmldelta.driver"),
        ("git config --unset diff.xmldelta.command", "no diff.xmldelta.command"),
        ("rm .gitattributes; git rm -q --cached .gitattributes", "no attribute hands it"),
        ("git config xmldelta.markers wavy", "wavy"),
    ];
    for (fault, finding) in faults {
        let sandbox = Sandbox::repository();
        sandbox.write("a.xml", "<a/>");
        sandbox.ok("git add -A && xmldelta doctor").says("a.xml: merged and compared by xmldelta");
        let report =
            sandbox.sh(&format!("{fault} >/dev/null; xmldelta doctor")).exits(1).says(finding).stdout;
        let cure = report.lines().find_map(|line| line.strip_prefix("  cure:")).unwrap();
        sandbox.ok(&format!("{cure} && xmldelta doctor a.xml"));
    }
}

#[test]
fn doctor_names_the_other_causes() {
    let sandbox = Sandbox::repository();
    sandbox.write("a.xml", "<a><b></a>");
    sandbox.sh("xmldelta doctor a.xml").exits(1).says("a.xml:1:");
    sandbox.sh("xmldelta doctor gone.xml").exits(1).says("check the file's name");
    sandbox.sh("XMLDELTA=0 xmldelta doctor").exits(1).says("unset XMLDELTA");
    sandbox.sh("PATH=/nowhere $(command -v xmldelta) doctor").exits(1).says("install git");
    sandbox
        .write("old/git", "#!/bin/sh\ncase $* in *--version) echo git version 2.20.1;; *) exit 1;; esac\n");
    sandbox.sh("chmod +x old/git; PATH=$PWD/old:$PATH xmldelta doctor").exits(1).says("upgrade git");
    sandbox
        .sh("echo '*.xml binary' >.git/info/attributes; xmldelta doctor a.xml")
        .exits(1)
        .says("as `binary` makes it");
    sandbox.sh("echo 'nonsense = 1' >.xmldelta.toml; xmldelta doctor").exits(1).says(".xmldelta.toml");
}

#[test]
fn every_command_has_examples_completions_and_a_section_in_the_manual() {
    let sandbox = Sandbox::new();
    let help = sandbox.ok("xmldelta --help").stdout;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| !["help", "git"].contains(name))
        .collect();
    assert!(commands.contains(&"resolve"));
    for command in commands {
        sandbox.ok(&format!("xmldelta {command} --help")).says(&format!("Examples:\n  xmldelta {command}"));
        sandbox.ok("xmldelta man").says(&format!("XMLDELTA {}", command.to_uppercase()));
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        sandbox.ok(&format!("xmldelta completions {shell}")).says("threshold");
    }
}
