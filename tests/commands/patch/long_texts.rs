//! `patch` within one long run of words, of which only a few points are rated.

use super::{PATCH, patches_to, prepared};

/// Digits with a fixed seed. A few of them in a row recur often, and nine in a row hardly ever.
fn digits() -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..4000).map(|_| random.u8(..6).to_string()).collect()
}

fn text(parts: &[&[String]]) -> String {
    format!("<p>{}</p>\n", parts.concat().join(" "))
}

#[test]
fn edits_and_wraps_find_their_places_far_from_their_offsets() {
    let (mut old, intro) = (digits(), vec!["intro".to_owned(); 700]);
    old[2000] = "north south".into();
    let mut new = old.clone();
    new[1000] = "9".into();
    new[2000] = "<b>north south</b>".into();
    new[3000] = "8".into();
    patches_to([&text(&[&old]), &text(&[&intro, &old]), &text(&[&new])], &text(&[&intro, &new]));
}

#[test]
fn a_second_place_that_fits_as_well_is_seen_however_many_lie_between() {
    let old = digits();
    let mut new = old.clone();
    new[100] = "9".into();
    let with_copy = text(&[&old, &old[90..110], &old[500..600]]);
    let sandbox = prepared([&text(&[&old]), &with_copy, &text(&[&new])]);
    sandbox.sh(PATCH).exits(1).says("two places fit equally well");
    assert_eq!(sandbox.read("ours.xml"), with_copy);
}
