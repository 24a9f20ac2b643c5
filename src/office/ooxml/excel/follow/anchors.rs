//! Makes a shape or a control stay with the cells under it.

use super::formulas::Follower;
use crate::office::grid::Direction;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;

/// The lines of the two corners of a shape. `is_rigid` is true if it does not stretch with its cells.
fn corners(
    follower: &Follower,
    sheet: &str,
    direction: Direction,
    [from, to]: [u32; 2],
    is_rigid: bool,
) -> [u32; 2] {
    let [first, last] = [from, to].map(|line| follower.line(direction, line, sheet).0);
    [first, if is_rigid || last < first { first.saturating_add(to.saturating_sub(from)) } else { last }]
}

pub fn follow_anchor(follower: &Follower, sheet: &str, anchor: &mut Element) {
    let is_rigid = match anchor.get("editAs") {
        Some("absolute") => return,
        how => how == Some("oneCell"),
    };
    let Some(place) = anchor.find_mut(&|holder| holder.local_child("from").is_some()) else { return };
    for (name, direction) in [("row", Direction::Row), ("col", Direction::Column)] {
        let mut lines: Vec<&mut Element> = place
            .elements_mut()
            .flat_map(Element::elements_mut)
            .filter(|line| line.local() == name)
            .collect();
        let old: Vec<u32> = lines.iter().filter_map(|line| line.own_text().trim().parse().ok()).collect();
        if let Some((&from, &to)) = old.first().zip(old.last()) {
            for (line, new) in lines.iter_mut().zip(corners(follower, sheet, direction, [from, to], is_rigid))
            {
                line.set_own_text(&new.to_string());
            }
        }
    }
}

/// It lists a column, an offset, a row and an offset, for each of two corners.
pub fn follow_legacy_anchor(follower: &Follower, sheet: &str, anchor: &mut Element) {
    let numbers: Vec<u32> =
        anchor.own_text().split(',').filter_map(|number| number.trim().parse().ok()).collect();
    let Ok(old) = <[u32; 8]>::try_from(numbers) else { return };
    let mut new = old;
    [new[0], new[4]] = corners(follower, sheet, Direction::Column, [old[0], old[4]], false);
    [new[2], new[6]] = corners(follower, sheet, Direction::Row, [old[2], old[6]], false);
    if new != old {
        anchor.set_own_text(&new.map(|number| number.to_string()).join(", "));
    }
}
