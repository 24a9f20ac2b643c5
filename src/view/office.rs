//! Two office documents, compared in their reader's terms.

use super::comparison::{self, Change, Comparison, Input, Options, Shape, Verb};
use crate::format::Format;
use crate::office::View;
use crate::rules::RulesFile;
use crate::xml::text::unescaped;

const RULES: &str = r#"version = 1
[[dialect]]
[[dialect.rule]]
elements = ["p", "heading"]
prose = true
[[dialect.rule]]
elements = ["sheet/row"]
text = "atomic"
"#;

fn rules() -> RulesFile {
    RulesFile::parse(RULES).unwrap_or_default()
}

pub fn compare(old: Input, new: Input, options: &Options) -> Comparison {
    let view = |input: Input| {
        input
            .bytes
            .and_then(|bytes| Some(Format::of(bytes).office()?.view(bytes)))
            .map(|view| view.map_err(|error| format!("{}: {error}", input.name)))
            .transpose()
    };
    let (before, after) = match (view(old), view(new)) {
        (Ok(before), Ok(after)) => (before, after),
        (Err(why), _) | (_, Err(why)) => {
            let mut comparison = comparison::by_lines(old, new, None);
            comparison.note = Some(format!("the files differ, but {why}"));
            return comparison;
        }
    };
    let (Some(before), Some(after)) = (&before, &after) else {
        let lines = [&before, &after].map(|view| view.as_ref().map(|view| view.lines.as_bytes()));
        return comparison::compare_xml(
            Input { bytes: lines[0], ..old },
            Input { bytes: lines[1], ..new },
            options,
        );
    };
    let options = Options { rules: rules(), layout: false, ..options.clone() };
    let mut comparison = comparison::compare_xml(
        Input { bytes: Some(before.xml.as_bytes()), ..old },
        Input { bytes: Some(after.xml.as_bytes()), ..new },
        &options,
    );
    comparison.changes.iter_mut().for_each(|change| translate(change, before, after));
    comparison
        .changes
        .retain(|change| change.title.as_ref().is_some_and(|title| !title.ends_with("(empty) → (empty)")));
    comparison.differs = !comparison.changes.is_empty();
    comparison.note = comparison
        .changes
        .is_empty()
        .then(|| "saved again; the text, values and common formatting are unchanged".into());
    comparison
}

fn translate(change: &mut Change, before: &View, after: &View) {
    let element = change
        .path
        .rsplit('/')
        .find(|step| !step.starts_with('@'))
        .and_then(|step| step.split('[').next())
        .unwrap_or_default()
        .to_owned();
    let place = if change.verb == Verb::Delete {
        before.place(change.scope.old)
    } else {
        after.place(change.scope.new)
    }
    .to_owned();
    let [old, new] = [change.scope.old.text(&before.xml), change.scope.new.text(&after.xml)];
    let is_cell = element == "cell" && !place.starts_with('“') && place.contains('.');
    let value = |xml: &str| {
        let inner =
            xml.strip_suffix("</cell>").and_then(|rest| rest.split_once('>')).map_or(xml, |(_, inner)| inner);
        if inner.is_empty() { "(empty)".to_owned() } else { unescaped(inner).into_owned() }
    };
    let noun = if element == "p" { "paragraph" } else { &element };
    let what = match change.verb {
        Verb::Update if change.path.ends_with("/@content") => format!("{noun} replaced"),
        Verb::Update
            if old.starts_with('<')
                && change.shape == Shape::Words
                && change.marks.iter().all(|mark| !after.xml[mark.new.start as usize..].starts_with('<'))
                && new.matches('<').count() == 1 =>
        {
            format!("{noun} formatted")
        }
        Verb::Update | Verb::Insert | Verb::Delete if is_cell => {
            change.shape = Shape::Said;
            format!("{} → {}", value(old), value(new))
        }
        Verb::Update => match (&change.marks[..], ["image", "object", "comment", "footnote"]) {
            ([only], things) => {
                let [gone, come] = [only.old.text(&before.xml), only.new.text(&after.xml)].map(|xml| {
                    things.into_iter().find(|thing| {
                        xml.trim().starts_with(&format!("<{thing}")) && xml.trim().ends_with('>')
                    })
                });
                match (gone, come) {
                    (None, Some(thing)) if only.old.is_empty() => format!("{thing} added"),
                    (Some(thing), None) if only.new.is_empty() => format!("{thing} removed"),
                    _ => "text changed".into(),
                }
            }
            _ => "text changed".into(),
        },
        Verb::Insert | Verb::Wrap => format!("{noun} added"),
        Verb::Delete | Verb::Unwrap => format!("{noun} removed"),
        Verb::Move => format!("{noun} moved from {}", before.place(change.scope.old)),
        Verb::Copy => format!("{noun} copied"),
        Verb::Split => format!("{noun} split"),
        Verb::Join => format!("{noun}s joined"),
        Verb::Rename | Verb::Layout => format!("changed to {noun}"),
    };
    change.title = Some(format!("{place}: {what}"));
    change.path = place;
    change.old_path = change.old_path.take().map(|_| before.place(change.scope.old).to_owned());
}
