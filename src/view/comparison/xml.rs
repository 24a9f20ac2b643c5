//! Compares two XML files. Files that are missing or not well-formed are compared by lines.

use super::lines::by_lines;
use crate::delta::Delta;
use crate::diff::{Guide, diff, guided_diff};
use crate::rules::{Rules, Version};
use crate::view::changes;
use crate::view::ignore::{Origins, Partners, reduced};
use crate::view::model::{Change, Comparison, Input, Options, Text};
use crate::xml::{Document, ReadError, encoding, lines};
use crate::{memory, parallel};

pub fn compare(old: Input, new: Input, options: &Options) -> Comparison {
    let (Some(before), Some(after)) = (old.bytes, new.bytes) else {
        let note = if old.bytes.is_none() { "new file" } else { "deleted file" };
        return by_lines(old, new, Some(note.into()));
    };
    if before == after {
        return Comparison::without_text(old, new, None);
    }
    let unreadable = |input: Input, error: ReadError| {
        let note = match (before, after) {
            ([], _) => "the file was empty".into(),
            (_, []) => "the file is now empty".into(),
            _ => format!("compared by lines, since {}:{error}", input.name),
        };
        by_lines(old, new, Some(note))
    };
    let [old_charset, new_charset] = encoding::common_charsets([before, after]);
    let (read_old, read_new) =
        (|| Document::read_as(before, old_charset), || Document::read_as(after, new_charset));
    let documents = match parallel::both(before.len(), read_old, read_new) {
        (Ok(before), Ok(after)) => [before, after],
        (Err(error), _) => return unreadable(old, error),
        (_, Err(error)) => return unreadable(new, error),
    };
    let is_only_reencoded = documents[0].text() == documents[1].text();
    let documents = if options.layout { documents } else { documents.map(with_line_feeds) };
    let old = Text::new(old.name, documents[0].shared_text());
    let new = Text::new(new.name, documents[1].shared_text());
    let rules = Rules::select(&options.rules, &options.path, &documents.each_ref());
    let options = &Options { ignore: options.ignore.under(&rules), ..options.clone() };
    let changes = changes_between(documents, &rules, options);
    memory::give_back(changes.len() * size_of::<Change>());

    let note = if !changes.is_empty() {
        None
    } else if is_only_reencoded {
        Some("only the encoding changed")
    } else if options.ignore.is_empty() {
        Some("only the layout changed")
    } else {
        Some("only the layout, or what is ignored, changed")
    };
    let differs = !changes.is_empty() || (options.layout && is_only_reencoded);
    Comparison { old, new, changes, note: note.map(str::to_owned), differs }
}

fn changes_between([old, new]: [Document; 2], rules: &Rules, options: &Options) -> Vec<Change> {
    let ignore = &options.ignore;
    if ignore.is_empty() {
        let [old, new] = Version::pair_under([old, new], rules);
        return changes::of(&diff(&old, &new), None, options);
    }
    let ((old, old_origin), (new, new_origin)) =
        parallel::both(old.text().len(), || reduced(old, rules, ignore), || reduced(new, rules, ignore));
    let origins = Origins { old: old_origin, new: new_origin };
    let versions = Version::pair_under([old, new], rules);
    let partners = Partners::new(&versions, &origins, ignore);
    let delta =
        guided_diff(&versions[0], &versions[1], partners.as_ref().map(|partners| partners as &dyn Guide));
    changes::of(&delta, Some(&origins), options)
}

/// Lines that end in CR alone are compared, and shown, like any others.
fn with_line_feeds(document: Document) -> Document {
    let converted = lines::with_line_feeds(document.text());
    converted.and_then(|text| Document::parse(text, document.encoding()).ok()).unwrap_or(document)
}

/// Diffs the old and the new document, and lends the delta to `read`.
pub fn with_delta<T>(documents: [Document; 2], options: &Options, read: impl FnOnce(&Delta) -> T) -> T {
    let [old, new] = Version::pair(documents, &options.rules, &options.path);
    read(&diff(&old, &new))
}

/// Whether the delta counts as a difference under these options, which must ignore nothing.
pub fn differs(delta: &Delta, options: &Options) -> bool {
    let is_reencoded = options.layout && delta.old.encoding() != delta.new.encoding();
    is_reencoded || !changes::of(delta, None, options).is_empty()
}
