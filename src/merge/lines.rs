//! Git's kind of merge, for what is not XML.

use similar::{MergeResolution, TextMerge};

use super::{Options, Outcome, Remark};
use crate::sides::{Role, Three};
use crate::write::markers::label;
use crate::xml::lines::LineEnd;

/// Whether a merge by lines would stop.
pub fn conflicts(inputs: Three<&[u8]>) -> bool {
    inputs.iter().any(|bytes| super::is_binary(bytes))
        || TextMerge::from_lines(inputs.base, inputs.ours, inputs.theirs).is_conflicted()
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
        outcome.conflicts.push(Remark { line, text: "both sides changed these lines".into() });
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
