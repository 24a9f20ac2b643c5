//! The shapes on one slide.

use super::deck::{Deck, Extra, connector, frame, group, paragraphs, shape, text_box};
use super::{between, clean, conflicted};

fn looking(look: &str) -> Deck {
    Deck::showing(&[&shape(2, look, &paragraphs("box"))])
}

fn placed(at: [u32; 4]) -> Deck {
    looking(&frame(at))
}

fn animating(mut deck: Deck, id: u32) -> Deck {
    let effect = format!(
        r#"<p:set><p:cBhvr><p:cTn id="2"/><p:tgtEl><p:spTgt spid="{id}"/></p:tgtEl></p:cBhvr></p:set>"#
    );
    deck.slides[0].tail = format!(
        r#"<p:timing><p:tnLst><p:par><p:cTn id="1"><p:childTnLst>{effect}</p:childTnLst></p:cTn></p:par></p:tnLst></p:timing>"#
    );
    deck
}

#[test]
fn new_shapes_with_one_id_get_two_and_connectors_and_animations_follow() {
    let old = text_box(2, 0, "old");
    let theirs = Deck::showing(&[&old, &text_box(3, 2, "theirs"), &connector(4, 2, 3)]);
    let merged = clean([
        Deck::showing(&[&old]),
        Deck::showing(&[&old, &text_box(3, 1, "ours")]),
        animating(theirs, 3),
    ]);
    assert_eq!(merged.texts(), ["old|ours|theirs"]);
    let slide = merged.slide();
    assert_eq!(between(&slide, "<p:cNvPr id=\"", "\""), ["1", "2", "3", "5", "4"]);
    assert!(slide.contains(r#"<a:endCxn id="5""#) && slide.contains(r#"spid="5""#), "{slide}");
}

#[test]
fn shapes_that_are_numbered_by_position_are_known_by_their_content() {
    let merged = clean([
        Deck::showing(&[&text_box(2, 0, "cider"), &text_box(3, 1, "honey"), &text_box(4, 2, "wool")]),
        Deck::showing(&[&text_box(2, 1, "honey"), &text_box(3, 2, "yarn")]),
        Deck::showing(&[&text_box(2, 0, "cider"), &text_box(3, 1, "mead"), &text_box(4, 2, "wool")]),
    ]);
    assert_eq!(merged.texts(), ["mead|yarn"]);
}

#[test]
fn an_edit_is_not_carried_over_to_a_new_shape_with_the_id_of_a_deleted_one() {
    let filled = shape(2, &(frame([1, 0, 5, 1]) + "<a:noFill/>"), &paragraphs("cider"));
    let versions =
        [text_box(2, 0, "cider"), text_box(2, 4, "wool"), filled].map(|only| Deck::showing(&[&only]));
    assert!(!conflicted(versions, &["cider"]).ours.slide().contains("noFill"));
}

#[test]
fn a_deleted_shape_that_the_other_side_edited_or_animated_is_kept_with_a_conflict() {
    let [first, second] = [text_box(2, 0, "cider"), text_box(7, 1, "honey")];
    let (base, ours) = (Deck::showing(&[&first, &second]), Deck::showing(&[&first]));
    let merged = conflicted(
        [base.clone(), ours.clone(), Deck::showing(&[&first, &text_box(7, 1, "mead")])],
        &["deleted", "mead"],
    );
    assert_eq!(
        (merged.marked.texts(), merged.ours.texts()),
        (vec!["cider|mead".into()], vec!["cider".into()])
    );
    let merged = conflicted([base.clone(), ours, animating(base, 7)], &["changed or used it"]);
    assert!(merged.theirs.slide().contains("spid=\"7\"") && !merged.ours.slide().contains("timing"));
}

#[test]
fn a_position_and_a_size_are_one_value_each() {
    assert!(
        clean([[1, 1, 4, 2], [8, 9, 4, 2], [1, 1, 6, 3]].map(placed)).slide().contains(&frame([8, 9, 6, 3]))
    );
    let merged = conflicted(
        [[1, 1, 4, 2], [2, 1, 4, 2], [1, 3, 4, 2]].map(placed),
        &["position", "3.00 cm from the top"],
    );
    assert!(merged.theirs.slide().contains(&frame([1, 3, 4, 2])));
}

#[test]
fn a_shape_that_grew_to_the_left_goes_as_far_as_the_other_side_moved_it() {
    assert!(
        clean([[5, 1, 4, 2], [3, 1, 6, 2], [15, 2, 4, 2]].map(placed))
            .slide()
            .contains(&frame([13, 2, 6, 2]))
    );
}

#[test]
fn rounding_by_a_save_is_no_edit() {
    let rounded = looking(&frame([1, 1, 4, 2]).replace("720000", "719640"));
    assert!(
        clean([placed([1, 1, 4, 2]), rounded.clone(), placed([1, 1, 4, 5])])
            .slide()
            .contains(&frame([1, 1, 4, 5]))
    );
    assert_eq!(clean([placed([1, 1, 4, 2]), rounded, Deck::showing(&[])]).texts(), [""]);
}

#[test]
fn properties_keep_the_order_of_the_schema_and_fills_never_double() {
    let (line, fill) = (r#"<a:ln w="9"/>"#, r#"<a:solidFill><a:srgbClr val="FF0000"/></a:solidFill>"#);
    assert!(clean(["", line, fill].map(looking)).slide().contains(&format!("<p:spPr>{fill}{line}</p:spPr>")));
    let merged = conflicted(["", "<a:noFill/>", fill].map(looking), &["the look", "FF0000"]);
    assert!(merged.marked.slide().contains("<p:spPr><a:noFill/></p:spPr>"));
    assert!(merged.theirs.slide().contains(&format!("<p:spPr>{fill}</p:spPr>")));
}

#[test]
fn an_edit_follows_its_shape_into_a_group_and_out_of_one() {
    let [first, second, edited] = [text_box(2, 0, "cider"), text_box(3, 1, "honey"), text_box(3, 1, "mead")];
    let (loose, grouped) =
        (Deck::showing(&[&first, &second]), Deck::showing(&[&group(9, &[&first, &second])]));
    let merged = clean([loose.clone(), grouped.clone(), Deck::showing(&[&first, &edited])]);
    assert!(merged.slide().contains(&group(9, &[&first, &edited])));
    let merged = clean([grouped, loose, Deck::showing(&[&group(9, &[&first, &edited])])]);
    assert_eq!((merged.texts(), merged.slide().contains("<p:grpSp>")), (vec!["cider|mead".into()], false));
}

#[test]
fn a_shape_that_the_sides_put_into_different_groups_is_a_conflict() {
    let [a, b, c] = [text_box(2, 0, "a"), text_box(3, 1, "b"), text_box(4, 2, "c")];
    let theirs = [&*a, &group(9, &[&b, &c])];
    let merged = conflicted(
        [Deck::showing(&[&a, &b, &c]), Deck::showing(&[&group(8, &[&a, &b]), &c]), Deck::showing(&theirs)],
        &["grouped"],
    );
    assert!(merged.theirs.slide().contains(&theirs.concat()));
}

#[test]
fn two_different_stackings_are_a_conflict() {
    let stacked = |order: &str| {
        let shapes = order
            .bytes()
            .map(|letter| text_box(letter.into(), u32::from(letter - b'a'), &char::from(letter).to_string()));
        Deck::showing(&[&String::from_iter(shapes)])
    };
    let merged = conflicted(["abcde", "bcade", "bcdea"].map(stacked), &["in front"]);
    assert_eq!(
        (merged.ours.texts(), merged.theirs.texts()),
        (vec!["b|c|a|d|e".into()], vec!["b|c|d|e|a".into()])
    );
}

#[test]
fn each_end_of_a_connector_follows_the_side_that_moved_it() {
    let drawn = |at| Deck::showing(&[&connector(4, 2, 3).replace(&frame([1, 1, 2, 2]), &frame(at))]);
    assert!(
        clean([[4, 4, 2, 2], [1, 4, 5, 2], [4, 4, 2, 7]].map(drawn)).slide().contains(&frame([1, 4, 5, 7]))
    );
}

#[test]
fn two_replacements_of_one_shape_are_a_conflict() {
    let stamped = |stamp: &str| {
        let extension =
            format!(r#"><a:extLst><a:ext uri="u"><a:creationId id="{stamp}"/></a:ext></a:extLst></p:cNvPr>"#);
        Deck::showing(&[&text_box(2, 0, stamp).replacen("/>", &extension, 1)])
    };
    assert_eq!(
        conflicted(["old", "ours", "theirs"].map(stamped), &["replaced one shape"]).marked.texts(),
        ["ours|theirs"]
    );
}

#[test]
fn a_new_connector_is_not_tied_to_the_successor_of_its_shape() {
    let [first, old, new] = [text_box(2, 0, "cider"), text_box(3, 1, "honey"), text_box(3, 6, "wool")];
    conflicted(
        [
            Deck::showing(&[&first, &old]),
            Deck::showing(&[&first, &new]),
            Deck::showing(&[&first, &old, &connector(4, 2, 3)]),
        ],
        &["honey", "wool"],
    );
}

#[test]
fn a_picture_that_both_sides_changed_can_be_resolved_for_either() {
    let showing = |pixels: &str| {
        let picture = r#"<p:pic><p:nvPicPr><p:cNvPr id="2" name="Map"/><p:cNvPicPr/><p:nvPr/></p:nvPicPr><p:blipFill><a:blip r:embed="extra"/></p:blipFill><p:spPr/></p:pic>"#;
        let (owner, name) = ("ppt/slides/slide1.xml", "media/image1.png");
        let file =
            Extra { owner, relation: "image", name, content_type: "image/png", content: pixels.to_owned() };
        Deck { extras: vec![file], ..Deck::showing(&[picture]) }
    };
    let merged = conflicted(["old", "ours", "theirs"].map(showing), &["the picture \"Map\""]);
    assert_eq!([merged.ours, merged.theirs].map(|side| side.parts("ppt/media/")), ["ours", "theirs"]);
}
