//! Compares two zip files part by part.
//!
//! The texts of the changed parts are joined into one for each version. The path of each change starts with the name
//! of its part, as in `text/one.xhtml:/html/body/p[2]`.

use std::collections::BTreeSet;

use super::xml;
use crate::delta::Splice;
use crate::office::package::Package;
use crate::view::model::{Change, Comparison, Input, Options, Shape, Text, Verb};
use crate::xml::Span;

/// `None` if one of the files cannot be opened.
pub fn compare(old: Input, new: Input, options: &Options) -> Option<Comparison> {
    let (before, after) = (Package::read(old.bytes?).ok()?, Package::read(new.bytes?).ok()?);
    let names = BTreeSet::from_iter(before.names().chain(after.names()).filter(|name| !name.ends_with('/')));
    let options = &options.for_container();
    let mut joined = Joined::default();
    for name in names {
        let options = Options { path: format!("{}/{name}", options.path), ..options.clone() };
        let (old, new) = (Input { name, bytes: before.get(name) }, Input { name, bytes: after.get(name) });
        let comparison = xml::compare(old, new, &options);
        if comparison.differs {
            joined.add(name, verb_for_whole(old, new), comparison);
        }
    }
    let Joined { old: old_text, new: new_text, changes } = joined;
    Some(Comparison {
        old: Text::new(old.name, old_text),
        new: Text::new(new.name, new_text),
        note: changes.is_empty().then(|| "packed again; only the layout, or what is ignored, changed".into()),
        differs: !changes.is_empty(),
        changes,
    })
}

fn verb_for_whole(old: Input, new: Input) -> Verb {
    match (old.bytes, new.bytes) {
        (None, _) => Verb::Insert,
        (_, None) => Verb::Delete,
        _ => Verb::Update,
    }
}

#[derive(Default)]
struct Joined {
    old: String,
    new: String,
    changes: Vec<Change>,
}

impl Joined {
    fn add(&mut self, name: &str, verb: Verb, part: Comparison) {
        let (old_start, new_start) = (self.old.len() as u32, self.new.len() as u32);
        let moved = |splice: Splice| Splice {
            old: Span::new(old_start + splice.old.start, old_start + splice.old.end),
            new: Span::new(new_start + splice.new.start, new_start + splice.new.end),
        };
        let in_part = |path: &str| if path.is_empty() { name.to_owned() } else { format!("{name}:{path}") };
        if part.changes.is_empty() {
            let start = moved(Splice { old: Span::at(0), new: Span::at(0) });
            let what = match verb {
                Verb::Insert => "added",
                Verb::Delete => "removed",
                _ => "changed",
            };
            let change = Change::new(verb, Shape::TitleOnly, name.to_owned(), start, Vec::new());
            self.changes.push(Change { title: Some(format!("{name}: part {what}")), ..change });
        }
        for mut change in part.changes {
            change.map_spans(moved);
            let (path, old_path) = (in_part(&change.path), change.old_path.as_deref().map(in_part));
            self.changes.push(Change { path, old_path, ..change });
        }
        self.old.extend([&part.old.text, "\n"]);
        self.new.extend([&part.new.text, "\n"]);
    }
}
