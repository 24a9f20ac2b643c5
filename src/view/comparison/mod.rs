//! Compares two files in the way that suits them: as office documents, as zip files, as XML, or by lines.

mod archive;
mod lines;
mod office;
mod xml;

pub use super::model::{Comparison, Input, Options};
pub use lines::by_lines;
pub use office::{office_lines, office_xml};
pub use xml::{differs, with_delta};

use crate::format::Format;

pub fn compare(old: Input, new: Input, options: &Options) -> Comparison {
    let are_archives =
        [old, new].iter().all(|input| input.bytes.is_some_and(|bytes| Format::of(bytes).is_archive()));
    if are_archives
        && old.bytes != new.bytes
        && let Some(comparison) = archive::compare(old, new, options)
    {
        return comparison;
    }
    let is_office = old.bytes != new.bytes
        && [old, new].iter().all(|input| input.bytes.is_none_or(|bytes| Format::of(bytes).is_office()));
    // With `--layout`, an office document that is one XML file, such as `.fodt`, is compared as XML.
    let as_xml = options.layout
        && [old, new].iter().all(|input| !input.bytes.is_some_and(|bytes| Format::of(bytes).is_package()));
    if is_office && !as_xml { office::compare(old, new, options) } else { xml::compare(old, new, options) }
}
