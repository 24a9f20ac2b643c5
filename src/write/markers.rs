//! Conflicts as git's own marker lines: written from a draft, and found in any text.

use super::marks::Labels;
use super::{Choice, Draft, Site, variant};
use crate::sides::{Role, Three};
use crate::xml::Span;
use crate::xml::lines::{LineEnd, line_start, next_line_start};

/// Git's shortest markers; the `conflict-marker-size` attribute can only lengthen them usefully.
const MIN_MARKER: usize = 7;

/// Returns the text, and where each block starts with its cause. Taking either side of any block
/// leaves the text well-formed, since a block holds whole choices, and both tags of a renamed element.
pub fn write(draft: &Draft, labels: &Labels, with_base: bool) -> (String, Vec<(u32, String)>) {
    let (text, line_end) = (&draft.text, LineEnd::first_in(draft.text.as_bytes()).as_str());
    let (mut out, mut starts, mut copied) = (String::with_capacity(text.len()), Vec::new(), 0);
    for (span, choices) in blocks(draft) {
        let sides = Three::from_fn(|role| variant(text, span, choices, role));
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
        starts.push((out.len() as u32, choices[0].explanation()));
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

/// Runs of whole lines, each with the choices in it.
fn blocks(draft: &Draft) -> Vec<(Span, &[Choice])> {
    let (text, choices) = (&draft.text, &draft.choices[..]);
    let mut blocks = Vec::new();
    let mut first = 0;
    while first < choices.len() {
        let start = line_start(text, choices[first].span.start as usize);
        let (mut end, mut last, mut next) = (start, first, first);
        while let Some(choice) = choices
            .get(next)
            .filter(|choice| next <= last || (choice.span.start as usize) < end || end == text.len())
        {
            if choice.span.end as usize >= end {
                end = next_line_start(text, choice.span.end as usize);
            }
            if choice.site == Site::Name {
                last = last.max(
                    next + choices[next..].iter().rposition(|other| other.group == choice.group).unwrap_or(0),
                );
            }
            next += 1;
        }
        blocks.push((Span::of(start, end), &choices[first..next]));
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
