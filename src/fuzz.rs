//! What each target in `fuzz/` asserts of its input.
//!
//! A fuzzer gives one string of bytes. A target that needs three files cuts it at the first two NUL bytes.
#![allow(clippy::unwrap_used, reason = "a panic is how a target reports")]

use crate::conflict::Pick;
use crate::merge;
use crate::merge::{Fallback, Options};
use crate::office::package::Package;
use crate::patch::{self, Both, Placing, Settings, algebra, format};
use crate::review::{Conflicted, Decision, Detail, Session, Subject};
use crate::sides::{Role, Side, Three};
use crate::view::comparison::{Input, compare};
use crate::view::{text, unfold};
use crate::xml::{Content, Document};

const PICKS: [Pick; 4] =
    [Pick::One(Role::Ours), Pick::One(Role::Base), Pick::One(Role::Theirs), Pick::Both(Side::Theirs)];

fn three(bytes: &[u8]) -> Three<&[u8]> {
    let mut pieces = bytes.splitn(3, |&byte| byte == 0);
    Three::from_fn(|_| pieces.next().unwrap_or_default())
}

fn round_trip(old: &[u8], new: &[u8]) {
    let recorded =
        patch::record(Both { old, new }.map(Content::from).each_ref(), &Settings::default()).unwrap();
    let stored = format::read(format::write(&recorded)).unwrap();
    for (from, delta, to) in [(old, stored.clone(), new), (new, algebra::invert(stored), old)] {
        assert_eq!(
            patch::apply(&from.into(), &delta, Placing::default(), &Options::default())
                .unwrap()
                .outcome
                .bytes,
            to
        );
    }
}

/// A document that can be read is written back as the same bytes, and can be shown.
pub fn parser(bytes: &[u8]) {
    if let Ok(document) = Document::read(bytes) {
        assert_eq!(document.encoding().encode(document.text()).unwrap(), bytes);
        round_trip(b"<a/>", bytes);
    }
    unfold::unfolded(bytes);
}

/// Takes a delta, a document and another delta. A delta that can be read can also be written, combined and applied.
pub fn delta(bytes: &[u8]) {
    let Three { base: first, ours: document, theirs: second } = three(bytes);
    let Ok(delta) = format::read(first) else { return };
    let other = format::read(second).unwrap_or_else(|_| algebra::invert(delta.clone()));
    let derived = [algebra::compose(&delta, &other), algebra::rebase(&delta, &other, &Options::default())]
        .into_iter()
        .flatten();
    for delta in derived.chain(algebra::split(&delta, |edit| edit % 2 == 0)).chain([delta.clone()]) {
        format::write(&delta);
        let applied = patch::apply(&document.into(), &delta, Placing::default(), &Options::default());
        if let Some(applied) =
            applied.ok().filter(|applied| !applied.placements.is_empty() && Document::read(document).is_ok())
        {
            Document::read(&applied.outcome.bytes).unwrap();
        }
    }
}

/// Conflicts of either style, however damaged, are listed and resolved or refused.
pub fn conflict(bytes: &[u8]) {
    let Ok(file) = Conflicted::read(bytes, &Default::default(), "") else { return };
    let session = Session::new(&file, "");
    for question in session.questions() {
        session.scenes(question, Detail::Glance);
    }
    let decisions = PICKS.map(Decision::Take).into_iter().chain([Decision::Text("<typed/>".into())]);
    for decision in decisions {
        _ = file.result(&vec![Some(decision); file.items().len()]);
    }
}

/// Reads the bytes as a zip package. Checksums stop most of a fuzzer's changes there, so the bytes are also
/// taken as three bodies, which are put into sound packages and merged.
pub fn package(bytes: &[u8]) {
    let packed = |body: &[u8]| {
        let mut package = Package::default();
        package.set("mimetype", b"application/vnd.oasis.opendocument.text".to_vec());
        package.set(
            "content.xml",
            [b"<office:document-content><office:body>", body, b"</office:body></office:document-content>"]
                .concat(),
        );
        package.set("META-INF/manifest.xml", b"<manifest:manifest/>".to_vec());
        Content::from(package.write("mimetype").unwrap())
    };
    let versions = three(bytes).map(packed);
    let merged = crate::format::merge(versions.each_ref(), &Options::default()).bytes;
    for file in [bytes, &merged] {
        unfold::unfolded(file);
        conflict(file);
    }
}

/// Three well-formed files merge to a well-formed file, and a delta leads from its old file to its new one.
pub fn laws(bytes: &[u8]) {
    let files = three(bytes);
    if !files.iter().all(|file| Document::read(file).is_ok()) {
        return;
    }
    round_trip(files.base, files.ours);
    let [old, new] = [files.base, files.ours].map(|bytes| Input { name: "", bytes: Some(bytes) });
    text::write(&compare(old, new, &Default::default()), text::Style { colour: false, context: 1 });
    let delta = patch::record(
        Both { old: files.base, new: files.theirs }.map(Content::from).each_ref(),
        &Settings::default(),
    )
    .unwrap();
    if let Ok(applied) = patch::apply(&files.ours.into(), &delta, Placing::default(), &Options::default()) {
        Document::read(&applied.outcome.bytes).unwrap();
    }
    for favor in [None, Some(Role::Ours), Some(Role::Theirs)] {
        let outcome =
            merge::merge(files.map(Content::from).each_ref(), &Options { favor, ..Options::default() });
        match &outcome.fallback {
            Some(Fallback::Fault(why)) => assert!(!why.contains("internal fault"), "{why}"),
            _ => drop(Document::read(&outcome.bytes).unwrap()),
        }
    }
}

#[cfg(test)]
mod tests {
    /// The seeds, and every input on which a target has ever failed.
    #[test]
    fn stored_inputs_pass() {
        type Target = fn(&[u8]);
        let targets: [(&str, Target); 5] = [
            ("parser", super::parser),
            ("delta", super::delta),
            ("conflict", super::conflict),
            ("package", super::package),
            ("laws", super::laws),
        ];
        for (name, target) in targets {
            let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/inputs").join(name);
            for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
                let bytes = std::fs::read(&path).unwrap();
                assert!(std::panic::catch_unwind(|| target(&bytes)).is_ok(), "{}", path.display());
            }
        }
    }
}
