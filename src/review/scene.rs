//! What is shown of one place: the text around it, and each version with its changes marked.

use super::item::{Item, Shown};
use super::question::{Question, Transfer};
use super::subject::Decision;
use super::trim::{Detail, Run, Tone, runs};
use crate::conflict::Pick;
use crate::diff::{changed_lines, changed_source};
use crate::hash::Map;
use crate::sides::Role;
use crate::xml::Span;
use crate::xml::lexical::leading_space;
use crate::xml::path::steps;

#[derive(Default)]
pub struct Scene {
    /// Set if the place lies in another file than the question.
    pub file: Option<String>,
    /// Counted from 1, or 0 if there is none.
    pub line: usize,
    pub path: String,
    /// The lines before and after the place, which are shown once.
    pub above: String,
    pub below: String,
    /// What stands on the place's own line, before and after it. This is shown with each version.
    pub lead: String,
    pub trail: String,
    pub panes: Vec<Pane>,
}

pub struct Pane {
    /// Such as `ours`.
    pub name: &'static str,
    /// The name, and whose version it is.
    pub title: String,
    /// True for the base, whose marks show what was removed. The marks of a side show what is new.
    pub is_old: bool,
    pub body: Body,
}

pub enum Body {
    Text(Vec<Run>),
    /// Words about a version whose text would say nothing, such as "nothing here".
    Remark(String),
}

impl Scene {
    pub fn is_trimmed(&self) -> bool {
        self.panes.iter().any(|pane| match &pane.body {
            Body::Text(runs) => runs.iter().any(|run| run.tone == Tone::Omitted),
            Body::Remark(_) => false,
        })
    }
}

/// A scene for each place, and then one for each change that the suggestion makes in another file.
pub(super) fn all(question: &Question, places: &[&Item], detail: Detail) -> Vec<Scene> {
    let stage = Stage::new(places, detail);
    let mut scenes = Vec::from_iter(places.iter().map(|item| stage.scene(item)));
    let Some(proposal) = &question.proposal else { return scenes };
    if question.proposed_choice().is_none() {
        for ((scene, item), decision) in scenes.iter_mut().zip(places).zip(&proposal.decisions) {
            scene.panes.push(stage.suggested(item, decision));
        }
    }
    scenes.extend(proposal.transfers.iter().map(|transfer| in_other_file(transfer, detail)));
    scenes
}

/// The places of one question, which explain each other: what is missing at one may stand at another.
struct Stage<'a> {
    places: &'a [&'a Item],
    /// For a version and the last step of a path, the first place at which that version has this element.
    holders: Map<(Role, &'a str), usize>,
    detail: Detail,
}

fn last_step(item: &Item) -> &str {
    steps(&item.path).pop().unwrap_or_default()
}

impl<'a> Stage<'a> {
    fn new(places: &'a [&'a Item], detail: Detail) -> Self {
        let mut holders = Map::default();
        for (position, item) in places.iter().enumerate() {
            for role in item.roles().filter(|&role| item.text_of(role).trim_start().starts_with('<')) {
                holders.entry((role, last_step(item))).or_insert(position);
            }
        }
        Stage { places, holders, detail }
    }

    /// Where a version has the element that it lacks at this place.
    fn holder(&self, item: &'a Item, role: Role) -> Option<usize> {
        self.holders.get(&(role, last_step(item))).copied().filter(|_| item.sides[role].is_none())
    }

    fn scene(&self, item: &'a Item) -> Scene {
        let (above, lead) = item.context.before.rsplit_once('\n').unwrap_or(("", &item.context.before));
        let (trail, below) = item.context.after.split_once('\n').unwrap_or((&item.context.after, ""));
        // Git's markers, for one, hold whole lines, so what follows them starts a line of its own.
        let ends_line = item.sides.iter().flatten().all(|text| text.ends_with('\n'));
        let (trail, below) = if ends_line { ("", trail) } else { (trail, below) };
        Scene {
            file: None,
            line: item.line,
            path: item.path.clone(),
            above: above.trim().to_owned(),
            below: below.trim().to_owned(),
            lead: lead.trim_start().to_owned(),
            trail: trail.trim_end().to_owned(),
            panes: item.shown.iter().map(|shown| self.pane(item, shown)).collect(),
        }
    }

    fn pane(&self, item: &'a Item, shown: &Shown) -> Pane {
        let role = shown.role;
        let is_like = |other| role != other && self.places.len() > 1 && item.sides[role] == item.sides[other];
        let body = match (&item.sides[role], self.holder(item, role)) {
            (None, Some(position)) => Body::Remark(format!("has it at place {}", position + 1)),
            (None, None) => Body::Remark("nothing here".into()),
            (Some(text), _) if text.is_empty() => Body::Remark("no text".into()),
            (Some(_), _) if is_like(Role::Base) => Body::Remark("as in the base".into()),
            (Some(_), _) if role == Role::Theirs && is_like(Role::Ours) => Body::Remark("as ours".into()),
            (Some(text), _) => compared(text, &self.counterparts(item, role), self.detail),
        };
        Pane { name: shown.name, title: shown.title(), is_old: role == Role::Base, body }
    }

    /// A side is compared with the base, and the base with both sides. Without a base, the sides are compared
    /// with each other. What was moved is compared with itself, wherever that version has it.
    fn counterparts(&self, item: &'a Item, role: Role) -> Vec<&'a str> {
        let text_of =
            |role| self.holder(item, role).map_or(item, |at| self.places[at]).sides[role].as_deref();
        let only_base = role != Role::Base && text_of(Role::Base).is_some();
        let others = item.roles().filter(|&other| other != role && (!only_base || other == Role::Base));
        let present = Vec::from_iter(others.filter_map(text_of));
        if present.is_empty() { vec![""] } else { present }
    }

    fn suggested(&self, item: &Item, decision: &Decision) -> Pane {
        let body = match decision.pick() {
            Pick::One(role) => Body::Remark(format!("as {}", role.name())),
            Pick::Both(first) => Body::Remark(format!("both, {} first", Role::from(first).name())),
            Pick::Text("") => Body::Remark("nothing here".into()),
            Pick::Text(text) => compared(text, &[item.text_of(Role::Base)], self.detail),
        };
        Pane { name: "suggested", title: "suggested".into(), is_old: false, body }
    }
}

fn in_other_file(Transfer { file, old, new }: &Transfer, detail: Detail) -> Scene {
    let pane = |name: &'static str, is_old, body| Pane { name, title: name.to_owned(), is_old, body };
    Scene {
        file: Some(file.to_string_lossy().into_owned()),
        panes: vec![
            pane("now", true, compared(old, &[new], detail)),
            pane("suggested", false, compared(new, &[old], detail)),
        ],
        ..Scene::default()
    }
}

fn compared(text: &str, others: &[&str], detail: Detail) -> Body {
    let own = unindented(text, detail);
    let mut marks = Vec::from_iter(others.iter().map(|other| changes(&unindented(other, detail), &own)));
    // Suppose ours replaced the text and theirs changed one word. Against ours, nearly all of the base would be
    // marked, and that word would be lost from sight.
    let marks_little = |spans: &Vec<Span>| 2 * spans.iter().map(|span| span.len()).sum::<usize>() < own.len();
    if marks.iter().any(|spans| !spans.is_empty() && marks_little(spans)) {
        marks.retain(marks_little);
    }
    Body::Text(runs(&own, marks.concat(), detail))
}

/// The spans of `new` that differ from `old`. Lines are paired first: records share so many words that pairing
/// words alone would mark the end of one record and the start of the next.
fn changes(old: &str, new: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    for lines in changed_lines(old, new) {
        let in_new = |span: Span| Span::new(lines.new.start + span.start, lines.new.start + span.end);
        spans.extend(
            changed_source(lines.old.text(old), lines.new.text(new)).iter().map(|words| in_new(words.new)),
        );
    }
    spans
}

/// The text without line ends around it, and without the indentation that it has in the file. Only a text of tags
/// is changed so, since in any other the white space may be just what the conflict is about.
fn unindented(text: &str, detail: Detail) -> String {
    let text = text.replace("\r\n", "\n");
    if detail == Detail::Line {
        return Vec::from_iter(text.lines().map(str::trim)).join("\n");
    } else if !text.trim_start().starts_with('<') {
        return text;
    }
    // The first line has left its indentation in the context, but the last one has the same.
    let text = text.trim();
    let indent = text.rsplit_once('\n').map_or("", |(_, last)| leading_space(last));
    Vec::from_iter(text.lines().map(|line| line.strip_prefix(indent).unwrap_or(line))).join("\n")
}
