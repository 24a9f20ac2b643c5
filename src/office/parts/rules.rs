//! What a suite must say about its parts, if they are to be merged one by one.

use crate::merge::Options;
use crate::office::error::OfficeError;
use crate::office::grid::Moves;
use crate::office::package::{Links, Package};
use crate::office::report::Report;
use crate::sides::Three;
use crate::xml::Content;

/// What a part of a package is for. This decides what happens when both sides changed it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PartKind {
    /// The body of the document, which [`PartRules::merge_part`] merges, or that of an embedded object.
    Body,
    /// Styles, headers and footers. [`PartRules::merge_part`] merges them.
    Styles,
    /// The title, the author and the like. [`PartRules::merge_metadata`] merges them.
    Metadata,
    /// The list of the other parts. It is not merged: [`PartRules::write_manifest`] writes it anew.
    Manifest,
    /// A record of where pages broke at the last save. It is not true of the result, so it is dropped.
    Cache,
    /// A digital signature. Any merge breaks it, so it is dropped.
    Signature,
    /// The signature of the macros. It stays while they are what was signed.
    MacroSignature,
    /// A part that every save writes anew, such as the thumbnail. Ours is kept.
    Regenerated,
    /// Any other XML. The engine merges it as it stands.
    Xml,
    /// A picture or another part that cannot be merged.
    Opaque,
}

/// The methods stand in the order in which a merge calls them.
pub trait PartRules {
    /// The name of the part that holds the document's own body.
    fn main_part(&self) -> &'static str;

    fn part_kind(&self, name: &str) -> PartKind;

    /// Gives each picture and each embedded object the same name in all three packages.
    fn share_names(&self, packages: &mut Three<Package>) -> Result<(), OfficeError>;

    fn links(&self, package: &Package) -> Links;

    /// What is wrong between the parts, in words. Links that lead nowhere are not listed.
    fn faults(&self, package: &Package) -> Vec<String>;

    /// For the body of an embedded object: the name of the body that shows it.
    fn host_of(&self, name: &str) -> Option<String>;

    /// Merges the body of an embedded object, even if only one side has changed it. `moves` is what
    /// [`Report::moves`] said after the merge of its host.
    fn merge_object(
        &self,
        name: &str,
        versions: Three<Option<Content>>,
        moves: Option<&Moves>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Option<Content>, OfficeError>;

    /// Merges a part of the kind `Body` or `Styles`, and marks its conflicts.
    fn merge_part(
        &self,
        name: &str,
        versions: Three<Content>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Content, OfficeError>;

    /// Merges a part of the kind `Metadata`. Returns `None` if a version of it cannot be read.
    fn merge_metadata(&self, name: &str, versions: Three<Content>, report: &mut Report) -> Option<Content>;

    /// Brings back the styles that one side deleted and the other used.
    fn restore_styles(
        &self,
        merged: &mut Package,
        inputs: Three<&Package>,
        options: &Options,
    ) -> Result<(), OfficeError>;

    /// Whether the main part has the mark of a conflict.
    fn has_conflicts(&self, package: &Package) -> bool;

    /// Makes the merged parts agree with each other, and gives each conflict's comment its place.
    /// In `inputs` the main part is empty by now.
    fn finish_package(
        &self,
        merged: &mut Package,
        inputs: Three<&Package>,
        report: &mut Report,
    ) -> Result<(), OfficeError>;

    /// Whether the part is of no use unless something links to it, as a picture is.
    fn is_linked_content(&self, name: &str) -> bool;

    /// Whether the signature of the macros covers this part.
    fn is_macro(&self, name: &str) -> bool;

    fn write_manifest(&self, merged: &mut Package, inputs: Three<&Package>) -> Result<(), OfficeError>;
}
