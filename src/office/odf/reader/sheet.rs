//! A sheet as rows of cells, up to the last that holds something.

use super::{MAX_SPELLED_OUT, Reader, attributes, paragraphs_of};
use crate::office::odf::comments::shown_value;
use crate::office::odf::grid::{Grid, value_of};
use crate::office::odf::references::column_name;
use crate::office::odf::tree::Element;
use crate::xml::text::{escaped, escaped_value, unescaped};

impl Reader<'_> {
    pub(super) fn sheet(&mut self, table: &Element) {
        for range in table
            .all()
            .filter(|element| matches!(&*element.name, "table:named-range" | "table:named-expression"))
        {
            let (name, target) = (
                range.get("table:name").unwrap_or_default(),
                range.get("table:cell-range-address").or(range.get("table:expression")).unwrap_or_default(),
            );
            self.start("named ranges");
            self.line(
                &format!("<range{}/>", attributes([("name", name), ("is", target)])),
                &format!("{name} = {}", unescaped(target)),
            );
        }
        if table.name != "table:table" {
            return;
        }
        let name = unescaped(table.get("table:name").unwrap_or_default()).into_owned();
        self.start(&name);
        self.line(&format!("<sheet name=\"{}\">", escaped_value(&name)), &format!("== {name}"));
        table.child("table:shapes").into_iter().for_each(|shapes| self.blocks(shapes, ""));
        let grid = Grid::take(&mut table.clone()).0;
        let is_filled = |cell: &Element| value_of(cell).is_some();
        let rows = grid
            .rows
            .0
            .iter()
            .rposition(|run| run.1.cells.0.iter().any(|cell| is_filled(&cell.1)))
            .map_or(0, |last| last + 1);
        for (first, count, row) in grid.rows.iter().take(rows) {
            for number in first + 1..=first + if count > MAX_SPELLED_OUT { 1 } else { count } {
                self.start(&format!("{name}, row {number}"));
                self.view.xml += &if count > MAX_SPELLED_OUT {
                    format!("<row times=\"{count}\">")
                } else {
                    "<row>".into()
                };
                let (mut plain, cells) = (
                    Vec::new(),
                    row.cells.0.iter().rposition(|cell| is_filled(&cell.1)).map_or(0, |last| last + 1),
                );
                for (start, width, cell) in row.cells.iter().take(cells) {
                    for column in start..start + if width > MAX_SPELLED_OUT { 1 } else { width } {
                        self.start(&format!("{name}.{}{number}", column_name(column)));
                        let default = grid
                            .columns
                            .at(column)
                            .0
                            .and_then(|line| line.tag.get("table:default-cell-style-name"));
                        let style = if is_filled(cell) {
                            self.styled(cell.get("table:style-name").or(default))
                        } else {
                            String::new()
                        };
                        let times = if width > MAX_SPELLED_OUT {
                            format!(" times=\"{width}\"")
                        } else {
                            String::new()
                        };
                        let note = cell
                            .child("office:annotation")
                            .map(|note| format!(" [comment: {}]", paragraphs_of(note)))
                            .unwrap_or_default();
                        let objects: String = cell
                            .all()
                            .filter(|inner| matches!(&*inner.name, "draw:image" | "draw:object"))
                            .map(|object| self.object(object).1)
                            .collect();
                        // A number is shown rounded; a change must be seen all the same.
                        let stored = cell.get("office:value").filter(|_| cell.get("table:formula").is_none());
                        let value =
                            stored.map_or_else(|| shown_value(cell), str::to_owned) + &note + &objects;
                        self.view.xml += &format!("<cell{style}{times}>{}</cell>", escaped(&value));
                        plain.push(value);
                    }
                }
                self.line("</row>", &plain.join(" | "));
            }
        }
        self.line("</sheet>", "");
    }
}
