//! Merges the body of an object that a package holds in a folder.

use super::{chart, identity};
use crate::merge::Options;
use crate::office::error::OfficeError;
use crate::office::grid::Moves;
use crate::office::odf::markup;
use crate::office::odf::merge::merge_trees;
use crate::office::report::{Report, Unplaced};
use crate::sides::{Role, Three};
use crate::xml::Content;

/// `moves` are those of the document around the object. They are `None` if only one side changed that, so that
/// a chart which the other side left alone is still true.
pub fn merge_object(
    name: &str,
    versions: Three<Option<Content>>,
    moves: Option<&Moves>,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Content>, OfficeError> {
    let winner = versions.winner_by(|a, b| a == b);
    let has_sheets = moves.is_some_and(|moves| !moves.sheets.is_empty() || !moves.removed.is_empty());
    let may_be_chart = |part: &Content| memchr::memmem::find(part, b"values-cell-range-address").is_some();
    if let Some(side) = winner.filter(|_| !has_sheets || !versions.iter().flatten().any(may_be_chart)) {
        return Ok(versions[side].clone());
    }
    let trees = versions.clone().map(|part| part.map(|part| markup::read(name, part)).transpose());
    let mut trees = trees.transpose().map_err(|(_, error)| error)?;
    let shows_cells = trees.iter().flatten().any(chart::shows_cells);
    chart::lower(&mut trees, moves.unwrap_or(&Moves::default()), options.favor);

    let meanings = trees.each_ref().map(|tree| tree.as_ref().map(identity::meaning));
    let kept = match (meanings.winner_by(|a, b| a == b), trees) {
        (Some(side), _) if !shows_cells => return Ok(versions[side].clone()),
        // Whether a removed chart stays is decided by its frame, so the version that is left must be right too.
        (Some(side), mut trees) => trees[side].take().or(trees.ours).or(trees.theirs),
        (None, Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) }) => {
            Some(merge_trees(Three { base, ours, theirs }, options, report)?)
        }
        (None, trees) => {
            if options.favor.is_none() {
                let part = name.to_owned();
                report.unplaced.push(match trees.base {
                    Some(_) => Unplaced::ObjectRemovedAndChanged { part },
                    None => Unplaced::PartContested { part },
                });
            }
            let prefers_theirs = options.favor == Some(Role::Theirs);
            if prefers_theirs { trees.theirs.or(trees.ours) } else { trees.ours.or(trees.theirs) }
        }
    };
    Ok(kept.map(|tree| tree.source().into()))
}
