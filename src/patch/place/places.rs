//! The result of the search: a place for each hunk.

use std::collections::BTreeMap;

use crate::patch::both::Both;
use crate::patch::model::Hunk;
use crate::patch::placement::{Miss, State};
use crate::xml::Span;

/// The span of the file at which a hunk applies.
#[derive(Clone, Debug)]
pub struct Place {
    pub span: Span,
    pub state: State,
    pub quality: f64,
    /// How many context nodes the place lies from where the hunk stood.
    pub offset: isize,
    /// A key or a unique value says that this is the place.
    pub identified: bool,
    /// The hunk's values, with any neighbouring words that the file has changed.
    pub values: Both<String>,
    /// Elements of the file that may be what the hunk adds; see `rivals.rs`.
    pub rivals: Vec<Span>,
}

impl Place {
    /// A place that needed no search, because the stored offsets hold.
    pub fn certain(span: Span, values: Both<String>) -> Place {
        Place {
            span,
            state: State::Fits,
            quality: 1.0,
            offset: 0,
            identified: true,
            values,
            rivals: Vec::new(),
        }
    }
}

pub struct PlacedHunk<'h> {
    pub hunk: &'h Hunk,
    pub place: Place,
}

/// For each edit, by its number: the places of all its hunks, or why it is rejected.
pub type Places<'h> = BTreeMap<usize, Result<Vec<PlacedHunk<'h>>, Miss>>;

pub fn lowest_quality(hunks: &[PlacedHunk]) -> f64 {
    hunks.iter().map(|placed| placed.place.quality).fold(1.0, f64::min)
}

/// The hunks of all edits that are not rejected.
pub fn placed_hunks<'p, 'h>(places: &'p Places<'h>) -> impl Iterator<Item = &'p PlacedHunk<'h>> {
    places.values().flatten().flatten()
}

/// Rejects each edit that has a hunk for which `is_wrong` holds.
pub fn reject_if(places: &mut Places, why: Miss, is_wrong: impl Fn(&PlacedHunk) -> bool) {
    for found in places.values_mut() {
        if found.as_ref().is_ok_and(|hunks| hunks.iter().any(&is_wrong)) {
            *found = Err(why);
        }
    }
}
