//! Conflicts as git's own marker lines: written from a draft, and found in any text.

use super::{Draft, DraftConflict, Labels, Pick, Site, variant};
use crate::sides::{Role, Three};
use crate::xml::lines::{LineEnd, line_start, next_line_start};
use crate::xml::{Span, Splicer};

/// Git's shortest markers; the `conflict-marker-size` attribute can only lengthen them usefully.
const MIN_MARKER: usize = 7;

/// Returns the text, and where each block starts with its cause. Taking either side of any block
/// leaves the text well-formed, since a block holds whole conflicts, and both tags of a renamed element.
pub fn write<'a>(
    draft: &'a Draft,
    labels: &Labels,
    with_base: bool,
) -> (String, Vec<(u32, &'a DraftConflict)>) {
    let (text, line_end) = (&draft.text, LineEnd::first_in(draft.text.as_bytes()).as_str());
    let (mut out, mut starts, mut copied) = (String::with_capacity(text.len()), Vec::new(), 0);
    for (span, conflicts) in blocks(draft) {
        let sides = Three::from_fn(|role| variant(text, span, conflicts, role));
        let mut lines = sides.each_ref().map(|side| side.split_inclusive('\n').collect::<Vec<_>>());
        if !with_base {
            lines.base = lines.ours.clone();
        }
        let shortest = lines.iter().map(Vec::len).min().unwrap_or(0);
        let head = (0..shortest).take_while(|&i| lines.iter().all(|side| side[i] == lines.ours[i])).count();
        let from_end = |side: &[&str], i: usize| side[side.len() - 1 - i].to_owned();
        let tail = (0..shortest - head)
            .take_while(|&i| lines.iter().all(|side| from_end(side, i) == from_end(&lines.ours, i)))
            .count();
        out.push_str(Span::new(copied, span.start).text(text));
        copied = span.end;
        if sides.ours == sides.theirs {
            out.push_str(&sides.ours);
            continue;
        }
        out.extend(lines.ours[..head].iter().copied());
        starts.push((out.len() as u32, &conflicts[0]));
        let marker = |out: &mut String, sign: &str, role: Option<Role>| {
            if !out.is_empty() && !out.ends_with('\n') {
                out.push_str(line_end);
            }
            let label = role.map(|role| format!(" {}", label(labels, role))).unwrap_or_default();
            out.extend([&sign.repeat(labels.marker_size), &label, line_end]);
        };
        for (sign, role) in [("<", Role::Ours), ("|", Role::Base), ("=", Role::Theirs)] {
            if role != Role::Base || with_base {
                marker(&mut out, sign, (role != Role::Theirs).then_some(role));
                out.extend(lines[role][head..lines[role].len() - tail].iter().copied());
            }
        }
        marker(&mut out, ">", Some(Role::Theirs));
        out.extend(lines.ours[lines.ours.len() - tail..].iter().copied());
    }
    (out + &text[copied as usize..], starts)
}

/// On one line, whatever the commit subject held.
pub fn label(labels: &Labels, role: Role) -> String {
    labels.names[role].as_deref().unwrap_or(role.name()).replace(char::is_control, " ")
}

/// Runs of whole lines, each with the conflicts in it.
fn blocks(draft: &Draft) -> Vec<(Span, &[DraftConflict])> {
    let (text, conflicts) = (&draft.text, &draft.conflicts[..]);
    let mut blocks = Vec::new();
    let mut first = 0;
    while first < conflicts.len() {
        let start = line_start(text, conflicts[first].span.start as usize);
        let (mut end, mut last, mut next) = (start, first, first);
        while let Some(conflict) = conflicts
            .get(next)
            .filter(|conflict| next <= last || (conflict.span.start as usize) < end || end == text.len())
        {
            if conflict.span.end as usize >= end {
                end = next_line_start(text, conflict.span.end as usize);
            }
            if conflict.site == Site::Name {
                last = last.max(
                    next + conflicts[next..]
                        .iter()
                        .rposition(|other| other.group == conflict.group)
                        .unwrap_or(0),
                );
            }
            next += 1;
        }
        blocks.push((Span::of(start, end), &conflicts[first..next]));
        first = next;
    }
    blocks
}

/// A block of git's markers.
#[derive(Debug)]
pub struct Block {
    pub span: Span,
    pub ours: Span,
    pub base: Option<Span>,
    pub theirs: Span,
}

/// The complete blocks in a text, in order.
pub fn find(text: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    if !text.contains("<<<<<<<") {
        return blocks;
    }
    // The marker lines of the block that is being read.
    let mut seen: Vec<(u8, usize, Span)> = Vec::new();
    let mut offset = 0;
    for line in text.split_inclusive('\n') {
        let span = Span::of(offset, offset + line.len());
        offset += line.len();
        let sign = line.as_bytes()[0];
        let size = line.bytes().take_while(|&byte| byte == sign).count();
        if size < MIN_MARKER || !line.as_bytes().get(size).is_none_or(u8::is_ascii_whitespace) {
            continue;
        }
        match (seen.last().map(|&(sign, size, _)| (sign, size)), sign) {
            (None, b'<') => seen.push((sign, size, span)),
            // Longer markers belong to a conflict inside this one.
            (Some((_, open)), _) if open != size => {}
            (Some((b'<', _)), b'|') | (Some((b'<' | b'|', _)), b'=') => seen.push((sign, size, span)),
            (Some((b'=', _)), b'>') => {
                let lines: Vec<Span> = seen.drain(..).map(|marker| marker.2).chain([span]).collect();
                let mut parts: Vec<Span> =
                    lines.windows(2).map(|pair| Span::new(pair[0].end, pair[1].start)).collect();
                let (theirs, ours) = (parts.pop().unwrap_or(span), parts[0]);
                blocks.push(Block { span: lines[0].hull(span), ours, base: parts.get(1).copied(), theirs });
            }
            _ => {}
        }
    }
    blocks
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
