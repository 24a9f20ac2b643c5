//! Writes the result and checks it. A fault makes a conflict of the edits that caused it, and the
//! result is written again.

use super::Fallback;
use super::breaches::{Breach, Inspection};
use super::read::Inputs;
use crate::conflict::ConflictKind;
use crate::conflict::{Draft, DraftConflict, Site};
use crate::delta::{Combination, EditId, Notice};
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Three};
use crate::write::check::{self, Fault};
use crate::write::{Rendering, render};
use crate::xml::{Document, Kind, NodeId, ReadError, Span};

/// Each round mends every fault that it sees, so more are needed only where mending uncovers others.
const MAX_ROUNDS: usize = 12;

pub struct Settled {
    /// Its text is in `result`.
    pub draft: Draft,
    /// With ours at each conflict.
    pub result: Version,
    pub notices: Vec<(u32, Notice)>,
}

enum Verdict {
    Sound(Box<Version>),
    /// More edits are contested now.
    Mended,
    Hopeless,
}

pub fn checked(all: &mut Combination, inputs: &Inputs) -> Result<Settled, Fallback> {
    for _ in 0..MAX_ROUNDS {
        let plan = all.plan();
        let mut ours = render(all, &plan, None);
        if !ours.unwritten.is_empty() {
            if all.contest(&ours.unwritten, ConflictKind::Move) { continue } else { break }
        }
        if !ours.balanced {
            break;
        }
        let theirs = (!ours.draft.conflicts.is_empty()).then(|| render(all, &plan, Some(Role::Theirs)));
        drop(plan);
        if let Some(mut theirs) = theirs {
            match judge(parsed(&mut theirs, inputs), &theirs.written, all, inputs) {
                Verdict::Sound(_) => {}
                Verdict::Mended => continue,
                Verdict::Hopeless => break,
            }
        }
        let size = ours.draft.text.len();
        let (inspection, result) =
            parallel::both(size, || Inspection::of_edits(all), || parsed(&mut ours, inputs));
        match judge(result, &ours.written, all, inputs) {
            Verdict::Sound(result) => {
                let breaches = inspection.breaches(all, &result, &ours.written);
                if !contest_breaches(all, breaches) {
                    return Ok(Settled { draft: ours.draft, result: *result, notices: ours.notices });
                }
            }
            Verdict::Mended => {}
            Verdict::Hopeless => break,
        }
    }
    whole_document(all.base, inputs)
}

/// Takes the text out of the rendering.
fn parsed(rendering: &mut Rendering, inputs: &Inputs) -> Result<Version, ReadError> {
    let text = std::mem::take(&mut rendering.draft.text);
    let encoding = inputs.encoding_for(&text);
    Document::parse(text, encoding).map(|document| Version::for_checking(document, &inputs.rules))
}

fn judge(
    result: Result<Version, ReadError>,
    written: &[(Span, EditId)],
    all: &mut Combination,
    inputs: &Inputs,
) -> Verdict {
    let result = match result {
        Ok(result) => result,
        Err(error) => {
            // Tags that do not match come from the last edits before that place.
            let before = written
                .iter()
                .filter(|(span, id)| span.start as usize <= error.offset && !all.is_contested(*id));
            let suspects: Vec<EditId> = before.rev().take(2).map(|&(_, id)| id).collect();
            return if all.contest(&suspects, ConflictKind::Structure) {
                Verdict::Mended
            } else {
                Verdict::Hopeless
            };
        }
    };
    let mut faults = check::faults(&result, inputs.sides(), result.encoding().charset);
    let mut mended = false;
    faults.retain(|fault| {
        let culprits = culprits(fault, written);
        mended |= all.contest(&culprits, fault.cause);
        // A side that cannot be encoded is escaped inside its conflict.
        fault.cause != ConflictKind::Encoding || culprits.is_empty()
    });
    match (mended, faults.is_empty()) {
        (true, _) => Verdict::Mended,
        (false, true) => Verdict::Sound(result.into()),
        (false, false) => Verdict::Hopeless,
    }
}

/// False if that changes nothing.
fn contest_breaches(all: &mut Combination, breaches: Vec<Breach>) -> bool {
    let mut any = false;
    for Breach { edits, cause, evidence } in breaches {
        any |= all.contest(&edits, cause);
        all.evidence.extend(edits.first().map(|&id| (id, evidence)));
    }
    any
}

fn culprits(fault: &Fault, written: &[(Span, EditId)]) -> Vec<EditId> {
    let found = |suspects: &Vec<Span>| {
        let hits = written.iter().filter(|(span, _)| suspects.iter().any(|suspect| suspect.overlaps(*span)));
        hits.map(|&(_, id)| id).collect::<Vec<_>>()
    };
    fault.suspects.iter().map(found).find(|edits| !edits.is_empty()).unwrap_or_default()
}

/// The last resort: one conflict of all that follows the declaration.
fn whole_document(base: &Version, inputs: &Inputs) -> Result<Settled, Fallback> {
    let body = |version: &Version| {
        let first =
            version.children(NodeId::DOCUMENT).next().filter(|&id| version.kind(id) == Kind::Declaration);
        Span::of(first.map_or(0, |id| version.span(id).end as usize), version.text().len())
    };
    let ours = &inputs.ours;
    let sides =
        Three { base, ours, theirs: &inputs.theirs }.map(|version| version.slice(body(version)).to_owned());
    let conflict = DraftConflict {
        span: body(ours),
        sides,
        kind: ConflictKind::Document,
        message: None,
        site: Site::Content,
        group: 0,
        self_closings: Three::default(),
    };
    let document = Document::parse(ours.shared_text(), ours.encoding()).map_err(Fallback::internal)?;
    let draft = Draft { conflicts: vec![conflict], ..Draft::default() };
    Ok(Settled { draft, result: Version::for_checking(document, &inputs.rules), notices: Vec::new() })
}
