//! Footnotes, comments and headers.

use super::{
    MAIN, between, document, extended_root, merge, paragraph, paragraphs, plain, with_part, words_in,
};
use crate::support::ooxml::{Package, word_root};

/// Each paragraph is `words` or `words^note`. The notes are numbered in their order, as a save numbers them.
fn with_footnotes(lines: &[&str]) -> Package {
    let (mut body, mut notes) = (String::new(), Vec::new());
    for line in lines {
        let Some((words, note)) = line.split_once('^') else {
            body += &paragraphs(line);
            continue;
        };
        let id = notes.len() + 1;
        notes.push(format!("<w:footnote w:id=\"{id}\">{}</w:footnote>", paragraphs(note)));
        body += &paragraph("", &[&plain(words), &format!("<w:r><w:footnoteReference w:id=\"{id}\"/></w:r>")]);
    }
    let separator = "<w:footnote w:type=\"separator\" w:id=\"0\"><w:p/></w:footnote>";
    if notes.is_empty() {
        document(&body)
    } else {
        with_part(document(&body), "footnotes", &(separator.to_owned() + &notes.concat()))
    }
}

#[test]
fn a_footnote_is_known_by_its_place_and_not_by_its_number() {
    let versions: [&[&str]; 3] = [
        &["Aims", "Route^Along the old canal", "Budget"],
        &["Aims^Agreed in May", "Route^Along the old canal", "Budget"],
        &["Aims", "Route^Along the new canal", "Budget^Without tax"],
    ];
    let merged = merge(versions.map(with_footnotes), 0);
    assert_eq!(words_in(&merged.part("footnotes")), "|Agreed in May|Along the new canal|Without tax");
    assert_eq!(between(&merged.body(), "w:id=\"", "\""), ["1", "2", "3"]);
    assert_eq!(between(&merged.part("footnotes"), "w:id=\"", "\""), ["0", "1", "2", "3"]);
}

#[test]
fn one_side_removes_the_last_footnote_and_the_other_adds_one_or_edits_it() {
    let (base, removed) = (&["Aims^Agreed in May", "Budget"][..], &["Aims", "Budget"][..]);
    let merged = merge([base, removed, &["Aims^Agreed in May", "Budget^Without tax"]].map(with_footnotes), 0);
    assert_eq!(words_in(&merged.part("footnotes")), "|Without tax");
    let merged = merge([base, removed, &["Aims^Agreed in June", "Budget"]].map(with_footnotes), 1);
    assert!(merged.part("footnotes").contains("June"));
}

/// Each paragraph is `words`, followed by `#comment` for each comment. Later ones reply to the first, and one that
/// ends in `!` is done.
fn with_comments(lines: &[&str]) -> Package {
    let (mut body, mut comments, mut states, mut id) = (String::new(), String::new(), String::new(), 0);
    for line in lines {
        let mut pieces = line.split('#');
        let (mut runs, first) = (plain(pieces.next().unwrap()), id);
        for comment in pieces {
            runs = format!(
                "<w:commentRangeStart w:id=\"{id}\"/>{runs}<w:commentRangeEnd w:id=\"{id}\"/><w:r><w:commentReference w:id=\"{id}\"/></w:r>"
            );
            let (words, done) = (plain(comment.trim_end_matches('!')), u8::from(comment.ends_with('!')));
            comments += &format!(
                "<w:comment w:id=\"{id}\" w:author=\"A\"><w:p w14:paraId=\"1000000{id}\">{words}</w:p></w:comment>"
            );
            let parent =
                if id == first { String::new() } else { format!(" w15:paraIdParent=\"1000000{first}\"") };
            states += &format!("<w15:commentEx w15:paraId=\"1000000{id}\"{parent} w15:done=\"{done}\"/>");
            id += 1;
        }
        body += &paragraph("", &[&runs]);
    }
    document(&body)
        .part("word/comments.xml", "wordprocessingml.comments", extended_root("w:comments", &comments))
        .link(MAIN, "rId1", "comments", "comments.xml")
        .part(
            "word/commentsExtended.xml",
            "wordprocessingml.commentsExtended",
            extended_root("w15:commentsEx", &states),
        )
        .link(
            MAIN,
            "rId2",
            "http://schemas.microsoft.com/office/2011/relationships/commentsExtended",
            "commentsExtended.xml",
        )
}

#[test]
fn comments_keep_their_replies_and_their_states() {
    let versions: [&[&str]; 3] = [
        &["Aims", "Route#Too long"],
        &["Aims#Vague", "Route#Too long!"],
        &["Aims", "Route#Too long#It is two miles"],
    ];
    let merged = merge(versions.map(with_comments), 0);
    let (comments, states) = (merged.part("comments"), merged.part("commentsExtended"));
    assert_eq!(words_in(&comments), "Vague|Too long|It is two miles");
    assert_eq!(
        between(&merged.body(), "commentReference w:id=\"", "\""),
        between(&comments, "comment w:id=\"", "\"")
    );
    let ids = between(&comments, "w14:paraId=\"", "\"");
    assert!(states.contains(&format!("w15:paraId=\"{}\" w15:done=\"1\"", ids[1])), "{states}");
    assert!(
        states.contains(&format!("w15:paraId=\"{}\" w15:paraIdParent=\"{}\"", ids[2], ids[1])),
        "{states}"
    );
}

#[test]
fn two_reviewers_may_comment_on_the_same_words() {
    let versions: [&[&str]; 3] = [&["Route"], &["Route#Too long"], &["Route#Add a map"]];
    let merged = merge(versions.map(with_comments), 0);
    assert_eq!(words_in(&merged.part("comments")), "Too long|Add a map");
    assert_eq!(merged.body().matches("<w:comment").count(), 6);
}

#[test]
fn a_removed_comment_takes_its_range_and_its_state_along() {
    let versions: [&[&str]; 3] =
        [&["Aims#Vague", "Route"], &["Aims#Vague", "Route#Too long"], &["Aims", "Route"]];
    let merged = merge(versions.map(with_comments), 0);
    assert_eq!(words_in(&merged.part("comments")), "Too long");
    assert_eq!(between(&merged.body(), "w:id=\"", "\""), ["1"; 3]);
    assert_eq!(merged.part("commentsExtended").matches("<w15:commentEx ").count(), 1);
}

fn with_header(words: &str) -> Package {
    if words.is_empty() {
        return Package::word(&(paragraphs("Aims") + "<w:sectPr/>"));
    }
    Package::word(
        &(paragraphs("Aims") + "<w:sectPr><w:headerReference w:type=\"default\" r:id=\"rId1\"/></w:sectPr>"),
    )
    .part("word/header1.xml", "wordprocessingml.header", word_root("hdr", &paragraphs(words)))
    .link(MAIN, "rId1", "header", "header1.xml")
}

#[test]
fn a_header_merges_like_the_body() {
    let merged =
        merge(["Harvest fair in May", "Autumn fair in May", "Harvest fair in June"].map(with_header), 0);
    assert_eq!(words_in(&merged.part("header1")), "Autumn fair in June");
}

#[test]
fn two_new_headers_for_one_section_conflict_within_one_header() {
    let header = merge(["", "Autumn", "Harvest"].map(with_header), 1).part("header1");
    assert!(header.contains("Autumn") && header.contains("Harvest"), "{header}");
}

#[test]
fn removing_a_header_conflicts_with_editing_it() {
    merge(["Harvest fair", "", "Harvest fair in June"].map(with_header), 1);
}

#[test]
fn a_conflict_is_marked_although_both_sides_removed_the_part_for_comments() {
    let [ours, theirs] = ["Meet on Monday", "Meet on Sunday"].map(|words| document(&paragraphs(words)));
    assert!(
        merge([with_comments(&["Meet on Friday#Why"]), ours, theirs], 1)
            .part("comments")
            .contains("Merge conflict")
    );
}
