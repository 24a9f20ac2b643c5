//! Places one edit after another. Each is first looked for at the shift that the previous one had.

use std::ops::Range;

use super::candidates::{self, Expected};
use super::places::{Place, PlacedHunk, lowest_quality};
use super::search::Search;
use super::target::Target;
use super::{choice, coupling, identity, lines, rivals};
use crate::patch::address::END_TAG;
use crate::patch::both::Both;
use crate::patch::edit_kind::EditKind;
use crate::patch::model::{CONTEXT_WORDS, Excerpt, Hunk};
use crate::patch::placement::{Miss, State};
use crate::patch::settings::Placing;
use crate::patch::tokens;
use crate::xml::Span;
use crate::xml::lexical::{is_blank, is_space_char, leading_space};

/// How far a hunk's place lies from where the hunk stood in the delta's old version.
#[derive(Clone, Copy, Default)]
struct Drift {
    nodes: isize,
    bytes: isize,
}

pub struct Placer<'a> {
    target: &'a Target<'a>,
    placing: Placing,
    /// The drift of the last hunk that was placed.
    drift: Drift,
    /// Only places that hold the old value are accepted.
    only_old_value: bool,
}

impl<'a> Placer<'a> {
    pub fn new(target: &'a Target<'a>, placing: Placing) -> Self {
        Placer { target, placing, drift: Drift::default(), only_old_value: false }
    }

    /// Places all hunks of one edit. If the file seems both to have the edit and to be ready for it, the
    /// better quality decides.
    pub fn place_edit<'h>(&mut self, hunks: &[&'h Hunk]) -> Result<Vec<PlacedHunk<'h>>, Miss> {
        let made = self.already_made(hunks);
        let due = self.place_each(hunks);
        let Some(made) = made else { return due };
        let is_better = |due: &[PlacedHunk]| {
            lowest_quality(&made) < lowest_quality(due)
                && due.iter().all(|placed| placed.place.state == State::Fits)
        };
        match due {
            Ok(due) if is_better(&due) => Ok(due),
            _ => Ok(made),
        }
    }

    /// Looks for another place near the hunk's present one, which must hold the old value.
    pub fn place_again(&self, placed: &PlacedHunk) -> Option<Place> {
        let drift = drift_of(placed.hunk, &placed.place);
        Placer { only_old_value: true, drift, ..*self }.place(placed.hunk).ok()
    }

    fn place_each<'h>(&mut self, hunks: &[&'h Hunk]) -> Result<Vec<PlacedHunk<'h>>, Miss> {
        let mut placed: Vec<PlacedHunk> = Vec::new();
        for &hunk in hunks {
            let place = match placed.last().and_then(|previous| self.end_tag(hunk, previous)) {
                Some(place) => place,
                None => self.place(hunk)?,
            };
            placed.push(PlacedHunk { hunk, place });
        }
        Ok(placed)
    }

    /// The places of a wrap, split or move that the file has made already. Such an edit has changed the paths
    /// of its own hunks, so the search looks for its inverse.
    fn already_made<'h>(&self, hunks: &[&'h Hunk]) -> Option<Vec<PlacedHunk<'h>>> {
        let first = hunks.first()?;
        let only_adds = |hunk: &&Hunk| !is_blank(&hunk.new.text) && is_blank(&hunk.old.text);
        let next = &first.old.after;
        let has_known_content = !is_blank(&next.words) || next.nearest().is_some_and(|print| print.unique);
        let threshold = if first.op.adds_tags() && has_known_content && hunks.iter().all(only_adds) {
            self.placing.threshold
        } else if hunks.len() > 1 {
            // A moved record is found by its key wherever it is. Only its full context shows that it has moved.
            1.0
        } else {
            return None;
        };
        let inverse = |hunk: &&Hunk| Hunk {
            old: hunk.new.clone(),
            new: hunk.old.clone(),
            op: hunk.op.clone(),
            edit: None,
        };
        let inverses: Vec<Hunk> = hunks.iter().map(inverse).collect();
        let mut placer =
            Placer { only_old_value: true, placing: Placing { threshold, ..self.placing }, ..*self };
        let undone = placer.place_each(&Vec::from_iter(&inverses)).ok()?;
        if !undone.iter().all(|placed| self.holds_its_content(placed)) {
            return None;
        }
        let mut made = Vec::new();
        for (&hunk, PlacedHunk { mut place, .. }) in hunks.iter().zip(undone) {
            place.values.swap();
            place.state = State::Already;
            made.push(PlacedHunk { hunk, place });
        }
        Some(made)
    }

    /// An added tag is known only by what it holds: `<b>one</b> two` is not `one <b>two</b>`.
    fn holds_its_content(&self, PlacedHunk { hunk, place }: &PlacedHunk) -> bool {
        let search = Search::new(self.target, hunk.excerpts(), &hunk.op);
        let points = self.target.points_around(place.span);
        tokens::lone_tags(&search.values.old)
            .towards_content()
            .all(|direction| search.adjoins(&points, direction))
    }

    fn place(&mut self, hunk: &Hunk) -> Result<Place, Miss> {
        let place = match self.search(hunk.excerpts(), &hunk.op) {
            Err(miss @ (Miss::NoPlace | Miss::Poor(_))) => self.search_wider(hunk).ok_or(miss)?,
            found => found?,
        };
        self.drift = drift_of(hunk, &place);
        Ok(place)
    }

    /// The file may have changed a word next to the hunk. Taking that word into the values finds the place, and
    /// lets the merge see that the two changes meet.
    fn search_wider(&self, hunk: &Hunk) -> Option<Place> {
        (1..CONTEXT_WORDS).find_map(|words| self.search(widened(hunk, words)?.each_ref(), &hunk.op).ok())
    }

    /// If the hunk changes the end tag of the element whose start tag was just placed, the place of that end tag.
    fn end_tag(&self, hunk: &Hunk, opening: &PlacedHunk) -> Option<Place> {
        let version = self.target.version;
        let element_path = hunk.old.path.strip_suffix(END_TAG)?.strip_suffix('/')?;
        let is_end_tag = element_path == opening.hunk.old.path
            && [opening.hunk, hunk].iter().all(|hunk| tokens::of_markup(&hunk.old.text).len() == 1)
            && tokens::lone_tags(&tokens::of_markup(&hunk.new.text)).starts == 0;
        let element = version.nodes_in(opening.place.span).next()?;
        if !is_end_tag || version.is_self_closed(element) {
            return None;
        }
        let point = self.target.point_at(version.close(element).start);
        let span = self.span(&(point..point + 1), &hunk.old);
        Some(Place { span, values: hunk.values(), ..opening.place.clone() })
    }

    fn expected(&self, old: &Excerpt) -> Expected {
        let length = self.target.version.text().len();
        let offset = old.start.saturating_add_signed(self.drift.bytes).min(length) as u32;
        let node = match &old.nodes {
            Some(nodes) => nodes.start.saturating_add_signed(self.drift.nodes),
            None => self.target.nodes.count_before(offset),
        };
        Expected { node, offset }
    }

    fn search(&self, excerpts: Both<&Excerpt>, op: &EditKind) -> Result<Place, Miss> {
        let (target, old) = (self.target, excerpts.old);
        let search = Search::new(target, excerpts.clone(), op);
        let mut candidates = candidates::all(&search, self.expected(old), self.placing.radius);
        candidates.retain(|found| found.state == State::Fits || !self.only_old_value);
        let best = choice::choose(&search, &candidates, self.placing.threshold)?;
        identity::confirm(&search, &best, &candidates)?;
        if best.state != State::Already && coupling::is_broken(target, &best.points, &excerpts) {
            return Err(Miss::Coupled);
        }
        let span = self.span(&best.points, if best.state == State::Already { excerpts.new } else { old });
        let values = match best.state {
            State::Fits => lines::fitted(target.version, span, &excerpts)?,
            _ => lines::shifted(target.version, span, &excerpts),
        };
        // So far only tokens were compared. They leave out white space, which may be content.
        let found = target.version.slice(span);
        let state = match best.state {
            State::Fits if found == values.new && found != values.old => State::Already,
            State::Already if lines::may_differ(target.version, span, &values.new) => State::Changed,
            State::Already if found != values.new && target.is_raw(best.points.start) => State::Changed,
            state => state,
        };
        let first_node = target.touched(&best.points).start as isize;
        let offset = old.nodes.as_ref().map_or(0, |stored| first_node - stored.start as isize);
        let rivals = rivals::at(&search, &best.points, span);
        Ok(Place { span, state, quality: best.quality, offset, identified: best.identified, values, rivals })
    }

    /// The bytes of a place. White space at either end is included unless the excerpt stores it as context.
    fn span(&self, points: &Range<usize>, excerpt: &Excerpt) -> Span {
        let (before, after) = (self.target.space_at(points.start), self.target.space_at(points.end));
        let (words_before, words_after) = (&excerpt.before.words, &excerpt.after.words);
        let lead = &words_before[words_before.trim_end_matches(is_space_char).len()..];
        let trail = leading_space(words_after);
        let text = self.target.version.text();
        let start =
            if before.text(text).starts_with(lead) { before.start + lead.len() as u32 } else { before.end };
        let reaches_into_space =
            excerpt.text.ends_with(is_space_char) || (trail.is_empty() && !is_blank(words_after));
        let end = if reaches_into_space && after.text(text).ends_with(trail) {
            after.end - trail.len() as u32
        } else {
            after.start
        };
        Span::new(start, end.max(start))
    }
}

fn drift_of(hunk: &Hunk, place: &Place) -> Drift {
    Drift { nodes: place.offset, bytes: place.span.start as isize - hunk.old.start as isize }
}

/// The hunk with up to `count` neighbouring words from each direction moved into its values. `None` if neither
/// direction has that many.
fn widened(hunk: &Hunk, count: usize) -> Option<Both<Excerpt>> {
    let (before, after) = (&hunk.old.before.words, &hunk.old.after.words);
    let (left, right) = (tokens::of_raw(before), tokens::of_raw(after));
    if left.len().max(right.len()) < count {
        return None;
    }
    let start =
        left.get(left.len().saturating_sub(count)).map_or(before.len(), |word| word.span.start as usize);
    let end = right.iter().take(count).next_back().map_or(0, |word| word.span.end as usize);
    Some(hunk.excerpts().map(|narrow| {
        let mut wide = narrow.clone();
        wide.text = [&before[start..], &narrow.text, &after[..end]].concat();
        wide.before.words = before[..start].to_owned();
        wide.after.words = after[end..].to_owned();
        wide
    }))
}
