//! `resolve` and `patch --interactive` on a pseudo-terminal.

use crate::resolve::{BROKEN_BY_THEIRS, MOVED_BY_BOTH, by_two_people, version};
use crate::support::Sandbox;
use crate::support::office::package;
use rexpect::session::PtySession;

/// Only a hang takes this long.
const PATIENCE_MS: u64 = 120_000;
const PROMPT: &str = "[q] quit? ";

fn spawn(sandbox: &Sandbox, command: &str) -> PtySession {
    let plain = sandbox.command("");
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!("{command}; echo \"exit $?\"")]).current_dir(sandbox.path("")).env_clear();
    shell.envs(plain.get_envs().filter_map(|(name, value)| Some((name, value?))));
    rexpect::session::spawn_command(shell, Some(PATIENCE_MS)).unwrap()
}

/// Types each answer at a prompt, and returns all that was shown and the exit status.
fn talk(sandbox: &Sandbox, command: &str, answers: &[&str]) -> String {
    talk_while(sandbox, command, answers, || ())
}

fn talk_while(sandbox: &Sandbox, command: &str, answers: &[&str], meanwhile: impl Fn()) -> String {
    let mut terminal = spawn(sandbox, command);
    let mut shown = String::new();
    for answer in answers {
        shown += &format!("{}{PROMPT}{answer}\n", terminal.exp_string(PROMPT).unwrap());
        meanwhile();
        terminal.send_line(answer).unwrap();
    }
    // The terminal library makes a character of each byte.
    let bytes =
        (shown + &terminal.exp_eof().unwrap()).replace('\r', "").chars().map(|byte| byte as u8).collect();
    String::from_utf8(bytes).unwrap()
}

fn party([class, day, food, greeting]: [&str; 4]) -> String {
    format!(
        "<party>\n  <h1 class=\"{class}\">Summer</h1>\n  <p>We meet on {day} at noon.</p>\n  <ul>\n    <li>Bread</li>{food}\n    \
         <li>Lemonade</li>\n  </ul>\n  <p>{greeting} to all of you.</p>\n</party>\n"
    )
}

fn pulled() -> Sandbox {
    let sandbox = Sandbox::repository();
    let versions = [
        ["big", "Friday", "\n    <li>Apple cake with cream</li>", "Hello"],
        ["huge", "Saturday", "\n    <li>Apple cake with custard</li>", "Love"],
        ["small", "Thursday", "", "Kisses"],
    ];
    sandbox.diverge("party.xml", versions.map(party));
    sandbox
        .sh("xmldelta install --hook && git pull . topic")
        .exits(1)
        .says("next: xmldelta resolve party.xml");
    sandbox
}

/// Makes the editor one that writes this text.
fn typing(text: &str) -> String {
    format!("export NO_COLOR=1 TYPED='{text}' EDITOR='printenv TYPED >'")
}

#[test]
fn a_conflicted_pull_is_walked_through_to_the_commit() {
    let sandbox = pulled();
    sandbox.sh("xmldelta resolve").exits(1).says("4. party.xml");
    let shown = talk(
        &sandbox,
        &format!("{}; xmldelta resolve", typing("<b>Sunday</b>")),
        &["?", "t", "u", "a", "e", "s", "r"],
    );
    // Only newer gits tell the driver the name of the base.
    let unlabelled = |line: &str| match line.split_once(" (") {
        Some(("  base", _)) => "  base:\n".to_owned(),
        _ => format!("{line}\n"),
    };
    insta::assert_snapshot!(shown.lines().map(unlabelled).collect::<String>());
    sandbox.sh("git commit -qam merged").exits(1).says("conflict");
    assert!(talk(&sandbox, "xmldelta resolve", &["theirs"]).ends_with("next: git add party.xml\nexit 0\n"));
    let committed = sandbox.ok("git commit -qam merged && git show HEAD:party.xml").stdout;
    assert_eq!(committed, party(["big", "<b>Sunday</b>", "", "Kisses Love"]));
}

#[test]
fn enter_takes_a_suggestion_in_a_rebase_whose_sides_are_named_rightly() {
    let sandbox = by_two_people(["1.0.0", "1.1.0", "2.0.0"].map(version));
    sandbox.sh("git pull --rebase . topic").exits(1);
    let shown = talk(&sandbox, "NO_COLOR=1 xmldelta resolve", &[""]);
    for part in [
        "ours (topic, by Ben):\n  │ <p><version>⟦{+2.0.0+}⟧",
        "theirs (main, by Ada):\n  │ <p><version>⟦{+1.1.0+}⟧",
        "Suggested: ours (the greater version)\n(1/1) [Enter] suggested",
    ] {
        assert!(shown.contains(part), "{part}\n{shown}");
    }
    assert_eq!(
        sandbox.ok("git add a.xml && git rebase --continue >&2 && cat a.xml").stdout,
        version("2.0.0")
    );
}

#[test]
fn enter_decides_nothing_without_a_suggestion() {
    let sandbox = by_two_people(["<p>Friday</p>", "<p>Monday</p>", "<p>Sunday</p>"]);
    sandbox.sh("git pull . topic").exits(1);
    assert!(talk(&sandbox, "xmldelta resolve", &["", "q"]).ends_with("nothing was changed\nexit 1\n"));
}

#[test]
fn the_places_of_a_move_are_one_question_and_are_edited_together() {
    let sandbox = by_two_people(MOVED_BY_BOTH);
    sandbox.sh("git pull . topic").exits(1);
    let shown = talk(&sandbox, "NO_COLOR=1 EDITOR='sed -i s/Rope/Cord/' xmldelta resolve", &["e"]);
    for part in ["place 3 of 3", "has it at place", "(1/1)", "resolved 1 conflict; next"] {
        assert!(shown.contains(part), "{part}\n{shown}");
    }
    assert_eq!(sandbox.read("a.xml"), MOVED_BY_BOTH[1].replace("Rope", "Cord"));
}

#[test]
fn a_choice_that_breaks_a_rule_is_kept_only_after_a_yes() {
    let sandbox = by_two_people(BROKEN_BY_THEIRS);
    sandbox.sh("git pull . topic").exits(1);
    let mut terminal = spawn(&sandbox, "xmldelta resolve");
    for answer in ["n", "y"] {
        for choice in if answer == "n" { &["o", "t"][..] } else { &["t"] } {
            terminal.exp_string(PROMPT).unwrap();
            terminal.send_line(choice).unwrap();
        }
        assert!(terminal.exp_string("[y/N] ").unwrap().contains("Warning: "));
        assert!(sandbox.read("a.xml").contains("conflict"));
        terminal.send_line(answer).unwrap();
    }
    terminal.exp_string("exit 0").unwrap();
}

#[test]
fn typed_signs_are_text_and_a_tag_left_open_among_tags_is_refused() {
    let sandbox = pulled();
    let shown =
        talk(&sandbox, &format!("{}; xmldelta resolve", typing("<li>R&D < 5")), &["e", "e", "e", "q"]);
    assert!(shown.contains("Refused: the result would not be well-formed"), "{shown}");
    let saved = sandbox.read("party.xml");
    assert!(
        saved.contains("class=\"&lt;li>R&amp;D &lt; 5\"") && saved.contains("on &lt;li&gt;R&amp;D &lt; 5 at"),
        "{saved}"
    );
}

#[test]
fn a_long_side_is_trimmed_around_its_change_and_shown_whole_on_request() {
    let section = |word: &str| {
        let line = |number| {
            format!("<p>Line {number} of many says {}.</p>\n", if number == 40 { word } else { "little" })
        };
        format!(
            "<book>\n<h>Title</h>\n<section>\n{}</section>\n</book>",
            (0..80).map(line).collect::<String>()
        )
    };
    let sandbox =
        by_two_people([section("little"), section("plenty"), "<book>\n<h>Title</h>\n</book>".into()]);
    sandbox.sh("git pull . topic").exits(1);
    sandbox.sh("xmldelta resolve --list").says("says plenty");
    let shown = talk(&sandbox, "NO_COLOR=1 xmldelta resolve", &["v", "q"]);
    let (trimmed, whole) = shown.split_once(PROMPT).unwrap();
    assert!(
        trimmed.contains("{+plenty+}") && !trimmed.contains("Line 20") && whole.contains("Line 20"),
        "{shown}"
    );
}

#[test]
fn quitting_keeps_what_was_decided_and_nothing_else() {
    let sandbox = pulled();
    let before = sandbox.read("party.xml");
    assert!(talk(&sandbox, "xmldelta resolve", &["o", "u", "q"]).ends_with("nothing was changed\nexit 1\n"));
    assert_eq!(sandbox.read("party.xml"), before);
    assert!(
        talk(&sandbox, "xmldelta resolve", &["t", "q"]).ends_with("resolved 1 conflict; 3 left\nexit 1\n")
    );
    assert!(sandbox.read("party.xml").contains("<h1 class=\"small\">Summer"));
}

#[test]
fn a_file_that_changed_meanwhile_is_not_overwritten() {
    let sandbox = pulled();
    let shown =
        talk_while(&sandbox, "xmldelta resolve", &["o", "q"], || sandbox.write("party.xml", "<mine/>"));
    assert!(shown.contains("has changed meanwhile") && shown.ends_with("exit 2\n"), "{shown}");
    assert_eq!(sandbox.read("party.xml"), "<mine/>");
    sandbox.sh("xmldelta resolve --list party.xml.decided").exits(1).says("3. party.xml.decided");
}

#[test]
fn an_editor_that_fails_decides_nothing() {
    let shown = talk(&pulled(), "EDITOR=false xmldelta resolve", &["e", "q"]);
    assert!(
        shown.contains("the editor \"false\" failed") && shown.contains("nothing was changed"),
        "{shown}"
    );
}

#[test]
fn git_mergetool_walks_through_and_stages_the_file() {
    let sandbox = pulled();
    assert!(talk(&sandbox, "git mergetool --tool=xmldelta", &["t"; 4]).ends_with("exit 0\n"));
    let committed = sandbox.ok("git commit -qm merged && git show HEAD:party.xml").stdout;
    assert_eq!(committed, party(["small", "Thursday", "", "Kisses"]));
}

#[test]
fn each_choice_settles_a_text_document() {
    let choices = [
        ("o", "Saturday"),
        ("t", "Thursday"),
        ("b", "Saturday Thursday"),
        ("r", "Thursday Saturday"),
        ("a", "Friday"),
        ("e", "<b>Sunday"),
    ];
    for (key, day) in choices {
        let sandbox = Sandbox::repository();
        sandbox.write(".gitattributes", "*.odt merge=xmldelta\n");
        let plan = |day| package(&format!("<text:p>We meet on {day} at noon.</text:p>"), &[]);
        sandbox.diverge("plan.odt", ["Friday", "Saturday", "Thursday"].map(plan));
        sandbox.sh("xmldelta install --hook && git pull . topic").exits(1);
        let shown = talk(&sandbox, &format!("{}; xmldelta resolve", typing("<b>Sunday")), &[key]);
        assert!(
            shown.contains("(topic, by Test):\n  │ We meet on ⟦{+Thursday+}⟧ at noon.")
                && shown.ends_with("exit 0\n"),
            "{shown}"
        );
        let text = sandbox.ok("git commit -qam merged && xmldelta git textconv plan.odt").stdout;
        assert_eq!(text, format!("We meet on {day} at noon.\n"));
    }
}

#[test]
fn a_deltas_edits_are_accepted_rejected_or_retyped() {
    let sandbox = Sandbox::new();
    sandbox.write("old.xml", party(["big", "Friday", "", "Hello"]));
    sandbox.write("new.xml", party(["huge", "Saturday", "", "Love"]));
    sandbox.write("file.xml", party(["big", "Friday", "\n    <li>Jam</li>", "Hello"]));
    sandbox.sh("xmldelta diff --format delta old.xml new.xml -o delta").exits(1);
    sandbox.sh("xmldelta patch -i file.xml delta").exits(1).says("needs a terminal").says("3. file.xml");
    let command = format!("{}; xmldelta patch --interactive file.xml delta", typing("R&D day"));
    insta::assert_snapshot!(talk(&sandbox, &command, &["n", "e", "y"]));
    assert_eq!(sandbox.read("file.xml"), party(["big", "R&amp;D day", "\n    <li>Jam</li>", "Love"]));
}

#[test]
fn all_of_their_changes_are_dropped_only_after_a_yes() {
    let sandbox = crate::support::office::refused_whole();
    sandbox.sh("git merge topic").exits(1);
    assert!(
        talk(&sandbox, "xmldelta resolve", &["q"]).contains("[o] ours, losing all of their changes  [s]")
    );
    for (answer, status) in [("", 1), ("y", 0)] {
        let mut terminal = spawn(&sandbox, "xmldelta resolve --ours");
        assert!(terminal.exp_string("[y/N] ").unwrap().contains("Theirs"));
        terminal.send_line(answer).unwrap();
        terminal.exp_string(&format!("exit {status}")).unwrap();
        sandbox.sh("xmldelta check").exits(status);
    }
}

#[test]
fn git_diff_adds_no_patch_in_a_terminal_or_a_pager() {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", ["<v>1</v>", "<v>2</v>", "<v>3</v>"]);
    for command in ["git --no-pager diff topic", "GIT_PAGER='sed -n p' git diff topic"] {
        let shown = talk(&sandbox, command, &[]);
        assert!(shown.contains("=== a.xml") && !shown.contains("@@"), "{shown}");
    }
}
