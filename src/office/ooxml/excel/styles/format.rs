//! A *format* is an `xf` with all that its indexes stand for, so that it means the same in any workbook:
//!
//! ```text
//! <xf numFmtId="164" fontId="3" xfId="0"/>
//! <xf numFmt="code 0.0" style="Normal"><font><b/><sz val="11"/></font><fill>…</fill><border/></xf>
//! ```

use crate::hash::Map;
use crate::office::ooxml::excel::keyed::{self, schema};
use crate::office::ooxml::excel::markup::{ExcelElement, usual_spelling};
use crate::office::tree::Element;
use crate::sides::Three;

pub const NUMBER_FORMAT: &str = "numFmt";
pub const STYLE: &str = "style";
/// The two ways in which a number format is spelled: by its code, or by a number that the standard gives it.
pub const CODE: &str = "code ";
pub const BUILT_IN: &str = "built-in ";

/// A list to which an `xf` refers by an index.
pub struct List {
    pub name: &'static str,
    pub entry: &'static str,
    pub index: &'static str,
    /// Says that the `xf` does not take this from its named style.
    pub applies: &'static str,
}

pub const LISTS: [List; 3] = [
    List { name: "fonts", entry: "font", index: "fontId", applies: "applyFont" },
    List { name: "fills", entry: "fill", index: "fillId", applies: "applyFill" },
    List { name: "borders", entry: "border", index: "borderId", applies: "applyBorder" },
];

/// Reads formats from the root of a part of styles.
pub struct Resolver<'a> {
    lists: [Vec<&'a Element>; 3],
    codes: Map<u32, &'a str>,
    style_names: Map<u32, &'a str>,
}

impl<'a> Resolver<'a> {
    pub fn new(root: &'a Element) -> Resolver<'a> {
        let by_id = |list: &'a str, id: &str, value: &str| -> Map<u32, &'a str> {
            root.list(list).filter_map(|entry| Some((entry.number(id)?, entry.get(value)?))).collect()
        };
        Resolver {
            lists: LISTS.map(|list| root.list(list.name).collect()),
            codes: by_id("numFmts", "numFmtId", "formatCode"),
            style_names: by_id("cellStyles", "xfId", "name"),
        }
    }

    pub fn number_format(&self, id: u32) -> String {
        match self.codes.get(&id) {
            Some(&"General") => format!("{BUILT_IN}0"),
            Some(code) => format!("{CODE}{code}"),
            None => format!("{BUILT_IN}{id}"),
        }
    }

    pub fn format(&self, xf: &Element) -> Element {
        let mut format =
            Element::new("xf").with(NUMBER_FORMAT, &self.number_format(xf.number("numFmtId").unwrap_or(0)));
        if let Some(name) = xf.number("xfId").filter(|&id| id > 0).and_then(|id| self.style_names.get(&id)) {
            format.set(STYLE, name);
        }
        for flag in ["quotePrefix", "pivotButton"].into_iter().filter(|flag| xf.is_on(flag)) {
            format.set(flag, "1");
        }
        let entries = LISTS.iter().zip(&self.lists);
        let entries =
            entries.filter_map(|(list, entries)| entries.get(xf.number(list.index).unwrap_or(0) as usize));
        format.with_children(entries.copied().chain(xf.elements()).filter_map(plain))
    }
}

/// The element without what only repeats a default. `None` if nothing is left of it.
pub fn plain(element: &Element) -> Option<Element> {
    // Newer programs wrap a font in a choice for their own use.
    if element.local() == "AlternateContent" {
        return plain(element.local_child("Fallback")?.elements().next()?);
    }
    let mut bare = Element::new(&element.name);
    for (name, value) in element.attributes().map(|(name, value)| (name, usual_spelling(value))) {
        if !is_default(&element.name, name, value) {
            bare.set(name, value);
        }
    }
    let mut children: Vec<Element> = element.elements().filter_map(plain).collect();
    if let Some(order) = schema::order_in(element) {
        children.sort_by_key(|child| schema::rank_in(order, child));
    }
    let is_empty = children.is_empty() && bare.attributes().next().is_none();
    let says_nothing = match &*element.name {
        "b" | "i" | "strike" | "condense" | "extend" | "outline" | "shadow" => bare.get("val").is_some(),
        "u" | "vertAlign" => matches!(bare.get("val"), Some("none" | "baseline")),
        "start" | "end" | "left" | "right" | "top" | "bottom" | "diagonal" => bare.get("style").is_none(),
        "alignment" | "protection" => is_empty,
        _ => false,
    };
    (!says_nothing).then(|| bare.with_children(children))
}

fn is_default(element: &str, attribute: &str, value: &str) -> bool {
    match element {
        "b" | "i" | "strike" | "condense" | "extend" | "outline" | "shadow" => value == "1",
        "u" => value == "single",
        "alignment" => matches!(value, "0" | "general" | "bottom"),
        "protection" => matches!((attribute, value), ("locked", "1") | ("hidden", "0")),
        "border" => attribute != "outline" && value == "0",
        _ => (attribute, value) == ("style", "none"),
    }
}

/// The format as it would be if the workbook's default format were `to` instead of `from`.
pub fn rebased(format: &Element, from: &Element, to: &Element) -> Element {
    keyed::merge(Three { base: from, ours: format, theirs: to }, None).root
}
