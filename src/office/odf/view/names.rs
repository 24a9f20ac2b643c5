//! What the user calls the attributes and elements of a document.

use crate::office::view::{NUMBER_FORMAT, STACKING};
use crate::xml::text::unescaped;

pub const CELLS: &str = "cells";
pub const LEAST_HEIGHT: &str = "least-height";

/// `holder` is the element that has the attribute, such as `style:text-properties`. Attributes with one name are
/// listed together, as the two numbers of a position are.
pub fn setting_name(holder: &str, attribute: &str) -> Option<&'static str> {
    let in_this_holder = match (holder, attribute) {
        ("style:text-properties", "fo:background-color") => "highlight",
        ("style:paragraph-properties", "fo:margin-left") => "indent",
        ("style:paragraph-properties", "fo:margin-top") => "space-above",
        ("style:paragraph-properties", "fo:margin-bottom") => "space-below",
        ("style:table-properties", "table:display") => "hidden",
        ("style:drawing-page-properties", "smil:type" | "smil:subtype") => "transition",
        ("style:page-layout-properties", "style:num-format") => "page-numbers",
        ("text:list", "text:style-name") => "list-style",
        _ => return of_text(attribute).or_else(|| of_box(attribute)).or_else(|| of_other(attribute)),
    };
    Some(in_this_holder)
}

fn of_text(attribute: &str) -> Option<&'static str> {
    Some(match attribute {
        "fo:font-weight" => "bold",
        "fo:font-style" => "italic",
        "style:text-underline-style" => "underline",
        "style:text-line-through-style" => "strikethrough",
        "style:text-position" => "position",
        "fo:color" => "colour",
        "fo:font-size" => "size",
        "style:font-name" => "font",
        "fo:letter-spacing" => "letter-spacing",
        "fo:font-variant" | "fo:text-transform" => "case",
        "fo:language" | "fo:country" => "language",
        "fo:text-align" | "table:align" => "align",
        "fo:text-indent" => "first-line",
        "fo:line-height" => "line-height",
        "fo:break-before" => "break",
        "fo:break-after" => "break-after",
        "fo:keep-with-next" => "keep-with-next",
        "style:tab-stops" => "tab-stops",
        "text:display" => "display",
        "text:outline-level" | "style:default-outline-level" => "level",
        "style:list-style-name" => "list-style",
        "text:start-value" => "first-number",
        "text:continue-numbering" => "continued-numbering",
        _ => return None,
    })
}

/// Of pages, shapes, cells and paragraphs.
fn of_box(attribute: &str) -> Option<&'static str> {
    Some(match attribute {
        "fo:background-color" | "style:background-image" => "background",
        "fo:border" => "border",
        "fo:border-left" => "left-border",
        "fo:border-right" => "right-border",
        "fo:border-top" => "top-border",
        "fo:border-bottom" => "bottom-border",
        "fo:margin" => "margins",
        "fo:margin-left" => "left-margin",
        "fo:margin-right" => "right-margin",
        "fo:margin-top" => "top-margin",
        "fo:margin-bottom" => "bottom-margin",
        "fo:padding" => "padding",
        "svg:width" | "style:width" | "style:column-width" | "fo:page-width" => "width",
        "svg:height" | "style:row-height" | "fo:page-height" => "height",
        "fo:min-height" | "style:min-row-height" => LEAST_HEIGHT,
        "svg:x" | "svg:y" => "position",
        "svg:x1" | "svg:y1" => "start",
        "svg:x2" | "svg:y2" => "end",
        "draw:transform" => "rotation-and-position",
        "style:rotation-angle" => "rotation",
        "draw:z-index" => STACKING,
        "text:anchor-type" | "text:anchor-page-number" => "anchor",
        "style:wrap" | "fo:wrap-option" => "wrap",
        "style:vertical-align" => "vertical-align",
        "style:print-orientation" => "orientation",
        "style:scale-to" => "scale",
        "style:columns" => "columns",
        "style:header-style" => "header-layout",
        "style:footer-style" => "footer-layout",
        "draw:fill" => "fill",
        "draw:fill-color" => "fill-colour",
        "draw:stroke" => "line",
        "svg:stroke-color" => "line-colour",
        "svg:stroke-width" => "line-width",
        "draw:shadow" | "style:shadow" => "shadow",
        "fo:clip" => "crop",
        _ => return None,
    })
}

fn of_other(attribute: &str) -> Option<&'static str> {
    Some(match attribute {
        "style:data-style-name" => NUMBER_FORMAT,
        "style:parent-style-name" => "based-on",
        "style:master-page-name" => "page-style",
        "draw:master-page-name" => "master",
        "presentation:presentation-page-layout-name" => "layout",
        "presentation:visibility" | "table:visibility" => "hidden",
        "presentation:use-header-name" => "header",
        "presentation:use-footer-name" => "footer",
        "presentation:use-date-time-name" => "date",
        "presentation:display-page-number" => "slide-number",
        "draw:name" | "text:name" | "table:name" => "name",
        "draw:layer" => "layer",
        "xlink:href" => "link",
        "style:cell-protect" | "table:protected" | "text:protected" | "table:structure-protected" => {
            "protection"
        }
        "table:content-validation-name" => "validation",
        "style:map" => "conditional-format",
        "table:formula" | "table:expression" | "text:formula" => "formula",
        "table:print-ranges" => "print-range",
        "table:display-filter-buttons" => "filter-buttons",
        "table:field-number" | "table:operator" | "table:order" | "table:value" => "criteria",
        "calcext:value" | "table:condition" => "condition",
        "calcext:apply-style-name" => "style",
        "office:currency" => "currency",
        "text:string-value" | "office:string-value" => "text",
        "chart:class" => "type",
        _ => return None,
    })
}

/// For an element that is not part of the text: its element in the view.
pub fn feature_name(element: &str) -> Option<&'static str> {
    Some(match element {
        "table:named-range" => "named-range",
        "table:named-expression" => "named-formula",
        "table:database-range" => "filter-range",
        "table:data-pilot-table" => "pivot-table",
        "table:calculation-settings" => "calculation-settings",
        "table:cell-content-change" | "table:insertion" | "table:deletion" | "table:movement" => {
            "tracked-change"
        }
        "calcext:conditional-format" => "conditional-format",
        "text:list-style" => "list-style",
        "text:outline-style" => "heading-numbering",
        "text:linenumbering-configuration" => "line-numbering",
        "text:user-field-decl" => "user-field",
        "form:form" => "form",
        "draw:layer" => "layer",
        "table:table-template" => "table-style",
        "presentation:settings" => "slide-show-settings",
        _ => return None,
    })
}

/// Whether the element only gathers features, each of which is shown by itself.
pub fn is_list_of_features(element: &str) -> bool {
    matches!(
        element,
        "table:named-expressions"
            | "table:database-ranges"
            | "table:data-pilot-tables"
            | "table:tracked-changes"
            | "calcext:conditional-formats"
            | "text:user-field-decls"
            | "text:sequence-decls"
            | "office:forms"
            | "draw:layer-set"
    )
}

/// `Text_20_body` gives `Text body`. The number between two underscores is the code of a character.
pub fn display_name(style: &str) -> String {
    let style = unescaped(style);
    let (mut name, mut rest) = (String::new(), &*style);
    while let Some((before, after)) = rest.split_once('_') {
        let code = after.split_once('_').filter(|(digits, _)| digits.len() == "20".len());
        let decoded =
            code.and_then(|(digits, next)| Some((char::from(u8::from_str_radix(digits, 16).ok()?), next)));
        let is_sign = |(character, _): &(char, &str)| *character == ' ' || character.is_ascii_punctuation();
        let (character, next) = decoded.filter(is_sign).unwrap_or(('_', after));
        name += before;
        name.push(character);
        rest = next;
    }
    name + rest
}
