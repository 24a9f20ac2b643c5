//! Slides as wholes: their ids, order, sections, notes and layouts.

use super::deck::{Deck, Slide, slide, text_box};
use super::{Outcome, between, clean, conflicted, text_of};

/// One slide for each word. Its id follows from the word's first letter, as if the program kept ids.
fn kept(words: &str) -> Deck {
    Deck::of(words.split(' ').map(|word| slide(256 + 2 * u32::from(word.as_bytes()[0]), word)))
}

/// One slide for each part between commas, numbered by position.
fn renumbered(texts: &str) -> Deck {
    Deck::of((256..).zip(texts.split(", ")).map(|(id, text)| slide(id, text)))
}

fn with(mut deck: Deck, index: usize, edit: impl FnOnce(&mut Slide)) -> Deck {
    edit(&mut deck.slides[index]);
    deck
}

/// Each section has a name and the ids of its slides.
fn in_sections(deck: Deck, sections: &[(&str, &[u32])]) -> Deck {
    let section = |(name, ids): &(&str, &[u32])| {
        let ids: String = ids.iter().map(|id| format!(r#"<p14:sldId id="{id}"/>"#)).collect();
        format!(
            r#"<p14:section name="{name}" id="{}"><p14:sldIdLst>{ids}</p14:sldIdLst></p14:section>"#,
            &name[..1]
        )
    };
    let sections: String = sections.iter().map(section).collect();
    let tail = format!(
        r#"<p:extLst><p:ext uri="s"><p14:sectionLst xmlns:p14="urn:p14">{sections}</p14:sectionLst></p:ext></p:extLst>"#
    );
    Deck { tail, ..deck }
}

#[test]
fn one_side_moves_and_deletes_slides_while_the_other_adds_and_edits() {
    let merged = clean([kept("a b c d"), kept("b d a"), kept("a2 x b c d")]);
    assert_eq!(merged.texts(), ["x", "b", "d", "a2"]);
    assert_eq!(merged.parts("ppt/slides/slide").matches("<p:sld ").count(), 4);
}

#[test]
fn slides_that_are_numbered_by_position_are_known_by_their_words() {
    let merged = clean([
        renumbered("the fair opens, tickets cost four, bring a coat"),
        renumbered("tickets cost four, bring a coat"),
        renumbered("welcome, the fair opens, tickets cost five, bring a coat"),
    ]);
    assert_eq!(merged.texts(), ["welcome", "tickets cost five", "bring a coat"]);
}

#[test]
fn two_new_slides_with_one_id_get_two_and_their_sections_follow() {
    let merged = clean([
        in_sections(renumbered("a, b"), &[("First", &[256]), ("Second", &[257])]),
        in_sections(
            Deck::of([slide(256, "a"), slide(258, "x"), slide(257, "b")]),
            &[("First", &[256, 258]), ("Second", &[257])],
        ),
        in_sections(
            Deck::of([slide(256, "a"), slide(258, "y"), slide(257, "b")]),
            &[("First", &[256]), ("Second", &[258, 257])],
        ),
    ]);
    assert_eq!(merged.texts(), ["a", "x", "y", "b"]);
    let main = merged.part("ppt/presentation.xml");
    assert_eq!(between(&main, "<p:sldId id=\"", "\""), ["256", "258", "259", "257"]);
    let sections = between(&main, "<p14:section ", "</p14:section>").into_iter();
    assert_eq!(
        Vec::from_iter(sections.map(|own| between(own, "<p14:sldId id=\"", "\""))),
        [["256", "258"], ["259", "257"]]
    );
}

#[test]
fn a_section_that_both_sides_renamed_is_a_conflict() {
    let named = |name| in_sections(renumbered("a"), &[(name, &[256])]);
    let merged =
        conflicted(["Start", "Spring", "Summer"].map(named), &["renamed a section", "Spring", "Summer"]);
    assert!(merged.theirs.part("ppt/presentation.xml").contains("Summer"));
}

#[test]
fn a_deleted_slide_that_the_other_side_edited_is_kept_with_a_conflict() {
    let merged =
        conflicted([kept("a b c"), kept("a c"), kept("a b2 c")], &["slide 2", "deleted this slide", "b2"]);
    assert_eq!(merged.marked.texts(), ["a", "b2", "c"]);
    assert_eq!(merged.ours.texts(), ["a", "c"]);
    assert_eq!(merged.theirs.texts(), ["a", "b2", "c"]);
}

#[test]
fn new_notes_count_as_an_edit_of_a_deleted_slide() {
    let noted = with(kept("a b"), 1, |slide| slide.notes = Some("speak up"));
    let merged = conflicted([kept("a b"), kept("a"), noted], &["deleted this slide"]);
    assert_eq!(text_of(&merged.marked.parts("ppt/notesSlides/notes")), "speak up");
    assert_eq!(merged.ours.parts("ppt/notesSlides/"), "");
}

#[test]
fn the_id_of_a_deleted_slide_does_not_make_a_new_one_its_successor() {
    let noted = with(renumbered("a, tickets cost four"), 1, |slide| slide.notes = Some("name the price"));
    conflicted(
        [renumbered("a, tickets cost four"), renumbered("a, soup at dusk"), noted],
        &["replaced this slide"],
    );
}

#[test]
fn a_slide_that_the_sides_moved_to_two_places_is_a_conflict() {
    let merged =
        conflicted([kept("a b c d e"), kept("b c a d e x"), kept("b c d e a")], &["order of the slides"]);
    assert_eq!(merged.ours.texts(), ["b", "c", "a", "d", "e", "x"]);
    assert_eq!(merged.theirs.texts(), ["b", "c", "d", "e", "x", "a"]);
}

#[test]
fn two_swaps_that_share_a_slide_are_a_conflict_and_two_apart_are_not() {
    conflicted([kept("a b c"), kept("b a c"), kept("a c b")], &["order of the slides"]);
    assert_eq!(clean([kept("a b c d"), kept("b a c d"), kept("a b d c")]).texts(), ["b", "a", "d", "c"]);
}

#[test]
fn both_sides_add_notes_and_with_them_one_master() {
    let noted = |index, notes| with(kept("a b"), index, |slide| slide.notes = Some(notes));
    let merged = clean([kept("a b"), noted(0, "smile"), noted(1, "bow")]);
    assert_eq!(text_of(&merged.parts("ppt/notesSlides/notes")), "smile|bow");
    assert_eq!(merged.part("ppt/presentation.xml").matches("<p:notesMasterId ").count(), 1);
    let merged = conflicted(
        [kept("a b"), noted(1, "smile"), noted(1, "bow")],
        &["slide 2", "in the notes", "smile", "bow"],
    );
    assert_eq!(text_of(&merged.theirs.parts("ppt/notesSlides/notes")), "bow");
}

#[test]
fn deleted_notes_that_the_other_side_edited_are_kept_with_a_conflict() {
    let noted = |notes| with(kept("a b"), 1, |slide| slide.notes = notes);
    let merged =
        conflicted([Some("bow"), None, Some("bow twice")].map(noted), &["slide 2", "deleted the notes"]);
    assert_eq!(text_of(&merged.theirs.parts("ppt/notesSlides/notes")), "bow twice");
    assert!(merged.theirs.part("ppt/presentation.xml").contains("<p:notesMasterId "));
    assert_eq!(merged.ours.parts("ppt/notesSlides/"), "");
}

#[test]
fn a_deleted_layout_comes_back_if_the_other_side_uses_it() {
    let pruned = Deck { layouts: vec!["Plain"], ..kept("a") };
    let merged = clean([kept("a"), pruned, with(kept("a b"), 1, |slide| slide.layout = "Narrow")]);
    assert_eq!(
        between(&merged.parts("ppt/slideLayouts/slide"), "<p:cSld name=\"", "\""),
        ["Plain", "Narrow"]
    );
    let master = merged.part("ppt/slideMasters/slideMaster1.xml");
    assert_eq!(between(&master, "<p:sldLayoutId id=\"", "\""), ["2147483649", "2147483650"]);
}

#[test]
fn two_new_layouts_for_one_slide_are_a_conflict() {
    let laid_out = |layout| with(kept("a"), 0, |slide| slide.layout = layout);
    let merged = conflicted(["Plain", "Wide", "Narrow"].map(laid_out), &["another layout", "Wide", "Narrow"]);
    let layouts = |links: String| between(&links, "slideLayouts/", "\"").join(" ");
    assert_eq!(layouts(merged.ours.parts("ppt/slides/_rels/")), "slideLayout2.xml");
    assert_eq!(layouts(merged.theirs.parts("ppt/slides/_rels/")), "slideLayout3.xml");
}

#[test]
fn custom_shows_of_both_sides_get_ids_of_their_own_and_keep_a_deleted_slide() {
    let showing = |deck: Deck, name: &str, number: u32| {
        let show = format!(
            r#"<p:custShow name="{name}" id="0"><p:sldLst><p:sld r:id="slide{number}"/></p:sldLst></p:custShow>"#
        );
        Deck { tail: format!("<p:custShowLst>{show}</p:custShowLst>"), ..deck }
    };
    let merged = conflicted(
        [kept("a b"), showing(kept("a"), "Short", 1), showing(kept("a b"), "Late", 2)],
        &["a show lead to it"],
    );
    let main = merged.ours.part("ppt/presentation.xml");
    assert_eq!(between(&main, "<p:custShow ", ">"), [r#"name="Short" id="0""#, r#"name="Late" id="1""#]);
    assert_eq!(main.matches("<p:sld ").count(), 1);
}

#[test]
fn a_layout_merges_like_a_slide_and_is_kept_if_the_other_side_deleted_it() {
    let saying = |text| Deck { on_layout: text_box(2, 0, text), ..kept("a") };
    let on_layouts = |merged: &Outcome| text_of(&merged.parts("ppt/slideLayouts/slide"));
    let merged = conflicted(
        ["spring fair", "summer fair", "autumn fair"].map(saying),
        &["on the layout \"Wide\"", "autumn"],
    );
    assert_eq!(on_layouts(&merged.theirs), "autumn fair");
    let pruned = Deck { layouts: vec!["Plain"], ..kept("a") };
    let merged = conflicted([saying("spring fair"), pruned, saying("autumn fair")], &["deleted the layout"]);
    assert_eq!([&merged.ours, &merged.theirs].map(on_layouts), ["", "autumn fair"]);
}

#[test]
fn a_new_jump_keeps_a_deleted_slide_and_goes_with_it() {
    let jump = r#"><a:hlinkClick r:id="jump" action="ppaction://hlinksldjump"/></p:cNvPr>"#;
    let jumping = with(kept("a b"), 0, |slide| {
        slide.shapes = slide.shapes.replacen("/>", jump, 1);
        slide.jumps_to = Some(2);
    });
    let merged = conflicted([kept("a b"), kept("a"), jumping], &["lead to it"]);
    assert!(merged.theirs.slide().contains("hlinkClick") && !merged.ours.slide().contains("hlinkClick"));
}

#[test]
fn slides_with_the_same_words_are_told_apart_by_their_notes() {
    let steps = |notes: [&'static str; 2]| {
        Deck::of((256..).zip(notes).map(|(id, notes)| Slide { notes: Some(notes), ..slide(id, "step") }))
    };
    let edited = with(steps(["first", "second"]), 0, |slide| slide.shapes = text_box(2, 0, "step one"));
    assert_eq!(
        clean([steps(["first", "second"]), steps(["second", "first"]), edited]).texts(),
        ["step", "step one"]
    );
}

#[test]
fn a_deleted_slide_that_the_other_side_only_saved_goes() {
    let saved = with(kept("a b"), 1, |slide| slide.shapes = slide.shapes.replace("1800000", "1799640"));
    assert_eq!(clean([kept("a b"), kept("a"), saved]).texts(), ["a"]);
}
