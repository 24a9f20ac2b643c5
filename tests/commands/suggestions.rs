//! `merge --suggested`, `--favor both`, and how a merge tells of its conflicts. The kinds of suggestion have their
//! cases in `tests/cases/suggestions/`.

use crate::support::office::{package, part};
use crate::support::{Sandbox, tests_dir};

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out.xml";

/// A version that both sides raise, and a day about which they disagree.
fn release() -> [String; 3] {
    [("1.2.0", "Friday"), ("1.3.0", "Saturday"), ("1.2.1", "Thursday")].map(|(version, day)| {
        format!("<release>\n<version>{version}</version>\n<day>{day}</day>\n</release>\n")
    })
}

fn case(name: &str) -> Sandbox {
    Sandbox::with_files_of(&tests_dir().join("cases/suggestions").join(name))
}

#[test]
fn a_suggestion_is_taken_only_when_asked_for_and_the_rest_stays() {
    let sandbox = Sandbox::new();
    sandbox.versions(release());
    sandbox.sh(MERGE).exits(1).says("2 conflicts, 1 with a suggestion; next:");
    sandbox.sh(&format!("{MERGE} --suggested")).exits(1).says("took 1 suggestion").says("1 conflict; next:");
    assert!(sandbox.read("out.xml").contains("<version>1.3.0</version>\n<day><xd:conflict"));
    sandbox.sh(&format!("{MERGE} --suggested --markers git")).exits(1);
    assert!(sandbox.read("out.xml").contains("<version>1.3.0</version>\n<<<<<<< ours\n<day>Saturday"));
    sandbox.ok(&format!("{MERGE} --suggested --favor theirs"));
    assert!(sandbox.read("out.xml").contains("<version>1.3.0</version>\n<day>Thursday</day>"));
}

#[test]
fn suggestions_that_the_validator_refuses_are_not_taken() {
    let sandbox = case("inside-a-value");
    sandbox.sh(&format!("{MERGE} --suggested --validate 'grep -qv show.svg'")).exits(1);
    sandbox.ok(&format!("{MERGE} --suggested --validate 'grep -q icon'"));
}

#[test]
fn favor_both_leaves_what_has_no_room_for_both() {
    let sandbox = Sandbox::new();
    sandbox.versions(
        [("1", "Friday", ""), ("2", "Saturday", "<e id='k'>up</e>"), ("3", "Thursday", "<e id='k'>down</e>")]
            .map(|(n, day, added)| format!("<r n='{n}'>\n<day>{day}</day>\n<list>{added}</list>\n</r>\n")),
    );
    sandbox.sh(&format!("{MERGE} --favor both")).exits(1).says("attribute n").says("2 conflicts");
    assert!(sandbox.read("out.xml").contains("<day>Saturday Thursday</day>\n<list><xd:conflict"));
}

#[test]
fn git_takes_both_sides_if_the_config_says_so() {
    let sandbox = Sandbox::repository();
    sandbox.diverge("a.xml", ["Friday", "Saturday", "Thursday"].map(|day| format!("<day>{day}</day>\n")));
    sandbox.ok("git -c xmldelta.favor=both merge topic").says("settled 1 conflict as xmldelta.favor says");
    assert_eq!(sandbox.read("a.xml"), "<day>Saturday Thursday</day>\n");
}

#[test]
fn a_conflict_with_two_places_is_told_and_counted_once() {
    let sandbox = case("moved-and-deleted");
    let story = "(ours moved `item` \"Print\" to `menu` \"Tools\"; theirs deleted it)";
    for markers in ["git", "xml"] {
        let run = sandbox.sh(&format!("{MERGE} --markers {markers}")).exits(1);
        run.says(story).says(" 1 conflict; next:");
    }
    let checked = sandbox.sh("xmldelta check out.xml").exits(1).says(story).says("; also at line 13");
    assert_eq!(checked.stderr.lines().count(), 1);
}

#[test]
fn stored_conflicts_of_version_2_open() {
    let sandbox = Sandbox::with_files_of(&tests_dir().join("formats/v2"));
    sandbox.sh("xmldelta check conflicts.xml").exits(1).says("theirs deleted it");
    sandbox.ok("xmldelta resolve --theirs conflicts.xml");
    assert_eq!(sandbox.read("conflicts.xml"), sandbox.read("theirs.xml"));
}

#[test]
fn stored_suggestions_are_taken_and_version_1_gets_those_that_its_sides_give() {
    let sandbox = Sandbox::with_files_of(&tests_dir().join("formats/v2"));
    let stored = sandbox.read("conflicts.xml");
    let without_suggestions = stored.lines().filter(|line| !line.starts_with("<xd:suggested"));
    let first_format = Vec::from_iter(without_suggestions).join("\n").replace("conflict:2", "conflict:1");
    for file in [stored.clone(), first_format] {
        sandbox.write("a.xml", file);
        sandbox.sh("xmldelta resolve --suggested a.xml").exits(1);
        let settled = "<version>1.3.0</version>\n  <icon file=\"show.svg\"/>\n  <p>We meet at noon. Bring a coat. Lunch is free.</p>";
        assert!(sandbox.read("a.xml").contains(settled), "{}", sandbox.read("a.xml"));
    }
}

#[test]
fn an_office_document_takes_suggestions_and_both_sides() {
    let sandbox = Sandbox::new();
    sandbox.versions([("1.2.0", "Friday"), ("1.2.1", "Saturday"), ("1.3.0", "Thursday")].map(
        |(version, day)| {
            package(
                &format!(
                    "<text:p>We ship {version} this week.</text:p><text:p>We meet on {day} at noon.</text:p>"
                ),
                &[],
            )
        },
    ));
    sandbox.sh(&format!("{MERGE} --suggested")).exits(1).says("took 1 suggestion").says(" 1 conflict");
    sandbox.ok(&format!("{MERGE} --suggested --favor both"));
    let content = part(&sandbox.bytes("out.xml"), "content.xml").unwrap();
    assert!(content.contains("We ship 1.3.0 this week."), "{content}");
    assert!(content.contains("Saturday") && content.contains("Thursday"), "{content}");
}

#[test]
fn a_merge_by_lines_takes_both_sides() {
    let sandbox = Sandbox::new();
    sandbox.versions(["a <\nb\n", "a <\nours\n", "a <\ntheirs\n"]);
    assert!(sandbox.sh(&format!("{MERGE} --favor both")).exits(0).stderr.contains("merged by lines"));
    assert_eq!(sandbox.read("out.xml"), "a <\nours\ntheirs\n");
}
