//! How conflicts are marked, listed and resolved.

use std::io::{Cursor, Write};

use super::super::{MAIN, document, paragraph, paragraphs, plain, run, with_part};
use super::{outline, table};
use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::{Package, names};

const COMMENTS: &str = "word/comments.xml";

/// A merge that left conflicts in `out`.
struct Conflicted(Sandbox);

fn conflicted(versions: [Package; 3]) -> Conflicted {
    let sandbox = Sandbox::new();
    sandbox.versions(versions.map(|version| version.bytes()));
    sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml -o out").exits(1);
    Conflicted(sandbox)
}

fn of_lines(versions: [&str; 3]) -> Conflicted {
    conflicted(versions.map(|lines| document(&paragraphs(lines))))
}

impl Conflicted {
    fn outline(&self) -> String {
        outline(&self.0.bytes("out"), MAIN)
    }

    fn resolved(&self, flags: &str) -> Vec<u8> {
        self.0
            .ok(&format!("cp out resolved && xmldelta resolve {flags} resolved && xmldelta check resolved"));
        self.0.bytes("resolved")
    }

    /// Asserts that either side comes back in this part, and that no mark is left.
    fn gives_each_side(&self, name: &str) {
        for side in ["ours", "theirs"] {
            let resolved = self.resolved(&format!("--{side}"));
            assert_eq!(
                outline(&resolved, name),
                outline(&self.0.bytes(&format!("{side}.xml")), name),
                "{side}"
            );
            assert!(!part(&resolved, name).unwrap().contains("xmldelta"));
            assert_eq!(part(&resolved, COMMENTS), None);
        }
    }

    /// Changes the XML of all parts, as a person would in Word.
    fn edit(&self, change: impl Fn(&str) -> String) {
        let package = self.0.bytes("out");
        let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for name in names(&package) {
            let content = part(&package, &name).unwrap();
            writer.start_file(&*name, zip::write::SimpleFileOptions::default()).unwrap();
            writer.write_all(change(&content).as_bytes()).unwrap();
        }
        self.0.write("out", writer.finish().unwrap().into_inner());
    }
}

const DAYS: [&str; 3] =
    ["It opens on Friday at noon.", "It opens on Monday at noon.", "It opens on Sunday at noon."];

#[test]
fn a_contested_word_is_a_tracked_change_with_a_comment() {
    let merged = of_lines(DAYS);
    assert_eq!(merged.outline(), "It opens on [-Monday-][+Sunday+] at noon.¶");
    let comment = outline(&merged.0.bytes("out"), COMMENTS);
    assert!(
        comment.starts_with("Merge conflict: both sides changed this paragraph¶Base: Friday¶"),
        "{comment}"
    );
    merged.gives_each_side(MAIN);
    assert_eq!(outline(&merged.resolved("--base"), MAIN), "It opens on Friday at noon.¶");
    assert_eq!(outline(&merged.resolved("--both"), MAIN), "It opens on Monday Sunday at noon.¶");
}

#[test]
fn a_conflict_is_listed_under_its_heading() {
    let heading = paragraph("<w:outlineLvl w:val=\"0\"/>", &[&plain("Times")]);
    let merged = conflicted(DAYS.map(|line| document(&format!("{heading}{}", paragraphs(line)))));
    merged.0.sh("xmldelta resolve --list out").exits(1).says("Times").says("Monday").says("Sunday");
}

#[test]
fn the_last_mark_of_a_text_is_never_tracked() {
    let merged = of_lines(["Welcome.|Pay cash at the gate.", "Welcome.", "Welcome.|Pay coins at the gate."]);
    assert_eq!(merged.outline(), "Welcome.+¶[+Pay coins at the gate.+]¶");
    merged.gives_each_side(MAIN);
}

#[test]
fn a_deleted_row_that_the_other_side_edited_is_tracked() {
    let rows = ["Item,Count|Glue,2|Rope,6", "Item,Count|Paste,2|Rope,6", "Item,Count|Rope,6"];
    let merged = conflicted(rows.map(|rows| document(&(table(rows) + &paragraphs("End")))));
    assert_eq!(merged.outline(), "Item¶Count¶|[-Paste-]-¶[-2-]-¶-|Rope¶6¶|End¶");
    merged.gives_each_side(MAIN);
}

#[test]
fn contested_formatting_shows_the_words_twice() {
    let coloured = |format: &str| document(&paragraph("", &[&plain("A "), &run(format, "sash")]));
    let merged = conflicted(["", "<w:color w:val=\"FF0000\"/>", "<w:color w:val=\"0000FF\"/>"].map(coloured));
    assert_eq!(merged.outline(), "A [-sash-][+sash+]¶");
    let ours = part(&merged.resolved("--ours"), MAIN).unwrap();
    assert!(ours.contains("FF0000") && !ours.contains("0000FF"), "{ours}");
}

#[test]
fn the_authors_own_changes_come_back_with_their_side() {
    let retyped = |author: &str, day: &str| {
        let by = format!("w:author=\"{author}\" w:date=\"2024-05-17T09:30:00Z\"");
        let deleted = format!("<w:del w:id=\"1\" {by}><w:r><w:delText>Friday</w:delText></w:r></w:del>");
        paragraph("", &[&plain("On "), &deleted, &format!("<w:ins w:id=\"2\" {by}>{}</w:ins>", plain(day))])
    };
    let bodies = [paragraphs("On Friday"), retyped("First", "Monday"), retyped("Second", "Sunday")];
    let merged = conflicted(bodies.map(|body| document(&body)));
    merged.gives_each_side(MAIN);
    let theirs = part(&merged.resolved("--theirs"), MAIN).unwrap();
    assert!(theirs.contains("w:author=\"Second\" w:date=\"2024-05-17T09:30:00Z\"><w:r><w:t"), "{theirs}");
}

#[test]
fn a_bookmark_around_a_contested_word_stays_around_either_side() {
    let marked = |day: &str| {
        let (start, end) = ("<w:bookmarkStart w:id=\"7\" w:name=\"day\"/>", "<w:bookmarkEnd w:id=\"7\"/>");
        document(&paragraph("", &[&plain("On "), start, &plain(day), end, &plain(" at noon")]))
    };
    let merged = conflicted(["Friday", "Monday", "Sunday"].map(marked));
    for (flag, words) in [("--ours", "Monday"), ("--theirs", "Sunday"), ("--both", "Monday")] {
        let body = part(&merged.resolved(flag), MAIN).unwrap();
        let pieces: Vec<&str> = body.split("<w:bookmark").collect();
        assert!(pieces.len() == 3 && pieces[1].contains(words), "{flag}: {body}");
    }
}

#[test]
fn the_comment_for_a_note_stands_in_the_body() {
    let noted = |line: &str| {
        let body = paragraph("", &[&plain("The fair"), "<w:r><w:footnoteReference w:id=\"1\"/></w:r>"]);
        with_part(
            document(&body),
            "footnotes",
            &format!("<w:footnote w:id=\"1\">{}</w:footnote>", paragraphs(line)),
        )
    };
    let merged = conflicted(DAYS.map(noted));
    assert!(part(&merged.0.bytes("out"), MAIN).unwrap().contains("w:commentReference"));
    merged.0.sh("xmldelta resolve --list out").exits(1).says("in the footnote");
    merged.gives_each_side("word/footnotes.xml");
}

#[test]
fn what_cannot_be_tracked_shows_ours_and_keeps_theirs_in_the_comment() {
    let paper = |width: &str| {
        document(&format!("{}<w:sectPr><w:pgSz w:w=\"{width}\"/></w:sectPr>", paragraphs("Hello")))
    };
    let merged = conflicted(["11000", "12000", "13000"].map(paper));
    merged.0.sh("xmldelta resolve --list out").exits(1).says("page setup").says("13000");
    assert!(part(&merged.resolved("--ours"), MAIN).unwrap().contains("12000"));
    assert!(part(&merged.resolved("--theirs"), MAIN).unwrap().contains("13000"));
}

#[test]
fn a_contested_style_is_resolved_from_its_comment() {
    let styled = |size: &str| {
        let style = format!(
            "<w:style w:styleId=\"A\"><w:name w:val=\"Aside\"/><w:rPr><w:sz w:val=\"{size}\"/></w:rPr></w:style>"
        );
        with_part(document(&paragraphs("Hello")), "styles", &style)
    };
    let merged = conflicted(["20", "24", "28"].map(styled));
    assert!(part(&merged.resolved("--theirs"), "word/styles.xml").unwrap().contains("\"28\""));
}

#[test]
fn conflicts_stay_apart_when_their_comments_are_deleted() {
    let merged =
        of_lines(["On Friday.|Dogs.|In red.", "On Monday.|Dogs.|In blue.", "On Sunday.|Dogs.|In green."]);
    merged.edit(|body| body.replace("w:commentReference", "w:lastRenderedPageBreak"));
    merged.0.sh("xmldelta resolve --theirs --only 2 out");
    assert_eq!(merged.outline(), "On [-Monday-][+Sunday+].¶Dogs.¶In green.¶");
    assert_eq!(outline(&merged.resolved("--ours"), MAIN), "On Monday.¶Dogs.¶In green.¶");
}

#[test]
fn a_change_that_was_settled_by_hand_only_loses_its_comment() {
    let merged = of_lines(DAYS);
    merged.edit(|body| {
        let Some((before, rest)) = body.split_once("<w:del ") else { return body.to_owned() };
        [before, &plain("Tuesday"), rest.split_once("</w:ins>").unwrap().1].concat()
    });
    merged.0.sh("xmldelta check out").exits(1);
    assert_eq!(outline(&merged.resolved("--ours"), MAIN), "It opens on Tuesday at noon.¶");
}

#[test]
fn changes_that_have_lost_their_author_are_not_taken_for_settled() {
    let merged = of_lines(DAYS);
    merged.edit(|part| part.replace("w:author=\"xmldelta\"", "w:author=\"Author\""));
    merged.0.sh("xmldelta resolve --ours out").says("cannot be settled this way");
    merged.0.sh("xmldelta check out").exits(1);
}
