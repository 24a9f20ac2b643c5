//! Everything that deltas need to know about office documents. No other file here calls into `crate::office`.

pub use crate::office::OfficeError;

use super::both::Both;
use crate::delta::{Delta, Splice};
use crate::diff::Age;
use crate::format::{Office, portable};
use crate::office::{self, package};
use crate::rules::RulesFile;
use crate::xml::{Content, Document, Span};

/// The one part of a document whose real parts mean nothing by themselves. It holds the whole file, so a delta has
/// both versions in full, and is applied by merging them with the file.
pub const WHOLE_DOCUMENT: &str = "(document)";

/// The parts of a zipped document, by their names.
#[derive(Clone)]
pub struct Package {
    parts: package::Package,
    format: Office,
}

impl Package {
    pub fn open(format: Office, file: &Content) -> Result<Package, OfficeError> {
        let mut parts = format.open_package(file)?;
        if !format.has_portable_parts() {
            parts = package::Package::default();
            parts.set(WHOLE_DOCUMENT, file.clone());
        }
        Ok(Package { parts, format })
    }

    pub fn save(&self) -> Result<Vec<u8>, OfficeError> {
        match self.get(WHOLE_DOCUMENT) {
            Some(file) => Ok(file.to_vec()),
            None => self.format.save_package(&self.parts),
        }
    }

    pub fn names(&self) -> Vec<&str> {
        self.parts.names().collect()
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.parts.get(name)
    }

    /// Adds or replaces a part. `None` removes it.
    pub fn set(&mut self, name: &str, content: Option<Vec<u8>>) {
        match content {
            Some(content) => self.parts.set(name, content),
            None => self.parts.remove(name),
        }
    }
}

/// Whether an office suite writes the part with this name anew at every save, as it does the thumbnail.
pub fn is_regenerated(name: &str) -> bool {
    portable().is_regenerated(name)
}

/// The built-in rules for a part of an office document. `None` for any other XML.
pub fn rules(document: &Document) -> Option<RulesFile> {
    portable().rules(document)
}

/// The source text of the automatic styles. `None` if the document has no section for them.
pub fn automatic_styles(document: &Document) -> Option<String> {
    portable().generated_styles(document)
}

/// The offset at which further automatic styles can be inserted.
pub fn end_of_styles(document: &Document) -> Option<u32> {
    portable().end_of_generated_styles(document)
}

/// Pairs the automatic styles of a delta with those of a file, by their definitions.
pub struct StyleNames(Box<dyn office::StyleNames>);

impl StyleNames {
    /// Takes the [`automatic_styles`] of the file and of the delta's versions.
    pub fn new(file: &str, delta: Both<Option<&str>>) -> StyleNames {
        StyleNames(portable().style_names(&[Some(file), delta.old, delta.new]))
    }

    /// A value of one of the delta's versions, with each style called by the name that it has or gets in the file.
    pub fn translated(&self, age: Age, value: &str) -> String {
        let index_in_list = match age {
            Age::Old => 1,
            Age::New => 2,
        };
        self.0.translated(index_in_list, value)
    }

    /// The definitions of the styles that these translated values use and the file lacks.
    pub fn missing<'v>(&self, values: impl Iterator<Item = &'v str>) -> String {
        self.0.missing(&Vec::from_iter(values))
    }
}

/// The differences between two versions that come from saving, and not from the author.
pub struct Noise(Box<dyn office::SaveNoise>);

impl Noise {
    /// `None` unless the versions are parts of office documents.
    pub fn between(old: &Document, new: &Document) -> Option<Noise> {
        portable().save_noise(old, new).map(Noise)
    }

    /// Whether saving alone explains the splice, as when a style was only renumbered.
    pub fn covers(&self, delta: &Delta, splice: Splice) -> bool {
        self.0.covers(delta, splice)
    }

    /// The start tags whose style has changed, although their bytes may not have.
    pub fn restyled(&self, delta: &Delta) -> Vec<Splice> {
        self.0.restyled(delta)
    }
}

/// Whether the span lies in something that the suite maintains by itself, such as the automatic styles.
pub fn is_bookkeeping(document: &Document, span: Span) -> bool {
    portable().is_bookkeeping(document, span)
}

/// For a spreadsheet, a hash of its formulas and of where its rows and columns stand.
pub fn grid_hash(document: &Document) -> Option<String> {
    portable().grid_hash(document)
}

/// Whether replacing `old` by `new` adds or removes rows, columns or cells.
pub fn reshapes(old: &str, new: &str) -> bool {
    portable().changes_table_shape(old, new)
}

/// Whether replacing `old` by `new` changes a formula.
pub fn recalculates(old: &str, new: &str) -> bool {
    portable().changes_formulas(old, new)
}

/// Whether the tables of the text `after` are no more irregular than those of the text `before`.
pub fn keeps_tables_whole(before: &str, after: &str) -> bool {
    portable().keeps_tables_whole(before, after)
}

/// A spreadsheet's text without the stored results of its formulas.
pub fn without_results(text: String) -> String {
    portable().without_formula_results(text)
}
