//! Writes the base with the steps of a plan applied. Whatever no step touches is copied.

use std::ops::Range;

use super::indent::Landing;
use crate::conflict::ConflictKind;
use crate::conflict::{Draft, DraftConflict, Site};
use crate::delta::{Combination, Content, EditId, Notice, Part, Plan, Region, Status, Step};
use crate::hash::{Map, Set};
use crate::sides::{Role, Three};
use crate::xml::{NodeId, Span};

/// Moves within moves are written by recursion. Anything deeper stays unwritten, and so conflicts.
const MAX_NESTED_MOVES: usize = 200;

pub struct Rendering {
    pub draft: Draft,
    /// Where each edit went in the text.
    pub written: Vec<(Span, EditId)>,
    /// Edits that were never reached, such as two moves that form a cycle.
    pub unwritten: Vec<EditId>,
    /// Whether every side of every conflict could stand in an element.
    pub balanced: bool,
    pub notices: Vec<(u32, Notice)>,
}

/// With `only`, each conflict is written as that version alone.
pub fn render(all: &Combination, plan: &Plan, only: Option<Role>) -> Rendering {
    render_span(all, plan, only, all.base.span(NodeId::DOCUMENT))
}

/// The same for a span of the base that holds every step of the plan.
pub fn render_span(all: &Combination, plan: &Plan, only: Option<Role>, base: Span) -> Rendering {
    let draft = Draft { text: String::with_capacity(base.len() + base.len() / 16), ..Draft::default() };
    let (written, notices, reached) = (Vec::new(), Vec::new(), vec![false; plan.steps.len()]);
    let landing = Landing::new(all);
    let mut writer =
        Writer { all, plan, landing, only, draft, written, notices, reached, depth: 0, bare_tag: None };
    writer.flow(base, 0..plan.steps.len(), false);
    let Writer { mut draft, written, reached, mut notices, .. } = writer;
    let missed =
        plan.steps.iter().zip(reached).filter(|(_, reached)| !reached).filter_map(|(step, _)| step.edit);
    let unwritten = missed.filter(|&id| !all.edit(id).is_layout()).collect();
    let balanced = draft.conflicts.iter().all(DraftConflict::is_balanced);
    let disputed: Set<usize> =
        draft.conflicts.iter().filter(|c| c.sides.ours != c.sides.theirs).map(|c| c.group).collect();
    draft.conflicts.retain(|conflict| disputed.contains(&conflict.group));
    let evidence: Map<usize, &String> =
        all.evidence.iter().rev().map(|(id, text)| (all.ledger.group(*id), text)).collect();
    for conflict in &mut draft.conflicts {
        conflict.message = evidence.get(&conflict.group).map(|text| text.to_string());
    }
    if !all.notices.is_empty() {
        let places: Map<EditId, u32> =
            written.iter().map(|(span, id)| (*id, span.trimmed(&draft.text).start)).collect();
        let standing = all.notices.iter().filter(|(id, _)| !all.is_contested(*id));
        notices.extend(standing.filter_map(|(id, notice)| Some((*places.get(id)?, notice.clone()))));
    }
    Rendering { draft, written, unwritten, balanced, notices }
}

struct Writer<'a> {
    all: &'a Combination<'a>,
    plan: &'a Plan,
    landing: Landing<'a>,
    /// The version of the conflict that is being written.
    only: Option<Role>,
    draft: Draft,
    written: Vec<(Span, EditId)>,
    notices: Vec<(u32, Notice)>,
    reached: Vec<bool>,
    depth: usize,
    /// The merged start tag that was written last, and the end of the text then, unless a conflict followed.
    bare_tag: Option<(u32, usize)>,
}

impl Writer<'_> {
    fn end(&self) -> u32 {
        self.draft.text.len() as u32
    }

    fn copy(&mut self, from: u32, to: u32) {
        self.draft.text.push_str(self.all.base.slice(Span::new(from, to)));
    }

    fn applies(&self, step: &Step) -> bool {
        match step.status {
            Status::Taken => true,
            Status::Contested => self.only == Some(step.side.into()),
            Status::Travelling | Status::Dropped => false,
        }
    }

    /// Writes a span of the base. In one that is `moved`, steps on its boundary belong to its old place.
    fn flow(&mut self, span: Span, steps: Range<usize>, moved: bool) {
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
            if let Some(region) = regions
                .next_if(here)
                .filter(|region| self.only.is_none() && (!moved || span.encloses(region.span)))
            {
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

    fn conflict(&mut self, region: &Region) {
        let (start, written, notices) = (self.end(), self.written.len(), self.notices.len());
        let mut sides = Three::<String>::default();
        // Ours comes last and stays in the text.
        for role in [Role::Base, Role::Theirs, Role::Ours] {
            self.draft.text.truncate(start as usize);
            self.written.truncate(written);
            self.only = Some(role);
            self.flow(region.span, region.steps.clone(), false);
            sides[role] = self.draft.text[start as usize..].to_owned();
        }
        self.notices.truncate(notices);
        (self.only, self.bare_tag) = (None, None);
        let self_closings = self.all.self_closings(self.all.base.container(region.span));
        let span = Span::new(start, self.end());
        self.draft.conflicts.push(DraftConflict {
            span,
            sides,
            kind: region.cause,
            message: None,
            site: Site::Content,
            group: region.group,
            self_closings,
        });
    }

    fn step(&mut self, index: usize) {
        let (step, start) = (self.plan.steps[index], self.end());
        self.reached[index] = true;
        match (step.content, step.edit) {
            (Content::Source(span), None) => self.landing.write_layout(step.side, span, &mut self.draft.text),
            (Content::Source(span), Some(id)) => self.source(id, span),
            (Content::Rewritten(id), _) => {
                self.draft.text.extend(self.all.rewrites.get(&id).map(|new| &*new.text))
            }
            (Content::StartTag(tag), _) => self.start_tag(tag, step.old),
            (Content::EndTag(tag), _) => self.end_tag(tag),
        }
        self.written.extend(step.edit.map(|id| {
            (Span::new(start.min(self.draft.text.len() as u32), self.draft.text.len() as u32), id)
        }));
    }

    fn source(&mut self, id: EditId, mut rest: Span) {
        let all = self.all;
        let restyle = self.landing.restyle(id);
        self.landing.write_lead(id, &mut rest, restyle.as_ref(), &mut self.draft.text);
        let version = all.version(id.side);
        let shift = self.landing.shift(id);
        let write = |span: Span, out: &mut String| match (&restyle, &shift) {
            (Some(restyle), _) => restyle.write(version, span, out),
            (None, Some(shift)) => out.push_str(&shift.apply(version.slice(span))),
            (None, None) => out.push_str(version.slice(span)),
        };
        for moved in all.delta(id.side).pasted_by(id.index(), rest) {
            write(Span::new(rest.start, moved.new.start), &mut self.draft.text);
            self.moved(moved.old);
            rest.start = moved.new.end;
        }
        write(rest, &mut self.draft.text);
    }

    fn moved(&mut self, span: Span) {
        if self.depth == MAX_NESTED_MOVES {
            return;
        }
        self.depth += 1;
        let steps = &self.plan.steps;
        let first = steps.partition_point(|step| step.old.start < span.start);
        let end = first + steps[first..].iter().take_while(|step| step.old.start < span.end).count();
        self.flow(span, first..end, true);
        for index in (end..steps.len()).take_while(|&index| steps[index].old == Span::at(span.end)) {
            if steps[index].status == Status::Travelling {
                self.step(index);
            }
        }
        self.depth -= 1;
    }

    fn parts(&mut self, tag: u32, parts: &[Part], name_site: Site, element: Option<NodeId>) {
        for (position, part) in parts.iter().enumerate() {
            let start = self.end();
            let (cause, sides) = match part {
                Part::Text(text) => {
                    self.draft.text.push_str(text);
                    continue;
                }
                Part::Choice(cause, sides) => (*cause, sides),
            };
            self.draft.text.push_str(&sides[self.only.unwrap_or(Role::Ours)]);
            if self.only.is_none() {
                let site = if cause == ConflictKind::Name { name_site } else { Site::Attribute };
                // Counted down from the top, so that they never meet the groups of regions.
                let group = usize::MAX - (tag as usize + position * self.plan.tags.len());
                let self_closings = element.map(|id| self.all.self_closings(id)).unwrap_or_default();
                self.draft.conflicts.push(DraftConflict {
                    span: Span::new(start, self.end()),
                    sides: sides.clone(),
                    kind: cause,
                    message: None,
                    site,
                    group,
                    self_closings,
                });
            }
        }
    }

    fn start_tag(&mut self, index: u32, old: Span) {
        let tag = &self.plan.tags[index as usize];
        self.notices.extend(tag.notices.iter().map(|notice| (self.draft.text.len() as u32, notice.clone())));
        self.parts(index, &tag.open, Site::Name, self.all.base.nodes_in(old).next());
        self.draft.text.push_str(&tag.open_end);
        self.bare_tag = Some((index, self.draft.text.len()));
    }

    fn end_tag(&mut self, index: u32) {
        let (tag, text) = (&self.plan.tags[index as usize], &mut self.draft.text);
        match tag.self_close.as_ref().filter(|_| self.bare_tag == Some((index, text.len()))) {
            Some(ending) => {
                text.truncate(text.len() - tag.open_end.len());
                text.push_str(ending);
            }
            None => self.parts(index, &tag.close, Site::EndName, None),
        }
    }
}
