//! Writes the base with the steps of a plan applied. Whatever no step touches is copied byte for byte.

use std::ops::Range;

use super::blend::Blend;
use super::landing::Landing;
use crate::conflict::{ConflictKind, Draft, DraftConflict, Site};
use crate::delta::{Combination, EditId, Fate, Notice, Part, Plan, Region, Replacement, Step, Tag};
use crate::hash::{Map, Set};
use crate::sides::{Role, Side, Three};
use crate::xml::{NodeId, Span};

/// Moves within moves are written by recursion, which this bounds. A deeper move stays unwritten, and so
/// becomes a conflict.
const MAX_NESTED_MOVES: usize = 200;

/// Room is made for a result that is longer than the base by one part in this many, so that the text seldom
/// has to be copied as it grows.
const GROWTH_ONE_IN: usize = 16;

/// The merged text, and what the writer found out while writing it.
pub struct Rendering {
    pub draft: Draft,
    /// The span of the text that each step of an edit wrote.
    pub written: Vec<(Span, EditId)>,
    /// The edits that the writer never reached. This happens if two moves form a cycle, so that each lies in
    /// content that the other cuts.
    pub unwritten: Vec<EditId>,
    /// Whether every side of every conflict closes just the elements that it opens.
    pub balanced: bool,
    /// Each notice with its offset in the text.
    pub notices: Vec<(u32, Notice)>,
}

/// Writes the whole document. If `only` is `None`, the text has ours at each conflict, and the draft lists
/// the conflicts. Otherwise the text has that version at each conflict, and the draft lists none.
pub fn render(all: &Combination, plan: &Plan, only: Option<Role>) -> Rendering {
    render_span(all, plan, only, all.base.span(NodeId::DOCUMENT))
}

/// Like [`render`], but writes only one span of the base, which must hold every step of the plan.
pub fn render_span(all: &Combination, plan: &Plan, only: Option<Role>, base: Span) -> Rendering {
    let text = String::with_capacity(base.len() + base.len() / GROWTH_ONE_IN);
    let mut writer = Writer {
        all,
        plan,
        landing: Landing::new(all),
        contested: only.map_or(Contested::AsConflicts, Contested::Only),
        blend: Blend::new(all, plan),
        draft: Draft { text, ..Draft::default() },
        written: Vec::new(),
        notices: Vec::new(),
        reached: vec![false; plan.steps.len()],
        move_depth: 0,
        last_start_tag: None,
    };
    writer.flow(base, 0..plan.steps.len(), Place::Original);
    let Writer { mut draft, written, reached, mut notices, blend, .. } = writer;
    blend.drop_incomplete(all, plan, &mut draft.conflicts);
    let missed =
        plan.steps.iter().zip(reached).filter(|(_, reached)| !reached).filter_map(|(step, _)| step.edit);
    let unwritten = missed.filter(|&id| !all.edit(id).is_layout()).collect();
    let balanced = draft.conflicts.iter().all(DraftConflict::is_balanced);
    drop_agreed_conflicts(&mut draft.conflicts);
    add_evidence(all, &mut draft.conflicts);
    notices.extend(notices_of_rules(all, &written, &draft.text));
    Rendering { draft, written, unwritten, balanced, notices }
}

/// Drops each group of conflicts in which ours and theirs came out the same everywhere.
fn drop_agreed_conflicts(conflicts: &mut Vec<DraftConflict>) {
    let differs = |conflict: &&DraftConflict| conflict.sides.ours != conflict.sides.theirs;
    let disputed: Set<usize> = conflicts.iter().filter(differs).map(|conflict| conflict.group).collect();
    conflicts.retain(|conflict| disputed.contains(&conflict.group));
}

/// Gives each conflict the first sentence of evidence that was found for its group.
fn add_evidence(all: &Combination, conflicts: &mut [DraftConflict]) {
    let mut sentences: Map<usize, &String> = Map::default();
    for evidence in &all.evidence {
        sentences.entry(all.ledger.group(evidence.edit)).or_insert(&evidence.sentence);
    }
    for conflict in conflicts {
        conflict.message = sentences.get(&conflict.group).map(|sentence| sentence.to_string());
    }
}

/// The merge table's notices about edits that were taken, each with the offset in `text` at which its edit
/// was written.
fn notices_of_rules(all: &Combination, written: &[(Span, EditId)], text: &str) -> Vec<(u32, Notice)> {
    if all.notices.is_empty() {
        return Vec::new();
    }
    let places: Map<EditId, u32> = written.iter().map(|(span, id)| (*id, span.trimmed(text).start)).collect();
    let standing = all.notices.iter().filter(|about| !all.is_contested(about.edit));
    standing.filter_map(|about| Some((*places.get(&about.edit)?, about.notice.clone()))).collect()
}

/// For each version that writes this element of the base as `<a/>`, the end of that tag: `/>` and any space
/// before it.
fn self_closings(all: &Combination, element: NodeId) -> Three<Option<String>> {
    let in_side = |side: Side| {
        let delta = all.delta(side);
        Some(Tag { version: delta.new, id: delta.matching.new_of(element)? })
    };
    let base = Some(Tag { version: all.base, id: element });
    Three { base, ours: in_side(Side::Ours), theirs: in_side(Side::Theirs) }
        .map(|tag| tag.filter(|tag| tag.version.is_self_closed(tag.id)).map(|tag| tag.ending().to_owned()))
}

/// Where a span of the base is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Original,
    /// At the paste of a move. A step on the boundary of the span, or one that replaces all of it, belongs to
    /// the original place and is not applied.
    Moved,
}

/// What is done with contested steps.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Contested {
    /// Their regions are recorded as conflicts.
    AsConflicts,
    /// Only those of this version are applied.
    Only(Role),
    /// Those of both sides are applied.
    Both,
}

/// A merged start tag that has been written.
#[derive(Clone, Copy, PartialEq, Eq)]
struct StartTag {
    /// Its index in [`Plan::tags`].
    index: u32,
    /// The offset in the text at which it ends.
    end: u32,
}

struct Writer<'a> {
    all: &'a Combination<'a>,
    plan: &'a Plan,
    landing: Landing<'a>,
    contested: Contested,
    blend: Blend,
    draft: Draft,
    written: Vec<(Span, EditId)>,
    notices: Vec<(u32, Notice)>,
    /// For each step of the plan, whether it has been written.
    reached: Vec<bool>,
    /// How many moves are being written, one inside the other.
    move_depth: usize,
    /// If the text still ends with this tag when its end tag is due, the element is empty and can become
    /// `<a/>`. A conflict resets this, since another side of the conflict may have content.
    last_start_tag: Option<StartTag>,
}

impl Writer<'_> {
    fn end(&self) -> u32 {
        self.draft.text.len() as u32
    }

    fn copy(&mut self, from: u32, to: u32) {
        self.draft.text.push_str(self.all.base.slice(Span::new(from, to)));
    }

    fn applies(&self, step: &Step) -> bool {
        match step.fate {
            Fate::Taken => !step.travels,
            Fate::Contested if self.contested == Contested::Both => Blend::takes(self.all, step),
            Fate::Contested => self.contested == Contested::Only(step.side.into()),
            Fate::Needless => false,
        }
    }

    /// Writes a span of the base with the steps at these indexes applied. A step that lies inside the span of
    /// an earlier step is skipped: it is written, if at all, where that content is pasted.
    fn flow(&mut self, span: Span, steps: Range<usize>, place: Place) {
        let moved = place == Place::Moved;
        let plan = self.plan;
        let belongs = |old: Span| !moved || (span.encloses(old) && old != span);
        let mut regions = plan.regions
            [plan.regions.partition_point(|region| region.steps.start < steps.start)..]
            .iter()
            .peekable();
        let (mut cursor, mut index) = (span.start, steps.start);
        while index < steps.end {
            while regions.next_if(|region| region.steps.start < index).is_some() {}
            let here = |region: &&Region| {
                region.steps.start == index && region.span.start >= cursor && span.contains(region.span)
            };
            if let Some(region) = regions.next_if(here).filter(|region| {
                self.contested == Contested::AsConflicts && (!moved || span.encloses(region.span))
            }) {
                self.copy(cursor, region.span.start);
                self.conflict(region);
                (cursor, index) = (region.span.end, region.steps.end);
                continue;
            }
            let step = &plan.steps[index];
            if self.applies(step) && step.old.start >= cursor && belongs(step.old) {
                self.copy(cursor, step.old.start);
                self.step(index);
                cursor = step.old.end;
            }
            index += 1;
        }
        self.copy(cursor, span.end);
    }

    /// Writes a region once for each version, and records the three texts as a conflict.
    fn conflict(&mut self, region: &Region) {
        let (start, written, notices) = (self.end(), self.written.len(), self.notices.len());
        let with_both_edits = self.blend.is_wanted(region).then(|| self.blended(region));
        let mut sides = Three::<String>::default();
        // Ours comes last and stays in the text.
        for role in [Role::Base, Role::Theirs, Role::Ours] {
            self.draft.text.truncate(start as usize);
            self.written.truncate(written);
            self.contested = Contested::Only(role);
            self.flow(region.span, region.steps.clone(), Place::Original);
            sides[role] = self.draft.text[start as usize..].to_owned();
        }
        self.notices.truncate(notices);
        self.contested = Contested::AsConflicts;
        self.last_start_tag = None;
        let self_closings = self_closings(self.all, self.all.base.container(region.span));
        let span = Span::new(start, self.end());
        let conflict = DraftConflict::new(span, sides, region.kind, Site::Content, region.group);
        self.draft.conflicts.push(DraftConflict { self_closings, with_both_edits, ..conflict });
    }

    /// The text of a region with the edits of both sides. It leaves the draft as it was.
    fn blended(&mut self, region: &Region) -> String {
        let (start, written) = (self.draft.text.len(), self.written.len());
        self.contested = Contested::Both;
        self.flow(region.span, region.steps.clone(), Place::Original);
        self.written.truncate(written);
        self.draft.text.split_off(start)
    }

    fn step(&mut self, index: usize) {
        let (step, start) = (self.plan.steps[index], self.end());
        match self.contested {
            Contested::Both => self.blend.note_written(index),
            Contested::AsConflicts | Contested::Only(_) => self.reached[index] = true,
        }
        match (step.replacement, step.edit) {
            (Replacement::Source(span), None) => {
                self.landing.write_layout(step.side, span, &mut self.draft.text)
            }
            (Replacement::Source(span), Some(id)) => self.source(id, span),
            (Replacement::Rewritten(id), _) => {
                if let Some(rewrite) = self.all.rewrites.get(&id) {
                    self.draft.text.push_str(&rewrite.text);
                }
            }
            (Replacement::StartTag(tag), _) => self.start_tag(tag, step.old),
            (Replacement::EndTag(tag), _) => self.end_tag(tag),
        }
        if let Some(id) = step.edit {
            // Turning `<a>` into `<a/>` may have made the text shorter.
            self.written.push((Span::new(start.min(self.end()), self.end()), id));
        }
    }

    /// Writes a span of the edit's own version. In place of any moved content in it, the base's span of that
    /// content is written, so that the other side's edits come along.
    fn source(&mut self, id: EditId, mut rest: Span) {
        let all = self.all;
        let restyle = self.landing.restyle(id);
        self.landing.write_lead(id, &mut rest, restyle.as_ref(), &mut self.draft.text);
        let version = all.version(id.side);
        let shift = self.landing.shift(id);
        let copy = |span: Span, out: &mut String| match (&restyle, &shift) {
            (Some(restyle), _) => restyle.write(version, span, out),
            (None, Some(shift)) => out.push_str(&shift.apply(version.slice(span))),
            (None, None) => out.push_str(version.slice(span)),
        };
        let numbers =
            if self.contested == Contested::Both { self.blend.numbers_in(id.side, rest) } else { Vec::new() };
        let write = |mut span: Span, out: &mut String| {
            let whole = span;
            for number in numbers.iter().filter(|number| whole.contains(number.span)) {
                copy(Span::new(span.start, number.span.start), out);
                out.push_str(&number.right.to_string());
                span.start = number.span.end;
            }
            copy(span, out);
        };
        for moved in all.delta(id.side).pasted_by(id.index(), rest) {
            write(Span::new(rest.start, moved.new.start), &mut self.draft.text);
            self.moved(moved.old);
            rest.start = moved.new.end;
        }
        write(rest, &mut self.draft.text);
    }

    /// Writes a span of the base at the place that it was moved to, followed by the inserts that travel with
    /// it.
    fn moved(&mut self, span: Span) {
        if self.move_depth == MAX_NESTED_MOVES {
            return;
        }
        self.move_depth += 1;
        let steps = &self.plan.steps;
        let first = steps.partition_point(|step| step.old.start < span.start);
        let end = first + steps[first..].iter().take_while(|step| step.old.start < span.end).count();
        self.flow(span, first..end, Place::Moved);
        for index in (end..steps.len()).take_while(|&index| steps[index].old == Span::at(span.end)) {
            if steps[index].travels {
                self.step(index);
            }
        }
        self.move_depth -= 1;
    }

    /// Writes the parts of the merged tag with the index `tag`. `name_site` says whether a conflict about the
    /// name is in the start tag or in the end tag.
    fn parts(&mut self, tag: u32, parts: &[Part], name_site: Site, element: Option<NodeId>) {
        for (position, part) in parts.iter().enumerate() {
            let start = self.end();
            let (kind, sides) = match part {
                Part::Text(text) => {
                    self.draft.text.push_str(text);
                    continue;
                }
                Part::Conflict { kind, sides } => (*kind, sides),
            };
            let role = if let Contested::Only(role) = self.contested { role } else { Role::Ours };
            self.draft.text.push_str(&sides[role]);
            if self.contested == Contested::AsConflicts {
                let site = if kind == ConflictKind::Name { name_site } else { Site::Attribute };
                // Each part is a group of its own, except that the name has the same position, and so the
                // same group, in both tags. These numbers count down from the top, so that they never meet
                // the groups of regions.
                let group = usize::MAX - (tag as usize + position * self.plan.tags.len());
                let self_closings = element.map(|id| self_closings(self.all, id)).unwrap_or_default();
                let conflict =
                    DraftConflict::new(Span::new(start, self.end()), sides.clone(), kind, site, group);
                self.draft.conflicts.push(DraftConflict { self_closings, ..conflict });
            }
        }
    }

    fn start_tag(&mut self, index: u32, old: Span) {
        let tag = &self.plan.tags[index as usize];
        self.notices.extend(tag.notices.iter().map(|notice| (self.draft.text.len() as u32, notice.clone())));
        self.parts(index, &tag.open, Site::Name, self.all.base.nodes_in(old).next());
        self.draft.text.push_str(&tag.open_end);
        self.last_start_tag = Some(StartTag { index, end: self.end() });
    }

    fn end_tag(&mut self, index: u32) {
        let tag = &self.plan.tags[index as usize];
        let is_empty = self.last_start_tag == Some(StartTag { index, end: self.end() });
        if is_empty && let Some(ending) = &tag.self_close {
            let text = &mut self.draft.text;
            text.truncate(text.len() - tag.open_end.len());
            text.push_str(ending);
        } else {
            self.parts(index, &tag.close, Site::EndName, None);
        }
    }
}
