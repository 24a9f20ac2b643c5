//! Merges three zip files part by part.

use super::conflicts::add_note;
use super::epub;
use crate::merge::{self, Markers, Options};
use crate::office::comment::{Change, Comment, to_base64};
use crate::office::package::{Package, part_names};
use crate::office::report::{Notice, Report};
use crate::sides::{Role, Side, Three};
use crate::xml::Content;

pub fn merge(packages: &Three<Package>, options: &Options, report: &mut Report) -> Package {
    let mut merged = Package::default();
    for name in part_names(packages) {
        let versions = packages.each_ref().map(|package| package.shared(&name));
        let content = match (versions.winner_by(|a, b| a == b), options.favor) {
            (Some(side), _) => versions[side].clone(),
            (None, favor) => merged_as_file(&name, &versions, options, report).or_else(|| match favor {
                Some(role) => versions[role].clone(),
                None => {
                    let shown = if versions.ours.is_some() { Side::Ours } else { Side::Theirs };
                    let comment = about_whole_part(&name, shown, &versions[shown.other()]);
                    add_note(&mut merged, &name, &Comment { labels: report.labels.clone(), ..comment });
                    versions[shown].clone()
                }
            }),
        };
        if let Some(content) = content {
            merged.set(&name, content);
        }
    }
    merged
}

/// `None` unless the merge is clean, or has all its conflicts as elements.
fn merged_as_file(
    name: &str,
    versions: &Three<Option<Content>>,
    options: &Options,
    report: &mut Report,
) -> Option<Content> {
    // An empty base is how git tells a merge that both sides added the file.
    let base = versions.base.clone().unwrap_or_else(|| String::new().into());
    let files = Three { base: &base, ours: versions.ours.as_ref()?, theirs: versions.theirs.as_ref()? };
    let of_book = name.ends_with(".opf").then(|| epub::with_latest_time(files)).flatten();
    let files = of_book.as_ref().map_or(files, Three::each_ref);
    let path = format!("{}/{name}", options.path);
    let outcome =
        merge::merge(files, &Options { path, markers: Markers::Xml, validator: None, ..options.clone() });
    if !outcome.is_clean() && (outcome.fallback.is_some() || outcome.unchecked) {
        return None;
    }
    let notice = |text: &str| Notice::InPart { part: name.to_owned(), text: text.to_owned() };
    report.notices.extend(outcome.warnings.iter().map(|warning| notice(warning.text())));
    Some(outcome.bytes.into())
}

fn about_whole_part(name: &str, shown: Side, other: &Option<Content>) -> Comment {
    let (cause, change) = match other {
        Some(content) => (
            "both sides changed this part, and it cannot be merged".to_owned(),
            Change::Part { name: name.to_owned(), bytes: to_base64(content) },
        ),
        None => (
            format!("{} removed this part, and the other side changed it", Role::from(shown.other()).name()),
            Change::Replace { xml: String::new(), following: 0 },
        ),
    };
    Comment { shown: Some(shown), ..Comment::new(&cause) }.switched_by([change])
}
