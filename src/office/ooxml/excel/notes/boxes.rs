//! The boxes of notes, which are shapes in a VML drawing. Excel shows no note that lacks one.

use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::grid::{MAX_COLUMNS, MAX_ROWS, Position};
use crate::office::ooxml::excel::markup::{ExcelElement, into_root, parsed};
use crate::office::ooxml::excel::note::Note;
use crate::office::ooxml::package::Parts;
use crate::office::tree::{self, Element, Prefix};
use crate::xml::Content;

const PREFIXES: &[Prefix] = &[
    Prefix { prefix: "v", namespace: "urn:schemas-microsoft-com:vml" },
    Prefix { prefix: "o", namespace: "urn:schemas-microsoft-com:office:office" },
    Prefix { prefix: "x", namespace: "urn:schemas-microsoft-com:office:excel" },
    Prefix { prefix: "w10", namespace: "urn:schemas-microsoft-com:office:word" },
];
/// The ids of shapes are unique in a workbook, because each drawing claims whole blocks of so many.
const IDS_IN_BLOCK: u32 = 1024;
const BOX_TYPE: &str = "_x0000_t202";
const BOX_TYPE_XML: &str = r#"<v:shapetype id="_x0000_t202" coordsize="21600,21600" o:spt="202" path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/><v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>"#;
/// Larger than Excel's own, so that the sides of a conflict can be read.
const ROOMY_BOX_XML: &str = r##"<v:shape type="#_x0000_t202" style="position:absolute;margin-left:60pt;margin-top:2pt;width:288pt;height:150pt;z-index:1;visibility:hidden" fillcolor="#ffffe1" o:insetmode="auto"><v:fill color2="#ffffe1"/><v:shadow on="t" color="black" obscured="t"/><v:path o:connecttype="none"/><v:textbox style="mso-direction-alt:auto"><div style="text-align:left"></div></v:textbox><x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/><x:Anchor>1, 15, 0, 2, 7, 15, 10, 2</x:Anchor><x:AutoFill>False</x:AutoFill><x:Row/><x:Column/></x:ClientData></v:shape>"##;

pub fn roomy_box() -> Element {
    parsed(ROOMY_BOX_XML).unwrap_or_default()
}

pub fn read(name: &str, content: &Content) -> Result<Element, OfficeError> {
    // Excel writes the line breaks on a button as in HTML.
    let mended = || Content::from(String::from_utf8_lossy(content).replace("<br>", "<br/>"));
    tree::read(name, content.clone(), PREFIXES)
        .or_else(|_| tree::read(name, mended(), PREFIXES))
        .map(into_root)
}

fn is_box(shape: &Element) -> bool {
    shape.child("x:ClientData").is_some_and(|data| data.get("ObjectType") == Some("Note"))
}

/// The shapes that are no boxes of notes.
pub fn control_shapes(root: &Element) -> impl Iterator<Item = &Element> {
    root.elements().filter(|child| !matches!(&*child.name, "o:shapelayout" | "v:shapetype") && !is_box(child))
}

/// Each box with its cell, from which its anchor then counts.
pub fn take_boxes(root: &mut Element) -> Vec<(Position, Element)> {
    let placed = |mut shape: Element| {
        let data = shape.child_mut("x:ClientData")?;
        let mut take_line = |name: &str| {
            let line = data.child_mut(name)?;
            let number = line.own_text().trim().parse().ok();
            line.children.clear();
            number
        };
        let cell = Position { row: take_line("x:Row")?, column: take_line("x:Column")? };
        move_anchor(data, |line, own, _| line.saturating_sub(own), cell);
        shape.remove_attributes(|name, _| matches!(name, "id" | "o:spid"));
        Some((cell, shape))
    };
    root.take_where(is_box).into_iter().filter_map(placed).collect()
}

/// An anchor lists a column, an offset, a row and an offset, for each of two corners. `moved` gets each column or
/// row, that of the cell, and the number of such lines in a sheet.
fn move_anchor(data: &mut Element, moved: fn(i64, i64, i64) -> i64, cell: Position) {
    let Some(anchor) = data.child_mut("x:Anchor") else { return };
    let text = anchor.own_text();
    let numbers = text.split(',').map(|number| number.trim().parse().unwrap_or(0)).enumerate();
    let numbers = numbers.map(|(index, number)| match index % 4 {
        0 => moved(number, cell.column.into(), MAX_COLUMNS.into()),
        2 => moved(number, cell.row.into(), MAX_ROWS.into()),
        _ => number,
    });
    anchor.set_own_text(&numbers.map(|number| number.to_string()).collect::<Vec<_>>().join(", "));
}

/// The drawing with the boxes of these notes, or `None` if it would be empty. `name` is its part, if it has one yet.
pub fn root_with(
    document: &Parts,
    name: Option<&str>,
    rest: Option<&Element>,
    notes: &[(Position, &Note)],
) -> Option<Element> {
    let mut root = rest.cloned().unwrap_or_else(|| Element::new("xml"));
    let has_controls = control_shapes(&root).next().is_some();
    if notes.is_empty() && !has_controls {
        return None;
    }
    for Prefix { prefix, namespace } in PREFIXES {
        root.set(&format!("xmlns:{prefix}"), namespace);
    }
    if !root.elements().any(|child| child.get("id") == Some(BOX_TYPE)) {
        root.children.extend(parsed(BOX_TYPE_XML).map(Into::into));
    }
    let others = document.iter().filter(|(other, _)| other.ends_with(".vml") && Some(*other) != name);
    let claimed: Set<u32> =
        others.flat_map(|(_, part)| blocks_in(&String::from_utf8_lossy(&part.content))).collect();
    let mut blocks = blocks_in(&root.take_child("o:shapelayout").unwrap_or_default().source());
    blocks.retain(|block| has_controls || !claimed.contains(block));
    let taken: Set<String> =
        root.all().flat_map(|shape| [shape.plain("id"), shape.plain("o:spid")]).collect();
    let own = blocks.clone();
    let free_blocks =
        own.iter().copied().chain((1..).filter(|block| !claimed.contains(block) && !own.contains(block)));
    let ids = free_blocks.flat_map(|block| {
        (1..IDS_IN_BLOCK).map(move |id| (block, u64::from(block) * u64::from(IDS_IN_BLOCK) + u64::from(id)))
    });
    let ids = ids.map(|(block, id)| (block, format!("_x0000_s{id}"))).filter(|(_, id)| !taken.contains(id));
    for (&(cell, note), (block, id)) in notes.iter().zip(ids) {
        blocks.extend((!blocks.contains(&block)).then_some(block));
        root.children.push(placed_box(note, cell, &id).into());
    }
    let blocks = blocks.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
    let map = Element::new("o:idmap").with("v:ext", "edit").with("data", &blocks);
    root.children.insert(0, Element::new("o:shapelayout").with("v:ext", "edit").with_children([map]).into());
    Some(root)
}

/// The blocks of ids that a drawing claims. It is searched as text, since it need not be well-formed.
fn blocks_in(source: &str) -> Vec<u32> {
    let list = || source.split_once(":idmap")?.1.split_once("data=")?.1.split(['"', '\'']).nth(1);
    list().unwrap_or_default().split(',').filter_map(|block| block.trim().parse().ok()).collect()
}

fn placed_box(note: &Note, cell: Position, id: &str) -> Element {
    let mut shape = note.shape.clone().unwrap_or_else(roomy_box);
    shape.set_first("id", id);
    shape.set("type", &format!("#{BOX_TYPE}"));
    if let Some(data) = shape.child_mut("x:ClientData") {
        move_anchor(data, |line, own, limit| line.saturating_add(own).clamp(0, limit - 1), cell);
        for (name, line) in [("x:Row", cell.row), ("x:Column", cell.column)] {
            if let Some(child) = data.child_mut(name) {
                child.set_own_text(&line.to_string());
            }
        }
    }
    shape
}
