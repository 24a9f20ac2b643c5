//! What a delta stores about a version as a whole, apart from its hunks.

use std::collections::BTreeMap;

use super::both::Both;
use super::office;
use crate::rules::Version;
use crate::sides::Three;
use crate::write::indent_unit;
use crate::xml::encoding::Encoding;

/// The namespace that each prefix stands for. The empty prefix stands for the default namespace.
pub type Bindings = BTreeMap<String, String>;

/// The properties of one version of a file or part. A delta file has them in `<from>` and `<to>`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form {
    pub encoding: Encoding,
    /// Every line of the file ends in CRLF. Offsets and values then refer to the text with LF in its place.
    pub crlf: bool,
    /// One level of indentation.
    pub indent: String,
    /// In an office document, the source text of the automatic styles. The hunks' values name these styles.
    pub styles: Option<String>,
    /// In a spreadsheet, a hash of the formulas, rows and columns.
    pub grid: Option<String>,
    /// What the namespace prefixes in the hunks' values stand for.
    pub namespaces: Bindings,
}

/// What became of a delta's edit to the XML declaration, which names the encoding.
#[derive(Clone, Copy)]
pub enum DeclarationEdit {
    Absent,
    Applied,
    Rejected,
}

impl Form {
    /// Leaves `namespaces` empty, because they depend on the hunks.
    pub fn of(version: &Version, crlf: bool) -> Form {
        Form {
            encoding: version.encoding(),
            crlf,
            indent: indent_unit(version),
            styles: office::automatic_styles(version),
            grid: office::grid_hash(version),
            namespaces: Bindings::new(),
        }
    }

    /// This form after a delta's change of encoding and line ends. Where both have changed one of these, this
    /// form wins, except that the encoding has to agree with the declaration.
    pub fn after(&self, delta: &Both<Form>, declaration: DeclarationEdit) -> Form {
        let forms = Three { base: &delta.old, ours: self, theirs: &delta.new };
        let encoding = match declaration {
            DeclarationEdit::Applied if delta.old.encoding != delta.new.encoding => delta.new.encoding,
            DeclarationEdit::Rejected => self.encoding,
            _ => forms.map(|form| form.encoding).merged_layout(),
        };
        Form { encoding, crlf: forms.map(|form| form.crlf).merged_layout(), ..self.clone() }
    }

    /// This form with the encoding and line ends of `other`.
    pub fn encoded_like(&self, other: &Form) -> Form {
        Form { encoding: other.encoding, crlf: other.crlf, ..self.clone() }
    }
}
