//! `xmldelta diff`, and the drivers behind `git diff`, `git log -p` and `git blame`.

use crate::support::{BINARY, Run, Sandbox, tests_dir, utf16};

pub fn diff(old: impl AsRef<[u8]>, new: impl AsRef<[u8]>, flags: &str) -> Run {
    let sandbox = Sandbox::new();
    sandbox.write("old.xml", old);
    sandbox.write("new.xml", new);
    sandbox.sh(&format!("xmldelta diff old.xml new.xml {flags}"))
}

fn ops(old: &str, new: &str) -> Vec<String> {
    let report: serde_json::Value =
        serde_json::from_str(&diff(old, new, "--format json").exits(1).stdout).unwrap();
    report["changes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|change| change["op"].as_str().unwrap().to_owned())
        .collect()
}

pub fn doc(children: &[&str]) -> String {
    format!("<doc>\n{}</doc>\n", children.iter().map(|child| format!("  {child}\n")).collect::<String>())
}

const POUR: &str = "<p>Pour the cold water in very slowly.</p>";
const STIR: &str = "<p>Stir it until it thickens.</p>";
const BOTH: &str = "<p>Pour the cold water in very slowly. Stir it until it thickens.</p>";

#[test]
fn each_natural_edit_is_one_change() {
    let section = |id: &str| format!("<section id='{id}'><title>{id}</title>{STIR}</section>");
    let (a, b, c) = (section("a"), section("b"), section("c"));
    let wrapped = format!("<section>\n    <title>How</title>\n    {POUR}\n    {STIR}\n  </section>");
    let record = "<r><v>0</v><v>0</v></r>";
    let cases = [
        ("wrap", doc(&[POUR]), doc(&[&POUR.replace("slowly", "<b>slowly</b>")])),
        ("wrap", doc(&["<hr/>", POUR, STIR]), doc(&["<hr/>", &wrapped])),
        ("unwrap", doc(&["<hr/>", &wrapped]), doc(&["<hr/>", POUR, STIR])),
        ("split", doc(&[BOTH]), doc(&[POUR, STIR])),
        ("join", doc(&[POUR, STIR]), doc(&[BOTH])),
        ("move", doc(&[&a, &b, &c]), doc(&[&b, &c, &a])),
        ("copy", doc(&[POUR, STIR]), doc(&[POUR, STIR, POUR])),
        ("insert", doc(&[record; 1000]), doc(&[record; 1001])),
        (
            "insert",
            doc(&[record; 1000]),
            doc(&[&[record; 500][..], &["<r><v>0</v><v>1</v></r>"], &[record; 500]].concat()),
        ),
        ("delete", doc(&[POUR, STIR]), doc(&[STIR])),
        ("update", doc(&[POUR, STIR]), doc(&[POUR, &STIR.replace("p>", "note>")])),
        ("update", doc(&[&a, "<e v='1'/>"]), doc(&[&a, "<e v='2'/>"]).replace("  ", "\t")),
    ];
    for (op, old, new) in cases {
        assert_eq!(ops(&old, &new), [op], "{}", &new[..new.len().min(300)]);
    }
}

#[test]
fn the_readme_shows_real_output() {
    let example = tests_dir().join("../docs/example");
    let shown = Sandbox::new()
        .sh(&format!("cd '{}' && xmldelta diff old.xhtml new.xhtml", example.display()))
        .exits(1)
        .stdout;
    assert!(std::fs::read_to_string(tests_dir().join("../README.md")).unwrap().contains(&shown), "{shown}");
}

#[test]
fn each_format_shows_keys_values_lines_and_blocks() {
    let pom = |version: &str, line: &str, extra: &str| {
        let dependency = format!(
            "<dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>{version}</version></dependency>"
        );
        format!(
            "<project>\n  <dependencies>\n    {dependency}\n  </dependencies>\n  <script>one\ntwo\n{line}\nfour</script>{extra}\n</project>\n"
        )
    };
    let (old, new) = (
        pom("4.12", "run  fast", ""),
        pom("4.13", "run  slow", "\n  <modules>\n    <module>core</module>\n  </modules>"),
    );
    let formats = ["", "--stat", "--color always", "--format json", "--format annotated"];
    insta::assert_snapshot!(
        formats
            .map(|flags| format!(
                "$ {flags}\n{}",
                diff(&old, &new, flags).exits(1).stdout.replace('\x1b', "␛")
            ))
            .concat()
    );
}

#[test]
fn layout_is_no_difference_unless_asked_for() {
    let old = "<a:r xmlns:a='urn:a' x='1' y='é'>\n  <a:e></a:e>\n</a:r>";
    let new = utf16("<?xml version='1.0' encoding='UTF-16'?><r xmlns='urn:a' y=\"&#233;\" x='1'><e/></r>");
    assert_eq!(diff(old, &new, "").exits(0).stdout, "only the layout changed\n");
    diff(old, &new, "--layout").exits(1).says("layout");
    assert_eq!(diff(old, old, "").exits(0).stdout + &diff(old, "<b/>", "-q").exits(1).stdout, "");
}

#[test]
fn each_thing_can_be_ignored_without_hiding_the_rest() {
    for (what, old, new) in [
        ("comments", "<p>a b</p>", "<p>a <!-- why --> b</p><!-- end -->"),
        ("pis", "<?a 1?>", "<?a 2?>"),
        ("whitespace", "<pre t='a b'>a b</pre>", "<pre t='ab'>a   b\n</pre>"),
        ("case", "<p t='É'>Some Words</p>", "<p t='é'>some WORDS</p>"),
        ("namespaces", "<p xmlns='urn:1'/>", "<n:p xmlns:n='urn:2'/>"),
        ("order", "<l><i>0</i><i>0</i><i>1</i></l>", "<l><i>1</i><i>0</i><i>0</i></l>"),
        ("element:stamp", "<stamp>1</stamp>", "<stamp>2</stamp><stamp/>"),
        ("attribute:at", "<e at='1'/>", "<e/>"),
    ] {
        let flag = format!("--ignore {what}");
        diff(doc(&[old]), doc(&[new]), "").exits(1);
        diff(doc(&[old]), doc(&[new]), &flag).exits(0);
        diff(doc(&[old, "<v>1</v>"]), doc(&[new, "<v>2</v>"]), &flag).exits(1).says("[-1-]{+2+}");
    }
    diff("<a/>", "<a/>", "--ignore colour").exits(2).says("expected comments");
}

#[test]
fn context_is_counted_in_words() {
    let words = |middle: &str| format!("<p>a b c d e f g h {middle} i j k l m n o p</p>");
    assert!(diff(words("x"), words("y"), "-U 2").stdout.ends_with("    … g h [-x-]{+y+} i j …\n"));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for (old, new) in [("<p>a b</p>", "<p>a \u{9b}31m\u{202e}</p>"), ("plain\n", "\x1b]0;title\x07\n")] {
        for flags in ["", "--format json", "--format html"] {
            let shown = diff(old, new, flags).exits(1).stdout;
            assert!(!shown.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']), "{shown:?}");
        }
    }
}

#[test]
fn revisions_standard_input_and_folders_are_read() {
    for init in ["", "--object-format=sha256"] {
        let sandbox = Sandbox::repository_with(init);
        sandbox.diverge("a.xml", ["<v>1</v>", "<v>2</v>", "<v>3</v>"]);
        sandbox.sh("xmldelta diff HEAD~1:a.xml topic:a.xml").exits(1).says("[-1-]{+3+}");
        sandbox.sh("echo '<v>4</v>' | xmldelta diff a.xml -").exits(1).says("[-2-]{+4+}");
        sandbox.sh("xmldelta diff HEAD:absent.xml a.xml").exits(2);
    }
    let sandbox = Sandbox::new();
    for (name, text) in [
        ("a/same.xml", "<a/>"),
        ("b/same.xml", "<a/>"),
        ("a/gone.xml", "<a/>"),
        ("a/s/v.xml", "<v>1</v>"),
        ("b/s/v.xml", "<v>2</v>"),
    ] {
        sandbox.write(name, text);
    }
    assert_eq!(
        sandbox.sh("xmldelta diff --stat a b").exits(1).stdout,
        "gone.xml: 1 delete\ns/v.xml: 1 update\n"
    );
}

#[test]
fn git_diff_handles_every_kind_of_path() {
    let sandbox = Sandbox::repository();
    for name in ["-edited", "broken", "deleted", "mode", "renamed"] {
        sandbox.write(
            &format!("{name}.xml"),
            doc(&[&format!("<{0}>{0} one</{0}>", name.trim_matches('-')), POUR, STIR]),
        );
    }
    sandbox.ok("ln -s one link.xml && git add -A && git commit -qm base && git rm -q deleted.xml && git mv renamed.xml 'new name.xml'");
    sandbox.write("added.xml", "<new/>\n");
    sandbox.write("broken.xml", sandbox.read("broken.xml").replace("</broken>", ""));
    sandbox.write("-edited.xml", sandbox.read("-edited.xml").replace("one", "two"));
    insta::assert_snapshot!(
        sandbox.ok("chmod +x mode.xml && ln -sf two link.xml && git add -A && git -c xmldelta.patch=false diff --cached").stdout
    );
    sandbox.sh("git diff --no-index -- mode.xml added.xml").exits(1).says("mode.xml → added.xml");
    sandbox.ok("git diff --cached --no-ext-diff --no-textconv > ../patch && git reset -q --hard && git apply ../patch");
}

#[test]
fn git_diff_survives_unmerged_paths_a_closed_pager_and_a_missing_binary() {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", ["base", "ours", "theirs"].map(|word| doc(&[&*format!("<v>{word}</v>"); 3000])));
    assert_eq!(sandbox.ok("git diff topic | head -1").stderr, "");
    sandbox.ok("! git merge topic >/dev/null 2>&1 && git diff --cached").says("=== a.xml\nunmerged");
    sandbox.ok(&format!("cp '{BINARY}' ../copy"));
    sandbox.ok("git merge --abort && ../copy install && rm ../copy");
    for command in ["diff topic", "show"] {
        sandbox
            .ok(&format!("PATH=$(dirname \"$(command -v git)\"):/bin git {command}"))
            .says("+  <v>ours</v>");
    }
}

#[test]
fn colour_follows_git_and_no_color() {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", ["<v>1</v>", "<v>2</v>", "<v>3</v>"]);
    let coloured = |command: &str| sandbox.ok(&format!("{command} diff topic")).stdout.contains('\x1b');
    assert_eq!(
        ["git", "git -c color.ui=always", "NO_COLOR=1 git -c color.ui=always"].map(coloured),
        [false, true, false]
    );
}

#[test]
fn textconv_keeps_hand_formatted_files_and_unfolds_the_rest() {
    let sandbox = Sandbox::repository();
    let by_hand = "<doc>\r\n <a  x='1'/><b/>\r\n\t<c>1</c>\r\n</doc>";
    for (content, expected) in [
        (by_hand.as_bytes().to_vec(), by_hand),
        (b"<not xml".to_vec(), "<not xml"),
        (utf16(by_hand), by_hand),
        (
            b"<doc><l><p>a <b>b</b></p></l><e/></doc>".to_vec(),
            "<doc>\n  <l>\n    <p>a <b>b</b></p>\n  </l>\n  <e/>\n</doc>\n",
        ),
    ] {
        sandbox.write("-a.xml", content);
        assert_eq!(sandbox.ok("xmldelta git textconv -- -a.xml").stdout, expected);
    }
    sandbox
        .diverge("m.xml", ["1", "2", "3"].map(|value| utf16(&format!("<doc><a>0</a><v>{value}</v></doc>"))));
    sandbox.ok("git log -p -1").says("-  <v>1</v>\n+  <v>2</v>\n");
    sandbox.ok("git show --ext-diff").says("[-1-]{+2+}");
    assert_eq!(
        sandbox.ok("git blame -s m.xml").stdout.lines().map(|line| line.starts_with('^')).collect::<Vec<_>>(),
        [true, true, false, true]
    );
}

#[test]
fn brackets_and_the_lines_of_a_value_stay_whole() {
    diff("<f type='float[8]'/>", "<f type='float[14]'/>", "").exits(1).says("[-float[8]-]{+float[14]+}");
    let commands = |last: &str| format!("<plist><string>add file\nedit {last}\nquit</string></plist>");
    assert!(
        diff(commands("file"), commands("name"), "").stdout.ends_with("string\n    edit [-file-]{+name+}\n")
    );
}
