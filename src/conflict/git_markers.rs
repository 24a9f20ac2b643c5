//! Conflicts as git's own marker lines: written from a draft, found in any text, and resolved.

use super::labels::GIT_MARKER_SIZE;
use super::{Conflict, Draft, DraftConflict, Form, Labels, Pick, Site, Story, variant};
use crate::sides::{Role, Three};
use crate::xml::lines::{LineEnd, LineIndex, line_start, next_line_start};
use crate::xml::{OPENING_MARKER, Span, Splicer};

/// A block of git's markers in a text. The spans of the three versions leave out the marker lines.
#[derive(Debug)]
pub struct Block {
    pub span: Span,
    pub ours: Span,
    /// `None` unless the block is in the `diff3` style.
    pub base: Option<Span>,
    pub theirs: Span,
}

/// Whole lines of a draft, with the conflicts in them.
struct ConflictedLines<'a> {
    span: Span,
    conflicts: &'a [DraftConflict],
}

/// The draft with a block around each run of lines that has conflicts, and a report of each block.
///
/// Taking either side of any block leaves the text well-formed, since a block holds only whole conflicts,
/// and both tags of a renamed element.
pub fn write(draft: &Draft, labels: &Labels, with_base: bool) -> (String, Vec<Conflict>) {
    let line_end = LineEnd::first_in(draft.text.as_bytes()).as_str();
    let writer = BlockWriter { labels, line_end, with_base };
    let (mut splicer, mut starts) = (Splicer::new(&draft.text), Vec::new());
    for ConflictedLines { span, conflicts } in conflicted_lines(draft) {
        let sides = Three::from_fn(|role| variant(&draft.text, span, conflicts, role));
        let out = splicer.replace(span);
        if sides.ours == sides.theirs {
            out.push_str(&sides.ours);
        } else {
            starts.push((writer.write(&sides, out), &conflicts[0]));
        }
    }
    let text = splicer.finish();
    let lines = LineIndex::new(&text);
    let report = |(start, first): (u32, &DraftConflict)| Conflict {
        kind: Some(first.kind),
        cause: first.explanation(),
        line: lines.line(start),
        group: Some(format!("markers {}", first.group)),
        story: Some(first.told()),
        ..Conflict::default()
    };
    let conflicts = starts.into_iter().map(report).collect();
    (text, conflicts)
}

struct BlockWriter<'a> {
    labels: &'a Labels,
    line_end: &'a str,
    with_base: bool,
}

impl BlockWriter<'_> {
    /// Returns the offset of the first marker. Lines that all sides start or end with stay outside the block.
    fn write(&self, sides: &Three<String>, out: &mut String) -> u32 {
        let mut lines = sides.each_ref().map(|side| side.split_inclusive('\n').collect::<Vec<_>>());
        if !self.with_base {
            lines.base = lines.ours.clone();
        }
        let shortest = lines.iter().map(Vec::len).min().unwrap_or(0);
        let is_shared = |index: usize| lines.iter().all(|side| side[index] == lines.ours[index]);
        let is_shared_from_end = |back: usize| {
            lines.iter().all(|side| side[side.len() - back] == lines.ours[lines.ours.len() - back])
        };
        let head = (0..shortest).take_while(|&index| is_shared(index)).count();
        let tail = (1..=shortest - head).take_while(|&back| is_shared_from_end(back)).count();
        let differing = |role: Role| lines[role][head..lines[role].len() - tail].iter().copied();

        out.extend(lines.ours[..head].iter().copied());
        let start = out.len() as u32;
        self.marker(out, '<', Some(Role::Ours));
        out.extend(differing(Role::Ours));
        if self.with_base {
            self.marker(out, '|', Some(Role::Base));
            out.extend(differing(Role::Base));
        }
        self.marker(out, '=', None);
        out.extend(differing(Role::Theirs));
        self.marker(out, '>', Some(Role::Theirs));
        out.extend(lines.ours[lines.ours.len() - tail..].iter().copied());
        start
    }

    fn marker(&self, out: &mut String, sign: char, role: Option<Role>) {
        if !out.is_empty() && !out.ends_with('\n') {
            out.push_str(self.line_end);
        }
        out.extend([&marker(self.labels, sign, role), self.line_end]);
    }
}

/// One marker line without its line end, such as `<<<<<<< HEAD`.
pub fn marker(labels: &Labels, sign: char, role: Option<Role>) -> String {
    let signs = sign.to_string().repeat(labels.marker_size);
    match role {
        Some(role) => format!("{signs} {}", label(labels, role)),
        None => signs,
    }
}

/// What a marker calls a version. A label may hold a commit's subject, so it is forced onto one line.
pub fn label(labels: &Labels, role: Role) -> String {
    labels.names[role].as_deref().unwrap_or(role.name()).replace(char::is_control, " ")
}

fn conflicted_lines(draft: &Draft) -> Vec<ConflictedLines<'_>> {
    let text = &draft.text;
    let mut runs = Vec::new();
    let mut rest = &draft.conflicts[..];
    while let Some(first) = rest.first() {
        let start = line_start(text, first.span.start as usize);
        // The run ends at the offset `end` and has `count` conflicts. It needs at least `needed` of them.
        let (mut end, mut count, mut needed) = (start, 0, 1);
        while let Some(conflict) = rest.get(count) {
            let is_on_these_lines = (conflict.span.start as usize) < end || end == text.len();
            if count >= needed && !is_on_these_lines {
                break;
            }
            if conflict.span.end as usize >= end {
                end = next_line_start(text, conflict.span.end as usize);
            }
            // A block that renames a start tag must reach to the end tag.
            if conflict.site == Site::Name {
                let end_tag = rest.iter().rposition(|other| other.group == conflict.group).unwrap_or(count);
                needed = needed.max(end_tag + 1);
            }
            count += 1;
        }
        runs.push(ConflictedLines { span: Span::of(start, end), conflicts: &rest[..count] });
        rest = &rest[count..];
    }
    runs
}

#[derive(Clone, Copy)]
struct MarkerLine {
    /// The first character of the line, and how often it is repeated.
    sign: u8,
    size: usize,
    span: Span,
}

/// The lines that have the shape of a marker, whatever their sign.
fn marker_lines(text: &str) -> impl Iterator<Item = MarkerLine> {
    let mut offset = 0;
    text.split_inclusive('\n').filter_map(move |line| {
        let span = Span::of(offset, offset + line.len());
        offset += line.len();
        let sign = line.as_bytes()[0];
        let size = line.bytes().take_while(|&byte| byte == sign).count();
        let ends_there = line.as_bytes().get(size).is_none_or(u8::is_ascii_whitespace);
        (size >= GIT_MARKER_SIZE && ends_there).then_some(MarkerLine { sign, size, span })
    })
}

/// The complete blocks in a text, in order.
pub fn find(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    if !text.contains(OPENING_MARKER) {
        return blocks;
    }
    // The marker lines so far of the block that is being read.
    let mut open: Vec<MarkerLine> = Vec::new();
    for line in marker_lines(text) {
        // Markers of another length belong to a conflict inside this one.
        if open.last().is_some_and(|last| last.size != line.size) {
            continue;
        }
        match (open.last().map(|last| last.sign), line.sign) {
            (None, b'<') | (Some(b'<'), b'|') | (Some(b'<' | b'|'), b'=') => open.push(line),
            (Some(b'='), b'>') => {
                open.push(line);
                let after = |index: usize| Span::new(open[index].span.end, open[index + 1].span.start);
                let base = (open[1].sign == b'|').then(|| after(1));
                blocks.push(Block {
                    span: open[0].span.hull(line.span),
                    ours: after(0),
                    base,
                    theirs: after(open.len() - 2),
                });
                open.clear();
            }
            _ => {}
        }
    }
    blocks
}

/// A report of each block. The markers do not say why there is a conflict.
pub fn all_in(text: &str, blocks: &[Block]) -> Vec<Conflict> {
    let lines = LineIndex::new(text);
    let report = |block: &Block| Conflict {
        cause: "git's conflict markers".into(),
        line: lines.line(block.span.start),
        story: block.base.map(|base| {
            let sides = Three { base, ours: block.ours, theirs: block.theirs };
            Story::of(sides.map(|span| span.text(text)), Form::Content)
        }),
        ..Conflict::default()
    };
    blocks.iter().map(report).collect()
}

/// The text with each block replaced by what was picked. `None` if the base is picked and a block does not show it.
pub fn resolve(text: &str, blocks: &[(&Block, Pick)]) -> Option<String> {
    let mut splicer = Splicer::new(text);
    for &(block, pick) in blocks {
        let sides = Three { base: block.base, ours: Some(block.ours), theirs: Some(block.theirs) };
        let out = splicer.replace(block.span);
        match pick {
            Pick::One(role) => out.push_str(sides[role]?.text(text)),
            Pick::Both(first) => out.extend([sides[first]?.text(text), sides[first.other()]?.text(text)]),
            Pick::Text(typed) => out.push_str(&LineEnd::first_in(text.as_bytes()).apply(typed)),
        }
    }
    Some(splicer.finish())
}
