//! What a stored delta must know about office documents, so that it applies to another version of one.
//!
//! Three things set an office document apart from other XML. A save changes much that no person did, and
//! those changes must not be stored as edits. A save renumbers the generated styles, so the style names in
//! a delta must be translated. And an edit to rows or formulas holds only on the grid that it was made for.

use crate::delta::{Delta, Splice};
use crate::rules::RulesFile;
use crate::xml::{Document, Span};

/// A suite's answers to what `patch/` asks. A `Document` here is one XML part or a flat file. It may also be
/// XML of any other kind, and the answer is then `None` or `false`.
pub trait Portable: Sync {
    /// Whether every save writes the part with this name anew.
    fn is_regenerated(&self, part: &str) -> bool;

    /// The rules by which to diff the document and to place hunks in it, instead of the user's rules.
    fn rules(&self, document: &Document) -> Option<RulesFile>;

    /// Whether the span lies in what the office suite keeps for itself, such as its settings.
    fn is_bookkeeping(&self, document: &Document, span: Span) -> bool;

    fn save_noise(&self, old: &Document, new: &Document) -> Option<Box<dyn SaveNoise>>;

    /// The source of the styles that the office suite generates for direct formatting.
    fn generated_styles(&self, document: &Document) -> Option<String>;

    /// The offset at which more generated styles can be inserted.
    fn end_of_generated_styles(&self, document: &Document) -> Option<u32>;

    /// Gives common names to the [`Portable::generated_styles`] of several versions. The names of the first
    /// version stay as they are.
    fn style_names(&self, versions: &[Option<&str>]) -> Box<dyn StyleNames>;

    /// For a spreadsheet, a hash that changes when rows or columns come or go, or when a formula changes.
    fn grid_hash(&self, document: &Document) -> Option<String>;

    /// Whether two fragments of source differ in the rows, columns or cells that they make up.
    fn changes_table_shape(&self, old: &str, new: &str) -> bool;

    /// Whether two fragments of source differ in their formulas.
    fn changes_formulas(&self, old: &str, new: &str) -> bool;

    /// Whether the tables of a patched document are still regular, if they were before the patch.
    fn keeps_tables_whole(&self, before: &str, after: &str) -> bool;

    /// A patched spreadsheet without the stored results of its formulas, which may be stale.
    fn without_formula_results(&self, text: String) -> String;
}

/// One name for each generated style, the same in all of several versions.
pub trait StyleNames {
    /// A fragment of one version's source, with the common names in place of the version's own.
    fn translated(&self, version: usize, text: &str) -> String;

    /// The source of the styles that these translated fragments use and that the first version lacks.
    fn missing(&self, texts: &[&str]) -> String;
}

/// Tells what a save changed by itself between two versions from what a person changed.
pub trait SaveNoise {
    /// Whether the splice changes nothing that a person did.
    fn covers(&self, delta: &Delta, splice: Splice) -> bool;

    /// The start tags that kept their bytes while the style that they name got another definition. The diff
    /// sees no edit there, although the formatting changed.
    fn restyled(&self, delta: &Delta) -> Vec<Splice>;
}
