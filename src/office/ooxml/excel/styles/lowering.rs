//! The indexes into the styles that rules, tables and pivot tables have.

use super::format::Resolver;
use super::tables::portable_override;
use crate::office::ooxml::excel::markup::ExcelElement;
use crate::office::tree::Element;
use crate::xml::text::escaped_value;

/// What an attribute outside the cells can refer to in the styles.
pub enum Index {
    Override,
    NumberFormat,
    Font,
}

impl Index {
    pub fn of(element: &str, attribute: &str) -> Option<Index> {
        match attribute {
            // The elements of extensions have lists of their own.
            _ if element.contains(':') => None,
            "numFmtId" if element != "numFmt" => Some(Index::NumberFormat),
            "fontId" => Some(Index::Font),
            _ => (attribute == "dxfId" || attribute.ends_with("DxfId")).then_some(Index::Override),
        }
    }
}

pub struct Lowering<'a> {
    resolver: Resolver<'a>,
    overrides: Vec<&'a Element>,
}

impl<'a> Lowering<'a> {
    /// `styles` is the root of their part.
    pub fn new(styles: &'a Element) -> Lowering<'a> {
        Lowering { resolver: Resolver::new(styles), overrides: styles.list("dxfs").collect() }
    }

    /// Replaces each index in and below the element by what it stands for, such as the source of a `dxf`.
    pub fn lower(&self, root: &mut Element) {
        root.walk(&mut |element| {
            let name = element.name.clone();
            element.change_values(|attribute, value| match Index::of(&name, attribute)? {
                Index::Override => {
                    let dxf = value.parse().ok().and_then(|index: usize| self.overrides.get(index));
                    Some(escaped_value(
                        &dxf.map_or_else(|| Element::new("dxf"), |dxf| portable_override(dxf)).source(),
                    ))
                }
                Index::NumberFormat => Some(self.resolver.number_format(value.parse().unwrap_or(0))),
                Index::Font => None,
            });
        });
    }
}
