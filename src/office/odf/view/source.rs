//! Where a document finds its styles, its fonts and its other parts.

use std::cell::{Cell, RefCell};

use crate::hash::Map;
use crate::office::error::OfficeError;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::markup;
use crate::office::odf::styles::{NAME, NAMED_SECTION, SECTION};
use crate::office::package::Package;
use crate::office::tree::Element;
use crate::xml::text::unescaped;

pub const FAMILY: &str = "style:family";

/// The parts of a document, which may be embedded in another.
#[derive(Clone, Copy, Default)]
pub struct Files<'a> {
    pub package: Option<&'a Package>,
    /// Empty, or the folder of an embedded document with a slash at its end.
    pub folder: &'a str,
}

impl<'a> Files<'a> {
    /// The name in the package for a link, which is still escaped.
    pub fn path(&self, link: &str) -> String {
        format!("{}{}", self.folder, unescaped(link).trim_start_matches("./").trim_end_matches('/'))
    }

    pub fn get(&self, link: &str) -> Option<&'a [u8]> {
        self.package?.get(&self.path(link))
    }

    /// The tree is empty if there is no such part.
    pub fn tree(&self, name: &str) -> Result<Element, OfficeError> {
        self.get(name).map_or(Ok(Element::default()), |bytes| markup::read(name, bytes))
    }
}

/// The XML of a document. A part that it lacks is empty.
pub struct Trees {
    pub content: Element,
    /// `None` in a flat file, which is all one tree.
    styles: Option<Element>,
}

impl Trees {
    pub fn flat(content: Element) -> Trees {
        Trees { content, styles: None }
    }

    pub fn read(files: Files) -> Result<Trees, OfficeError> {
        Ok(Trees { content: files.tree(CONTENT)?, styles: Some(files.tree("styles.xml")?) })
    }

    pub fn styles(&self) -> &Element {
        self.styles.as_ref().unwrap_or(&self.content)
    }
}

/// Styles by name. Those of different families may share one.
#[derive(Default)]
pub struct StylesByName<'a>(Map<&'a str, Vec<&'a Element>>);

impl<'a> StylesByName<'a> {
    fn new(section: Option<&'a Element>) -> StylesByName<'a> {
        let mut styles = StylesByName::default();
        for style in section.into_iter().flat_map(Element::elements) {
            styles
                .0
                .entry(style.get(NAME).or(style.get("draw:name")).unwrap_or_default())
                .or_default()
                .push(style);
        }
        styles
    }

    /// Of two definitions the last counts. The default style of a family has an empty name.
    pub fn get(&self, name: &str, family: &str) -> Option<&'a Element> {
        self.0.get(name)?.iter().rfind(|style| style.get(FAMILY).unwrap_or_default() == family).copied()
    }

    pub fn of_any_family(&self, name: &str) -> Option<&'a Element> {
        self.0.get(name).filter(|_| !name.is_empty())?.last().copied()
    }
}

/// All that the elements of one part can refer to by name.
#[derive(Default)]
pub struct Source<'a> {
    pub files: Files<'a>,
    pub automatic: StylesByName<'a>,
    pub named: StylesByName<'a>,
    /// The family of each font that the part declares. A save numbers them, as in `Tahoma2`.
    pub fonts: Map<&'a str, &'a str>,
    /// Validations and the texts of slides' footers, by the attribute that refers to them and by their name.
    pub declarations: Map<(&'static str, &'a str), &'a Element>,
    /// The digests of definitions, by their address.
    pub digests: RefCell<Map<*const Element, u64>>,
    /// How many definitions, each referring to the next, are being digested.
    pub depth: Cell<usize>,
}

impl<'a> Source<'a> {
    /// `styles` is the tree with the named styles. In a flat file it is the same as `part`.
    pub fn new(files: Files<'a>, part: &'a Element, styles: &'a Element) -> Source<'a> {
        let faces = [styles, part].into_iter().filter_map(|tree| tree.section("office:font-face-decls"));
        let fonts = faces
            .flat_map(Element::elements)
            .filter_map(|face| face.get(NAME).zip(face.get("svg:font-family")));
        let body =
            part.section("office:body").into_iter().flat_map(Element::elements).flat_map(Element::elements);
        let validations =
            |child: &'a Element| child.elements().take_while(|_| child.name == VALIDATIONS).chain([child]);
        Source {
            files,
            automatic: StylesByName::new(part.section(SECTION)),
            named: StylesByName::new(styles.section(NAMED_SECTION)),
            fonts: fonts.collect(),
            declarations: body
                .flat_map(validations)
                .filter_map(|element| Some((declared_as(element)?, element)))
                .collect(),
            ..Source::default()
        }
    }
}

pub const VALIDATIONS: &str = "table:content-validations";

/// The attribute that refers to a declaration, and the value by which it does. `None` for any other element.
pub fn declared_as(element: &Element) -> Option<(&'static str, &str)> {
    let attribute = match &*element.name {
        "table:content-validation" => "table:content-validation-name",
        "presentation:header-decl" => "presentation:use-header-name",
        "presentation:footer-decl" => "presentation:use-footer-name",
        "presentation:date-time-decl" => "presentation:use-date-time-name",
        _ => return None,
    };
    Some((attribute, element.get("table:name").or(element.get("presentation:name"))?))
}
