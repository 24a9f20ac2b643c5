//! The order of the sheets.

use super::versions::Versions;
use crate::office::comment::{Change, Comment};
use crate::office::ooxml::excel::conflicts::{About, Mark};
use crate::office::order::{self, MergedOrder};
use crate::sides::{Role, Three};

/// The parts of the sheets that stay. Those that do not must have been removed from all versions.
pub fn order(versions: &mut Versions) -> Vec<String> {
    let books = &versions.books;
    let lists = books.each_ref().map(|book| Vec::from_iter(book.sheets.keys().map(String::as_str)));
    let order = match order::merge(lists.each_ref().map(Vec::as_slice), |_| true) {
        MergedOrder::Agreed(order) => order,
        MergedOrder::Contested(orders) => {
            let name =
                |part: &&str| books.iter().find_map(|book| book.sheets.get(*part)).map(|sheet| sheet.name());
            let names: Three<Vec<String>> =
                orders.each_ref().map(|order| order.iter().filter_map(name).collect());
            let sides = names.each_ref().map(|names| Some(names.join(", ")));
            let comment =
                Comment { sides, ..Comment::keeping_ours("both sides changed the order of the sheets") };
            // No sheet can have a slash in its name.
            let comment = comment.switched_by([Change::Content(names.theirs.join("/"))]);
            versions.marks.push(Mark::at_start(About::TabOrder.route(comment, &[])));
            orders[versions.favor.unwrap_or(Role::Ours)].clone()
        }
    };
    order.into_iter().map(str::to_owned).collect()
}
