//! Counts what became of the replayed files, and lists those that are worth a look.

use super::verdict::{Replay, Verdict};
use crate::cli::output::counted;

/// One file at which git stopped in a past merge.
pub struct Replayed {
    /// The commit and the path.
    name: String,
    /// Set if the merge is clean.
    clean: Option<Verdict>,
    /// Set if it is clean only with its suggestions.
    suggested: Option<Verdict>,
}

impl Replayed {
    pub fn new(commit: &str, path: &str, replay: &Replay) -> Replayed {
        let (clean, suggested) = match replay {
            Replay::Clean(verdict, _) => (Some(*verdict), None),
            Replay::Suggested(verdict, _) => (None, Some(*verdict)),
            Replay::Conflict => (None, None),
        };
        Replayed { name: format!("{commit} {path}"), clean, suggested }
    }
}

pub fn lines(merges: usize, replayed: &[Replayed]) -> Vec<String> {
    let mut lines = vec![format!(
        "Replayed {}. Git had {}.",
        counted(merges, "merge"),
        counted(replayed.len(), "XML conflict")
    )];
    if replayed.is_empty() {
        return lines;
    }
    let such_that =
        |test: &dyn Fn(&Replayed) -> bool| Vec::from_iter(replayed.iter().filter(|file| test(file)));
    let clean = |verdict| such_that(&|file| file.clean == Some(verdict));
    let [exact, same_meaning, other_order] =
        [Verdict::Exact, Verdict::SameMeaning, Verdict::OtherOrder].map(|verdict| clean(verdict).len());
    let (further, differing) = (clean(Verdict::FurtherEdits), clean(Verdict::Differs));
    let settled = such_that(&|file| file.suggested.is_some()).len();
    let settled_otherwise =
        such_that(&|file| file.suggested.is_some_and(|verdict| !verdict.is_as_committed()));
    let by_suggestions = match settled {
        0 => String::new(),
        _ => format!(
            " (suggestions settle {settled}, and {} of those as the authors did)",
            settled - settled_otherwise.len()
        ),
    };
    lines.extend([
        format!(
            "{:6} resolved as the authors did ({exact} byte for byte, {same_meaning} in another layout, \
             {other_order} with siblings in another order)",
            exact + same_meaning + other_order
        ),
        format!("{:6} still conflict{by_suggestions}", such_that(&|file| file.clean.is_none()).len()),
        format!("{:6} merged cleanly, and the authors only made further edits", further.len()),
        format!("{:6} merged cleanly, but differ from what was committed", differing.len()),
    ]);
    let lists = [
        ("The authors made further edits in these:", further),
        ("Suggestions would have settled these otherwise than the authors:", settled_otherwise),
        ("These differ:", differing),
    ];
    if lists.iter().any(|(_, files)| !files.is_empty()) {
        lines.extend([String::new(), "To see a difference: xmldelta replay --show COMMIT".into()]);
    }
    for (heading, files) in lists.into_iter().filter(|(_, files)| !files.is_empty()) {
        lines.extend([String::new(), heading.into()]);
        lines.extend(files.iter().map(|file| format!("  {}", file.name)));
    }
    lines
}
