//! What a stored delta must know about an office document. A save renumbers the automatic styles, so the
//! names in a delta's values are translated by their definitions before they go into another version.

use super::styles::{self, SECTION, Styles};
use super::tree::{self, Element};
use super::{OFFICE_NAMESPACE, OfficeError, grid, meta, parts, sheets};
use crate::delta::{Delta, Splice};
use crate::hash::{Map, Set};
use crate::office::package::Package;
use crate::rules::RulesFile;
use crate::xml::tag::Attributes;
use crate::xml::{Document, NodeId, Span};

pub use parts::{is_regenerated, open};

/// A save changes these at will, so they are no context.
const NOISE_RULES: &str = r#"
[[dialect.rule]]
elements = ["*"]
volatile = { "@style-name" = "ours", "@default-cell-style-name" = "ours" }
"#;
const GRID_TAGS: [&str; 4] =
    ["<table:table-row", "<table:table-c", "<table:covered-table-cell", "<table:table "];

pub fn save(package: &Package) -> Result<Vec<u8>, OfficeError> {
    Ok(package.write(parts::MIMETYPE)?)
}

fn is_part(document: &Document) -> bool {
    document.root().is_some_and(|root| document.namespace(root) == OFFICE_NAMESPACE)
}

/// `None` for any other kind of document.
pub fn rules(document: &Document) -> Option<RulesFile> {
    is_part(document).then(|| RulesFile::parse(&[include_str!("rules.toml"), NOISE_RULES].concat()).ok())?
}

fn section(document: &Document, name: &str) -> Option<NodeId> {
    let root = document.root().filter(|_| is_part(document))?;
    document.child_elements(root).find(|&id| document.name(id) == name)
}

pub fn automatic_styles(document: &Document) -> Option<String> {
    section(document, SECTION).map(|id| document.slice(document.content(id)).to_owned())
}

/// In a spreadsheet, a hash of what a row or column that comes or goes would change.
pub fn grid_hash(document: &Document) -> Option<String> {
    let body = document.child_elements(section(document, "office:body")?).next();
    let mut hasher = blake3::Hasher::new();
    for id in document.subtree(body.filter(|&id| document.name(id) == "office:spreadsheet")?) {
        let is_line = matches!(document.name(id), "table:table-row" | "table:table-column");
        hasher.update(if is_line { b"\n" } else { b"" });
        hasher.update(document.attribute(id, "table:formula").unwrap_or_default().as_bytes());
    }
    Some(hasher.finalize().to_hex()[..8].to_owned())
}

/// Whether the span lies in what an office suite keeps for itself.
pub fn is_bookkeeping(document: &Document, span: Span) -> bool {
    let lineage: Vec<&str> = document.lineage(document.container(span)).map(|id| document.name(id)).collect();
    let set_by_people = |name: &&str| lineage.contains(name) || document.slice(span).contains(*name);
    lineage.iter().any(|name| matches!(*name, SECTION | "office:settings"))
        || (lineage.contains(&"office:meta") && !meta::SET_BY_PEOPLE.iter().any(set_by_people))
        || section(document, SECTION).is_some_and(|id| document.span(id) == span.trimmed(document.text()))
}

fn style_tree(styles: Option<&str>) -> Element {
    let source = format!("<r><{SECTION}>{}</{SECTION}></r>", styles.unwrap_or_default());
    tree::read("", source.as_bytes()).unwrap_or_default()
}

/// The names that several versions' automatic styles have in common.
pub struct Names {
    styles: Styles,
    by_version: Vec<Map<String, String>>,
}

impl Names {
    /// The names of the first version stay.
    pub fn new(versions: &[Option<&str>]) -> Names {
        let trees: Vec<Element> = versions.iter().map(|styles| style_tree(*styles)).collect();
        let mut styles = Styles::new(trees.iter());
        Names { by_version: trees.iter().map(|tree| styles.shared_names(tree)).collect(), styles }
    }

    /// Source text of one of the versions, with the common names.
    pub fn translated(&self, version: usize, text: &str) -> String {
        rewritten(text, |_, name, value| {
            self.by_version[version].get(value).filter(|_| styles::is_reference(name)).cloned()
        })
    }

    /// The definitions that translated text needs, and that the first version lacks.
    pub fn missing<'t>(&self, texts: impl Iterator<Item = &'t str>) -> String {
        let (mut out, mut seen) = (String::new(), Set::default());
        let mut waiting: Vec<String> = texts.map(str::to_owned).collect();
        while let Some(text) = waiting.pop() {
            rewritten(&text, |_, name, value| {
                let is_new = styles::is_reference(name) && !self.by_version[0].contains_key(value);
                if let Some(style) =
                    (is_new && seen.insert(value.to_owned())).then(|| self.styles.definition(value))?
                {
                    out += &style.source();
                    waiting.push(style.source());
                }
                None
            });
        }
        out
    }
}

/// Where new automatic styles go in a document.
pub fn end_of_styles(document: &Document) -> Option<u32> {
    section(document, SECTION).map(|id| document.content(id).end)
}

/// `text` with the values that `change` gives for a tag's name, an attribute and its value. An
/// attribute whose value becomes empty goes.
fn rewritten(text: &str, mut change: impl FnMut(&str, &str, &str) -> Option<String>) -> String {
    let (mut out, mut copied) = (String::new(), 0);
    for (start, _) in text.match_indices('<') {
        let name = &text[start + 1..][..crate::xml::lexical::name_len(&text[start + 1..])];
        for found in Attributes::new(text, Span::of(start + 1 + name.len(), text.len())) {
            let Some(value) = change(name, found.name, found.value) else { continue };
            let span = if value.is_empty() { found.span } else { found.value_span() };
            if span.start as usize >= copied {
                out.extend([&text[copied..span.start as usize], &value]);
                copied = span.end as usize;
            }
        }
    }
    out + &text[copied..]
}

/// If the span lies in a formula's cell or a page number: that element, less what the suite fills in.
fn calculated(document: &Document, span: Span) -> Option<String> {
    let first = document
        .nodes_in(span)
        .next()
        .filter(|&id| document.span(id).contains(span.trimmed(document.text())));
    let is_calculated = |&id: &NodeId| {
        document.attribute(id, "table:formula").is_some()
            || matches!(document.name(id), "text:page-number" | "text:page-count")
    };
    let id = document.lineage(first.unwrap_or_else(|| document.container(span))).find(is_calculated)?;
    let mut tree = tree::read("", document.source(id).as_bytes()).ok()?;
    for element in tree.elements_mut() {
        if !sheets::drop_result(element) {
            element.children.clear();
        }
    }
    Some(tree.source())
}

/// Tells what a save changed by itself from what a person did.
pub struct Noise(Names);

impl Noise {
    /// `None` for any other kind of document.
    pub fn between(old: &Document, new: &Document) -> Option<Noise> {
        let [old, new] = [is_part(old).then_some(old)?, new].map(automatic_styles);
        Some(Noise(Names::new(&[old.as_deref(), new.as_deref()])))
    }

    fn meaning(&self, version: usize, text: &str) -> String {
        let drop_list_id =
            |tag: &str, name: &str, _: &str| (tag == "text:list" && name == "xml:id").then(String::new);
        rewritten(&self.0.translated(version, text), drop_list_id).replace("<text:soft-page-break/>", "")
    }

    pub fn covers(&self, delta: &Delta, splice: Splice) -> bool {
        let is_same = |Splice { old, new }| {
            self.meaning(0, delta.old.slice(old)) == self.meaning(1, delta.new.slice(new))
        };
        let (old, new) = (calculated(delta.old, splice.old), calculated(delta.new, splice.new));
        is_same(splice)
            || old.zip(new).is_some_and(|(old, new)| self.meaning(0, &old) == self.meaning(1, &new))
    }

    /// Start tags that kept their bytes while the style that they name got another definition.
    pub fn restyled(&self, delta: &Delta) -> Vec<Splice> {
        let (old, new) = (delta.old, delta.new);
        let pairs = old.elements().filter_map(|id| Some((id, delta.matching.new_of(id)?)));
        let tags = pairs.map(|(before, after)| Splice { old: old.open(before), new: new.open(after) });
        tags.filter(|&tag| old.slice(tag.old) == new.slice(tag.new) && !self.covers(delta, tag)).collect()
    }
}

/// Whether the two texts differ in the rows, columns or cells that they make up.
pub fn reshapes(old: &str, new: &str) -> bool {
    let shape = |text: &str| {
        let mut counts = Vec::new();
        rewritten(text, |_, name, value| {
            counts.extend(name.starts_with("table:number-").then(|| [name, value].concat()));
            None
        });
        (GRID_TAGS.map(|tag| text.matches(tag).count()), counts)
    };
    let is_new_table = old.trim().is_empty() && new.trim_start().starts_with("<table:table ");
    !is_new_table && shape(old) != shape(new)
}

/// Whether the two texts differ in their formulas.
pub fn recalculates(old: &str, new: &str) -> bool {
    let formulas = |text: &'_ str| {
        let rests = text.split("table:formula=\"").skip(1);
        rests.map(|rest| rest.split('"').next().unwrap_or_default().to_owned()).collect::<Vec<_>>()
    };
    formulas(old) != formulas(new)
}

/// Whether patching left the tables as regular as they were.
pub fn keeps_tables_whole(before: &str, after: &str) -> bool {
    let [before, after] = [before, after].map(|text| tree::read("", text.as_bytes()));
    before
        .ok()
        .zip(after.ok())
        .is_some_and(|(before, after)| grid::are_whole(&after) || !grid::are_whole(&before))
}

/// A patched spreadsheet without the stored results of its formulas, which may be stale.
pub fn without_results(text: String) -> String {
    let Some(Ok(mut tree)) = text.contains("table:formula=").then(|| tree::read("", text.as_bytes())) else {
        return text;
    };
    tree.walk(&mut |cell| _ = sheets::drop_result(cell));
    tree.source()
}
