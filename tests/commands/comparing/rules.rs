//! `ignore` and `tolerance` in a rules file.

use crate::support::{Sandbox, tests_dir};

const RULES: &str =
    "version = 3\n[[dialect]]\npaths = ['data/*.xml']\nignore = ['@at', 'order']\ntolerance = ['0.1']\n";

fn report(at: &str, mean: &str) -> String {
    format!("<report at='{at}'><mean>{mean}</mean></report>")
}

#[test]
fn rules_of_version_3_open_and_are_printed_whole() {
    let sandbox = Sandbox::with_files_of(&tests_dir().join("formats/v3"));
    sandbox.sh("xmldelta diff old.xml new.xml").exits(1);
    sandbox.ok("xmldelta diff old.xml new.xml --rules rules.toml");
    sandbox.ok("xmldelta rules old.xml --rules rules.toml > printed.toml");
    sandbox.ok("xmldelta diff old.xml new.xml --rules printed.toml");
    assert!(sandbox.ok("xmldelta rules old.xml").stdout.starts_with("version = 2\n"));
}

#[test]
fn they_hold_for_diff_and_git_diff_on_the_files_of_their_dialect() {
    let sandbox = Sandbox::repository();
    sandbox.write(".xmldelta.toml", RULES);
    let write = |content: String| {
        sandbox.write("data/a.xml", &content);
        sandbox.write("other.xml", &content);
    };
    write(report("May", "1.0"));
    sandbox.ok("git add -A && git commit -qm base");
    write(report("June", "1.05"));
    sandbox.ok("xmldelta diff HEAD:data/a.xml data/a.xml");
    sandbox.ok("cd data && xmldelta diff HEAD:data/a.xml a.xml");
    sandbox.sh("xmldelta diff HEAD:other.xml other.xml").exits(1);
    sandbox.sh("xmldelta diff HEAD:data/a.xml data/a.xml --tolerance 0").exits(1).says("/report/mean");
    sandbox.sh("xmldelta diff HEAD:data/a.xml data/a.xml --no-rules-ignore").exits(1).says("/report/@at");
    let shown = sandbox.ok("git -c xmldelta.patch=false diff data").stdout;
    assert_eq!(shown, "=== data/a.xml\nonly the layout, or what is ignored, changed\n");
    sandbox.ok("git diff data > ../patch && git checkout data && git apply ../patch");
    assert_eq!(sandbox.read("data/a.xml"), report("June", "1.05"));
}

#[test]
fn they_never_reach_a_merge_a_delta_or_a_patch() {
    let commands = "diff base.xml theirs.xml --format delta -o change.delta; diff base.xml theirs.xml --format annotated; \
        patch base.xml change.delta -o patched.xml; merge base.xml ours.xml theirs.xml";
    let [plain, with_ignores] = ["version = 3\n", &RULES.replace("data/", "")].map(|rules| {
        let sandbox = Sandbox::new();
        sandbox.write(".xmldelta.toml", rules);
        sandbox.versions([report("May", "1.0"), report("June", "1.01"), report("July", "1.02")]);
        let runs = commands.split(';').map(|command| sandbox.sh(&format!("xmldelta {command}")));
        let (statuses, printed): (Vec<_>, Vec<_>) = runs.map(|run| (run.status, run.stdout)).unzip();
        assert_eq!(statuses, [1, 1, 0, 1]);
        assert_eq!(sandbox.read("patched.xml"), sandbox.read("theirs.xml"));
        (printed, sandbox.read("change.delta"))
    });
    assert_eq!(plain, with_ignores);
}

#[test]
fn a_mistake_gets_its_line_and_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("a.xml", "<a/>");
    for (right, wrong, message) in [
        ("version = 3", "version = 2", "1:11: `ignore` and `tolerance` need `version = 3`"),
        ("'order'", "'oder'", "\"oder\": expected comments"),
        ("'0.1'", "'-1'", "toml:5:"),
    ] {
        sandbox.write(".xmldelta.toml", RULES.replace(right, wrong));
        sandbox.sh("xmldelta diff a.xml a.xml").exits(2).says(message);
    }
}
