//! The last stage of a merge: gives each conflict's comment its place.

use super::put_at_start;
use crate::office::error::OfficeError;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup::{self, declare_prefixes};
use crate::office::package::Package;
use crate::office::report::Report;
use crate::office::tree::Element;

pub fn place_in_flat(tree: &mut Element, report: &Report) {
    put_at_start(tree, &report.unplaced_comments());
}

pub fn place_in_package(package: &mut Package, report: &Report) -> Result<(), OfficeError> {
    if !report.unplaced_comments().is_empty() {
        let mut content = markup::read(CONTENT, package.get(CONTENT).unwrap_or_default())?;
        place_in_flat(&mut content, report);
        declare_prefixes(&mut content, &[]);
        package.set(CONTENT, content.source());
    }
    Ok(())
}
