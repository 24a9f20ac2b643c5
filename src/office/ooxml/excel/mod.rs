//! The documents of Excel.
//!
//! Each version is opened as a `Workbook`, in which no index is left that a save deals out anew. `merge/` lists the
//! steps that make one workbook of three, and `store.rs` writes it. A conflict is a note on a cell.

mod attached;
pub mod cells;
mod conflicts;
mod content;
mod faults;
mod follow;
pub mod formula;
mod keyed;
pub mod markup;
mod merge;
mod note;
mod notes;
mod obstacle;
mod pairing;
mod resolve;
mod rules;
mod store;
mod strings;
mod styles;
mod tables;
pub mod tabs;
pub mod text;
mod wording;
mod workbook;

use conflicts::Mark;
use markup::ExcelElement;
use workbook::{Digests, Workbook};

use super::application::{Application, Family, Pairing};
use super::merge::Merge;
use super::package::Parts;
use crate::conflict::Pick;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::tree::Element;

pub struct Excel;

impl Application for Excel {
    fn pair(&self, family: &Family) -> Result<Option<Vec<Pairing>>, OfficeError> {
        match family.kind {
            "worksheet" | "chartsheet" => pairing::sheets(family).map(Some),
            "table" | "pivotTable" => pairing::tables(family).map(Some),
            "vmlDrawing" => Ok(Some(pairing::legacy_drawings(family))),
            _ => Ok(None),
        }
    }

    fn meaning(&self, mut tree: Element) -> u64 {
        if let Some(chart) = tree.elements_mut().find(|root| root.local() == "chartSpace") {
            attached::lower_chart(chart);
            return keyed::meaning(chart);
        }
        tree.hash_without_layout(|_| false)
    }

    fn merge(&self, merge: &mut Merge) -> Result<(), OfficeError> {
        merge::merge(merge)
    }

    fn add_comments(&self, document: &mut Parts, comments: Vec<Comment>) -> Result<(), OfficeError> {
        edit(document, |book, _, document| {
            conflicts::place(book, comments.into_iter().map(Mark::at_start).collect(), document)
        })
    }

    fn faults(&self, document: &Parts) -> Vec<String> {
        faults::find(document)
    }

    fn conflicts(&self, document: &Parts) -> Result<Vec<OfficeConflict>, OfficeError> {
        conflicts::list(document)
    }

    fn resolve(&self, document: &mut Parts, selected: &[usize], pick: Pick) -> Result<(), OfficeError> {
        edit(document, |book, in_file, document| resolve::resolve(book, in_file, document, selected, pick))
    }
}

/// Opens the workbook, changes it, and writes it back.
fn edit(
    document: &mut Parts,
    change: impl FnOnce(&mut Workbook, &Digests, &mut Parts) -> Result<(), OfficeError>,
) -> Result<(), OfficeError> {
    let mut book = Workbook::open(document)?;
    let in_file = book.digests();
    change(&mut book, &in_file, document)?;
    for (name, tree) in store::store(book, &in_file, document).trees {
        document.set(&name, tree.source());
    }
    Ok(())
}
