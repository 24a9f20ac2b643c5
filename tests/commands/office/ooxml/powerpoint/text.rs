//! The words of a shape, and their formatting.

use super::deck::{Deck, paragraphs, shape};
use super::{clean, conflicted};

fn holding(paragraphs: &str) -> Deck {
    Deck::showing(&[&shape(2, "", paragraphs)])
}

fn saying(text: &str) -> Deck {
    holding(&paragraphs(text))
}

/// A paragraph of runs, each with the attributes of its format.
fn runs(runs: &[(&str, &str)]) -> String {
    let run = |(format, text): &(&str, &str)| match *format {
        "" => format!("<a:r><a:t>{text}</a:t></a:r>"),
        _ => format!("<a:r><a:rPr {format}/><a:t>{text}</a:t></a:r>"),
    };
    format!("<a:p>{}</a:p>", String::from_iter(runs.iter().map(run)))
}

#[test]
fn words_and_formats_merge_separately() {
    let bold = |word| runs(&[("", "a "), ("b=\"1\"", word), ("", " for all")]);
    let merged = clean([
        saying("a yelow sash for all"),
        holding(&bold("yelow sash")),
        saying("a yellow sash for all"),
    ]);
    assert!(merged.slide().contains(&bold("yellow sash")), "{}", merged.slide());
}

#[test]
fn formats_of_one_word_blend_unless_they_set_one_property() {
    let formatted = |format| holding(&runs(&[(format, "sash")]));
    assert!(clean(["", "b=\"1\"", "i=\"1\""].map(formatted)).slide().contains("<a:rPr b=\"1\" i=\"1\"/>"));
    let merged = conflicted(["", "sz=\"900\"", "sz=\"1200\""].map(formatted), &["formatted", "sz=1200"]);
    assert!(merged.theirs.slide().contains("sz=\"1200\""));
}

#[test]
fn the_properties_of_a_paragraph_blend_and_its_bullets_never_double() {
    let styled = |style: &str| holding(&paragraphs("item").replace("<a:p>", &format!("<a:p>{style}")));
    let (none, dash) = ("<a:pPr><a:buNone/></a:pPr>", "<a:pPr><a:buChar char=\"-\"/></a:pPr>");
    assert!(
        clean(["", "<a:pPr lvl=\"1\"/>", none].map(styled))
            .slide()
            .contains("<a:pPr lvl=\"1\"><a:buNone/></a:pPr>")
    );
    let merged = conflicted(["", none, dash].map(styled), &["buChar"]);
    assert!(merged.marked.slide().contains(none) && merged.theirs.slide().contains(dash));
}

#[test]
fn a_conflict_quotes_both_sides_and_leaves_the_other_paragraphs_merged() {
    let versions = [
        "start at the mill|cross it|end here",
        "start at the dock|cross it|end here",
        "start at the inn|cross it|end there",
    ];
    let merged = conflicted(versions.map(saying), &["start at the dock", "start at the inn"]);
    assert_eq!(merged.marked.texts(), ["start at the dock|cross it|end there"]);
    assert_eq!(merged.theirs.texts(), ["start at the inn|cross it|end there"]);
}

#[test]
fn spaces_and_breaks_are_content() {
    assert_eq!(
        clean(["one two three four", " one  two three four", "one two three five"].map(saying)).texts(),
        [" one  two three five"]
    );
    let broken = |last: &str| {
        format!("<a:p><a:r><a:t>one</a:t></a:r><a:br/><a:r><a:t>two and {last}</a:t></a:r></a:p>")
    };
    let merged = clean([saying("one two and three"), holding(&broken("three")), saying("one two and four")]);
    assert!(merged.slide().contains(&broken("four")), "{}", merged.slide());
}

#[test]
fn a_text_keeps_a_paragraph_when_each_side_deletes_the_other_one() {
    assert_eq!(conflicted(["one|two", "one", "two"].map(saying), &["one", "two"]).marked.texts(), ["one"]);
}

#[test]
fn the_noise_of_a_save_leaves_our_bytes() {
    let dated = |date: &str, words: &[(&str, &str)]| {
        holding(&format!(
            r#"<a:p><a:fld id="{date}" type="datetime1"><a:t>{date}</a:t></a:fld></a:p>{}"#,
            runs(words)
        ))
    };
    let ours = dated("2", &[("dirty=\"0\"", "har"), ("err=\"1\"", "vest")]);
    let merged =
        clean([dated("1", &[("", "harvest")]), ours.clone(), dated("3", &[("smtClean=\"0\"", "harvest")])]);
    assert!(merged.slide().contains(&ours.slides[0].shapes));
}
