//! What can be done with deltas alone. Offsets and values stay exact; of digests and context, what
//! cannot be known is left out.

mod carry;
mod compose;
mod outline;
mod rebase;
mod with_base;

pub use compose::compose;
pub use rebase::rebase;
pub use with_base::{Rebased, rebase_with_base};

use super::model::{Body, Both, Changes, Form, Hunk, Part, Patch};
use carry::Carrier;

#[derive(Debug, thiserror::Error)]
pub enum AlgebraError {
    #[error("the second delta does not start from the version that the first one gives")]
    NotInSequence,
    #[error("the two deltas do not start from the same version")]
    OtherBase,
    /// The numbers of an edit of the first delta and of one of the second; `None` for layout.
    #[error("the two deltas are not independent")]
    Dependent(Vec<(Option<usize>, Option<usize>)>),
}

/// False only if both are known and differ.
fn may_be_equal(a: Option<blake3::Hash>, b: Option<blake3::Hash>) -> bool {
    a.zip(b).is_none_or(|(a, b)| a == b)
}

pub fn invert(mut patch: Patch) -> Patch {
    patch.digests.swap();
    for part in &mut patch.parts {
        match &mut part.body {
            Body::Whole { content, .. } => content.swap(),
            Body::Xml(changes) => **changes = inverted(std::mem::take(changes)),
        }
    }
    patch
}

fn inverted(mut changes: Changes) -> Changes {
    changes.forms.swap();
    changes.hunks.iter_mut().for_each(invert_hunk);
    changes
}

fn invert_hunk(hunk: &mut Hunk) {
    std::mem::swap(&mut hunk.old, &mut hunk.new);
    let opposites = [["insert", "delete"], ["wrap", "unwrap"], ["split", "join"]];
    let opposite =
        opposites.iter().find_map(|pair| Some(pair[1 - pair.iter().position(|op| *op == hunk.op)?]));
    opposite.into_iter().for_each(|op| hunk.op = op.to_owned());
}

/// The picked edits, from the old version; and all else, layout included, from there to the new one.
pub fn split(patch: &Patch, is_picked: impl Fn(usize) -> bool) -> [Patch; 2] {
    let empty = Patch { is_package: patch.is_package, ..Patch::default() };
    let [mut first, mut rest] = [empty.clone(), empty];
    for Part { name, body } in &patch.parts {
        let bodies = match body {
            Body::Whole { edit, .. } if edit.is_some_and(&is_picked) => [Some(body.clone()), None],
            Body::Whole { .. } => [None, Some(body.clone())],
            Body::Xml(changes) => split_changes(changes, &is_picked).map(|changes| {
                let does_nothing = changes.hunks.is_empty() && changes.forms.old == changes.forms.new;
                (!patch.is_package || !does_nothing).then(|| Body::Xml(changes.into()))
            }),
        };
        for (half, body) in [&mut first, &mut rest].into_iter().zip(bodies) {
            half.parts.extend(body.map(|body| Part { name: name.clone(), body }));
        }
    }
    let between = if first.changes_nothing() {
        patch.digests.old
    } else {
        patch.digests.new.filter(|_| rest.changes_nothing())
    };
    first.digests = Both { old: patch.digests.old, new: between };
    rest.digests = Both { old: between, new: patch.digests.new };
    [first, rest].map(|half| half.tidied(Vec::new()))
}

fn split_changes(Changes { forms, hunks }: &Changes, is_picked: impl Fn(usize) -> bool) -> [Changes; 2] {
    let (picked, rest): (Vec<&Hunk>, Vec<&Hunk>) =
        hunks.iter().partition(|hunk| hunk.edit.is_some_and(&is_picked));
    let (onward, back) =
        (Carrier::forwards(picked.iter().copied()), Carrier::backwards(rest.iter().copied()));
    let takes_form = rest.is_empty() || picked.iter().any(|hunk| hunk.is_in_declaration());
    let Form { encoding, crlf, .. } =
        if takes_form && !picked.is_empty() { forms.new.clone() } else { forms.old.clone() };
    // Indentation and styles describe the values, and those stay as they are.
    let between = |form: &Form| Form { encoding, crlf, ..form.clone() };
    [
        Changes {
            forms: Both {
                old: forms.old.clone(),
                new: between(if picked.is_empty() { &forms.old } else { &forms.new }),
            },
            hunks: picked.iter().map(|&hunk| Hunk { new: back.carried(&hunk.new), ..hunk.clone() }).collect(),
        },
        Changes {
            forms: Both {
                old: between(if rest.is_empty() && !picked.is_empty() { &forms.new } else { &forms.old }),
                new: forms.new.clone(),
            },
            hunks: rest.iter().map(|&hunk| Hunk { old: onward.carried(&hunk.old), ..hunk.clone() }).collect(),
        },
    ]
}

impl Patch {
    pub fn changes_nothing(&self) -> bool {
        self.parts.iter().all(|part| match &part.body {
            Body::Whole { content, .. } => content.old == content.new,
            Body::Xml(changes) => {
                let Both { old, new } = changes.forms.each_ref().map(|form| (form.encoding, form.crlf));
                changes.hunks.is_empty() && old == new
            }
        })
    }
}
