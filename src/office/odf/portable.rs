//! OpenDocument as [`Portable`]: what a stored delta must know about it.

use super::cell::{self, FORMULA};
use super::grid::{COLUMN, ROW};
use super::markup::{self, OFFICE_NAMESPACE, RULES};
use super::shape::tables_are_whole;
use super::styles::{self, SharedNames, Styles};
use super::suite::OpenDocument;
use super::{meta, package};
use crate::delta::{Delta, Splice};
use crate::hash::Set;
use crate::office::portable::{Portable, SaveNoise, StyleNames};
use crate::office::tree::Element;
use crate::rules::RulesFile;
use crate::xml::lexical::name_len;
use crate::xml::tag::{Attribute, Attributes};
use crate::xml::{Document, NodeId, Span, apply_splices};

/// A save renumbers the styles, so their names must not count when a hunk looks for its place.
const STYLE_NAMES_ARE_VOLATILE: &str = r#"
[[dialect.rule]]
elements = ["*"]
volatile = { "@style-name" = "ours", "@default-cell-style-name" = "ours" }
"#;
/// How the tags start that make up the shape of a table. `table-c` covers both cells and columns.
const GRID_TAGS: [&str; 4] =
    ["<table:table-row", "<table:table-c", "<table:covered-table-cell", "<table:table "];
/// Delta files store the hash of a grid with this many hexadecimal digits.
const GRID_HASH_DIGITS: usize = 8;

impl Portable for OpenDocument {
    fn is_regenerated(&self, part: &str) -> bool {
        package::is_regenerated(part)
    }

    fn rules(&self, document: &Document) -> Option<RulesFile> {
        office_root(document)?;
        RulesFile::parse(&[RULES, STYLE_NAMES_ARE_VOLATILE].concat()).ok()
    }

    fn is_bookkeeping(&self, document: &Document, span: Span) -> bool {
        let around: Vec<&str> =
            document.lineage(document.container(span)).map(|id| document.name(id)).collect();
        let touches = |name: &&str| around.contains(name) || document.slice(span).contains(*name);
        let is_whole_section = |id| document.span(id) == span.trimmed(document.text());
        around.iter().any(|name| matches!(*name, styles::SECTION | "office:settings"))
            || (around.contains(&meta::SECTION) && !meta::SET_BY_PEOPLE.iter().any(touches))
            || section(document, styles::SECTION).is_some_and(is_whole_section)
    }

    fn save_noise(&self, old: &Document, new: &Document) -> Option<Box<dyn SaveNoise>> {
        office_root(old)?;
        let [old, new] = [old, new].map(|document| self.generated_styles(document));
        Some(Box::new(Noise { names: Names::new(&[old.as_deref(), new.as_deref()]) }))
    }

    fn generated_styles(&self, document: &Document) -> Option<String> {
        section(document, styles::SECTION).map(|id| document.slice(document.content(id)).to_owned())
    }

    fn end_of_generated_styles(&self, document: &Document) -> Option<u32> {
        section(document, styles::SECTION).map(|id| document.content(id).end)
    }

    fn style_names(&self, versions: &[Option<&str>]) -> Box<dyn StyleNames> {
        Box::new(Names::new(versions))
    }

    fn grid_hash(&self, document: &Document) -> Option<String> {
        let body = document.child_elements(section(document, "office:body")?).next();
        let mut hasher = blake3::Hasher::new();
        for id in document.subtree(body.filter(|&id| document.name(id) == "office:spreadsheet")?) {
            if matches!(document.name(id), ROW | COLUMN) {
                hasher.update(b"\n");
            }
            hasher.update(document.attribute(id, FORMULA).unwrap_or_default().as_bytes());
        }
        Some(hasher.finalize().to_hex()[..GRID_HASH_DIGITS].to_owned())
    }

    fn changes_table_shape(&self, old: &str, new: &str) -> bool {
        let tag_counts = |text: &str| GRID_TAGS.map(|tag| text.matches(tag).count());
        let is_new_table = old.trim().is_empty() && new.trim_start().starts_with("<table:table ");
        !is_new_table
            && (tag_counts(old) != tag_counts(new) || !repeats_and_spans(old).eq(repeats_and_spans(new)))
    }

    fn changes_formulas(&self, old: &str, new: &str) -> bool {
        !formulas(old).eq(formulas(new))
    }

    fn keeps_tables_whole(&self, before: &str, after: &str) -> bool {
        match [before, after].map(|text| markup::read("", text.as_bytes())) {
            [Ok(before), Ok(after)] => tables_are_whole(&after) || !tables_are_whole(&before),
            _ => false,
        }
    }

    fn without_formula_results(&self, text: String) -> String {
        if text.contains("table:formula=")
            && let Ok(mut tree) = markup::read("", text.as_bytes())
        {
            tree.walk(&mut cell::drop_result);
            return tree.source();
        }
        text
    }
}

/// The root, if the document is a part of a package or a flat file.
fn office_root(document: &Document) -> Option<NodeId> {
    document.root().filter(|&root| document.namespace(root) == OFFICE_NAMESPACE)
}

fn section(document: &Document, name: &str) -> Option<NodeId> {
    document.child_elements(office_root(document)?).find(|&id| document.name(id) == name)
}

/// Each attribute in a fragment of source, with the name of its tag. The fragment need not be well-formed.
fn attributes_in(text: &str) -> impl Iterator<Item = (&str, Attribute<'_>)> {
    text.match_indices('<').flat_map(move |(bracket, _)| {
        let start = bracket + 1;
        let end = start + name_len(&text[start..]);
        Attributes::new(text, Span::of(end, text.len())).map(move |attribute| (&text[start..end], attribute))
    })
}

/// The name and value of each attribute that repeats a row, column or cell, or makes a cell span several.
fn repeats_and_spans(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let all = attributes_in(text).map(|(_, attribute)| (attribute.name, attribute.value));
    all.filter(|(name, _)| name.starts_with("table:number-"))
}

fn formulas(text: &str) -> impl Iterator<Item = &str> {
    text.split("table:formula=\"").skip(1).map(|rest| rest.split('"').next().unwrap_or_default())
}

/// A fragment with other values. `change` gets the name of a tag and one of its attributes, and may return a
/// new value. If that is empty, the attribute is removed.
fn with_values(text: &str, change: impl Fn(&str, &Attribute) -> Option<String>) -> String {
    let mut splices: Vec<(Span, String)> = Vec::new();
    for (tag, attribute) in attributes_in(text) {
        let Some(value) = change(tag, &attribute) else { continue };
        let span = if value.is_empty() { attribute.span } else { attribute.value_span() };
        // In a broken fragment, one tag can seem to start inside another.
        if splices.last().is_none_or(|(last, _)| last.end <= span.start) {
            splices.push((span, value));
        }
    }
    apply_splices(text, splices)
}

struct Names {
    styles: Styles,
    by_version: Vec<SharedNames>,
}

impl Names {
    /// Each version comes as the content of its section of automatic styles.
    fn new(versions: &[Option<&str>]) -> Names {
        let as_tree = |styles: &Option<&str>| {
            let source = format!("<r><{0}>{1}</{0}></r>", styles::SECTION, styles.unwrap_or_default());
            markup::read("", source).unwrap_or_default()
        };
        let trees: Vec<Element> = versions.iter().map(as_tree).collect();
        let mut styles = Styles::new(trees.iter());
        Names { by_version: trees.iter().map(|tree| styles.add_version(tree)).collect(), styles }
    }
}

impl StyleNames for Names {
    fn translated(&self, version: usize, text: &str) -> String {
        with_values(text, |_, attribute| {
            self.by_version[version]
                .get(attribute.value)
                .filter(|_| styles::is_reference(attribute.name))
                .cloned()
        })
    }

    fn missing(&self, texts: &[&str]) -> String {
        let (mut missing, mut seen) = (String::new(), Set::default());
        let mut unread: Vec<String> = texts.iter().map(|&text| text.to_owned()).collect();
        while let Some(text) = unread.pop() {
            for (_, Attribute { name, value, .. }) in attributes_in(&text) {
                if styles::is_reference(name)
                    && !self.by_version[0].contains_key(value)
                    && seen.insert(value.to_owned())
                    && let Some(style) = self.styles.definition(value)
                {
                    missing += &style.source();
                    unread.push(style.source());
                }
            }
        }
        missing
    }
}

struct Noise {
    /// Of the old version, and of the new one.
    names: Names,
}

impl Noise {
    /// Whether two fragments differ only in style names, the ids of lists, and soft page breaks.
    fn mean_the_same(&self, old: &str, new: &str) -> bool {
        let quiet = |version: usize, text: &str| {
            let translated = self.names.translated(version, text);
            let without_list_ids = with_values(&translated, |tag, attribute| {
                (tag == "text:list" && attribute.name == "xml:id").then(String::new)
            });
            without_list_ids.replace("<text:soft-page-break/>", "")
        };
        quiet(0, old) == quiet(1, new)
    }
}

impl SaveNoise for Noise {
    fn covers(&self, delta: &Delta, splice: Splice) -> bool {
        let calculated =
            without_calculated(delta.old, splice.old).zip(without_calculated(delta.new, splice.new));
        self.mean_the_same(delta.old.slice(splice.old), delta.new.slice(splice.new))
            || calculated.is_some_and(|(old, new)| self.mean_the_same(&old, &new))
    }

    fn restyled(&self, delta: &Delta) -> Vec<Splice> {
        let (old, new) = (delta.old, delta.new);
        let pairs = old.elements().filter_map(|id| Some((id, delta.matching.new_of(id)?)));
        let tags = pairs.map(|(before, after)| Splice { old: old.open(before), new: new.open(after) });
        tags.filter(|&tag| old.slice(tag.old) == new.slice(tag.new) && !self.covers(delta, tag)).collect()
    }
}

/// If the span lies in a cell with a formula, or in a page number: that element without the value which the
/// office suite calculates.
fn without_calculated(document: &Document, span: Span) -> Option<String> {
    let fills_span = |&id: &NodeId| document.span(id).contains(span.trimmed(document.text()));
    let innermost =
        document.nodes_in(span).next().filter(fills_span).unwrap_or_else(|| document.container(span));
    let is_calculated = |&id: &NodeId| {
        document.attribute(id, FORMULA).is_some()
            || matches!(document.name(id), "text:page-number" | "text:page-count")
    };
    let id = document.lineage(innermost).find(is_calculated)?;
    let mut tree = markup::read("", document.source(id).as_bytes()).ok()?;
    for element in tree.elements_mut() {
        if cell::is_formula(element) {
            cell::drop_result(element);
        } else {
            element.children.clear();
        }
    }
    Some(tree.source())
}
