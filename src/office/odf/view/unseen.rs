//! What makes no difference to a reader: what a save rewrites, and values that are the same as none at all.

use crate::office::odf::noise::{is_computed_field, pointers_of};
use crate::office::tree::Element;

pub fn is_unseen_attribute(element: &Element, attribute: &str) -> bool {
    let holder = element.name.as_str();
    match attribute {
        "officeooo:rsid" | "officeooo:paragraph-rsid" | "draw:page-number" | "table:id" => true,
        // A reference to a bookmark has its name in this attribute, and other elements a made-up id.
        "text:ref-name" => !matches!(holder, "text:bookmark-ref" | "text:reference-ref"),
        // These hold a time, or else an id with an event, as in `id1.click`.
        "smil:begin" | "smil:end" => element.get(attribute).is_some_and(|value| value.starts_with("id")),
        "xml:id" | "text:id" | "draw:id" | "form:id" => true,
        _ if pointers_of(element).any(|(name, _)| name == attribute) => true,
        // These follow from other attributes.
        "table:end-cell-address" | "table:end-x" | "table:end-y" | "draw:text-style-name" => true,
        "style:use-optimal-row-height" | "style:rel-column-width" | "style:display-name" => true,
        "calcext:value-type" | "draw:notify-on-update-of-ranges" | "text:use-soft-page-breaks" => true,
        "svg:d" | "svg:viewBox" => holder == "draw:connector",
        "loext:num-list-format" | "presentation:user-transformed" => true,
        "table:cell-range-address" => holder == "chart:plot-area",
        // Another attribute switches these off.
        "draw:fill-color" => element.get("draw:fill") == Some("none"),
        "draw:fill-gradient-name" => is_filled_otherwise(element, "gradient"),
        "draw:fill-hatch-name" => is_filled_otherwise(element, "hatch"),
        "draw:fill-image-name" => is_filled_otherwise(element, "bitmap"),
        "loext:opacity" => element.get("style:use-window-font-color") == Some("true"),
        _ if attribute.starts_with("style:layout-grid") => {
            element.get("style:layout-grid-mode").is_none_or(|mode| mode == "none")
        }
        // These are for the program, or for its lists of styles.
        "xlink:type" | "xlink:show" | "xlink:actuate" | "draw:mime-type" | "loext:mime-type" => true,
        "style:class" | "style:family" | "draw:display-name" => true,
        _ => attribute.starts_with("xmlns") || describes_font(attribute),
    }
}

/// A shape that does not say how it is filled may inherit that. A paragraph is then not filled.
fn is_filled_otherwise(properties: &Element, kind: &str) -> bool {
    properties.get("draw:fill").map_or(properties.name == "loext:graphic-properties", |fill| fill != kind)
}

/// These help to find a substitute for a font that is missing. They depend on the fonts of the computer that saved.
fn describes_font(attribute: &str) -> bool {
    ["style:font-family-generic", "style:font-pitch", "style:font-style-name", "style:font-charset"]
        .iter()
        .any(|start| attribute.starts_with(start))
}

pub fn is_unseen_element(element: &Element) -> bool {
    match &*element.name {
        "text:soft-page-break" | "office:annotation-end" | "chart:coordinate-region" => true,
        // A theme only offers colours. What uses one of them has the colour itself too.
        "draw:page-thumbnail" | "loext:theme" => true,
        "form:form" => element.elements().all(|child| child.name == "form:properties"),
        "text:bookmark-end" | "text:reference-mark-end" => true,
        "text:bookmark" | "text:bookmark-start" => {
            element.get("text:name").is_some_and(is_generated_bookmark)
        }
        // Each text declares the usual kinds of caption.
        "text:sequence-decl" => element.get("text:display-outline-level") == Some("0"),
        name => name.ends_with("-mark-end"),
    }
}

/// Updating a table of contents makes these anew.
fn is_generated_bookmark(name: &str) -> bool {
    ["__RefHeading__", "_Toc", "_GoBack", "__DdeLink__"].iter().any(|start| name.starts_with(start))
}

/// Whether the field's text depends on the day, the page or its position. A cross-reference keeps its text, which
/// says what it refers to, unless that is the number of a page.
pub fn is_filled_in_anew(field: &Element) -> bool {
    let is_cross_reference = field.name.ends_with("-ref");
    is_computed_field(field) && (!is_cross_reference || field.get("text:reference-format") == Some("page"))
}

/// Whether the attribute only counts for Asian scripts, or for complex ones such as Arabic.
pub fn is_for_other_script(attribute: &str) -> bool {
    attribute.ends_with("-asian") || attribute.ends_with("-complex")
}

/// Whether the attribute has this value anyway, if no style says otherwise.
pub fn is_implied(attribute: &str, value: &str) -> bool {
    let attribute = attribute.trim_end_matches("-asian").trim_end_matches("-complex");
    let implied: &[&str] = match attribute {
        "fo:font-weight" | "fo:font-style" | "fo:font-variant" => &["normal"],
        "fo:letter-spacing" => &["normal", "0pt"],
        "style:text-underline-style" | "style:text-line-through-style" | "style:text-overline-style" => {
            &["none"]
        }
        "style:text-line-through-type" => &["none", "single"],
        "fo:text-transform" | "fo:text-shadow" | "style:font-relief" | "style:text-emphasize" => &["none"],
        "style:shadow" | "style:diagonal-bl-tr" | "style:diagonal-tl-br" | "style:rotation-align" => {
            &["none"]
        }
        "style:text-underline-width" | "style:text-overline-width" | "style:page-number" => &["auto"],
        "style:text-underline-color" | "style:text-overline-color" => &["font-color"],
        "style:text-underline-mode" | "style:text-overline-mode" | "style:text-line-through-mode" => {
            &["continuous"]
        }
        "style:text-position" => &["0% 100%"],
        "fo:break-before" | "fo:break-after" | "fo:keep-with-next" | "fo:keep-together" => &["auto"],
        "fo:background-color" => &["transparent"],
        "fo:text-align" => &["start"],
        "fo:line-height" | "loext:opacity" | "style:text-scale" | "style:scale-to" => &["100%"],
        "style:keep-together" => &["true"],
        "fo:text-indent"
        | "loext:tab-stop-distance"
        | "loext:margin-gutter"
        | "style:footnote-max-height" => &["0cm"],
        // No frame is lower than this.
        "fo:min-height" => &["0cm", "0.04cm"],
        "draw:background-size" => &["full"],
        "loext:color-lum-mod" => &["100%"],
        "loext:color-lum-off" | "style:background-transparency" => &["0%"],
        "fo:hyphenate"
        | "style:font-independent-line-spacing"
        | "loext:hyphenation-no-caps"
        | "loext:hyphenation-no-last-word" => &["false"],
        "loext:hyphenation-word-char-count" | "loext:hyphenation-zone" => &["5", "no-limit"],
        "fo:wrap-option" => &["no-wrap"],
        "style:writing-mode" => &["lr-tb", "page"],
        "style:direction" => &["ltr"],
        "style:rotation-angle" => &["0"],
        "style:text-align-source" => &["value-type"],
        "style:cell-protect" => &["protected"],
        "style:print-content" | "table:display" | "text:display" | "table:print" => &["true"],
        "style:auto-text-indent" | "style:justify-single-word" | "style:contextual-spacing" => &["false"],
        "loext:contextual-spacing" | "style:repeat-content" | "style:shrink-to-fit" => &["false"],
        "style:text-outline" | "style:text-blinking" | "text:continue-numbering" | "text:protected" => {
            &["false"]
        }
        "table:visibility" | "presentation:visibility" => &["visible"],
        "table:number-columns-spanned" | "table:number-rows-spanned" => &["1"],
        "draw:layer" => &["layout", "backgroundobjects"],
        "style:master-page-name" => &[""],
        // The width of a sheet's columns, in newer and in older versions of LibreOffice.
        "style:column-width" => &["2.26cm", "2.27cm"],
        _ if attribute.starts_with("fo:border") => &["none"],
        _ if attribute.starts_with("fo:margin") || attribute.starts_with("fo:padding") => &["0cm"],
        _ => &[],
    };
    implied.contains(&value)
}
