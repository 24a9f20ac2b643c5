//! `merge`, `resolve`, `check` and `rules`, without a repository.

use crate::support::{Sandbox, tests_dir, utf16};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml";

fn with(versions: [impl AsRef<[u8]>; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions);
    sandbox
}

fn site(title: &str, port: u32, extra: &str) -> String {
    format!(
        "<site>\n  <title>{title} pages</title>\n  <host name=\"web\" port=\"{port}\"/>{extra}\n</site>\n"
    )
}

/// Three conflicts in `out.xml`: words, an attribute and a record.
fn conflicted() -> Sandbox {
    let host = |port: u32| format!("\n  <host name=\"mail\" port=\"{port}\"/>");
    let sandbox = with([site("Old", 80, ""), site("Our", 81, &host(25)), site("Their", 82, &host(587))]);
    sandbox.sh(&format!("{MERGE} -o out.xml")).exits(1);
    sandbox
}

#[test]
fn conflicts_are_reported_and_listed() {
    let sandbox = conflicted();
    insta::assert_snapshot!(
        sandbox.sh(&format!("{MERGE} -o out.xml")).stderr
            + &sandbox.sh("xmldelta resolve --list out.xml").exits(1).stdout
    );
}

#[test]
fn git_markers_cover_whole_lines() {
    insta::assert_snapshot!(conflicted().sh(&format!("{MERGE} --markers git")).exits(1).stdout);
}

#[test]
fn resolve_takes_conflicts_by_number_or_path_and_keeps_other_edits() {
    let sandbox = conflicted();
    sandbox.write("out.xml", sandbox.read("out.xml").replace("pages", "sheets"));
    sandbox.sh("xmldelta resolve --theirs --only @port out.xml").exits(1).says("2 left");
    sandbox.sh("xmldelta resolve --both --only 1 out.xml").exits(1);
    sandbox.sh("xmldelta resolve --ours --only 7 out.xml").exits(2).says("no conflict matches");
    sandbox.ok("xmldelta resolve --base --only 'host[name=mail]' out.xml");
    assert_eq!(sandbox.read("out.xml"), site("Our Their", 82, "").replace("pages", "sheets"));
}

#[test]
fn both_is_refused_where_it_would_double_a_key_or_an_attribute() {
    let sandbox = conflicted();
    let before = sandbox.read("out.xml");
    sandbox
        .sh("xmldelta resolve --both --only 3 out.xml")
        .exits(2)
        .says("would double /site/host[name=mail]");
    sandbox.sh("xmldelta resolve --both out.xml").exits(2).says("cannot have both values");
    assert_eq!(sandbox.read("out.xml"), before);
}

#[test]
fn a_result_that_still_holds_a_conflict_is_not_clean() {
    let sandbox = conflicted();
    let base = sandbox.read("out.xml");
    sandbox.versions([base.clone(), base.replace("pages", "sheets"), base.replace("<site>", "<site v='2'>")]);
    sandbox.sh(MERGE).exits(1).says("3 conflicts");
    sandbox.sh("xmldelta merge base.xml base.xml ours.xml").exits(1);
}

#[test]
fn stored_conflicts_and_rules_of_version_1_open() {
    let sandbox = Sandbox::new();
    let stored = |name: &str| std::fs::read(tests_dir().join("formats/v1").join(name)).unwrap();
    for side in ["ours", "base", "theirs"] {
        sandbox.write("a.xml", stored("conflicts.xml"));
        sandbox.ok(&format!("xmldelta resolve --{side} a.xml"));
        assert_eq!(sandbox.bytes("a.xml"), stored(&format!("{side}.xml")), "{side}");
    }
    sandbox.write(".xmldelta.toml", stored("rules.toml"));
    let printed = sandbox.ok("xmldelta rules a.xml").stdout;
    insta::assert_snapshot!(printed);
    sandbox.write("printed.toml", printed);
    sandbox.ok("xmldelta rules a.xml --rules printed.toml");
}

#[test]
fn rules_of_version_2_open_and_are_printed_whole() {
    let sandbox = Sandbox::new();
    sandbox.write("a.xml", "<r/>");
    sandbox.write("stored.toml", std::fs::read(tests_dir().join("formats/v2/rules.toml")).unwrap());
    let printed = sandbox.ok("xmldelta rules a.xml --rules stored.toml").stdout;
    let own = &printed[printed.find("name = \"every key").unwrap()..];
    insta::assert_snapshot!(own);
    sandbox.write("printed.toml", &printed);
    assert!(sandbox.ok("xmldelta rules a.xml --rules printed.toml").stdout.ends_with(own));
}

#[test]
fn rules_prints_what_a_file_shows_and_warns_of_rules_that_match_nothing() {
    let sandbox = Sandbox::new();
    let tanks = ["T1", "T2", "T3"]
        .map(|tag| format!("<tank tag='{tag}' holds='oil, water'><a/><b/></tank>"))
        .concat();
    let pumps = "<pump feeds='T1'/><pump feeds='T3'/>";
    sandbox.write("a.xml", format!("<plant version='2'><tanks count='3'>{tanks}</tanks>{pumps}</plant>"));
    let printed = sandbox.ok("xmldelta rules a.xml").stdout;
    insta::assert_snapshot!(printed.split("[[dialect]]").nth(1).unwrap());
    sandbox.write(".xmldelta.toml", printed);
    assert_eq!(sandbox.ok("xmldelta rules a.xml").stderr, "");
    let rule = |body: &str| format!("version = 1\n[[dialect]]\nname = 'mine'\n[[dialect.rule]]\n{body}");
    sandbox.write(".xmldelta.toml", rule("elements = ['tnak']"));
    sandbox
        .ok("xmldelta rules a.xml")
        .says("rule 1 of dialect \"mine\" matches nothing: no element here is `tnak`");
    sandbox.write(".xmldelta.toml", rule("elements = ['tank']\nkey = ['@tga']"));
    sandbox.ok("xmldelta rules a.xml").says("no `tank` here has its key `@tga`");
}

#[test]
fn a_broken_rule_is_named_with_git_markers_too() {
    let doc = |id: &str, link: &str| format!("<doc>\n<fig{id}>x</fig>\n<p>Look{link}</p>\n</doc>");
    with([doc(" id='f'", ""), doc("", ""), doc(" id='f'", " <xref linkend='f'/>")])
        .sh(&format!("{MERGE} --markers git"))
        .exits(1)
        .says("this `@linkend` names one `fig` by its `@id`; after the merge, \"f\" names none");
}

#[test]
fn a_conflict_of_a_newer_format_is_found_but_not_touched() {
    let sandbox = conflicted();
    sandbox.write("out.xml", sandbox.read("out.xml").replace("conflict:2", "conflict:3"));
    sandbox.sh("xmldelta check out.xml").exits(1);
    sandbox.sh("xmldelta resolve --ours out.xml").exits(2).says("newer format");
}

#[test]
fn check_names_line_column_and_cause() {
    let sandbox = with([
        "<a>\n  <b></c>\n</a>",
        "<a>\n<<<<<<< x\n1\n=======\n2\n>>>>>>> y\n</a>",
        "\n<?xml version='1.0'?><a>&x;</a><p:b/>",
    ]);
    sandbox.sh("xmldelta check base.xml").exits(1).says("base.xml:2:6: </c> does not close <b>");
    sandbox.sh("xmldelta check ours.xml").exits(1).says("ours.xml:2: conflict: git's conflict markers");
    sandbox.ok("xmldelta check theirs.xml");
    sandbox.sh("xmldelta check absent.xml").exits(2);
}

fn declared(encoding: &str, first: &str, second: &str) -> String {
    format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n<p>{first} and {second}</p>\n")
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}

#[test]
fn encodings_are_given_back() {
    let shift_jis = |text: &str| encoding_rs::SHIFT_JIS.encode(text).0.into_owned();
    let with_bom = |text: &str| format!("\u{feff}{text}").into_bytes();
    type Encode = fn(&str) -> Vec<u8>;
    let forms: [(&str, &str, Encode); 5] = [
        ("UTF-16", "é", utf16),
        ("ISO-8859-1", "é", latin1),
        ("Shift_JIS", "京", shift_jis),
        ("UTF-8", "é", with_bom),
        ("UTF-8", "é", latin1),
    ];
    for (label, word, encode) in forms {
        let text = |first: &str, second: &str| encode(&declared(label, &format!("{word} {first}"), second));
        assert_eq!(
            with([text("a", "b"), text("A", "b"), text("a", "B")]).ok(MERGE).bytes,
            text("A", "B"),
            "{label}"
        );
    }
}

#[test]
fn one_sides_new_encoding_is_kept_and_lacking_characters_become_references() {
    let (base, theirs) = (declared("UTF-8", "é", "b").into_bytes(), declared("UTF-8", "é", "€").into_bytes());
    for (ours, merged) in [
        (latin1(&declared("ISO-8859-1", "é", "b")), latin1(&declared("ISO-8859-1", "é", "&#x20AC;"))),
        (utf16(&declared("UTF-16", "é", "b")), utf16(&declared("UTF-16", "é", "€"))),
    ] {
        assert_eq!(with([&base, &ours, &theirs]).ok(MERGE).bytes, merged);
        assert_eq!(with([&base, &theirs, &ours]).ok(MERGE).bytes, merged);
    }
    let comment = declared("UTF-8", "é", "b <!-- € -->").into_bytes();
    with([base, latin1(&declared("ISO-8859-1", "é", "b")), comment])
        .sh(MERGE)
        .exits(1)
        .says("encoding lacks a character")
        .says("&#x20AC;");
}

#[test]
fn past_a_limit_the_line_merge_is_not_called_clean() {
    let deep = |depth: usize, a: u32, b: u32| {
        format!("{}\n<a>{a}</a>\n<m/>\n<b>{b}</b>\n{}", "<n>".repeat(depth), "</n>".repeat(depth))
    };
    for (depth, status) in [(9_000, 0), (11_000, 1)] {
        let merged = with([deep(depth, 0, 0), deep(depth, 1, 0), deep(depth, 0, 2)]).sh(MERGE).exits(status);
        assert!(merged.stdout == deep(depth, 1, 2));
        assert_eq!(merged.stderr.contains("past the limit of 10000 nested elements"), status == 1);
    }
}

#[test]
fn binary_files_and_lfs_pointers_keep_ours() {
    let pointer = |id: &str| format!("version https://git-lfs.github.com/spec/v1\noid sha256:{id}\nsize 1\n");
    assert_eq!(with(["a", "b", "c"].map(pointer)).sh(MERGE).exits(1).says("Git LFS").stdout, pointer("b"));
    assert_eq!(
        with(["x\0\na\n\nb\n", "x\0\nA\n\nb\n", "x\0\na\n\nB\n"]).sh(MERGE).exits(1).says("binary").stdout,
        "x\0\nA\n\nb\n"
    );
}

#[test]
fn trouble_writes_nothing() {
    let sandbox = conflicted();
    sandbox.write("rules.toml", "version = 1\n[[dialect]]\nroot = ['a']\n");
    sandbox
        .sh(&format!("{MERGE} --rules rules.toml -o new.xml"))
        .exits(2)
        .says("rules.toml:3:1: unknown field `root`");
    sandbox.sh("xmldelta merge base.xml ours.xml absent.xml -o new.xml").exits(2).says("absent.xml");
    assert!(!sandbox.path("new.xml").exists());
}

#[test]
fn a_merge_that_only_the_validator_refuses_is_a_conflict_with_its_message() {
    let doc = |title: &str, items: &str| {
        format!("<doc>\n<title>{title}</title>\n<list>\n<item>a</item>{items}\n</list>\n</doc>\n")
    };
    let (x, y) = ("\n<item>x</item>", "\n<item>y</item>");
    let sandbox = with([doc("Old", ""), doc("New", x), doc("Old", y)]);
    let at_most = |count: u32| {
        sandbox.write(
            "validator",
            format!("[ $(grep -c '<item>' \"$1\") -le {count} ] || {{ echo \"$1: <too> many\"; exit 3; }}"),
        );
        sandbox.sh(&format!("{MERGE} --validate 'sh validator' -o out.xml"))
    };
    at_most(3).exits(0);
    at_most(1).exits(0).says("not validated, since the validator refuses ours too");
    at_most(2).exits(1).says("their merge is not: ours.xml: <too> many");
    sandbox.ok("xmldelta resolve --theirs out.xml");
    assert_eq!(sandbox.read("out.xml"), doc("New", y));
}

#[test]
fn risky_clean_merges_and_volatile_choices_are_reported() {
    let text = |a: &str, b: &str, between: &str| format!("<p>{a} we go{between} and then {b}.</p>");
    let warns = |between| {
        with([text("Now", "rest", between), text("Later", "rest", between), text("Now", "eat", between)])
            .ok(MERGE)
            .stderr
    };
    assert!(warns("").contains("both sides edited this sentence") && warns(".").is_empty());
    let stamp = |version: u32| format!("<document toolsVersion='{version}'/>");
    with([stamp(1), stamp(2), stamp(10)])
        .ok(MERGE)
        .says("document/@toolsVersion, which is volatile; took theirs (10)");
}

#[test]
fn the_readme_example_merges() {
    let example = tests_dir().join("../docs/example");
    let merged = Sandbox::new().ok(&format!("cd '{}' && {MERGE}", example.display())).stdout;
    assert!(std::fs::read_to_string(tests_dir().join("../README.md")).unwrap().contains(&merged), "{merged}");
}

#[test]
fn a_temporary_copy_gets_the_rules_of_its_path_and_markers_with_the_base() {
    let sandbox = Sandbox::new();
    sandbox.versions(["<a>one b c</a>\n", "<a>two b c</a>\n", "<a>one b d</a>\n"]);
    let rules = "version = 2\n[[dialect]]\nname = 'data'\npaths = ['data/*']\n[[dialect.rule]]\nelements = ['a']\ntext = 'atomic'\n";
    sandbox.write(".xmldelta.toml", rules);
    let merge = "xmldelta merge base.xml ours.xml theirs.xml --markers diff3";
    sandbox.ok(merge).says("<a>two b d</a>");
    sandbox.sh(&format!("{merge} --path data/a.xml")).exits(1).says("||||||| base\n<a>one b c</a>\n");
}
