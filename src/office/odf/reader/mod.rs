//! An office document as its reader sees it: small, plain XML that the diff can compare, with a name for
//! each place. Nothing that only a save changes is in it.

mod inline;
mod sheet;

use super::OfficeError;
use super::parts::{self, CONTENT};
use super::styles::{self, Properties};
use super::tree::{self, Element};
use crate::hash::{Map, Set};
use crate::office::package::{Package, is_zip};
use crate::xml::Span;
use crate::xml::tag::local_name;
use crate::xml::text::{collapsed, escaped, escaped_value, unescaped};

/// A run of equal cells or rows is spelled out up to this length, and counted beyond it.
const MAX_SPELLED_OUT: u32 = 32;
/// Enough of a digest to tell two pictures apart.
const DIGEST_CHARS: usize = 8;
/// The properties that a reader would name, and their names. A save adds or drops most of the others.
const VISIBLE: [(&str, &str); 17] = [
    ("fo:font-weight", "bold"),
    ("fo:font-style", "italic"),
    ("style:text-underline-style", "underline"),
    ("style:text-line-through-style", "strikethrough"),
    ("style:text-position", "position"),
    ("fo:color", "colour"),
    ("fo:background-color", "background"),
    ("fo:font-size", "size"),
    ("style:font-name", "font"),
    ("fo:text-align", "align"),
    ("fo:margin-left", "indent"),
    ("fo:text-indent", "first-line"),
    ("fo:line-height", "line-height"),
    ("fo:margin-top", "space-above"),
    ("fo:margin-bottom", "space-below"),
    ("fo:break-before", "break"),
    ("fo:border", "border"),
];
const UNREMARKABLE: [&str; 8] = ["normal", "none", "auto", "transparent", "0cm", "0in", "0mm", "start"];

#[derive(Default)]
pub struct View {
    pub xml: String,
    /// One line for each paragraph or row.
    pub lines: String,
    /// Names of places, by where they start in `xml`.
    places: Vec<(u32, String)>,
}

impl View {
    pub fn place(&self, span: Span) -> &str {
        self.places[..self.places.partition_point(|place| place.0 <= span.start)]
            .last()
            .map_or("", |place| &place.1)
    }
}

struct Reader<'a> {
    view: View,
    package: Option<&'a Package>,
    automatic: Map<&'a str, &'a Element>,
    /// The named styles that the text uses.
    used: Set<String>,
}

pub fn read(bytes: &[u8]) -> Result<View, OfficeError> {
    let package = is_zip(bytes).then(|| parts::open(bytes)).transpose()?;
    let part = |name| {
        package
            .as_ref()
            .map(|package| package.get(name).map_or(Ok(Element::default()), |bytes| tree::read(name, bytes)))
    };
    let content = part(CONTENT).unwrap_or_else(|| tree::read("", bytes))?;
    let (own_styles, own_meta) = (part("styles.xml").transpose()?, part("meta.xml").and_then(Result::ok));
    let (styles, meta) = (own_styles.as_ref().unwrap_or(&content), own_meta.as_ref().unwrap_or(&content));
    let mut reader = Reader {
        view: View::default(),
        package: package.as_ref(),
        automatic: styles::definitions(&content).collect(),
        used: Set::default(),
    };
    reader.view.xml.push_str("<document>\n");
    reader.properties(meta);
    reader.start("text");
    content.body().into_iter().for_each(|body| reader.body(body));
    reader.automatic = styles::definitions(styles).collect();
    reader.margins(styles, content.body().is_some_and(|body| body.name == "office:text"));
    reader.named_styles(styles);
    reader.view.xml.push_str("</document>\n");
    Ok(reader.view)
}

fn visible(properties: &Properties) -> Vec<(&'static str, &str)> {
    let value = |attribute: &str| {
        properties.iter().find(|(key, _)| key.1 == attribute).map(|(_, value)| value.as_str())
    };
    VISIBLE
        .iter()
        .filter_map(|&(attribute, name)| {
            Some((name, value(attribute).filter(|value| !UNREMARKABLE.contains(value))?))
        })
        .collect()
}

fn attributes<'v>(pairs: impl IntoIterator<Item = (&'v str, &'v str)>) -> String {
    pairs
        .into_iter()
        .map(|(name, value)| format!(" {name}=\"{}\"", escaped_value(&unescaped(value))))
        .collect()
}

impl Reader<'_> {
    fn start(&mut self, place: &str) {
        self.view.places.push((self.view.xml.len() as u32, place.to_owned()));
    }

    fn line(&mut self, xml: &str, plain: &str) {
        self.view.xml.extend([xml, "\n"]);
        self.view.lines.extend([plain, "\n"].into_iter().filter(|_| !plain.is_empty()));
    }

    /// The named style, and the properties set directly.
    fn style(&mut self, name: Option<&str>) -> (Option<String>, Properties) {
        let automatic = name.and_then(|name| self.automatic.get(name));
        let named = automatic.map_or(name, |style| style.get("style:parent-style-name")).map(str::to_owned);
        self.used.extend(named.clone());
        (
            named
                .filter(|name| !matches!(name.as_str(), "Standard" | "Default"))
                .map(|name| name.replace("_20_", " ")),
            automatic.map(|style| styles::properties_of(style)).unwrap_or_default(),
        )
    }

    fn styled(&mut self, name: Option<&str>) -> String {
        let (named, properties) = self.style(name);
        attributes(named.as_deref().map(|name| ("style", name)).into_iter().chain(visible(&properties)))
    }

    fn properties(&mut self, meta: &Element) {
        self.start("properties");
        let mut set: Vec<(String, String)> = meta
            .section("office:meta")
            .into_iter()
            .flat_map(Element::elements)
            .filter_map(|property| {
                let (name, detail) = super::meta::key(property).filter(|key| key.0 != "dc:language")?;
                Some((
                    if name == "meta:user-defined" { detail } else { local_name(&name).to_owned() },
                    property.text(),
                ))
                .filter(|found| !found.1.is_empty())
            })
            .collect();
        set.sort();
        set.iter().for_each(|(name, value)| {
            self.line(
                &format!("<property{}>{}</property>", attributes([("of", name.as_str())]), escaped(value)),
                &format!("{name}: {}", collapsed(value)),
            )
        });
    }

    fn body(&mut self, body: &Element) {
        for (number, child) in (1..).zip(body.elements().filter(|child| child.name == "draw:page")) {
            let title = child
                .elements()
                .find(|frame| frame.get("presentation:class") == Some("title"))
                .map(|frame| collapsed(&frame.text()));
            let place = format!(
                "slide {number}{}",
                title
                    .filter(|title| !title.is_empty())
                    .map(|title| format!(" “{title}”"))
                    .unwrap_or_default()
            );
            self.start(&place);
            self.line("<slide>", &format!("== {place}"));
            self.blocks(child, "");
            self.line("</slide>", "");
        }
        match &*body.name {
            "office:spreadsheet" => body.elements().for_each(|child| self.sheet(child)),
            "office:presentation" | "office:drawing" => {}
            _ => self.blocks(body, ""),
        }
    }

    fn blocks(&mut self, parent: &Element, bullet: &str) {
        for child in parent.elements() {
            let wrapper = match &*child.name {
                "text:p" | "text:h" => {
                    self.paragraph(child, bullet);
                    continue;
                }
                "table:table-row" => {
                    self.table_row(child);
                    continue;
                }
                "draw:image" | "draw:object" => {
                    let (xml, plain) = self.object(child);
                    self.line(&xml, &plain);
                    continue;
                }
                "text:tracked-changes" | "draw:page-thumbnail" => continue,
                "text:list" => "list".to_owned(),
                "table:table" => "table".to_owned(),
                "presentation:notes" if !child.text().trim().is_empty() => "notes".to_owned(),
                "presentation:notes" => continue,
                name if name.ends_with(":annotation") => "comment".to_owned(),
                name if name.starts_with("draw:") && child.get("svg:x").is_some() => format!(
                    "shape{}",
                    attributes(
                        ["x", "y"].map(|axis| (axis, child.get(&format!("svg:{axis}")).unwrap_or_default()))
                    )
                ),
                _ => String::new(),
            };
            if wrapper.is_empty() {
                self.blocks(child, bullet);
            } else {
                self.line(&format!("<{wrapper}>"), "");
                self.blocks(child, if wrapper == "list" { "- " } else { bullet });
                self.line(&format!("</{}>", wrapper.split(' ').next().unwrap_or_default()), "");
            }
        }
    }

    fn paragraph(&mut self, paragraph: &Element, bullet: &str) {
        let (tag, plain) = (if paragraph.name == "text:h" { "heading" } else { "p" }, self.plain(paragraph));
        if tag == "heading" {
            self.start(&format!("“{plain}”"));
        }
        let xml = format!(
            "<{tag}{}>{}</{tag}>",
            self.styled(paragraph.get("text:style-name")),
            self.inline(paragraph)
        );
        self.line(
            &xml,
            &if plain.is_empty() {
                plain
            } else {
                format!("{}{plain}", if tag == "heading" { "# " } else { bullet })
            },
        );
    }

    fn plain(&mut self, element: &Element) -> String {
        let is_aside = |inner: &&Element| inner.name.ends_with(":annotation") || inner.name == "draw:image";
        let asides: Vec<String> = element
            .all()
            .filter(is_aside)
            .map(|aside| {
                if aside.name == "draw:image" {
                    self.object(aside).1
                } else {
                    format!("[comment: {}]", paragraphs_of(aside))
                }
            })
            .collect();
        collapsed(&format!("{} {}", element.text(), asides.join(" ")))
    }

    fn table_row(&mut self, row: &Element) {
        let (mut xml, mut plain) = (String::from("<row>"), Vec::new());
        for cell in row.elements() {
            let paragraphs: Vec<String> = cell
                .all()
                .filter(|inner| inner.is_paragraph())
                .map(|paragraph| self.inline(paragraph))
                .collect();
            xml += &format!("<cell>{}</cell>", paragraphs.join(" ¶ "));
            plain.push(self.plain(cell));
        }
        self.line(&(xml + "</row>"), &plain.join(" | "));
    }

    fn object(&self, object: &Element) -> (String, String) {
        let link = unescaped(object.get("xlink:href").unwrap_or_default());
        let link = link.trim_start_matches("./");
        let part = |name: &str| self.package.and_then(|package| package.get(name));
        let embedded = part(&format!("{link}/{CONTENT}")).and_then(|bytes| tree::read(link, bytes).ok());
        let content = embedded
            .map(|tree| tree.text())
            .unwrap_or_else(|| object.text() + link)
            .replace(char::is_whitespace, "");
        let digest = blake3::hash(part(link).unwrap_or(content.as_bytes())).to_hex();
        let kind = if object.name == "draw:image" { "image" } else { "object" };
        // The picture that stands in for a chart is drawn anew at each save.
        if link.starts_with("ObjectReplacements/") {
            Default::default()
        } else {
            (
                format!("<{kind} content=\"{}\"/>", &digest[..DIGEST_CHARS]),
                format!("[{kind} {}]", &digest[..DIGEST_CHARS]),
            )
        }
    }

    /// Headers and footers, which only text documents show on screen.
    fn margins(&mut self, styles: &Element, is_text: bool) {
        for page in
            styles.section("office:master-styles").into_iter().flat_map(Element::elements).filter(|_| is_text)
        {
            for margin in page.elements().filter(|margin| margin.elements().next().is_some()) {
                let kind = local_name(&margin.name);
                self.start(&format!("{kind} of {}", page.get("style:name").unwrap_or_default()));
                self.line(&format!("<{kind}>"), &format!("== {kind}"));
                self.blocks(margin, "");
                self.line(&format!("</{kind}>"), "");
            }
        }
    }

    fn named_styles(&mut self, styles: &Element) {
        let mut named: Vec<(&str, &Element)> = styles
            .section("office:styles")
            .into_iter()
            .flat_map(Element::elements)
            .filter_map(|style| Some((style.get("style:name")?, style)))
            .collect();
        named.sort_by_key(|found| found.0);
        // A change to a style that others inherit from shows in those.
        for _ in 0..named.len().min(MAX_SPELLED_OUT as usize) {
            let parents = named
                .iter()
                .filter(|found| self.used.contains(found.0))
                .filter_map(|found| found.1.get("style:parent-style-name"));
            self.used.extend(parents.map(str::to_owned).collect::<Vec<_>>());
        }
        for (name, style) in named.into_iter().filter(|found| self.used.contains(found.0)).collect::<Vec<_>>()
        {
            let name = name.replace("_20_", " ");
            self.start(&format!("style “{name}”"));
            self.line(
                &format!(
                    "<style{}/>",
                    attributes(
                        [("name", name.as_str())].into_iter().chain(visible(&styles::properties_of(style)))
                    )
                ),
                "",
            );
        }
    }
}

fn paragraphs_of(element: &Element) -> String {
    collapsed(
        &element.all().filter(|inner| inner.is_paragraph()).map(Element::text).collect::<Vec<_>>().join(" "),
    )
}
