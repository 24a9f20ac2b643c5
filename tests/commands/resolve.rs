//! What `resolve` learns from the repository: who the sides are, and what moved to other files.

use crate::support::Sandbox;

/// Each side moved the rope to another room.
pub const MOVED_BY_BOTH: [&str; 3] = [
    "<house>\n<room id='hall'>\n<thing id='hat'/>\n<thing id='rope'>Rope, ten metres</thing>\n</room>\n<room id='attic'>\n<thing id='box'/>\n</room>\n<room id='shed'>\n<thing id='axe'/>\n</room>\n</house>\n",
    "<house>\n<room id='hall'>\n<thing id='hat'/>\n</room>\n<room id='attic'>\n<thing id='box'/>\n<thing id='rope'>Rope, ten metres</thing>\n</room>\n<room id='shed'>\n<thing id='axe'/>\n</room>\n</house>\n",
    "<house>\n<room id='hall'>\n<thing id='hat'/>\n</room>\n<room id='attic'>\n<thing id='box'/>\n</room>\n<room id='shed'>\n<thing id='axe'/>\n<thing id='rope'>Rope, ten metres</thing>\n</room>\n</house>\n",
];

/// Both sides renamed both hosts. Ours at the first and theirs at the second give two hosts named `x`.
pub const BROKEN_BY_THEIRS: [&str; 3] = [
    "<r>\n<host id='a' port='80' os='bsd' rack='1' zone='east'/>\n<host id='b' port='25' os='mac' rack='2' zone='west'/>\n</r>",
    "<r>\n<host id='x' port='80' os='bsd' rack='1' zone='east'/>\n<host id='y' port='25' os='mac' rack='2' zone='west'/>\n</r>",
    "<r>\n<host id='z' port='80' os='bsd' rack='1' zone='east'/>\n<host id='x' port='25' os='mac' rack='2' zone='west'/>\n</r>",
];

pub fn version(number: &str) -> String {
    format!("<p><version>{number}</version></p>")
}

/// Ada has committed our files on `main`, and Ben theirs on `topic`.
fn with_files([base, ours, theirs]: [&[(&str, &str)]; 3]) -> Sandbox {
    let sandbox = Sandbox::repository();
    let steps = [
        (base, "Ada", "git checkout -qb topic"),
        (theirs, "Ben", "git checkout -q main"),
        (ours, "Ada", "true"),
    ];
    for (files, author, then) in steps {
        for (name, text) in files {
            sandbox.write(name, text);
        }
        sandbox
            .ok(&format!("git add -A && git -c user.name={author} commit -qm 'Work of {author}' && {then}"));
    }
    sandbox
}

/// The same for three versions of `a.xml`.
pub fn by_two_people(versions: [impl AsRef<str>; 3]) -> Sandbox {
    let [base, ours, theirs] = versions.each_ref().map(|text| [("a.xml", text.as_ref())]);
    with_files([&base, &ours, &theirs])
}

#[test]
fn the_sides_are_named_by_what_git_is_doing() {
    let through_remote = "git clone -q . ../up && git -C ../up checkout -q topic && git branch -qD topic && git remote add origin ../up";
    let operations = [
        ("git merge topic", "Merging topic into main: ours is main, by Ada; theirs is topic, by Ben."),
        (&format!("{through_remote} && git pull -q origin topic"), "theirs is origin/topic, by Ben."),
        ("git rebase topic", "A rebase swaps the sides: ours is topic, by Ben; theirs is main, by Ada."),
        ("git rebase --apply topic", "Rebasing main onto topic, at \"Work of Ada\""),
        (
            "git cherry-pick topic",
            "\"Work of Ben\" onto main: ours is main, by Ada; theirs is topic, by Ben.",
        ),
        (
            "git checkout -q main~ && git show topic:a.xml >a.xml && git stash -q && git checkout -q main && git stash pop",
            "Applying a stash to main: ours is main, by Ada; theirs is your stashed changes.",
        ),
    ];
    for (command, introduction) in operations {
        let sandbox = by_two_people(["<p>Friday</p>", "<p>Monday</p>", "<p>Sunday</p>"]);
        // Only newer gits tell a driver that a side is a stash, but git's own markers always do.
        let attributes =
            if command.contains("stash") { "echo '* merge=text' >.git/info/attributes;" } else { "" };
        sandbox.sh(&format!("{attributes} {command}")).exits(1);
        sandbox.sh("xmldelta resolve --list a.xml").exits(1).says(introduction);
    }
}

#[test]
fn suggestions_are_taken_only_when_asked_for_and_the_rest_stays() {
    let file = |[number, day]: [&str; 2]| format!("<r>\n{}\n<day>{day}</day>\n</r>", version(number));
    let sandbox = by_two_people([["1.0.0", "Friday"], ["1.1.0", "Monday"], ["2.0.0", "Sunday"]].map(file));
    sandbox.sh("git pull . topic").exits(1);
    sandbox
        .sh("xmldelta resolve")
        .exits(1)
        .says("Suggested: theirs (the greater version)")
        .says("--suggested");
    sandbox
        .sh("xmldelta resolve --suggested --only 2")
        .exits(1)
        .says("no suggestion to take; 2 conflicts left");
    sandbox
        .sh("xmldelta resolve --suggested")
        .exits(1)
        .says("the greater version")
        .says("1 conflict; 1 left");
    sandbox.ok("xmldelta resolve --ours");
    assert_eq!(sandbox.read("a.xml"), file(["2.0.0", "Monday"]));
}

#[test]
fn a_move_is_listed_and_counted_once() {
    let sandbox = by_two_people(MOVED_BY_BOTH);
    sandbox.sh("git pull . topic").exits(1);
    insta::assert_snapshot!(sandbox.sh("xmldelta resolve --list").exits(1).stdout);
    sandbox.sh("xmldelta resolve --theirs --only 2").exits(2).says("no conflict matches");
    sandbox.ok("xmldelta resolve --theirs --only 'room[id=attic]'").says("resolved 1 conflict;");
    assert_eq!(sandbox.read("a.xml"), MOVED_BY_BOTH[2]);
}

#[test]
fn a_flag_that_doubles_a_key_warns() {
    let sandbox = by_two_people(BROKEN_BY_THEIRS);
    sandbox.sh("git pull . topic; xmldelta resolve --ours --only 1").exits(1);
    sandbox.ok("xmldelta resolve --theirs").says("a.xml: warning: ");
}

#[test]
fn a_choice_is_checked_among_records_whose_key_must_be_learned() {
    let terms = |word: &str| {
        let others: String =
            (0..12).map(|number| format!("<term word='w{number}' form='long'>{number}</term>\n")).collect();
        format!("<terms>\n{others}<term word='w0' form='short'>{word}</term>\n</terms>")
    };
    let sandbox = by_two_people(["one", "two", "three"].map(terms));
    assert!(!sandbox.ok("git pull . topic; xmldelta resolve --theirs").stderr.contains("warning"));
    assert_eq!(sandbox.read("a.xml"), terms("three"));
}

fn book(content: &str) -> String {
    format!("<book>\n  <title>Cakes</title>\n  {content}\n  <index/>\n</book>\n")
}

fn recipe(indent: &str, fruit: &str, minutes: &str) -> String {
    format!(
        "<section>\n{indent}  <p>Peel and slice six ripe {fruit}.</p>\n{indent}  <p>Bake the cake for {minutes} minutes.</p>\n{indent}</section>"
    )
}

/// Ben has moved the recipe into these files, and Ada has changed its baking time.
fn moved_into(files: &[(&str, &str)]) -> Sandbox {
    let [base, ours] = ["40", "55"].map(|minutes| book(&recipe("  ", "apples", minutes)));
    let theirs = book("<include href='cake.xml'/>");
    with_files([&[("a.xml", &base)], &[("a.xml", &ours)], &[&[("a.xml", &*theirs)], files].concat()])
}

#[test]
fn an_edit_follows_its_section_into_another_file() {
    for command in ["git pull . topic", "git rebase topic", "git cherry-pick topic"] {
        let sandbox = moved_into(&[("parts/cake.xml", &recipe("", "pears", "40"))]);
        sandbox.sh(command).exits(1);
        sandbox
            .sh("xmldelta resolve --list")
            .exits(1)
            .says("moved it to parts/cake.xml")
            .says("in parts/cake.xml");
        sandbox.ok("cd parts && xmldelta resolve --suggested").says("next: git add ../a.xml cake.xml");
        assert_eq!(sandbox.read("parts/cake.xml"), recipe("", "pears", "55"));
        assert_eq!(sandbox.read("a.xml"), book("<include href='cake.xml'/>"));
    }
}

#[test]
fn an_edit_does_not_follow_to_one_of_two_copies_or_into_a_clash() {
    let (copy, clash) = (recipe("", "apples", "40"), recipe("", "apples", "30"));
    for files in [&[("one.xml", &*copy), ("two.xml", &*copy)][..], &[("cake.xml", &*clash)]] {
        let sandbox = moved_into(files);
        sandbox.sh("git pull . topic").exits(1);
        sandbox.sh("xmldelta resolve --suggested").exits(1).says("no suggestion to take");
        assert_eq!(sandbox.read(files[0].0), files[0].1);
    }
}

#[test]
fn an_edit_follows_into_a_file_that_has_conflicts_of_its_own() {
    // The other file is saved after the book, or before it.
    for name in ["b.xml", "0.xml"] {
        let other =
            |number, content: &str| format!("<cakes>\n  {}\n  {content}\n</cakes>\n", version(number));
        let [old, new] = ["40", "55"].map(|minutes| recipe("  ", "apples", minutes));
        let sandbox = with_files([
            &[("a.xml", &book(&old)), (name, &other("1.0.0", ""))],
            &[("a.xml", &book(&new)), (name, &other("1.1.0", ""))],
            &[("a.xml", &book("<include/>")), (name, &other("2.0.0", &old))],
        ]);
        sandbox.sh("git pull . topic").exits(1);
        sandbox.ok("xmldelta resolve --suggested");
        assert_eq!((sandbox.read("a.xml"), sandbox.read(name)), (book("<include/>"), other("2.0.0", &new)));
    }
}

#[test]
fn an_edit_of_a_delta_is_described_by_all_that_it_does() {
    let sandbox = Sandbox::new();
    let (kept, lost) =
        ("<p>Peel and slice six ripe apples first.</p>", "<h>Old ways</h><p>Nobody reads this any more.</p>");
    sandbox.write(
        "old.xml",
        format!("<book>\n<part id='a'><h>New</h></part>\n<section>{lost}{kept}</section>\n</book>"),
    );
    sandbox.write("new.xml", format!("<book>\n<part id='a'><h>New</h>{kept}</part>\n</book>"));
    let listed =
        sandbox.sh("xmldelta diff --format delta old.xml new.xml -o delta; xmldelta patch -i old.xml delta");
    listed.exits(1).says("deletes <section>, but moves <p> out of it to /book/part[id=a]").says("Old ways");
}
