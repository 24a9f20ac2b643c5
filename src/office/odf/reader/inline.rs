//! A paragraph's content, with one element for each format in place of spans.

use super::{MAX_SPELLED_OUT, Reader, attributes, paragraphs_of, visible};
use crate::office::odf::tree::{Element, Node};
use crate::xml::tag::local_name;
use crate::xml::text::{escaped, unescaped};

impl Reader<'_> {
    pub(super) fn inline(&mut self, paragraph: &Element) -> String {
        let mut runs = Vec::new();
        self.runs(paragraph, &[], &mut runs);
        let (mut out, mut open): (String, Vec<String>) = Default::default();
        for (tags, text) in runs.into_iter().filter(|run| !run.1.is_empty()).chain([Default::default()]) {
            let kept = open.iter().take_while(|tag| tags.contains(tag)).count();
            open.drain(kept..)
                .rev()
                .for_each(|tag| out += &format!("</{}>", tag.split(' ').next().unwrap_or_default()));
            for tag in tags.into_iter().filter(|tag| !open.contains(tag)).collect::<Vec<_>>() {
                out += &format!("<{tag}>");
                open.push(tag);
            }
            out += &text;
        }
        out
    }

    /// Each piece of a paragraph, with the start tags of its formats.
    fn runs(&mut self, parent: &Element, tags: &[String], runs: &mut Vec<(Vec<String>, String)>) {
        for node in &parent.children {
            let child = match node {
                Node::Element(child) => child,
                Node::Text(text) => {
                    runs.push((tags.to_vec(), escaped(&unescaped(text).replace(['\n', '\r', '\t'], " "))));
                    continue;
                }
                Node::Other(_) => continue,
            };
            let mut inner = tags.to_vec();
            let piece = match &*child.name {
                "text:s" => "\u{a0}".repeat(child.count("text:c").min(MAX_SPELLED_OUT) as usize),
                "text:tab" => "<tab/>".into(),
                "text:line-break" => "<br/>".into(),
                "text:note" => format!("<footnote>{}</footnote>", escaped(&paragraphs_of(child))),
                "office:annotation" => format!("<comment>{}</comment>", escaped(&paragraphs_of(child))),
                "text:change" => "<tracked-deletion/>".into(),
                "text:change-start" => "<tracked-insertion/>".into(),
                "draw:image" | "draw:object" => self.object(child).0,
                // What these fields show depends on the day or the page.
                "text:page-number" | "text:page-count" | "text:date" | "text:time" => {
                    format!("<{}/>", local_name(&child.name))
                }
                name => {
                    if name == "text:span" {
                        let (named, properties) = self.style(child.get("text:style-name"));
                        let tag = |(name, value): (&str, &str)| {
                            if name == value || value == "solid" {
                                name.to_owned()
                            } else {
                                format!("{name}{}", attributes([("is", value)]))
                            }
                        };
                        inner.extend(
                            named
                                .as_deref()
                                .map(|name| ("style", name))
                                .into_iter()
                                .chain(visible(&properties))
                                .map(tag),
                        );
                    }
                    inner.extend((name == "text:a").then(|| {
                        format!("link{}", attributes([("to", child.get("xlink:href").unwrap_or_default())]))
                    }));
                    let mut child = std::borrow::Cow::Borrowed(child);
                    if name.starts_with("draw:") {
                        child.to_mut().children.retain(|node| !node.is_blank());
                    }
                    self.runs(&child, &inner, runs);
                    continue;
                }
            };
            runs.push((inner, piece));
        }
    }
}
