//! Shares the sizes of embedded objects and older pictures, which each version of Word rounds in its own way.
//!
//! ```text
//! base    width:308.3pt;height:18.1pt;mso-width-percent:0
//! ours    width:308.25pt;height:18pt
//! theirs  width:308.4pt;height:18pt;mso-width-percent:0
//! ```

use std::collections::BTreeMap;

use crate::hash::Map;
use crate::office::ooxml::word::document::Document;
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// Word rounds to whole pixels, which are three quarters of a point.
const ROUNDING_IN_POINTS: f64 = 1.0;
const STYLE: &str = "style";
/// A picture that is used at more sizes than this is only compared with the first ones.
const MAX_SIZES: usize = 16;

/// The link to the picture that the shape shows.
fn picture_of(shape: &Element) -> Option<&str> {
    if shape.name == "v:shape" { shape.child("v:imagedata")?.get("r:id") } else { None }
}

pub fn share(documents: &mut Three<Document>) {
    let mut known: Map<String, Vec<String>> = Map::default();
    for role in [Role::Ours, Role::Base, Role::Theirs] {
        for story in documents[role].stories_mut() {
            story.walk(&mut |shape| {
                let (Some(picture), Some(style)) = (picture_of(shape), shape.get(STYLE)) else { return };
                let styles = known.entry(picture.to_owned()).or_default();
                if styles.iter().any(|other| other == style) {
                    return;
                }
                match styles.iter().find(|other| role != Role::Ours && are_alike(other, style)) {
                    Some(other) => shape.set(STYLE, other),
                    None if styles.len() < MAX_SIZES => styles.push(style.to_owned()),
                    None => {}
                }
            });
        }
    }
}

fn settings(style: &str) -> BTreeMap<&str, &str> {
    let all = style.split(';').filter_map(|setting| setting.split_once(':'));
    all.filter(|(name, value)| !(name.ends_with("-percent") && *value == "0")).collect()
}

fn points(length: &str) -> Option<f64> {
    let in_unit =
        |(unit, factor): (&str, f64)| Some(length.strip_suffix(unit)?.parse::<f64>().ok()? * factor);
    [("pt", 1.0), ("in", 72.0)].into_iter().find_map(in_unit)
}

fn are_alike(first: &str, second: &str) -> bool {
    let (first, second) = (settings(first), settings(second));
    let is_near = |(a, b): (&&str, &&str)| {
        a == b || points(a).zip(points(b)).is_some_and(|(a, b)| (a - b).abs() <= ROUNDING_IN_POINTS)
    };
    first.keys().eq(second.keys()) && first.values().zip(second.values()).all(is_near)
}
