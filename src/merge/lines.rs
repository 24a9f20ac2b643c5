//! Git's kind of merge, for what is not XML.

use similar::{MergeResolution, TextMerge};

use super::{Options, Outcome};
use crate::conflict::Conflict;
use crate::conflict::git_markers;
use crate::sides::{Role, Side, Three};
use crate::xml::lines::LineEnd;
use crate::{hash, sequence};

/// Git looks this far for a NUL byte to call a file binary.
const BINARY_WINDOW: usize = 8000;

/// Whether git would refuse to merge or compare this by lines.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes[..bytes.len().min(BINARY_WINDOW)].contains(&0)
}

/// Whether a merge by lines would stop, because the sides changed the same or neighbouring lines differently.
/// The answer only decides a message, so this uses a search with a budget, and not the line merge itself.
pub fn conflicts(inputs: Three<&[u8]>) -> bool {
    if inputs.iter().any(|bytes| is_binary(bytes)) {
        return true;
    }
    let lines = inputs.map(|bytes| bytes.split(|&byte| byte == b'\n').map(hash::of).collect::<Vec<_>>());
    let [ours, theirs] = Side::BOTH.map(|side| {
        sequence::between(&sequence::common(&lines.base, &lines[side]), lines.base.len(), lines[side].len())
    });
    ours.iter().any(|(our_old, our_new)| {
        let from_here = &theirs[theirs.partition_point(|(their_old, _)| their_old.end < our_old.start)..];
        let mut touching = from_here.iter().take_while(|(their_old, _)| their_old.start <= our_old.end);
        touching.any(|(their_old, their_new)| {
            their_old != our_old || lines.theirs[their_new.clone()] != lines.ours[our_new.clone()]
        })
    })
}

/// Merges by lines, and writes git's markers around each conflict.
pub fn merge(inputs: Three<&[u8]>, options: &Options) -> Outcome {
    let merged = TextMerge::from_lines(inputs.base, inputs.ours, inputs.theirs);
    let line_end = LineEnd::first_in(inputs.ours).as_str();
    let marker = |out: &mut Vec<u8>, sign: char, role: Option<Role>| {
        if out.last().is_some_and(|&last| last != b'\n') {
            out.extend(line_end.bytes());
        }
        out.extend(git_markers::marker(&options.labels, sign, role).bytes().chain(line_end.bytes()));
    };
    let (mut out, mut conflicts) = (Vec::new(), Vec::new());
    // The byte at the offset `counted` is on this line.
    let (mut line, mut counted) = (1, 0);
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
            write(&mut out, role);
            continue;
        }
        line += memchr::memchr_iter(b'\n', &out[counted..]).count();
        counted = out.len();
        conflicts.push(Conflict {
            line,
            cause: "both sides changed these lines".into(),
            ..Conflict::default()
        });
        marker(&mut out, '<', Some(Role::Ours));
        write(&mut out, Role::Ours);
        if options.diff3 {
            marker(&mut out, '|', Some(Role::Base));
            write(&mut out, Role::Base);
        }
        marker(&mut out, '=', None);
        write(&mut out, Role::Theirs);
        marker(&mut out, '>', Some(Role::Theirs));
    }
    Outcome { bytes: out, conflicts, ..Outcome::default() }
}
