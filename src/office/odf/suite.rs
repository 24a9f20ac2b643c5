//! OpenDocument as a [`Suite`].

use super::manifest::{self, CONTENT, MIMETYPE};
use super::markup::{self, declare_prefixes, read_three};
use super::{comments, find, flat, lost_styles, merge, meta, objects, package, redline, resolve, view};
use crate::conflict::Pick;
use crate::merge::Options;
use crate::office::comment::{AUTHOR, Comment};
use crate::office::conflict::OfficeConflict;
use crate::office::error::OfficeError;
use crate::office::file::OfficeFile;
use crate::office::grid::Moves;
use crate::office::package::{Links, Package};
use crate::office::parts::{self, PartKind, PartRules};
use crate::office::report::Report;
use crate::office::suite::Suite;
use crate::office::tree::Element;
use crate::office::view::View;
use crate::sides::Three;
use crate::xml::Content;

pub struct OpenDocument;

impl Suite for OpenDocument {
    fn check(&self, package: &Package) -> Result<(), OfficeError> {
        package::check(package)
    }

    fn merge_packages(
        &self,
        packages: Three<Package>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Package, OfficeError> {
        parts::merge_packages(self, packages, options, report)
    }

    fn save(&self, package: &Package) -> Result<Vec<u8>, OfficeError> {
        Ok(package.write(MIMETYPE)?)
    }

    fn merge_flat(
        &self,
        versions: Three<&Content>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Vec<u8>, OfficeError> {
        flat::merge(versions, options, report)
    }

    fn with_comment(&self, file: OfficeFile, comment: Comment) -> Result<Vec<u8>, OfficeError> {
        let mut tree = markup::read(CONTENT, content_of(&file))?;
        comments::put_at_start(&mut tree, &[comment]);
        declare_prefixes(&mut tree, &[]);
        self.save_with(file, &tree)
    }

    fn conflicts(&self, file: &OfficeFile) -> Result<Vec<OfficeConflict>, OfficeError> {
        find::in_content(content_of(file))
    }

    fn resolve(&self, file: OfficeFile, selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        match file {
            OfficeFile::Flat(bytes) => resolve::in_flat(bytes, selected, pick),
            OfficeFile::Package(mut package) => {
                resolve::in_package(&mut package, selected, pick)?;
                self.save(&package)
            }
        }
    }

    fn view(&self, file: &OfficeFile) -> Result<View, OfficeError> {
        view::of(file)
    }

    fn redline(
        &self,
        old: OfficeFile,
        new: OfficeFile,
        report: &mut Report,
    ) -> Result<Option<Vec<u8>>, OfficeError> {
        match (old, new) {
            (OfficeFile::Flat(old), OfficeFile::Flat(new)) => redline::of_flat(old, new, report),
            (OfficeFile::Package(old), OfficeFile::Package(new)) => {
                redline::of_packages(old, new, report)?.map(|package| self.save(&package)).transpose()
            }
            _ => Ok(None),
        }
    }
}

impl PartRules for OpenDocument {
    fn main_part(&self) -> &'static str {
        CONTENT
    }

    fn part_kind(&self, name: &str) -> PartKind {
        package::part_kind(name)
    }

    fn share_names(&self, packages: &mut Three<Package>) -> Result<(), OfficeError> {
        super::number_formats::share(packages)?;
        package::share_names(packages)
    }

    fn links(&self, package: &Package) -> Links {
        package::links(package)
    }

    fn faults(&self, package: &Package) -> Vec<String> {
        package::faults(package)
    }

    fn host_of(&self, name: &str) -> Option<String> {
        package::host_of(name)
    }

    fn merge_object(
        &self,
        name: &str,
        versions: Three<Option<Content>>,
        moves: Option<&Moves>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Option<Content>, OfficeError> {
        objects::merge_object(name, versions, moves, options, report)
    }

    fn merge_part(
        &self,
        name: &str,
        versions: Three<Content>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Content, OfficeError> {
        Ok(merge::merge_trees(read_three(name, versions)?, options, report)?.source().into())
    }

    fn merge_metadata(&self, name: &str, versions: Three<Content>, report: &mut Report) -> Option<Content> {
        let mut trees = read_three(name, versions).ok()?;
        let merged = meta::merged(trees.each_ref(), report);
        if let (Some(section), Some(merged)) = (trees.ours.section_mut(meta::SECTION), merged) {
            *section = merged;
        }
        Some(trees.ours.source().into())
    }

    fn restore_styles(
        &self,
        merged: &mut Package,
        inputs: Three<&Package>,
        options: &Options,
    ) -> Result<(), OfficeError> {
        lost_styles::restore_in_package(merged, inputs, options.favor.is_none())
    }

    fn has_conflicts(&self, package: &Package) -> bool {
        let author = format!(">{AUTHOR}<");
        memchr::memmem::find(package.get(CONTENT).unwrap_or_default(), author.as_bytes()).is_some()
    }

    fn finish_package(
        &self,
        merged: &mut Package,
        inputs: Three<&Package>,
        report: &mut Report,
    ) -> Result<(), OfficeError> {
        package::refresh_previews(merged, inputs)?;
        comments::place_in_package(merged, report)
    }

    fn is_linked_content(&self, name: &str) -> bool {
        package::is_linked_content(name)
    }

    fn is_macro(&self, name: &str) -> bool {
        package::is_macro(name)
    }

    fn write_manifest(&self, merged: &mut Package, inputs: Three<&Package>) -> Result<(), OfficeError> {
        manifest::write(merged, inputs)
    }
}

impl OpenDocument {
    /// Saves the file with this tree in place of [`content_of`] it.
    fn save_with(&self, file: OfficeFile, content: &Element) -> Result<Vec<u8>, OfficeError> {
        match file {
            OfficeFile::Flat(_) => Ok(content.source().into_bytes()),
            OfficeFile::Package(mut package) => {
                package.set(CONTENT, content.source());
                self.save(&package)
            }
        }
    }
}

/// The XML that holds the document's body.
fn content_of<'a>(file: &'a OfficeFile) -> &'a [u8] {
    match file {
        OfficeFile::Package(package) => package.get(CONTENT).unwrap_or_default(),
        OfficeFile::Flat(bytes) => bytes,
    }
}
