//! Chooses each hunk's place in a version that has moved on.

use std::collections::BTreeMap;
use std::ops::Range;

use super::address::END_TAG;
use super::lines;
use super::model::{Both, End, Hunk};
use super::search::{Candidate, Search, State};
use super::target::{Direction, Score, Target};
use super::tokens::{self, LoneTags};
use super::{CONTEXT_NODES, CONTEXT_WORDS, Placing, identity, leftovers};
use crate::xml::Span;
use crate::xml::lexical::{is_blank, is_space_char, leading_space};

/// Qualities are sums of a few fractions; this absorbs their rounding.
const ROUNDING: f64 = 1e-9;
/// Where neither a key nor the old value vouches for a place, missing context costs this many times its weight.
const DOUBT_IF_CHANGED: f64 = 1.5;
/// A place is compared with this many that start within it; a crowd beyond those is rejected as unsound.
const MAX_OVERLAPS: usize = 256;

#[derive(Clone, Debug)]
pub struct Place {
    pub span: Span,
    pub state: State,
    pub quality: f64,
    /// In context nodes, from where the hunk stood.
    pub offset: isize,
    /// A key or a unique value says that this is the place.
    pub identified: bool,
    /// The hunk's values, with any neighbouring words that changed too.
    pub values: Both<String>,
    /// Elements that the merge must see as additions of the text, each with the white space before it.
    pub rivals: Vec<Span>,
}


/// An edit's hunks with their places, or why it has none.
pub type EditPlaces<'h> = Result<Vec<(&'h Hunk, Place)>, Miss>;
pub type Places<'h> = BTreeMap<usize, EditPlaces<'h>>;

/// Whether all that a hunk stores holds at its own offset.
pub fn fits_unmoved(target: &Target, Hunk { old, .. }: &Hunk) -> bool {
    let span = Span::of(old.start, old.end());
    let (text, touched) = (target.version.text(), target.nodes.touched_by(span));
    let before = target.score_prints(touched.start, Direction::Before, &old.before.prints);
    let score = before.plus(target.score_prints(touched.end, Direction::After, &old.after.prints));
    text.get(span.range()) == Some(&old.text)
        && text[..old.start].ends_with(&old.before.words)
        && text[old.end()..].starts_with(&old.after.words)
        && score.share() > 1.0 - ROUNDING
}

/// No two of the places overlap.
pub fn place_all<'h>(target: &Target, hunks: &'h [Hunk], placing: Placing) -> Places<'h> {
    let mut placer = Placer { target, placing, drift: (0, 0), only_old_value: false };
    let mut edits: BTreeMap<usize, Vec<&Hunk>> = BTreeMap::new();
    hunks.iter().for_each(|hunk| edits.entry(hunk.edit.unwrap_or(0)).or_default().push(hunk));
    edits.remove(&0);
    let place_edit = |(edit, hunks): (usize, Vec<&'h Hunk>)| {
        let quality = |places: &[Place]| places.iter().map(|place| place.quality).fold(1.0, f64::min);
        let places = match (placer.already_made(&hunks), placer.place_each(&hunks)) {
            (Some(made), Ok(due))
                if quality(&made) < quality(&due) && due.iter().all(|place| place.state == State::Fits) =>
            {
                Ok(due)
            }
            (made, due) => made.map_or(due, Ok),
        };
        (edit, places.map(|places| hunks.into_iter().zip(places).collect()))
    };
    let mut places: Places = edits.into_iter().map(place_edit).collect();
    // A stretch that looked changed holds what another hunk is about, so it was drawn too wide.
    placer.only_old_value = true;
    for [(edit, index), (other, _)] in overlaps(&places) {
        let Some((hunk, place)) = places.get_mut(&edit).and_then(|found| found.as_mut().ok()?.get_mut(index))
        else {
            continue;
        };
        if place.state == State::Changed || (place.state == State::Already && other == edit) {
            placer.follow(hunk, place);
            placer.place(hunk, None).into_iter().for_each(|narrow| *place = narrow);
        }
    }
    let is_changed = |(edit, index): (usize, usize)| {
        places[&edit].as_ref().is_ok_and(|found| found[index].1.state == State::Changed)
    };
    let losers = overlaps(&places).into_iter().filter(|&[own, other]| is_changed(own) || !is_changed(other));
    let losers: Vec<usize> = losers.map(|[(edit, _), _]| edit).collect();
    places.extend(losers.into_iter().map(|edit| (edit, Err(Miss::Overlap))));
    leftovers::reject_moved(target, &mut places);
    places
}

/// Both ways round, the pairs of (edit, hunk of it) whose places overlap.
fn overlaps(places: &Places) -> Vec<[(usize, usize); 2]> {
    let mut spans: Vec<(Span, (usize, usize))> = Vec::new();
    for (&edit, found) in places {
        spans.extend(
            found.iter().flatten().enumerate().map(|(index, (_, place))| (place.span, (edit, index))),
        );
    }
    spans.sort_unstable();
    let pairs = spans.iter().enumerate().flat_map(|(index, &(span, own))| {
        let later =
            spans[index + 1..].iter().take_while(move |(next, _)| next.start < span.end).take(MAX_OVERLAPS);
        later.flat_map(move |&(_, other)| [[own, other], [other, own]])
    });
    pairs.collect()
}

struct Placer<'a> {
    target: &'a Target<'a>,
    placing: Placing,
    /// By how many nodes and bytes the last hunk that was placed had moved.
    drift: (isize, isize),
    only_old_value: bool,
}

impl Placer<'_> {
    fn place_each(&mut self, hunks: &[&Hunk]) -> Result<Vec<Place>, Miss> {
        let mut places: Vec<Place> = Vec::new();
        for (index, hunk) in hunks.iter().enumerate() {
            let opening = index.checked_sub(1).map(|before| (hunks[before], &places[before]));
            places.push(self.place(hunk, opening)?);
        }
        Ok(places)
    }

    /// An edit of several hunks that is there already has changed their paths, so its inverse is looked for.
    fn already_made(&self, hunks: &[&Hunk]) -> Option<Vec<Place>> {
        let inverse = |hunk: &&Hunk| Hunk {
            old: hunk.new.clone(),
            new: hunk.old.clone(),
            op: hunk.op.clone(),
            edit: None,
        };
        let only_adds = |hunk: &&Hunk| !is_blank(&hunk.new.text) && is_blank(&hunk.old.text);
        let first = hunks.first()?;
        let next = first.old.after.nearest();
        let holds_unique_node = !is_blank(&first.old.after.words) || next.is_some_and(|print| print.unique);
        let threshold = match &*first.op {
            "wrap" | "split" if holds_unique_node && hunks.iter().all(only_adds) => self.placing.threshold,
            // What moves is found by its key wherever it is, so only its context can tell.
            _ if hunks.len() > 1 => 1.0,
            _ => return None,
        };
        let inverses: Vec<Hunk> = hunks.iter().map(inverse).collect();
        let mut placer =
            Placer { only_old_value: true, placing: Placing { threshold, ..self.placing }, ..*self };
        let places = placer.place_each(&Vec::from_iter(&inverses)).ok()?;
        if !inverses.iter().zip(&places).all(|(hunk, place)| self.holds_its_content(hunk, place)) {
            return None;
        }
        let undone = |mut place: Place| {
            place.values.swap();
            Place { state: State::Already, ..place }
        };
        Some(places.into_iter().map(undone).collect())
    }

    /// A tag that was added is known only by what it holds: `<b>one</b> two` is not `one <b>two</b>`.
    fn holds_its_content(&self, hunk: &Hunk, place: &Place) -> bool {
        let search = Search::new(self.target, hunk.ends(), &hunk.op);
        let points = self.target.points_around(place.span);
        tokens::lone_tags(&search.values.old).inner_sides().all(|side| search.adjoins(&points, side))
    }

    /// `opening` is the hunk before this one in its edit, with its place.
    fn place(&mut self, hunk: &Hunk, opening: Option<(&Hunk, &Place)>) -> Result<Place, Miss> {
        if let Some(place) = opening.and_then(|opening| self.end_tag(hunk, opening)) {
            return Ok(place);
        }
        let found = self.search(hunk.ends(), &hunk.op);
        // A neighbouring word that changed becomes part of the value, so that the merge sees the clash.
        let wider = || {
            (1..CONTEXT_WORDS).find_map(|words| self.search(widened(hunk, words)?.each_ref(), &hunk.op).ok())
        };
        let place = found.or_else(|miss| {
            matches!(miss, Miss::NoPlace | Miss::Poor(_)).then(wider).flatten().ok_or(miss)
        })?;
        self.follow(hunk, &place);
        Ok(place)
    }

    fn follow(&mut self, hunk: &Hunk, place: &Place) {
        self.drift = (place.offset, place.span.start as isize - hunk.old.start as isize);
    }

    /// The end tag of the element whose start tag was placed.
    fn end_tag(&self, hunk: &Hunk, (first, opened): (&Hunk, &Place)) -> Option<Place> {
        let version = self.target.version;
        let is_end_tag = hunk.old.path.strip_suffix(END_TAG)?.strip_suffix('/') == Some(&first.old.path)
            && [first, hunk].iter().all(|hunk| tokens::of_markup(&hunk.old.text).len() == 1)
            && tokens::lone_tags(&tokens::of_markup(&hunk.new.text)).starts == 0;
        let element =
            version.nodes_in(opened.span).next().filter(|&id| is_end_tag && !version.is_self_closed(id))?;
        let point = self.target.point_at(version.close(element).start);
        let span = self.span(&(point..point + 1), &hunk.old);
        Some(Place { span, values: hunk.ends().map(|end| end.text.clone()), ..opened.clone() })
    }

    fn search(&self, ends: Both<&End>, op: &str) -> Result<Place, Miss> {
        let (target, old) = (self.target, ends.old);
        let offset = old.start.saturating_add_signed(self.drift.1).min(target.version.text().len()) as u32;
        let stored = old.nodes.as_ref().map(|nodes| nodes.start);
        let node = stored.map_or_else(
            || target.nodes.count_before(offset),
            |node| node.saturating_add_signed(self.drift.0),
        );
        let search = Search::new(target, ends.clone(), op);
        let mut candidates = match search.by_path() {
            Some(candidate) => vec![candidate],
            None => search.candidates((node, offset), self.placing.radius),
        };
        candidates.retain(|found| found.state == State::Fits || !self.only_old_value);
        let best = self.choose(&search, &candidates)?;
        identity::confirm(&search, &best, &candidates)?;
        if best.state != State::Already && target.breaks_coupling(&best.points, ends.clone()) {
            return Err(Miss::Coupled);
        }
        let span = self.span(&best.points, if best.state == State::Already { ends.new } else { old });
        let found = target.version.slice(span);
        let values = match best.state {
            State::Fits => lines::fitted(target.version, span, &ends)?,
            _ => lines::shifted(target.version, span, &ends),
        };
        // Tokens leave out white space, which may be content.
        let state = match best.state {
            State::Fits if found == values.new && found != values.old => State::Already,
            State::Already if lines::may_differ(target.version, span, &values.new) => State::Changed,
            State::Already if found != values.new && target.is_raw(best.points.start) => State::Changed,
            state => state,
        };
        let offset = stored.map_or(0, |stored| target.touched(&best.points).start as isize - stored as isize);
        let with_lead = |rival: Span| {
            let lead = rival.padded(target.version.text()).start;
            // The place may hold that white space itself.
            Span::new(if span.end <= rival.start { lead.max(span.end) } else { lead }, rival.end)
        };
        let rivals = search.rivals(&best.points).into_iter().chain(search.equals_beside(&best.points));
        let rivals = rivals.map(|id| with_lead(target.version.span(id))).collect();
        Ok(Place { span, state, quality: best.quality, offset, identified: best.identified, values, rivals })
    }

    fn choose(&self, search: &Search, all: &[Candidate]) -> Result<Candidate, Miss> {
        let best = all.iter().map(|found| found.quality).max_by(f64::total_cmp).ok_or(Miss::NoPlace)?;
        if best + ROUNDING < self.placing.threshold {
            return Err(Miss::Poor(best));
        }
        let fitting = || all.iter().filter(|found| found.state == State::Fits);
        let mut candidates: Vec<Candidate> =
            all.iter().filter(|found| found.quality + ROUNDING >= best).cloned().collect();
        let preferences: [&dyn Fn(&Candidate) -> bool; 3] =
            [&|found| found.on_path, &|found| found.state != State::Changed, &|found| {
                search.is_in_position(found)
            }];
        for preferred in preferences {
            if candidates.len() > 1 && candidates.iter().any(preferred) {
                candidates.retain(preferred);
            }
        }
        // Changed stretches that hold each other are one place, and the merge looks at all of it.
        let mut widest =
            candidates.iter().max_by_key(|found| found.points.len()).cloned().ok_or(Miss::NoPlace)?;
        let is_within = |found: &Candidate| {
            widest.points.start <= found.points.start && found.points.end <= widest.points.end
        };
        if candidates.len() > 1
            && !candidates.iter().all(|found| found.state == State::Changed && is_within(found))
        {
            return Err(Miss::Ambiguous);
        }
        // The algebra leaves gaps in the context, and what is left can speak against an old value that is there.
        let touches = |fits: &Candidate| {
            fits.points.start <= widest.points.end && widest.points.start <= fits.points.end
        };
        let is_uncertain = has_gaps(&search.ends) && !lies_between_old_neighbours(search, &widest);
        if widest.state != State::Fits && is_uncertain && fitting().any(touches) {
            return Err(Miss::Ambiguous);
        }
        if widest.state == State::Changed && !widest.identified {
            widest.quality = (1.0 - (1.0 - best) * DOUBT_IF_CHANGED).max(0.0);
            if widest.quality + ROUNDING < self.placing.threshold {
                return Err(Miss::Poor(widest.quality));
            }
        }
        if widest.points.is_empty() && search.is_inside_namesake(&widest) {
            return Err(Miss::Ambiguous);
        }
        if is_parted(search, &widest, all) {
            return Err(Miss::Parted);
        }
        // What is unique in the new version, and stands here already, may be the insert or older than it.
        let is_made = |other: &Candidate| other.state == State::Already && touches(other);
        if widest.points.is_empty() && search.inserts_unique_element() && all.iter().any(is_made) {
            return Err(Miss::Ambiguous);
        }
        if widest.distinctive || search.is_in_position(&widest) { Ok(widest) } else { Err(Miss::Indistinct) }
    }

    /// The tokens, with the white space at their ends that the value has too.
    fn span(&self, points: &Range<usize>, end: &End) -> Span {
        let (before, after) = (self.target.gap(points.start), self.target.gap(points.end));
        let lead = &end.before.words[end.before.words.trim_end_matches(is_space_char).len()..];
        let trail = leading_space(&end.after.words);
        let text = self.target.version.text();
        let start =
            if before.text(text).starts_with(lead) { before.start + lead.len() as u32 } else { before.end };
        let shares_gap =
            end.text.ends_with(is_space_char) || (trail.is_empty() && !is_blank(&end.after.words));
        let stop = if shares_gap && after.text(text).ends_with(trail) {
            after.end - trail.len() as u32
        } else {
            after.start
        };
        Span::new(start, stop.max(start))
    }
}

/// Whether the two sides of a place speak for different places, where it matters which is followed.
fn is_parted(search: &Search, place: &Candidate, all: &[Candidate]) -> bool {
    let holder = |found: &Candidate| search.target.holder(found.points.start);
    let others = || all.iter().filter(|other| other.state == State::Fits && other.points != place.points);
    let has_neighbour_elsewhere = |other: &Candidate| {
        (0..2).any(|side| other.sides[side].anchor.is_some() && place.sides[side].anchor.is_none())
            && holder(other) != holder(place)
    };
    if !place.identified && others().any(has_neighbour_elsewhere) {
        return true;
    }
    let lone = search.values.each_ref().map(|value| tokens::lone_tags(value));
    // The file has a wrapper here too, which may be the one that the hunk adds.
    if lone.new.starts > lone.old.starts && !place.on_path {
        return true;
    }
    if lone.old != LoneTags::default() {
        // `</a>` became `</a></g><g>`, whose last tag must still stand before the same node.
        let is_opened = lone.old.starts == 0 && lone.new.starts > 0;
        return is_opened && !search.adjoins(&place.points, Direction::After);
    }
    if lone.new == LoneTags::default() {
        return false;
    }
    // What came between the neighbours of a lone tag could belong on either side of it.
    if search.values.old.is_empty() && !place.is_snug {
        return true;
    }
    // A copy of what the tag is to hold may have come next to the original.
    let is_doubtful = |direction: Direction| {
        let (side, here) = (direction as usize, place.sides[direction as usize]);
        let is_as_good = |there: Score| {
            there.adjoins
                && there.earned >= here.earned
                && (there.distinctive || there.share() > 1.0 - ROUNDING)
        };
        !search.adjoins(&place.points, direction)
            || others().any(|other| holder(other) == holder(place) && is_as_good(other.sides[side]))
    };
    lone.new.inner_sides().any(is_doubtful)
}

/// Whether the place reaches from one old neighbour to the other, so that the merge sees all that came between.
fn lies_between_old_neighbours(search: &Search, place: &Candidate) -> bool {
    let has_neighbour = |direction| {
        !search.ends.old.context(direction).prints.is_empty() && search.adjoins(&place.points, direction)
    };
    (search.values.old.is_empty() || place.state == State::Changed)
        && has_neighbour(Direction::Before)
        && has_neighbour(Direction::After)
}

fn has_gaps(ends: &Both<&End>) -> bool {
    ends.any(|end| end.before.prints.len().min(end.after.prints.len()) < CONTEXT_NODES)
}

/// The hunk with up to `count` of its neighbouring words on either side, if it has that many.
fn widened(hunk: &Hunk, count: usize) -> Option<Both<End>> {
    let (before, after) = (&hunk.old.before.words, &hunk.old.after.words);
    let (left, right) = (tokens::of_raw(before), tokens::of_raw(after));
    if left.len().max(right.len()) < count {
        return None;
    }
    let start =
        left.get(left.len().saturating_sub(count)).map_or(before.len(), |word| word.span.start as usize);
    let end = right.iter().take(count).next_back().map_or(0, |word| word.span.end as usize);
    Some(hunk.ends().map(|narrow| {
        let mut wide =
            End { text: [&before[start..], &narrow.text, &after[..end]].concat(), ..narrow.clone() };
        (wide.before.words, wide.after.words) = (before[..start].to_owned(), after[end..].to_owned());
        wide
    }))
}
