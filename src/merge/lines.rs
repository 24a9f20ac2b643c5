//! Git's kind of merge, for what is not XML.

use similar::{MergeResolution, TextMerge};

use super::{Options, Outcome};
use crate::conflict::Conflict;
use crate::conflict::git_markers::label;
use crate::sides::{Role, Side, Three};
use crate::xml::lines::LineEnd;
use crate::{hash, sequence};

/// Git looks this far for a NUL byte to call a file binary.
const BINARY_WINDOW: usize = 8000;

/// Whether git would refuse to merge or compare this by lines.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(BINARY_WINDOW)].contains(&0)
}

/// Whether a merge by lines would stop: the sides changed the same or neighbouring lines, differently.
/// This only decides a message, so it uses the budgeted search and not the merge itself.
pub fn conflicts(inputs: Three<&[u8]>) -> bool {
    if inputs.iter().any(|bytes| is_binary(bytes)) {
        return true;
    }
    let lines = inputs.map(|bytes| bytes.split(|&byte| byte == b'\n').map(hash::of).collect::<Vec<_>>());
    let [ours, theirs] = Side::BOTH.map(|side| {
        sequence::between(&sequence::common(&lines.base, &lines[side]), lines.base.len(), lines[side].len())
    });
    ours.iter().any(|(old, new)| {
        let from = &theirs[theirs.partition_point(|other| other.0.end < old.start)..];
        let mut near = from.iter().take_while(|other| other.0.start <= old.end);
        near.any(|other| other.0 != *old || lines.theirs[other.1.clone()] != lines.ours[new.clone()])
    })
}

pub fn merge(inputs: Three<&[u8]>, options: &Options) -> Outcome {
    let merged = TextMerge::from_lines(inputs.base, inputs.ours, inputs.theirs);
    let line_end = LineEnd::first_in(inputs.ours).as_str();
    let mut outcome = Outcome::default();
    let (out, mut line, mut counted) = (&mut outcome.bytes, 1, 0);
    for region in merged.regions() {
        let write = |out: &mut Vec<u8>, role| match role {
            Role::Base => {
                out.extend(region.base_range().filter_map(|index| merged.base_line(index)).flatten())
            }
            Role::Ours => {
                out.extend(region.ours_range().filter_map(|index| merged.ours_line(index)).flatten())
            }
            Role::Theirs => {
                out.extend(region.theirs_range().filter_map(|index| merged.theirs_line(index)).flatten())
            }
        };
        let taken = match region.resolution() {
            MergeResolution::Conflict => options.favor,
            MergeResolution::Theirs => Some(Role::Theirs),
            _ => Some(Role::Ours),
        };
        if let Some(role) = taken {
            write(out, role);
            continue;
        }
        line += memchr::memchr_iter(b'\n', &out[counted..]).count();
        counted = out.len();
        outcome.conflicts.push(Conflict {
            line,
            cause: "both sides changed these lines".into(),
            ..Conflict::default()
        });
        let marker = |out: &mut Vec<u8>, sign: &str, role: Option<Role>| {
            let open_line = if out.last().is_some_and(|&last| last != b'\n') { line_end } else { "" };
            let label = role.map(|role| format!(" {}", label(&options.labels, role))).unwrap_or_default();
            out.extend(
                [open_line, &sign.repeat(options.labels.marker_size), &label, line_end].concat().bytes(),
            );
        };
        marker(out, "<", Some(Role::Ours));
        write(out, Role::Ours);
        if options.diff3 {
            marker(out, "|", Some(Role::Base));
            write(out, Role::Base);
        }
        marker(out, "=", None);
        write(out, Role::Theirs);
        marker(out, ">", Some(Role::Theirs));
    }
    outcome
}
