//! Words the changes of sheets.

use crate::office::view::{Area, Finding, SheetChange, Shifts, Tolerance, compare_sheets};
use crate::view::ignore::{Ignore, Ignored};
use crate::view::model::{Change, Shape, Values, Verb};

/// How a title shows a cell that is empty.
const EMPTY: &str = "(empty)";

impl Tolerance for Ignore {
    fn is_same_text(&self, old: &str, new: &str) -> bool {
        let limit = self.general_limit();
        self.is_same_value(old, new, limit)
            || (self.has(&Ignored::Case)
                && self.is_same_value(&old.to_lowercase(), &new.to_lowercase(), limit))
    }

    fn ignores_setting(&self, name: &str) -> bool {
        self.has(&Ignored::attributes(name))
    }
}

pub fn changes(shifts: &Shifts, ignore: &Ignore) -> Vec<Change> {
    let is_ignored = |change: &SheetChange| {
        // Each element of the view holds those after it.
        let elements: &[&str] = match change.area {
            Area::Sheet => &["sheet"],
            Area::Columns(_) => &["sheet", "column"],
            Area::Rows(_) => &["sheet", "row"],
            Area::Cells { .. } => &["sheet", "row", "cell"],
        };
        elements.iter().any(|name| ignore.has(&Ignored::elements(name)))
            || (matches!(change.finding, Finding::Moved { .. }) && ignore.has(&Ignored::Order))
    };
    compare_sheets(shifts, ignore).into_iter().filter(|change| !is_ignored(change)).map(worded).collect()
}

fn worded(SheetChange { sheet, area, finding, scope }: SheetChange) -> Change {
    let noun = match &area {
        Area::Sheet => "sheet",
        Area::Rows(rows) => {
            if rows.len() == 1 {
                "row"
            } else {
                "rows"
            }
        }
        Area::Columns(columns) => {
            if columns.len() == 1 {
                "column"
            } else {
                "columns"
            }
        }
        Area::Cells { .. } => "cell",
    };
    let with_values = |what: &str, values: &str| {
        if values.is_empty() { format!("{noun} {what}") } else { format!("{noun} {what}: {values}") }
    };
    let mut old_path = None;
    let (verb, words) = match &finding {
        Finding::Added(values) => (Verb::Insert, with_values("added", values)),
        Finding::Removed(values) => (Verb::Delete, with_values("removed", values)),
        Finding::Moved { from } => {
            let place = old_path.insert(format!("{sheet}{from}"));
            (
                Verb::Move,
                if *from == Area::Sheet {
                    "sheet moved".into()
                } else {
                    format!("{noun} moved from {place}")
                },
            )
        }
        Finding::Renamed { from } => (Verb::Update, format!("sheet renamed from {from}")),
        Finding::Value { old, new } => {
            let [old, new] = [old, new].map(|value| if value.is_empty() { EMPTY } else { value });
            (Verb::Update, format!("{old} → {new}"))
        }
        Finding::Comment { old: Some(old), new: Some(new) } => {
            (Verb::Update, format!("comment changed: {old} → {new}"))
        }
        Finding::Comment { old: Some(old), new: None } => (Verb::Update, format!("comment removed: {old}")),
        Finding::Comment { new, .. } => {
            (Verb::Update, format!("comment added: {}", new.as_deref().unwrap_or_default()))
        }
        Finding::Settings(words) => (Verb::Update, words.clone()),
    };
    let is_whole_sheet = area == Area::Sheet && matches!(verb, Verb::Insert | Verb::Delete);
    let shape = if is_whole_sheet { Shape::Block } else { Shape::TitleOnly };
    let place = format!("{sheet}{area}");
    let values = match finding {
        Finding::Value { old, new } => Some(Box::new(Values::Text { old, new })),
        _ => None,
    };
    Change {
        values,
        title: Some(format!("{place}: {words}")),
        old_path,
        ..Change::new(verb, shape, place, scope, vec![scope])
    }
}
