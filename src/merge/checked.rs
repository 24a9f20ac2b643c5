//! Writes the result and checks it. If the check finds a fault, the edits that caused the fault become a
//! conflict, and the result is written again.

use super::Fallback;
use super::breaches::{Breach, Inspection};
use super::read::Inputs;
use crate::conflict::{ConflictKind, Draft, DraftConflict, Site};
use crate::delta::{self, Combination, EditId, Evidence, Notice};
use crate::parallel;
use crate::rules::Version;
use crate::sides::{Role, Three};
use crate::write::check::{self, Fault};
use crate::write::{Rendering, render};
use crate::xml::{Document, Kind, NodeId, ReadError, Span};

/// Each round mends every fault that it sees, so a further round is needed only where mending uncovers
/// another fault.
const MAX_ROUNDS: usize = 12;
/// If the result does not parse, this many edits before the error are blamed, since it takes two edits to
/// make tags mismatch.
const PARSE_SUSPECTS: usize = 2;

/// A merged document that has passed the check. Its conflicts are not marked yet.
pub struct Settled {
    /// The conflicts. The draft's text is empty, because it has moved into `result`.
    pub draft: Draft,
    /// The merged document, with ours at each conflict.
    pub result: Version,
    /// Each notice with its offset in `result`.
    pub notices: Vec<(u32, Notice)>,
    /// How many conflicts are gone because their suggestions were taken.
    pub suggested: usize,
    /// How many are gone because both sides were taken.
    pub favored: usize,
}

impl Settled {
    fn new(draft: Draft, result: Version, notices: Vec<(u32, Notice)>) -> Settled {
        Settled { draft, result, notices, suggested: 0, favored: 0 }
    }
}

/// What the check of one written text found.
enum Finding {
    /// The text has no new fault. This is the parsed text.
    Sound(Box<Version>),
    /// The text had faults, and more edits are contested now, so it must be written again.
    Mended,
    /// The text has a fault that contesting edits does not cure.
    Hopeless,
}

/// Writes and checks until the result is sound both with ours and with theirs at its conflicts. If that
/// cannot be reached, the whole document becomes one conflict.
pub fn checked(all: &mut Combination, inputs: &Inputs) -> Result<Settled, Fallback> {
    for _ in 0..MAX_ROUNDS {
        let plan = delta::plan(all);
        let mut ours = render(all, &plan, None);
        if !ours.unwritten.is_empty() {
            if all.contest(&ours.unwritten, ConflictKind::Move) {
                continue;
            }
            break;
        }
        if !ours.balanced {
            break;
        }
        let theirs = (!ours.draft.conflicts.is_empty()).then(|| render(all, &plan, Some(Role::Theirs)));
        drop(plan);
        if let Some(mut theirs) = theirs {
            match check_and_mend(parsed(&mut theirs, inputs), &theirs.written, all, inputs) {
                Finding::Sound(_) => {}
                Finding::Mended => continue,
                Finding::Hopeless => break,
            }
        }
        let size = ours.draft.text.len();
        let (inspection, result) =
            parallel::both(size, || Inspection::of_edits(all), || parsed(&mut ours, inputs));
        match check_and_mend(result, &ours.written, all, inputs) {
            Finding::Sound(result) => {
                let breaches = inspection.breaches(all, &result, &ours.written);
                if !contest_breaches(all, breaches) {
                    return Ok(Settled::new(ours.draft, *result, ours.notices));
                }
            }
            Finding::Mended => {}
            Finding::Hopeless => break,
        }
    }
    whole_document(all.base, inputs)
}

/// Parses the text of a rendering. The text is moved out of the rendering, to save a copy.
fn parsed(rendering: &mut Rendering, inputs: &Inputs) -> Result<Version, ReadError> {
    let text = std::mem::take(&mut rendering.draft.text);
    let encoding = inputs.encoding_for(&text);
    Document::parse(text, encoding).map(|document| Version::for_checking(document, &inputs.rules))
}

/// Checks a parsed text, and contests the edits that caused any fault. `written` says where each edit is in
/// that text.
fn check_and_mend(
    result: Result<Version, ReadError>,
    written: &[(Span, EditId)],
    all: &mut Combination,
    inputs: &Inputs,
) -> Finding {
    let result = match result {
        Ok(result) => result,
        Err(error) => {
            let before = written
                .iter()
                .filter(|(span, id)| span.start as usize <= error.offset && !all.is_contested(*id));
            let suspects: Vec<EditId> = before.rev().take(PARSE_SUSPECTS).map(|&(_, id)| id).collect();
            return if all.contest(&suspects, ConflictKind::Structure) {
                Finding::Mended
            } else {
                Finding::Hopeless
            };
        }
    };
    let (mut mended, mut has_faults) = (false, false);
    for fault in check::faults(&result, inputs.sides(), result.encoding().charset) {
        let culprits = culprits(&fault, written);
        mended |= all.contest(&culprits, fault.cause);
        // A character that the encoding lacks does no harm inside a conflict, where it is escaped.
        has_faults |= fault.cause != ConflictKind::Encoding || culprits.is_empty();
    }
    if mended {
        Finding::Mended
    } else if has_faults {
        Finding::Hopeless
    } else {
        Finding::Sound(result.into())
    }
}

/// Makes a conflict of each breach. Returns whether any edit was not contested before.
fn contest_breaches(all: &mut Combination, breaches: Vec<Breach>) -> bool {
    let mut contests_more = false;
    for Breach { edits, cause, evidence, mend } in breaches {
        contests_more |= all.contest(&edits, cause);
        if let Some(&edit) = edits.first() {
            all.evidence.push(Evidence { edit, sentence: evidence, mend });
        }
    }
    contests_more
}

/// The edits that were written into the narrowest of the fault's sets of spans that holds any.
fn culprits(fault: &Fault, written: &[(Span, EditId)]) -> Vec<EditId> {
    let found = |suspects: &Vec<Span>| {
        let hits = written.iter().filter(|(span, _)| suspects.iter().any(|suspect| suspect.overlaps(*span)));
        hits.map(|&(_, id)| id).collect::<Vec<_>>()
    };
    fault.suspects.iter().map(found).find(|edits| !edits.is_empty()).unwrap_or_default()
}

/// The last resort: everything after the XML declaration becomes one conflict.
fn whole_document(base: &Version, inputs: &Inputs) -> Result<Settled, Fallback> {
    let body = |version: &Version| {
        let first =
            version.children(NodeId::DOCUMENT).next().filter(|&id| version.kind(id) == Kind::Declaration);
        Span::of(first.map_or(0, |id| version.span(id).end as usize), version.text().len())
    };
    let ours = &inputs.ours;
    let sides =
        Three { base, ours, theirs: &inputs.theirs }.map(|version| version.slice(body(version)).to_owned());
    let conflict = DraftConflict::new(body(ours), sides, ConflictKind::Document, Site::Content, 0);
    let document = Document::parse(ours.shared_text(), ours.encoding()).map_err(Fallback::internal)?;
    let draft = Draft { conflicts: vec![conflict], ..Draft::default() };
    Ok(Settled::new(draft, Version::for_checking(document, &inputs.rules), Vec::new()))
}
