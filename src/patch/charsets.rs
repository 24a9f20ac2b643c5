//! Applies a delta to a file whose character encoding may not be the delta's.

use super::both::Both;
use super::form::Form;
use super::model::{Changes, Hunk};
use super::placement::Miss;
use super::restore::Restorer;
use super::source::{self, FileIs};
use crate::rules::Version;
use crate::xml::encoding::{Charset, Encoding, charset_beside, declared_label};

/// The charset that reads the file in the same way as the delta's versions were read.
pub fn for_reading(bytes: &[u8], changes: &Changes, file_is: FileIs) -> Option<Charset> {
    let Both { old, new } = changes.forms.each_ref().map(|form| form.encoding.charset);
    let old_values = || Vec::from_iter(changes.hunks.iter().map(|hunk| &*hunk.old.text)).join(" ");
    if file_is == FileIs::OldVersion { Some(old) } else { charset_beside(bytes, &[old, new], old_values) }
}

/// The hunks as they would have been read in the file's charset. `None` unless one of the two charsets is the
/// Windows superset of the other. Two such charsets can read the same byte as different characters.
pub fn respelled(changes: &Changes, file: Charset) -> Option<Vec<Hunk>> {
    let Both { old, new } = changes.forms.each_ref().map(|form| form.encoding.charset);
    if old != new || old == file || old.widened() != file.widened() {
        return None;
    }
    let mut hunks = changes.hunks.clone();
    for excerpt in hunks.iter_mut().flat_map(|hunk| [&mut hunk.old, &mut hunk.new]) {
        excerpt.text = excerpt.text.chars().map(|character| file.form_of(character, old)).collect();
    }
    Some(hunks)
}

/// Whether `text` declares another encoding than the file does.
pub fn is_redeclared(text: &str, file: &Version) -> bool {
    declared_label(text.as_bytes()) != declared_label(file.text().as_bytes())
}

/// Rejects the edits to the declaration if they name an encoding in which the patched file cannot be written.
pub fn guard_declaration(restorer: &mut Restorer, hunks: &[Hunk], new: &Form) {
    let edits: Vec<usize> =
        hunks.iter().filter(|hunk| hunk.is_in_declaration()).filter_map(|hunk| hunk.edit).collect();
    if edits.is_empty() {
        return;
    }
    let text = restorer.texts().new;
    if is_redeclared(&text, restorer.version) && source::encode(text, new.encoding, false).is_err() {
        restorer.reject(edits, Miss::Unsound);
    }
}

/// The base and theirs as bytes, each in its own form.
pub fn encoded(texts: &Both<String>, forms: &Both<Form>) -> Both<Vec<u8>> {
    let encode = |text: &String, form: &Form| source::encode(text.clone(), form.encoding, form.crlf);
    if let (Ok(old), Ok(new)) = (encode(&texts.old, &forms.old), encode(&texts.new, &forms.new)) {
        return Both { old, new };
    }
    // The delta has a character that the encoding lacks, so both are written in UTF-8. To the merge, ours then
    // changed the encoding. It keeps that encoding, and makes a conflict of the character.
    let unicode = Form { encoding: Encoding { charset: Charset::Utf8, bom: true }, ..forms.old.clone() };
    texts.each_ref().map(|text| encode(text, &unicode).unwrap_or_default())
}
