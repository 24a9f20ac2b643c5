//! Any zip file that belongs to no other suite, such as an EPUB. Each part is merged as if it were a file of its own.

mod conflicts;
mod epub;
mod merge;
mod view;

use super::comment::Comment;
use super::conflict::OfficeConflict;
use super::error::OfficeError;
use super::file::OfficeFile;
use super::package::Package;
use super::report::Report;
use super::suite::Suite;
use super::view::View;
use crate::conflict::Pick;
use crate::merge::Options;
use crate::sides::Three;

/// EPUB and some other formats want this part first and not compressed, so that programs can read it at a fixed offset.
const MIMETYPE: &str = "mimetype";

pub struct Archive;

impl Suite for Archive {
    fn check(&self, _package: &Package) -> Result<(), OfficeError> {
        Ok(())
    }

    fn merge_packages(
        &self,
        packages: Three<Package>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Package, OfficeError> {
        Ok(merge::merge(&packages, options, report))
    }

    fn save(&self, package: &Package) -> Result<Vec<u8>, OfficeError> {
        Ok(package.write(MIMETYPE)?)
    }

    fn with_comment(&self, file: OfficeFile, comment: Comment) -> Result<Vec<u8>, OfficeError> {
        let mut package = file.package()?.clone();
        conflicts::add_note(&mut package, "", &comment);
        self.save(&package)
    }

    fn conflicts(&self, file: &OfficeFile) -> Result<Vec<OfficeConflict>, OfficeError> {
        conflicts::all_in(file.package()?)
    }

    fn resolve(&self, file: OfficeFile, selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        self.save(&conflicts::resolve(file.package()?, selected, pick)?)
    }

    fn view(&self, file: &OfficeFile) -> Result<View, OfficeError> {
        Ok(view::of(file.package()?))
    }
}
