//! Merges what a row or column has besides its cells: its size, whether it is hidden, and its groups.

use super::chooser::Chooser;
use crate::office::grid::Direction;
use crate::office::odf::grid::{COLUMN, DEFAULT_STYLE, Line, ROW, STYLE};
use crate::office::odf::styles::Styles;
use crate::office::tree::Element;
use crate::sides::{Role, Side, Three};

const VISIBILITY: &str = "table:visibility";

/// What both sides changed about a line, in different ways.
pub enum Contest {
    /// `styles` are those of the base, and of the result if ours or if theirs wins.
    Size {
        styles: Three<String>,
        sizes: Three<String>,
    },
    Groups(Three<String>),
}

/// `neighbours` are the lines before and after a line that one side inserted.
pub fn merge(
    chooser: &mut Chooser,
    direction: Direction,
    versions: Three<Option<&Line>>,
    neighbours: Option<[Three<Option<&Line>>; 2]>,
) -> (Line, Vec<Contest>) {
    let mut tag = Element::new(if direction == Direction::Row { ROW } else { COLUMN });
    let mut contests = Vec::new();
    let Some(lines) = versions.filled() else { return (Line { tag, groups: [].into() }, contests) };
    let is_new_in_both = versions.base.is_none() && versions.ours.is_some() && versions.theirs.is_some();
    let only_theirs = lines.theirs.tag.attributes().filter(|(name, _)| lines.ours.tag.get(name).is_none());
    for (attribute, _) in lines.ours.tag.attributes().chain(only_theirs) {
        let mut values = lines.map(|line| line.tag.get(attribute).unwrap_or_default());
        if is_new_in_both {
            values.base = "";
        }
        let value = match attribute {
            STYLE => sized_style(chooser, values, &mut contests),
            // Each cell for which this matters has a conflict of its own.
            DEFAULT_STYLE => chooser.style(values).0,
            // Hiding a line is the user's own act. Whether a filter hides it is worked out anew by the filter.
            VISIBILITY if chooser.choose(&values).is_contested => {
                if [values.ours, values.theirs].contains(&"collapse") { "collapse" } else { "filter" }
                    .to_owned()
            }
            _ => values.merged_layout().to_owned(),
        };
        if !value.is_empty() {
            tag.set(attribute, &value);
        }
    }

    // A line that was inserted into the other side's new group belongs to that group.
    let grouped_like = |role: Role| match neighbours.map(|both| both.map(|lines| lines[role])) {
        Some([Some(before), Some(after)]) if versions[role].is_none() && before.groups == after.groups => {
            Some(before)
        }
        _ => versions[role],
    };
    let around = Three::from_fn(grouped_like);
    let lines = if around.iter().all(Option::is_some) { around.filled().unwrap_or(lines) } else { lines };
    let choice = chooser.choose(&lines.map(|line| &line.groups));
    if choice.is_contested && chooser.choose(&lines.map(Line::grouping)).is_contested {
        contests.push(Contest::Groups(lines.map(Line::grouping)));
    }
    let role = match lines.map(Line::grouping).winner_by(|a, b| a == b) {
        Some(side) if choice.is_contested => side.into(),
        _ => choice.value,
    };
    (Line { tag, groups: lines[role].groups.clone() }, contests)
}

/// The height of a row or the width of a column.
struct Size {
    spelling: String,
    /// The program works it out from the content, so a change of it is no edit.
    is_optimal: bool,
}

impl Size {
    fn of(styles: &Styles, name: &str) -> Size {
        let style = styles.definition(name).unwrap_or_default();
        let get = |names: [&str; 2]| {
            style.elements().find_map(|holder| names.iter().find_map(|name| holder.get(name)))
        };
        Size {
            spelling: get(["style:row-height", "style:column-width"]).unwrap_or_default().to_owned(),
            is_optimal: get(["style:use-optimal-row-height", "style:use-optimal-column-width"])
                == Some("true"),
        }
    }

    fn is_same(&self, other: &Size) -> bool {
        self.is_optimal == other.is_optimal && (self.is_optimal || self.spelling == other.spelling)
    }
}

fn sized_style(chooser: &mut Chooser, names: Three<&str>, contests: &mut Vec<Contest>) -> String {
    let (merged, contested) = chooser.style(names);
    let Some(styles) = contested else { return merged };
    let sizes = names.map(|name| Size::of(chooser.styles, name));
    let winner: Option<Side> = sizes.winner_by(Size::is_same);
    if let Some(side) = winner {
        return styles[side].clone();
    }
    let sizes = sizes.map(|size| if size.is_optimal { "optimal".to_owned() } else { size.spelling });
    contests.push(Contest::Size { styles, sizes });
    merged
}
