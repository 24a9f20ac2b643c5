//! Compares elements without regard to what a save rewrites.

use super::schema::{is_list, is_noise, is_noise_attribute, may_be_left_out};
use crate::hash;
use crate::office::ooxml::excel::markup::{ExcelElement, usual_spelling};
use crate::office::tree::Element;
use crate::xml::text::unescaped;

/// Programs write `0.7` or `0.69999999999999996` for one margin. No setting is finer than this.
const PRECISION: f64 = 1e6;

pub fn meaning(element: &Element) -> u64 {
    let attributes = element.attributes().filter(|(name, _)| !is_noise_attribute(element, name));
    let attributes =
        attributes.map(|(name, value)| hash::of((name, value_meaning(value)))).fold(0, u64::wrapping_add);
    let children: Vec<u64> = element.elements().filter(|child| !says_nothing(child)).map(meaning).collect();
    let text =
        element.elements().next().is_none().then(|| element.own_text()).filter(|text| !text.is_empty());
    hash::of((&element.name, attributes, children, text))
}

pub fn value_meaning(value: &str) -> u64 {
    match value.parse::<f64>() {
        Ok(number) if value.contains('.') && number.abs() < PRECISION => {
            hash::of((number * PRECISION).round() as i64)
        }
        _ => hash::of(unescaped(usual_spelling(value))),
    }
}

fn says_nothing(element: &Element) -> bool {
    let has_settings = || element.attributes().any(|(name, _)| !is_noise_attribute(element, name));
    is_noise(element)
        || (may_be_left_out(element)
            && element.elements().all(says_nothing)
            && (is_list(element) || !has_settings()))
}
