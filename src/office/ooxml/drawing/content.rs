//! The slots of a shape that have rules of their own: its paragraphs, and its table.

use super::markup::DrawingElement;
use super::properties::{Occupants, as_one_value};
use super::{table, text};
use crate::office::tree::Node;
use crate::sides::Three;

/// See [`super::properties::Rules`].
pub fn merge_content(versions: &Occupants) -> Option<Vec<Node>> {
    match (&versions.base[..], &versions.ours[..], &versions.theirs[..]) {
        (_, [ours, ..], [_, ..]) if ours.local() == "p" => text::merge(versions),
        (&[base], &[ours], &[theirs]) if ours.local() == "tbl" => {
            table::merge(Three { base, ours, theirs }, &merge_content).map(|merged| vec![merged])
        }
        // Without a base, a rotation that one side added would seem to fit the position that the other chose.
        ([], [ours], [_]) if ours.local() == "xfrm" => Some(as_one_value(versions)),
        _ => None,
    }
}
