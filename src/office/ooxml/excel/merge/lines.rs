//! Merges what a row or column has besides its cells and its style: its size, whether it is hidden, and its group.

use crate::office::comment::{Change, Comment};
use crate::office::grid::Direction;
use crate::office::ooxml::excel::cells::Line;
use crate::office::ooxml::excel::markup::{ExcelElement, usual_spelling};
use crate::office::tree::Element;
use crate::sides::{Role, Three};

/// A program rounds each size to the pixels of its screen, so sizes that differ by less than this are the same. The
/// unit is a character for a width, and a point for a height.
const ROUNDING: f64 = 1.0;
const GROUP: [&str; 1] = ["outlineLevel"];

/// What both sides changed about a line, in different ways.
pub struct LineContest {
    pub what: &'static str,
    pub sides: Three<Option<String>>,
    /// What gives theirs.
    pub changes: Vec<Change>,
}

impl LineContest {
    pub fn comment(&self, lines: &str) -> Comment {
        let cause = format!("both sides changed the {} of {lines}", self.what);
        Comment { sides: self.sides.clone(), ..Comment::keeping_ours(&cause) }
    }
}

/// An attribute that is off says the same as one that is absent.
fn value<'a>(line: &'a Line, attribute: &str) -> Option<&'a str> {
    line.get(attribute)
        .map(usual_spelling)
        .filter(|&value| value != "0" || matches!(attribute, "ht" | "width"))
}

pub fn merge_tags(
    direction: Direction,
    lines: Three<&Line>,
    favor: Option<Role>,
) -> (Element, Vec<LineContest>) {
    let (what, size): (_, &[&str]) = match direction {
        Direction::Row => ("height", &["ht", "customHeight"]),
        Direction::Column => ("width", &["width", "customWidth", "bestFit"]),
    };
    let mut tag = lines.ours.tag.as_deref().cloned().unwrap_or_default();
    let mut contests = Vec::new();
    let mut take = |role: Role, attributes: &[&str]| {
        for &name in attributes.iter().filter(|name| value(lines[role], name) != value(lines.ours, name)) {
            tag.set_or_remove(name, lines[role].get(name));
        }
    };
    // The program works out any other size from the content, so a change of it is no edit.
    let set_by_hand = |line: &Line| {
        let is_set = value(line, size[1]).is_some() && value(line, "bestFit").is_none();
        line.get(size[0]).filter(|_| is_set).and_then(|size| size.parse::<f64>().ok())
    };
    let is_same_size = |a: &&Line, b: &&Line| match (set_by_hand(a), set_by_hand(b)) {
        (Some(a), Some(b)) => (a - b).abs() < ROUNDING,
        (None, None) => true,
        _ => a.get(size[0]) == b.get(size[0]),
    };
    for (what, attributes) in [(what, size), ("grouping", &GROUP)] {
        let exact = lines.winner_by(|a, b| attributes.iter().all(|name| value(a, name) == value(b, name)));
        let winner = exact.or_else(|| lines.winner_by(is_same_size).filter(|_| attributes == size));
        take(winner.map(Role::from).or(favor).unwrap_or(Role::Ours), attributes);
        if winner.is_none() {
            let change = |name: &&str| Change::Attribute {
                name: (*name).to_owned(),
                value: lines.theirs.get(name).map(str::to_owned),
            };
            let sides = lines.map(|line| Some(value(line, attributes[0]).unwrap_or("(none)").to_owned()));
            contests.push(LineContest { what, sides, changes: attributes.iter().map(change).collect() });
        }
    }
    for (name, _) in lines.iter().flat_map(|line| &line.tag).flat_map(|tag| tag.attributes()) {
        let is_noise = name == "spans" || name.ends_with(":dyDescent");
        if !is_noise
            && !size.contains(&name)
            && !GROUP.contains(&name)
            && value(lines.ours, name) == value(lines.base, name)
        {
            take(Role::Theirs, &[name]);
        }
    }
    (tag, contests)
}
