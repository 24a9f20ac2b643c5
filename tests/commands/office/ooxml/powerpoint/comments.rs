//! The comments of people, and those that mark conflicts.

use super::deck::{Deck, Extra, MAIN, paragraphs, root, slide};
use super::{MERGE, between, clean, conflicted, sandbox_with};

const SLIDE: &str = "ppt/slides/slide1.xml";

/// Each comment has its author's name and its words. Both are numbered in their order.
fn with_classic(comments: &[(&str, &str)]) -> Deck {
    let (mut authors, mut entries) = (String::new(), String::new());
    for (id, (name, words)) in comments.iter().enumerate() {
        authors += &format!(r#"<p:cmAuthor id="{id}" name="{name}" initials="" lastIdx="1" clrIdx="0"/>"#);
        entries +=
            &format!(r#"<p:cm authorId="{id}" idx="1"><p:pos x="0" y="0"/><p:text>{words}</p:text></p:cm>"#);
    }
    let extra =
        |owner, relation, name, content_type, content| Extra { owner, relation, name, content_type, content };
    let extras = [
        extra(
            MAIN,
            "commentAuthors",
            "commentAuthors.xml",
            "presentationml.commentAuthors",
            root("cmAuthorLst", &authors),
        ),
        extra(SLIDE, "comments", "comments/comment1.xml", "presentationml.comments", root("cmLst", &entries)),
    ];
    Deck {
        extras: extras.into_iter().filter(|_| !comments.is_empty()).collect(),
        ..Deck::of([slide(256, "plan")])
    }
}

/// One thread with these replies, on the first of two slides. The second slide has the text.
fn with_thread(replies: &[&str], text: &str) -> Deck {
    let body = |words: &str| format!("<p188:txBody><a:bodyPr/>{}</p188:txBody>", paragraphs(words));
    let replies = replies
        .iter()
        .map(|words| format!(r#"<p188:reply id="{words}" authorId="A">{}</p188:reply>"#, body(words)));
    let replies = String::from_iter(replies);
    let list = if replies.is_empty() { replies } else { format!("<p188:replyLst>{replies}</p188:replyLst>") };
    let content = format!(
        r#"<p188:cmLst xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:p188="http://schemas.microsoft.com/office/powerpoint/2018/8/main"><p188:cm id="C" authorId="A">{list}{}</p188:cm></p188:cmLst>"#,
        body("why")
    );
    let relation = "http://schemas.microsoft.com/office/2018/10/relationships/comments";
    let content_type = "application/vnd.ms-powerpoint.comments+xml";
    let extras =
        vec![Extra { owner: SLIDE, relation, name: "comments/modernComment_1.xml", content_type, content }];
    Deck { extras, ..Deck::of([slide(256, "plan"), slide(300, text)]) }
}

#[test]
fn the_first_comments_of_both_sides_keep_their_authors() {
    let merged = clean([
        with_classic(&[]),
        with_classic(&[("Editor", "shorter")]),
        with_classic(&[("Reviewer", "bolder")]),
    ]);
    let (authors, comments) = (merged.part("ppt/commentAuthors.xml"), merged.parts("ppt/comments/"));
    assert_eq!(
        between(&authors, "<p:cmAuthor ", " initials"),
        [r#"id="0" name="Editor""#, r#"id="1" name="Reviewer""#]
    );
    assert_eq!(between(&comments, "authorId=\"", "\""), ["0", "1"]);
    assert_eq!(between(&comments, "<p:text>", "<"), ["shorter", "bolder"]);
}

#[test]
fn a_new_comment_outlives_the_deletion_of_the_last_old_one() {
    let old = ("Editor", "shorter");
    let merged =
        clean([with_classic(&[old]), with_classic(&[]), with_classic(&[old, ("Reviewer", "bolder")])]);
    assert_eq!(between(&merged.parts("ppt/comments/"), "<p:text>", "<"), ["bolder"]);
    assert!(merged.part("ppt/commentAuthors.xml").contains("Reviewer"));
}

#[test]
fn a_comment_that_both_sides_edited_is_a_conflict() {
    let merged = conflicted(
        ["make it short", "make it shorter", "make it long"].map(|words| with_classic(&[("Editor", words)])),
        &["long"],
    );
    assert_eq!(between(&merged.theirs.parts("ppt/comments/"), "<p:text>", "<"), ["make it long"]);
}

#[test]
fn replies_of_both_sides_join_one_thread() {
    let merged =
        clean([with_thread(&[], "a"), with_thread(&["because"], "a"), with_thread(&["indeed"], "a")]);
    assert_eq!(between(&merged.parts("ppt/comments/"), "<a:t>", "<"), ["because", "indeed", "why"]);
}

#[test]
fn a_presentation_with_threads_gets_its_conflicts_as_threads() {
    let merged = conflicted(
        ["at the mill", "at the dock", "at the inn"].map(|text| with_thread(&[], text)),
        &["slide 2", "inn"],
    );
    assert!(!merged.marked.parts("ppt/").contains("<p:cm"));
    assert!(
        merged.marked.slides()[1].contains("commentRel") && !merged.theirs.slides()[1].contains("commentRel")
    );
    assert_eq!(merged.theirs.texts(), ["plan", "at the inn"]);
}

#[test]
fn conflicts_are_resolved_one_at_a_time() {
    let sandbox = sandbox_with(
        ["mill", "dock", "inn"]
            .map(|place| Deck::of([256, 300].map(|id| slide(id, &format!("{id} at the {place}"))))),
    );
    sandbox.sh(MERGE).exits(1);
    sandbox.sh("xmldelta resolve --theirs --only 2 out");
    sandbox.ok("xmldelta resolve --ours out && xmldelta check out");
    assert_eq!(super::Outcome(sandbox.bytes("out")).texts(), ["256 at the dock", "300 at the inn"]);
}
