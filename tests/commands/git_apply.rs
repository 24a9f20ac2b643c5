//! A saved `git diff` gives the changes back through `git apply`.

use crate::support::office::{flat, package};
use crate::support::{Sandbox, utf16};

/// A script that prints the state of the work tree: each file's checksum, the executable files, and each
/// link's target.
const STATE: &str = "find . -name .git -prune -o -type f -exec cksum {} + | sort; \
    find . -name .git -prune -o -type f -perm -100 -print -o -type l -print -exec readlink {} ';'";
const PLAIN: &str = "--no-ext-diff --no-textconv";

fn list(word: &str) -> String {
    format!("<list>\n  <a>one</a>\n  <b>two</b>\n  <c>{word}</c>\n  <d>four</d>\n</list>\n")
}

/// Commits the old versions, and leaves the new ones in the work tree, beside a change to a file that is not XML.
fn edited(sandbox: &Sandbox, files: &[(&str, [Vec<u8>; 2])]) {
    for (age, then) in [(0, "git add -A && git commit -qm base"), (1, "true")] {
        sandbox.write("notes.txt", age.to_string());
        for (name, versions) in files {
            sandbox.write(name, &versions[age]);
        }
        sandbox.ok(then);
    }
}

fn versions(form: impl Fn(String) -> Vec<u8>) -> [Vec<u8>; 2] {
    ["three", "thrée"].map(list).map(form)
}

#[track_caller]
fn assert_restored(sandbox: &Sandbox, diff: &str) {
    let before = sandbox.ok(STATE).stdout;
    assert_eq!(sandbox.ok(&format!("{diff} > ../patch")).stderr, "");
    assert_ne!(sandbox.ok(&format!("git reset -q --hard && {STATE}")).stdout, before);
    sandbox.ok("git apply ../patch");
    assert_eq!(sandbox.ok(STATE).stdout, before);
}

/// The output of `git diff` without xmldelta's own text, which runs from a `===` heading to the next patch.
fn patches(output: &str) -> String {
    let mut is_ours = false;
    let is_patch = |line: &&str| {
        is_ours = line.starts_with("=== ") || (is_ours && !line.starts_with("diff --git "));
        !is_ours
    };
    output.split_inclusive('\n').filter(is_patch).collect()
}

#[test]
fn edits_in_every_form_and_under_every_name_are_restored() {
    let sandbox = Sandbox::repository();
    let names = ["a b.xml", "-x.xml", ":x.xml", "[a]*.xml", "ü'\"\\\t\n.xml", "sub/dir/a.xml"];
    let mut files = Vec::from(names.map(|name| (name, versions(String::into_bytes))));
    files.extend([
        ("crlf.xml", versions(|text| text.replace('\n', "\r\n").into())),
        ("open.xml", versions(|text| text.trim_end().into())),
        ("utf16.xml", versions(|text| utf16(&text))),
        ("latin1.xml", versions(|text| text.chars().map(|character| character as u8).collect())),
        ("broken.xml", versions(|text| text.replace("</list>", "").into())),
        ("layout.xml", [list("x").into(), list("x").replace("  ", "\t").into()]),
        ("emptied.xml", [list("x").into(), Vec::new()]),
    ]);
    edited(&sandbox, &files);
    assert_restored(&sandbox, "git diff");
    assert_restored(&sandbox, "(cd sub && git diff HEAD)");
    assert_restored(&sandbox, "git -c color.ui=always diff --no-color");
    assert_restored(
        &sandbox,
        "git -c core.ignoreStat=true -c core.splitIndex=true -c diff.mnemonicPrefix=true diff",
    );
    let before = sandbox.ok(STATE).stdout;
    sandbox.ok("git diff -R > ../back && git apply ../back && git diff --quiet");
    assert_eq!(sandbox.ok(&format!("git apply -R ../back && {STATE}")).stdout, before);
}

#[test]
fn the_patch_is_gits_own_for_every_kind_of_change() {
    for init_flags in ["", "--object-format=sha256"] {
        let sandbox = Sandbox::repository_with(init_flags);
        for name in ["edited", "deleted", "mode", "renamed", "moved", "retyped"] {
            sandbox.write(&format!("{name}.xml"), list(name).replace("o", name));
        }
        sandbox.ok("ln -s one link.xml && git add -A && git commit -qm base");
        sandbox.write("added.xml", "<new/>");
        sandbox.ok("rm deleted.xml && mv renamed.xml 'new näme.xml' && mv moved.xml on.xml && echo >> on.xml && echo >> edited.xml \
            && chmod +x mode.xml on.xml && ln -sf two link.xml && ln -sf two retyped.xml && git add -N .");
        for (stage, diff) in [
            ("true", "diff"),
            ("git add -A", "diff --cached"),
            ("true", "-c diff.noprefix=true diff HEAD"),
            ("true", "-c diff.noprefix diff HEAD"),
        ] {
            sandbox.ok(stage);
            let own = sandbox.ok(&format!("git {diff} {PLAIN}")).stdout;
            assert_eq!(patches(&sandbox.ok(&format!("git {diff}")).stdout), own, "{diff}");
        }
        sandbox.write("empty.xml", "");
        sandbox.write("wide.xml", utf16("<new/>"));
        assert_restored(&sandbox, "git add -A && git diff --cached");
    }
}

#[test]
fn what_git_converts_on_checkout_is_restored() {
    let sandbox = Sandbox::repository();
    let crlf = || versions(|text| text.replace('\n', "\r\n").into());
    sandbox.write("stored-crlf.xml", &crlf()[0]);
    sandbox.ok("git add -A && git commit -qm early");
    let attributes =
        "stored-crlf.xml text=auto\neol.xml eol=crlf\nwide.xml working-tree-encoding=UTF-16LE-BOM\n";
    sandbox.write(".git/info/attributes", attributes);
    edited(
        &sandbox,
        &[("stored-crlf.xml", crlf()), ("eol.xml", crlf()), ("wide.xml", versions(|text| utf16(&text)))],
    );
    assert_eq!(patches(&sandbox.ok("git diff").stdout), sandbox.ok(&format!("git diff {PLAIN}")).stdout);
    assert_restored(&sandbox, "git diff");
}

#[test]
fn text_that_looks_like_a_patch_is_not_taken_for_one() {
    let sandbox = Sandbox::repository();
    let patch = "diff --git a/x b/x\nnew file mode 100644\n--- /dev/null\n+++ b/x\n@@ -0,0 +1 @@\n+x\n";
    let sheet = |value: &str| {
        let cell = format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{value}</text:p></table:table-cell>"
        );
        let table = format!(
            "<table:table table:name=\"@@ -1 +1 @@ \"><table:table-row>{cell}</table:table-row></table:table>"
        );
        flat("spreadsheet", &[], &table).into_bytes()
    };
    let quoted = |text: &str| format!("<pre xml:space='preserve'>\n{text}</pre>\n").into_bytes();
    edited(
        &sandbox,
        &[
            ("pre.xml", [quoted(""), quoted(patch)]),
            ("raw.xml", ["x\n".into(), patch.into()]),
            ("sheet.xml", [sheet("a"), sheet("b")]),
        ],
    );
    sandbox.ok("git diff").says("\n @@ -1 +1 @@");
    assert_restored(&sandbox, "git diff");
}

#[test]
fn a_package_is_refused_like_any_binary_file() {
    let sandbox = Sandbox::repository();
    edited(
        &sandbox,
        &[("a.xml", ["<text:p>old</text:p>", "<text:p>new</text:p>"].map(|body| package(body, &[])))],
    );
    sandbox.ok("git diff").says("[-old-]{+new+}").says("Binary files a/a.xml and b/a.xml differ");
    sandbox
        .sh("git diff > ../patch && git checkout -q . && git apply ../patch")
        .exits(1)
        .says("binary patch");
    assert_eq!(sandbox.read("notes.txt"), "0");
}

#[test]
fn a_patch_that_cannot_be_made_stops_git_apply() {
    let sandbox = Sandbox::repository();
    edited(&sandbox, &[("a.xml", versions(String::into_bytes))]);
    let unknown = "1".repeat(40);
    sandbox
        .ok(&format!("git diff notes.txt > ../patch && xmldelta git diff -- a.xml a.xml {unknown} 100644 a.xml 0 100644 >> ../patch"))
        .says("no patch could be made");
    sandbox.sh("git checkout -q . && git apply ../patch").exits(128);
}

#[test]
fn the_patch_can_be_turned_off() {
    let sandbox = Sandbox::repository();
    edited(&sandbox, &[("a.xml", versions(String::into_bytes))]);
    let has_patch =
        |git: &str| sandbox.ok(&format!("{git} diff a.xml")).says("=== a.xml").stdout.contains("@@");
    assert_eq!(
        ["git", "git -c xmldelta.patch=false", "GIT_PAGER_IN_USE=true git"].map(has_patch),
        [true, false, false]
    );
}
