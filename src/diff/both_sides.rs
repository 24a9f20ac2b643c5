//! The diff as a merge uses it: in two steps, so that the merge can try other readings in between.
//!
//! [`read_sides`] matches each side with the base. The merge asks each [`Reading`] for its doubts, and tries
//! them with [`Reading::changed_by`]. [`read_off`] turns the chosen readings into deltas.

use super::reading::Reading;
use super::space::SharedTexts;
use super::{emit, hopeless, matcher, space};
use crate::delta::{Delta, Doubt};
use crate::parallel;
use crate::rules::Version;

/// The likeliest reading of ours and of theirs, each on its own.
pub fn read_sides<'a>(base: &'a Version, ours: &'a Version, theirs: &'a Version) -> [Reading<'a>; 2] {
    let read = |side: &'a Version| Reading { old: base, new: side, found: matcher::match_nodes(base, side) };
    let mut readings = parallel::both(base.text().len(), || read(ours), || read(theirs)).into();
    hopeless::coarsen(base, &mut readings);
    readings
}

impl<'a> Reading<'a> {
    /// The other reading that a doubt names.
    pub fn changed_by(self, doubt: &Doubt) -> Reading<'a> {
        Reading { found: matcher::rematch(self.old, self.new, self.found, doubt), ..self }
    }
}

/// The deltas of ours and of theirs under these readings. Each delta carries the doubts given for its side.
pub fn read_off<'a>(readings: [Reading<'a>; 2], doubts: [Vec<Doubt>; 2]) -> (Delta<'a>, Delta<'a>) {
    let shared = space::shared_texts(readings.each_ref());
    let [ours, theirs] = readings;
    let [our_doubts, their_doubts] = doubts;
    let size = ours.old.span(ours.found.top.old).len();
    let delta =
        |side: Reading<'a>, doubts| Delta { doubts, ..emit::edits(side.old, side.new, side.found, &shared) };
    parallel::both(size, || delta(ours, our_doubts), || delta(theirs, their_doubts))
}

/// A reading that is tried with several readings of the other side. Its delta depends on those only through the
/// texts that both sides changed, which are mostly the same, so the last delta is kept.
pub struct TriedReading<'a> {
    reading: Reading<'a>,
    last: Option<(SharedTexts, Delta<'a>)>,
}

impl<'a> TriedReading<'a> {
    pub fn new(reading: Reading<'a>) -> Self {
        TriedReading { reading, last: None }
    }

    /// Like [`read_off`] without doubts, where `self` is ours.
    pub fn read_off_with(&mut self, theirs: &mut Self) -> (Delta<'a>, Delta<'a>) {
        let shared = space::shared_texts([&self.reading, &theirs.reading]);
        (self.delta(&shared), theirs.delta(&shared))
    }

    fn delta(&mut self, shared: &SharedTexts) -> Delta<'a> {
        self.last.take_if(|(texts, _)| texts != shared);
        let Reading { old, new, found } = &self.reading;
        let read = || (shared.clone(), emit::edits(old, new, found.clone(), shared));
        self.last.get_or_insert_with(read).1.clone()
    }
}
