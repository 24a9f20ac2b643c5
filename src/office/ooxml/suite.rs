//! Office Open XML as a [`Suite`].

use super::application::Application;
use super::excel::Excel;
use super::package::{CONTENT_TYPES, Parts};
use super::powerpoint::PowerPoint;
use super::word::Word;
use super::{stages, view};
use crate::conflict::Pick;
use crate::merge::Options;
use crate::office::comment::Comment;
use crate::office::conflict::OfficeConflict;
use crate::office::error::{OfficeError, Refusal};
use crate::office::file::OfficeFile;
use crate::office::package::{Package, entry};
use crate::office::report::Report;
use crate::office::suite::Suite;
use crate::office::view::View;
use crate::sides::Three;
use crate::xml::Content;

pub struct OfficeOpenXml;

/// Whether a zip file is a document of Word, Excel or PowerPoint. Other formats have packages of the same build.
pub fn is_package(bytes: &[u8]) -> bool {
    let types = entry(bytes, CONTENT_TYPES).unwrap_or_default();
    let types = Content::from(types).decode(None).map(|(text, _)| text).unwrap_or_default();
    types
        .split(['"', '\''])
        .any(|content_type| content_type.contains(".main") && known_by(content_type).is_some())
}

fn known_by(content_type: &str) -> Option<&'static Known> {
    APPLICATIONS.iter().find(|known| known.in_content_type.iter().any(|word| content_type.contains(word)))
}

/// An application, with words of which one is in the content type of each of its main parts. Templates and documents
/// with macros have types of their own.
struct Known {
    application: &'static dyn Application,
    in_content_type: [&'static str; 2],
}

static APPLICATIONS: [Known; 3] = [
    Known { application: &Word, in_content_type: [".wordprocessingml.", ".ms-word."] },
    Known { application: &Excel, in_content_type: [".spreadsheetml.", ".ms-excel."] },
    Known { application: &PowerPoint, in_content_type: [".presentationml.", ".ms-powerpoint."] },
];

/// A document, and the application that it belongs to.
struct Opened {
    parts: Parts,
    known: &'static Known,
}

impl Opened {
    fn of(package: Package) -> Result<Opened, OfficeError> {
        let parts = Parts::open(package)?;
        let content_type = parts.get(parts.main()).map_or("", |main| &main.content_type);
        match known_by(content_type) {
            Some(known) if content_type.ends_with("+xml") => Ok(Opened { parts, known }),
            // The parts of an `.xlsb` are not XML.
            Some(_) => Err(OfficeError::Binary),
            None => Err(OfficeError::Unknown { suite: "Office Open XML" }),
        }
    }

    fn of_file(file: &OfficeFile) -> Result<Opened, OfficeError> {
        Opened::of(file.package()?.clone())
    }

    fn is_like(&self, other: &Opened) -> bool {
        std::ptr::eq(self.known, other.known)
    }
}

fn saved(document: &Parts) -> Result<Vec<u8>, OfficeError> {
    OfficeOpenXml.save(&document.to_package()?)
}

impl Suite for OfficeOpenXml {
    fn check(&self, package: &Package) -> Result<(), OfficeError> {
        Opened::of(package.clone()).map(drop)
    }

    fn merge_packages(
        &self,
        packages: Three<Package>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Package, OfficeError> {
        let opened = packages.map(Opened::of).transpose().map_err(|(_, error)| error)?;
        if !opened.iter().all(|version| version.is_like(&opened.ours)) {
            return Err(Refusal::DifferentKinds.into());
        }
        let application = opened.ours.known.application;
        stages::merge(application, opened.map(|version| version.parts), options, report)?.to_package()
    }

    fn save(&self, package: &Package) -> Result<Vec<u8>, OfficeError> {
        Ok(package.write(CONTENT_TYPES)?)
    }

    fn with_comment(&self, file: OfficeFile, comment: Comment) -> Result<Vec<u8>, OfficeError> {
        let Opened { mut parts, known } = Opened::of_file(&file)?;
        known.application.add_comments(&mut parts, vec![comment])?;
        saved(&parts)
    }

    fn conflicts(&self, file: &OfficeFile) -> Result<Vec<OfficeConflict>, OfficeError> {
        let Opened { parts, known } = Opened::of_file(file)?;
        known.application.conflicts(&parts)
    }

    fn resolve(&self, file: OfficeFile, selected: &[usize], pick: Pick) -> Result<Vec<u8>, OfficeError> {
        let Opened { mut parts, known } = Opened::of_file(&file)?;
        stages::resolve(known.application, &mut parts, selected, pick)?;
        saved(&parts)
    }

    fn view(&self, file: &OfficeFile) -> Result<View, OfficeError> {
        view::of(&Opened::of_file(file)?.parts)
    }

    fn redline(
        &self,
        old: OfficeFile,
        new: OfficeFile,
        report: &mut Report,
    ) -> Result<Option<Vec<u8>>, OfficeError> {
        let (old, new) = (Opened::of_file(&old)?, Opened::of_file(&new)?);
        if !old.is_like(&new) {
            return Err(Refusal::DifferentKinds.into());
        }
        stages::redline(new.known.application, old.parts, new.parts, report)?.as_ref().map(saved).transpose()
    }
}
