//! A setting counts wherever git would find it, and git is started only if there may be one.

use crate::support::Sandbox;

const MERGE: &str = "xmldelta merge ~/work/base.xml ~/work/ours.xml ~/work/theirs.xml";

/// A repository with a merge that is clean only under `xmldelta.favor`, which the file `~/favor` sets.
fn with_clash() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(["<a>0</a>", "<a>1</a>", "<a>2</a>"]);
    sandbox.write("../favor", "[XmlDelta]\nfavor = theirs\n");
    sandbox.ok("git init -q . && git commit -q --allow-empty -m start");
    sandbox
}

#[test]
fn a_setting_counts_exactly_where_git_finds_it() {
    let in_worktree = "git worktree add -q ../other && cd ../other";
    let places = [
        (true, "git config xmldelta.favor theirs && mkdir sub && cd sub"),
        (true, "git config xmldelta.favor theirs && mkdir -p sub/.git && touch sub/.git/HEAD && cd sub"),
        (true, "git config xmldelta.favor theirs && export GIT_DIR=~/work/.git && cd /"),
        (true, &format!("git config xmldelta.favor theirs && {in_worktree}")),
        (
            true,
            &format!(
                "git config extensions.worktreeConfig true && {in_worktree} && git config --worktree xmldelta.favor theirs"
            ),
        ),
        (
            true,
            "git init -q --separate-git-dir ../apart inner && cd inner && git config xmldelta.favor theirs",
        ),
        (true, "mkdir -p ~/.config/git && cp ~/favor ~/.config/git/config"),
        (true, "mkdir -p ~/xdg/git && cp ~/favor ~/xdg/git/config && export XDG_CONFIG_HOME=~/xdg"),
        (true, "export GIT_CONFIG_GLOBAL=~/favor"),
        (true, "unset GIT_CONFIG_NOSYSTEM; export GIT_CONFIG_SYSTEM=~/favor"),
        (true, "export GIT_CONFIG_PARAMETERS=\"'XMLdelta.favor'='theirs'\""),
        (true, "export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=xmldelta.favor GIT_CONFIG_VALUE_0=theirs"),
        (true, "export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=include.path GIT_CONFIG_VALUE_0=~/favor"),
        (true, "git config include.path ../../favor"),
        (true, "git config --global include.path middle && git config -f ~/middle include.path '~/favor'"),
        (true, "git config --global includeIf.onbranch:main.path favor"),
        (true, r"printf '[Include] PATH = favor\n' >>~/.gitconfig"),
        (true, r"printf '[include]\r\n\tpath = \42favor\42\r\n' >>~/.gitconfig"),
        (true, r"printf '[include]\npath = favor ; remark\n' >>~/.gitconfig"),
        (true, r"printf '[include]\npath = fa\\\nvor\n' >>~/.gitconfig"),
        (false, "git config --global includeIf.onbranch:other.path favor"),
        (false, "cp ~/favor .git/config.worktree"),
        (false, "git config xmldelta.favor theirs && git init -q inner && cd inner"),
        (false, "git config xmldelta.favor theirs && export GIT_TEST_ASSUME_DIFFERENT_OWNER=1"),
    ];
    for (counts, set_up) in places {
        let run = with_clash().sh(&format!("{set_up} || exit 9; git config xmldelta.favor; {MERGE}"));
        let found = (run.stdout.starts_with("theirs\n"), run.status);
        assert_eq!(found, (counts, i32::from(!counts)), "{set_up}\n{}", run.stderr);
    }
}

#[test]
fn a_file_that_only_git_config_would_read_hides_no_setting() {
    with_clash().ok(&format!("git config xmldelta.favor theirs && GIT_CONFIG=/dev/null {MERGE}"));
}

#[test]
fn a_merge_is_not_called_clean_if_git_cannot_tell_the_settings() {
    let sandbox = with_clash();
    sandbox.versions(["<a>0</a>\n\n<b>0</b>\n", "<a>1</a>\n\n<b>0</b>\n", "<a>0</a>\n\n<b>2</b>\n"]);
    sandbox.write("../bin/git", "#!/bin/sh\nkill -9 $$\n");
    let killed = "chmod +x ~/bin/git; PATH=~/bin:$PATH;";
    sandbox.sh(&format!("{killed} {MERGE}")).exits(2).says("git: failed");
    sandbox.sh(&format!("{killed} xmldelta git merge base.xml ours.xml theirs.xml")).exits(1);
    assert_eq!(sandbox.read("ours.xml"), "<a>1</a>\n\n<b>2</b>\n");
}

#[test]
fn the_conflict_style_holds_for_all_of_gits_markers() {
    let sandbox = with_clash();
    sandbox.ok("git config merge.conflictStyle diff3");
    sandbox.sh(&format!("{MERGE} --markers git")).exits(1).says("|||||||");
    sandbox.versions(["no XML\n", "not XML\n", "never XML\n"]);
    sandbox.sh(MERGE).exits(1).says("|||||||");
    sandbox.sh("xmldelta git merge base.xml ours.xml theirs.xml; cat ours.xml").says("|||||||");
}
