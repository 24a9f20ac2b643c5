//! The steps that make one workbook of three.

mod around;
mod cells;
mod content;
mod drawings;
mod lines;
mod names;
mod numbers;
mod pivots;
mod removals;
mod runs;
mod sheet;
mod tabs;
mod versions;

use indexmap::IndexSet;
use versions::Versions;

use super::conflicts::{self, Mark};
use super::workbook::Workbook;
use super::{notes, store, tables};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::ooxml::luggage;
use crate::office::ooxml::merge::Merge;
use crate::office::ooxml::package::Link;
use crate::office::report::Notice;
use crate::office::tree::Element;
use crate::parallel;
use crate::sides::{Role, Side, Three};

pub fn merge(merge: &mut Merge) -> Result<(), OfficeError> {
    let books = open(merge)?;
    let mut in_file = books.ours.digests();
    start_from_ours(merge, &books);

    // From here on, an id of a string or a format means the same in all versions.
    let (mut versions, host) = Versions::sharing(books, merge.options.favor);
    if host == Side::Theirs {
        in_file.forget_styles();
    }
    if let Some((name, part)) =
        versions.styles.part.as_ref().and_then(|name| Some((name, merge.inputs[host].get(name)?)))
    {
        merge.result.set(name, part.content.clone());
    }

    // From here on, so does each reference.
    let moves = versions.line_up();
    let names = names::agree(&mut versions, &moves, &merge.inputs);
    versions.follow(&moves, &names);
    removals::settle(&mut versions, &mut merge.result);
    pivots::settle(&mut versions, merge)?;
    numbers::deal(&mut versions, &merge.inputs)?;

    let (mut book, mut marks) = around::merge(versions, &moves);
    tables::fit_all(&mut book, &in_file);
    marks.extend(around::clear_tables(&mut book));
    if merge.options.favor.is_none() {
        for mark in &mut marks {
            pack(merge, mark);
        }
        conflicts::place(&mut book, marks, &mut merge.result)?;
    }

    let stored = store::store(book, &in_file, &mut merge.result);
    for (name, tree) in stored.trees {
        merge.set(&name, tree);
    }
    merge.report.notices.extend(stored.has_dropped_results.then_some(Notice::ResultsDropped));
    Ok(())
}

fn open(merge: &mut Merge) -> Result<Three<Workbook>, OfficeError> {
    let size = merge.inputs.ours.iter().map(|(_, part)| part.content.len()).sum();
    let books = parallel::each(size, merge.inputs.each_ref(), Workbook::open).transpose().map_err(
        |(role, error)| match error {
            OfficeError::Refused(_) => error,
            _ => OfficeError::Input(role, error.into()),
        },
    )?;
    let main = merge.result.main().to_owned();
    let names = books.iter().flat_map(|book| book.sheets.keys().chain(book.attached.keys())).chain([&main]);
    for name in names.collect::<IndexSet<_>>() {
        let mut roots = books.each_ref().map(|book| {
            let root = book
                .sheets
                .get(name)
                .map(|sheet| &sheet.root)
                .or(book.attached.get(name).map(|part| &part.root));
            root.or((*name == main).then_some(&book.root))
                .map(|root| Element::default().with_children([root.shell()]))
        });
        merge.share_declarations(name, &mut roots)?;
    }
    Ok(books)
}

/// Claims the parts that are merged here. Each is as in ours until it is written.
fn start_from_ours(merge: &mut Merge, books: &Three<Workbook>) {
    let mut names = vec![merge.result.main().to_owned()];
    for role in Role::ALL {
        let (book, document) = (&books[role], &merge.inputs[role]);
        names.extend(book.strings.part.iter().chain(&book.styles.part).chain(book.sheets.keys()).cloned());
        names.extend(
            book.attached.iter().filter(|(_, part)| part.is_merged_here()).map(|(name, _)| name.clone()),
        );
        names.extend(document.related(document.main(), "calcChain").map(str::to_owned));
        for (part, sheet) in &book.sheets {
            names.extend(notes::parts(document, part, sheet.legacy_drawing.as_ref()).map(str::to_owned));
        }
    }
    for name in names {
        merge.settle(&name);
        if let Some(part) = merge.inputs.ours.get(&name) {
            merge.result.set(&name, part.content.clone());
        }
    }
    // No XML refers to these parts, so they would stay although they are not true for ours. Those that are needed
    // are made anew.
    let links = merge.result.iter().flat_map(|(_, part)| &part.links);
    let of_cells = links
        .filter(|link| matches!(link.kind(), "sharedStrings" | "calcChain" | "comments" | "threadedComment"));
    let foreign: Set<String> = of_cells
        .filter_map(Link::part)
        .filter(|name| merge.inputs.ours.get(name).is_none())
        .map(str::to_owned)
        .collect();
    merge.result.retain(|name| !foreign.contains(name));
}

/// Adds to a mark what it needs to stand by itself.
fn pack(merge: &mut Merge, mark: &mut Mark) {
    mark.comment.labels = merge.report.labels.clone();
    let owner = mark.owner(&merge.result);
    luggage::pack_links(merge, &owner, &mut mark.comment.switch);
}
