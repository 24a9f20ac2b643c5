//! Compares DrawingML by what it means, and not by how a save wrote it.
//!
//! There are two measures. The *meaning* leaves out only noise, and decides which side changed something. The
//! *substance* also leaves out side effects and rounding, and decides whether a change is worth a conflict.

use super::markup::DrawingElement;
use super::noise::{
    is_cached_field, is_font_for_other_scripts, is_noise_attribute, is_side_effect, is_slight, is_stamp,
};
use crate::hash;
use crate::office::tree::{Element, Node};
use crate::xml::text::normalized;

/// If one of these is empty, it says the same as if it were absent.
const OPTIONAL_SHEETS: [&str; 8] =
    ["pPr", "rPr", "endParaRPr", "lstStyle", "avLst", "extLst", "tcPr", "tblPr"];
const COORDINATES: [&str; 4] = ["x", "y", "cx", "cy"];
/// LibreOffice moves an edge by up to 720 EMU at each save. This allows for a few saves, and is 1/18 mm.
pub const ROUNDING: u64 = 2000;

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Meaning,
    Substance,
}

/// `None` if the element says nothing.
pub fn meaning(element: &Element) -> Option<u64> {
    digest(element, Measure::Meaning)
}

/// It leaves out positions and sizes, which [`is_alike`] compares apart.
pub fn substance(element: &Element) -> Option<u64> {
    digest(element, Measure::Substance)
}

pub fn is_same(a: &[&Element], b: &[&Element]) -> bool {
    a == b || a.iter().copied().filter_map(meaning).eq(b.iter().copied().filter_map(meaning))
}

/// Whether the two have the same substance.
pub fn is_alike(a: &[&Element], b: &[&Element]) -> bool {
    a.iter().copied().filter_map(substance).eq(b.iter().copied().filter_map(substance))
        && coordinates(a).zip(coordinates(b)).all(|(a, b)| a.abs_diff(b) <= ROUNDING)
}

pub fn may_be_left_out(element: &Element) -> bool {
    OPTIONAL_SHEETS.contains(&element.local())
}

fn is_coordinate(element: &Element, name: &str) -> bool {
    COORDINATES.contains(&name)
        && matches!(element.local(), "off" | "ext" | "chOff" | "chExt")
        && element.number(name).is_some()
}

fn coordinates(elements: &[&Element]) -> impl Iterator<Item = i64> {
    elements.iter().flat_map(|element| element.all()).flat_map(|element| {
        COORDINATES
            .into_iter()
            .filter(|name| is_coordinate(element, name))
            .filter_map(|name| element.number(name))
    })
}

fn digest(element: &Element, measure: Measure) -> Option<u64> {
    if is_stamp(element) || (measure == Measure::Substance && is_slight(element)) {
        return None;
    }
    let (attributes, content) = (digest_of_attributes(element, measure), digest_of_content(element, measure));
    let is_empty = attributes == 0 && content == 0;
    (!is_empty || !may_be_left_out(element)).then(|| hash::of((element.local(), attributes, content)))
}

fn substance_for_ascii(format: &Element) -> Option<u64> {
    substance(
        &format
            .shell()
            .with_children(format.elements().filter(|child| !is_font_for_other_scripts(child)).cloned()),
    )
}

fn digest_of_attributes(element: &Element, measure: Measure) -> u64 {
    let is_minor = |name| is_side_effect(element, name) || is_coordinate(element, name);
    let counts =
        |name| !is_noise_attribute(element, name) && (measure == Measure::Meaning || !is_minor(name));
    let counted = element.attributes().filter(|(name, _)| counts(name));
    counted.map(|(name, value)| hash::of((name, normalized(value)))).fold(0, u64::wrapping_add)
}

fn digest_of_content(element: &Element, measure: Measure) -> u64 {
    let mut state = 0;
    for node in &element.children {
        match node {
            // Each character goes in with its format, so that it does not matter where the runs are cut.
            Node::Element(run) if run.local() == "r" && element.local() == "p" => {
                let format = run.member("rPr").and_then(|format| digest(format, measure));
                let of_ascii = if measure == Measure::Meaning {
                    format
                } else {
                    run.member("rPr").and_then(substance_for_ascii)
                };
                for character in run.member("t").map(Element::own_text).unwrap_or_default().chars() {
                    state =
                        hash::of((state, if character.is_ascii() { of_ascii } else { format }, character));
                }
            }
            Node::Element(text) if text.local() == "t" && is_cached_field(element) => {}
            Node::Element(child) => {
                state = digest(child, measure).map_or(state, |own| hash::of((state, own)))
            }
            Node::Text(text) if !node.is_blank() || element.local() == "t" => {
                state = hash::of((state, normalized(text)));
            }
            Node::Text(_) | Node::Other(_) => {}
        }
    }
    state
}
