//! The formulas of Writer's tables: `sum <B2:B9>` in a cell, or `<Table1.B2>*2` anywhere in the text.

use super::follower::name_of;
use super::spelling::as_value;
use crate::office::comment::Comment;
use crate::office::grid::{Corner, DoubtfulThings, Fate, Home, Shift};
use crate::office::odf::comments;
use crate::office::odf::markup::OdfElement;
use crate::office::tree::Element;
use crate::sides::Role;
use crate::xml::text::unescaped;

const FORMULAS: [&str; 2] = ["table:formula", "text:formula"];
/// Writer names its first 52 columns so. A wider table does not fit on a page.
const COLUMNS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// The element's formula and the attribute that holds it, if it may name cells.
pub fn formula_of(element: &Element) -> Option<(&'static str, &str)> {
    let mut formulas = FORMULAS.into_iter().filter_map(|name| Some((name, element.get(name)?)));
    formulas.find(|(_, formula)| formula.contains("&lt;"))
}

/// Shifts the formulas in and below an element, which stands in the table named `table`.
pub fn follow_table_formulas(
    element: &mut Element,
    table: &str,
    shift: &dyn Shift,
    role: Role,
    doubts: &mut DoubtfulThings,
) {
    let inner_table = (element.name == "table:table").then(|| name_of(element));
    let table = inner_table.as_deref().unwrap_or(table);
    for child in element.elements_mut().filter(|child| child.name != "draw:object") {
        follow_table_formulas(child, table, shift, role, doubts);
    }
    let Some((attribute, formula)) = formula_of(element) else { return };
    let formula = unescaped(formula).into_owned();
    let mut doubt = None;
    let mut pieces = formula.split('<');
    let mut new = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        new.push('<');
        let reference = piece.split_once('>').and_then(|(range, rest)| Some((range, parse(range)?, rest)));
        let Some((range, (prefix, mut corners), rest)) = reference else {
            new += piece;
            continue;
        };
        let fate = shift.shift(&mut corners, Home::on(prefix.strip_suffix('.').unwrap_or(table)));
        let spelled = spell(&corners);
        if fate != Fate::Found || spelled.is_none() {
            doubt = Some(range);
        }
        new += &spelled.map_or_else(|| piece.to_owned(), |cells| format!("{prefix}{cells}>{rest}"));
    }
    if new != formula {
        element.set(attribute, &as_value(&new));
    }
    let thing = Element::new(table).with(attribute, &new).meaning();
    if let Some(range) = doubt.filter(|_| doubts.is_conflict(role, thing)) {
        let cause =
            format!("this formula refers to <{range}>, which the other side removed or moved; check it");
        comments::put_in(element, &Comment::new(&cause));
    }
}

/// The name of the table with its dot, which may be empty, and the corners.
fn parse(range: &str) -> Option<(&str, Vec<Corner>)> {
    let (prefix, cells) = range.split_at(range.rfind('.').map_or(0, |dot| dot + 1));
    let corner = |cell: &str| {
        let column = COLUMNS.find(cell.chars().next()?)?;
        let row = cell[1..].parse::<u16>().ok()?.checked_sub(1)?;
        Some(Corner::new(None, Some(column as u32), Some(row.into())))
    };
    Some((prefix, cells.split(':').map(corner).collect::<Option<_>>()?))
}

fn spell(corners: &[Corner]) -> Option<String> {
    let cell = |corner: &Corner| {
        Some(format!("{}{}", COLUMNS.chars().nth(corner.address.column? as usize)?, corner.address.row? + 1))
    };
    Some(corners.iter().map(cell).collect::<Option<Vec<_>>>()?.join(":"))
}
