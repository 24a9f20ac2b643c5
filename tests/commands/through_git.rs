//! The merge driver under the real `git` that is first on the PATH.

use crate::support::{BINARY, Sandbox, utf16};

fn boxed(width: u32, height: u32) -> String {
    format!("<doc>\n  <box width=\"{width}\" height=\"{height}\"/>\n</doc>\n")
}

/// Three versions on which git alone would stop. Their merge is `boxed(5, 7)`.
fn neighbours() -> [String; 3] {
    [boxed(1, 2), boxed(5, 2), boxed(1, 7)]
}

fn clash() -> [String; 3] {
    [boxed(1, 2), boxed(5, 2), boxed(6, 7)]
}

fn diverged(versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", versions);
    sandbox
}

#[test]
fn pull_merges_attributes_words_and_list_entries() {
    let doc = |size: &str, text: &str, items: &str| {
        format!(
            "<doc>\n  <box {size}/>\n  <p>{text}</p>\n  <list>\n    <item>tea</item>{items}\n  </list>\n</doc>\n"
        )
    };
    let (milk, rice) = ("\n    <item>milk</item>", "\n    <item>rice</item>");
    let sandbox = diverged([
        doc("w='1' h='2'", "We meet on Friday at noon.", ""),
        doc("w='5' h='2'", "We meet on Monday at noon.", milk),
        doc("w='1' h='7'", "We meet on Friday at dusk.", rice),
    ]);
    sandbox
        .ok("git pull . topic")
        .says("where git would have stopped; review with: XMLDELTA=0 git show --remerge-diff");
    assert_eq!(
        sandbox.read("a.xml"),
        doc("w='5' h='7'", "We meet on Monday at dusk.", &[milk, rice].concat())
    );
    sandbox.ok("XMLDELTA=0 git show --remerge-diff").says("-<<<<<<<");
}

#[test]
fn a_merge_that_git_could_do_too_is_silent() {
    let lines = |a: u32, b: u32| format!("<r>\n<a>{a}</a>\n<m/>\n<b>{b}</b>\n</r>\n");
    assert!(
        !diverged([lines(0, 0), lines(1, 0), lines(0, 2)]).ok("git merge topic").stderr.contains("xmldelta")
    );
}

#[test]
fn a_clash_is_flagged_by_git_and_settled_by_resolve() {
    let sandbox = diverged(clash());
    sandbox
        .sh("git merge topic")
        .exits(1)
        .says("a.xml:2: conflict: both sides changed the attribute width")
        .says("next: xmldelta resolve");
    sandbox.sh("git diff --check").exits(2).says("leftover conflict marker");
    sandbox.sh("xmldelta check").exits(1);
    sandbox.ok("mkdir sub && cd sub && xmldelta resolve --theirs").says("git add ../a.xml");
    assert_eq!(sandbox.read("a.xml"), boxed(6, 7));
    sandbox.ok("git add a.xml && xmldelta check --staged && git commit -q --no-edit");
}

#[test]
fn rebase_cherry_pick_and_stash_pop_use_the_driver() {
    let stash = "git checkout -q main~1 && git checkout topic -- a.xml && git stash -q && git checkout -q main && git stash pop";
    for command in ["git rebase topic", "git cherry-pick topic", stash] {
        let sandbox = diverged(neighbours());
        sandbox.ok(command);
        assert_eq!(sandbox.read("a.xml"), boxed(5, 7), "{command}");
    }
}

#[test]
fn a_file_that_both_added_conflicts_only_where_it_differs() {
    let sandbox = Sandbox::repository();
    sandbox.ok("git add -A && git commit -qm base && git checkout -qb topic");
    sandbox.write("a.xml", boxed(6, 2));
    sandbox.ok("git add -A && git commit -qm theirs && git checkout -q main");
    sandbox.write("a.xml", boxed(5, 2));
    sandbox.sh("git add -A && git commit -qm ours && git merge topic").exits(1).says("1 conflict;");
    sandbox.ok("xmldelta resolve --theirs");
    assert_eq!(sandbox.read("a.xml"), boxed(6, 2));
}

#[test]
fn the_inner_merge_of_a_criss_cross_keeps_the_base_and_ignores_favor() {
    let sandbox = diverged(clash());
    // Each branch merges the other and keeps its own width.
    sandbox.ok("git branch first main && git -c xmldelta.favor=ours merge topic && git checkout -q topic");
    sandbox.ok("git -c xmldelta.favor=ours merge first && git checkout -q main");
    sandbox.sh("git merge topic").exits(1);
    assert_eq!(sandbox.ok("git show :1:a.xml").stdout, boxed(1, 7));
    sandbox.ok("git merge --abort && git -c xmldelta.favor=theirs merge topic");
    assert_eq!(sandbox.read("a.xml"), boxed(6, 7));
}

#[test]
fn merge_tree_works_in_a_bare_repository() {
    let sandbox = diverged(neighbours());
    sandbox.ok("git clone -q --bare . ../bare && cd ../bare && xmldelta install --attributes");
    let merged = sandbox.ok("cd ../bare && git show $(git merge-tree --write-tree main topic):a.xml");
    assert_eq!(merged.stdout, boxed(5, 7));
}

#[test]
fn a_sha256_repository_merges_and_resolves() {
    let sandbox = Sandbox::repository_with("--object-format=sha256");
    sandbox.diverge("a.xml", clash());
    sandbox.sh("git merge topic").exits(1);
    sandbox.ok("xmldelta resolve --ours && git add a.xml && xmldelta check --staged");
    assert_eq!(sandbox.read("a.xml"), boxed(5, 7));
}

#[test]
fn odd_paths_and_labels_stay_text() {
    for name in ["my file.xml", "-dash.xml", "it's $(touch x) ü.xml"] {
        let sandbox = Sandbox::repository();
        sandbox.diverge(name, clash());
        sandbox.ok("git checkout -q topic && git commit -q --amend -m '<b> & \"--\" $(touch x)' && git checkout -q main");
        sandbox.sh("git cherry-pick topic").exits(1).says(name);
        sandbox.ok("xmldelta resolve --theirs");
        assert_eq!(sandbox.read(name), boxed(6, 7));
        assert!(!sandbox.path("x").exists());
    }
}

#[test]
fn autocrlf_gives_crlf_also_after_resolving() {
    let list = |items: &str| format!("<l>\r\n  <e id=\"a\"/>{items}\r\n</l>\r\n");
    let sandbox = Sandbox::repository();
    sandbox.ok("git config core.autocrlf true");
    sandbox.diverge(
        "a.xml",
        [list("\r\n  <e id=\"b\" v=\"1\"/>"), list("\r\n  <e id=\"b\" v=\"2\"/>"), list("")],
    );
    sandbox.sh("git merge topic").exits(1);
    sandbox.ok("xmldelta resolve --theirs");
    assert_eq!(sandbox.read("a.xml"), list(""));
}

#[test]
fn working_tree_encoding_is_left_to_git() {
    let declared =
        |text: String| utf16(&format!("<?xml version=\"1.0\" encoding=\"UTF-16\"?>\n<!-- é -->{text}"));
    let sandbox = Sandbox::repository();
    sandbox.write(".gitattributes", "*.xml merge=xmldelta working-tree-encoding=UTF-16LE-BOM\n");
    sandbox.diverge("a.xml", clash().map(declared));
    sandbox.sh("git merge topic").exits(1);
    sandbox.ok("xmldelta resolve --ours");
    assert_eq!(sandbox.bytes("a.xml"), declared(boxed(5, 7)));
}

#[test]
fn config_chooses_git_markers_and_rerere_replays_them() {
    let sandbox = diverged(clash());
    sandbox
        .sh("git config xmldelta.markers git && git config rerere.enabled true && git merge topic")
        .exits(1);
    assert!(sandbox.read("a.xml").contains(
        "\n  <box width=\"5\" height=\"7\"/>\n=======\n  <box width=\"6\" height=\"7\"/>\n>>>>>>> "
    ));
    sandbox.sh("xmldelta resolve --theirs && git commit -qam merged && git reset -q --hard HEAD^ && git merge topic").exits(1);
    assert_eq!(sandbox.read("a.xml"), boxed(6, 7));
}

#[test]
fn the_variable_gives_gits_own_merge() {
    let sandbox = diverged(neighbours());
    sandbox.sh("XMLDELTA=0 git merge topic").exits(1);
    assert!(sandbox.read("a.xml").contains("<<<<<<< "));
}

#[test]
fn a_missing_or_crashing_binary_falls_back_to_git() {
    let sandbox = diverged(neighbours());
    // `cp` makes the copy. If this process wrote it, a child of another test could inherit the open file, and
    // running the copy would fail with "Text file busy".
    sandbox.ok(&format!("cp '{BINARY}' ../copy"));
    let without_binary = "PATH=${PATH#*:}; PATH=$(dirname \"$(command -v git)\"):/bin git merge topic";
    sandbox.sh(&format!("../copy install && rm ../copy && {without_binary}")).exits(1);
    assert!(sandbox.read("a.xml").contains("height=\"7\"/>\n>>>>>>> theirs"));
    sandbox.ok("printf '#!/bin/sh\\nkill -9 $$\\n' > ../copy");
    sandbox.sh("git merge --abort && chmod +x ../copy && git merge topic").exits(1);
    assert!(sandbox.read("a.xml").contains("height=\"7\"/>\n>>>>>>> theirs"));
}

#[test]
fn what_is_not_xml_gets_a_line_merge() {
    let sandbox = diverged(["a\nb\nc\n", "A\nb\nc\n", "a\nb\nC\n"]);
    sandbox
        .ok("git merge topic")
        .says("is not XML that can be read (1:1: text outside of any element); merged by lines");
    assert_eq!(sandbox.read("a.xml"), "A\nb\nC\n");
}

#[test]
fn broken_settings_never_leave_ours_silently_alone() {
    for trouble in [
        "echo 'version = ' > .xmldelta.toml",
        "git config xmldelta.favor mine",
        "git config xmldelta.validate no-such-program",
    ] {
        let sandbox = diverged(neighbours());
        sandbox
            .sh(&format!("{trouble} && git merge topic"))
            .exits(1)
            .says("merged by lines, and not checked");
        assert!(sandbox.read("a.xml").contains("height=\"7\""), "{trouble}");
    }
}

#[test]
fn the_rules_file_at_the_root_is_scoped_by_path() {
    let list = |items: &str| format!("<list><item>a</item>{items}</list>");
    for (name, status) in [("steps/a.xml", 1), ("other/a.xml", 0)] {
        let sandbox = Sandbox::repository();
        sandbox.write(".xmldelta.toml", "version = 1\n[[dialect]]\npaths = ['steps/*']\n[[dialect.rule]]\nelements = ['list']\nchildren = 'ordered'\n");
        sandbox.diverge(name, [list(""), list("<item>x</item>"), list("<item>y</item>")]);
        sandbox.sh("git merge topic").exits(status);
    }
}

#[test]
fn a_committed_file_cannot_name_a_validator() {
    let sandbox = Sandbox::repository();
    sandbox.versions(neighbours());
    // A folder that looks like a bare repository can be committed.
    sandbox.ok("git init -q --bare inner && git -C inner config xmldelta.validate 'touch ../ran; true'");
    sandbox.ok("cd inner && xmldelta merge ../base.xml ../ours.xml ../theirs.xml");
    assert!(!sandbox.path("ran").exists());
}

#[test]
fn a_work_tree_that_has_lost_its_repository_still_merges_and_validates() {
    let sandbox = Sandbox::new();
    sandbox.versions(neighbours());
    sandbox.ok("git config --global xmldelta.validate 'touch ran; true' && echo 'gitdir: ../gone' >.git");
    sandbox.ok("xmldelta merge base.xml ours.xml theirs.xml");
    assert!(sandbox.path("ran").exists());
}

#[test]
fn a_committed_folder_cannot_make_git_run_a_command_for_us() {
    let sandbox = Sandbox::repository();
    sandbox.ok(
        "git init -q --bare inner && cd inner && git config core.bare false && git config core.worktree . \
         && echo '<a/>' >a.xml && git add a.xml && git config core.fsmonitor 'touch ../ran; false'",
    );
    for command in ["check", "check --staged", "doctor", "resolve --list", "install"] {
        sandbox.sh(&format!("cd inner && xmldelta {command}"));
        assert!(!sandbox.path("ran").exists(), "{command}");
    }
    sandbox.ok("cd inner && git ls-files");
    assert!(sandbox.path("ran").exists(), "git by itself runs the command");
}

/// A repository whose last commit is a merge. Each file has its base, ours, theirs and what was committed.
fn merged_by_hand(files: &[(&str, [String; 4])]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.ok("git init -q .");
    let steps =
        [(0, "git checkout -qb topic"), (2, "git checkout -q main"), (1, "! git merge topic"), (3, "true")];
    for (version, then) in steps {
        for (name, texts) in files {
            sandbox.write(name, &texts[version]);
        }
        sandbox.ok(&format!("git add -A && git commit -qm step && {then}"));
    }
    sandbox
}

#[test]
fn replay_counts_past_conflicts_shows_differences_and_changes_nothing() {
    let ending_in = |[base, ours, theirs]: [String; 3], committed| [base, ours, theirs, committed];
    let version = |number| format!("<p><version>{number}</version></p>");
    let room = |[seats, floor, note]: [&str; 3]| {
        format!("<r><room seats='{seats}' floor='{floor}'/><n>{note}</n></r>")
    };
    let sandbox = merged_by_hand(&[
        ("same.xml", ending_in(neighbours(), boxed(5, 7))),
        ("other.xml", ending_in(neighbours(), boxed(5, 2))),
        ("clash.xml", ["Friday", "Monday", "Sunday", "Sunday"].map(|day| format!("<p>{day}</p>"))),
        ("version.xml", ["1.0.0", "1.1.0", "2.0.0", "2.0.0"].map(version)),
        ("further.xml", [["1", "1", "a"], ["2", "1", "a"], ["1", "2", "a"], ["2", "2", "b"]].map(room)),
    ]);
    let state = "find . -type f | sort | xargs cksum";
    let before = sandbox.ok(&format!("git gc -q --prune=now && {state}")).stdout;
    let commit = sandbox.ok("git rev-parse --short=10 HEAD").stdout;
    let report = sandbox.ok(&format!("xmldelta replay && xmldelta replay --show {commit}")).stdout;
    insta::assert_snapshot!(report.replace(commit.trim(), "COMMIT"));
    sandbox.sh("xmldelta replay --show topic").exits(2).says("no merge");
    assert_eq!(sandbox.ok(state).stdout, before);
}
