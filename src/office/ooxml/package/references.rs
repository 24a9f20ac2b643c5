//! Finds and changes the attributes by which a part's XML refers to its links, such as `r:id="rId5"`.
//!
//! No tree is built for this. A sheet may be very large, and a VML drawing need not be well-formed.

use quick_xml::Reader;
use quick_xml::events::Event;

use crate::hash::Set;
use crate::office::ooxml::markup::RELATIONSHIPS;

use crate::xml::tag::{Attributes, prefix};
use crate::xml::{Content, Span, apply_splices, encode};

/// VML refers to links by this attribute too.
const OF_VML: &str = "o:relid";
/// By this attribute the data of a SmartArt diagram refers to a link of the part that shows the diagram.
const OF_DIAGRAM: &str = "relId";

/// Whether an attribute of a tree refers to a link.
pub fn is_reference(attribute: &str) -> bool {
    prefix(attribute) == "r" || attribute == OF_VML
}

/// The ids to which the XML refers. A fragment that does not declare the prefix `r` may use it all the same.
pub fn ids_in(content: &Content) -> Set<String> {
    let Ok((text, _)) = content.decode(None) else { return Set::default() };
    let ids = to_own_links(&text).into_iter().map(|span| span.text(&text));
    ids.filter(|id| !id.is_empty()).map(str::to_owned).collect()
}

/// The XML with the ids for which `new_id` has another.
pub fn renamed<'a>(content: &Content, new_id: impl Fn(&str) -> Option<&'a str>) -> Content {
    rewritten(content, to_own_links, new_id)
}

/// Like [`renamed`] for the data of a diagram, when the links of the part that shows it get new ids.
pub fn renamed_in_diagram<'a>(content: &Content, new_id: impl Fn(&str) -> Option<&'a str>) -> Content {
    rewritten(content, |text| values(text, &[OF_DIAGRAM.to_owned()]), new_id)
}

fn rewritten<'a>(
    content: &Content,
    find: fn(&str) -> Vec<Span>,
    new_id: impl Fn(&str) -> Option<&'a str>,
) -> Content {
    let Ok((text, encoding)) = content.decode(None) else { return content.clone() };
    let splices = find(&text).into_iter().filter_map(|span| Some((span, new_id(span.text(&text))?)));
    encode::bytes(apply_splices(&text, splices), encoding).map_or_else(|_| content.clone(), Content::from)
}

fn to_own_links(text: &str) -> Vec<Span> {
    let declarations = text.match_indices(RELATIONSHIPS).filter_map(|(at, _)| {
        let (_, declared) = text[..at].strip_suffix(['"', '\''])?.strip_suffix('=')?.rsplit_once(':')?;
        Some(format!("{declared}:"))
    });
    let mut starts: Vec<String> = declarations.chain(["r:", OF_VML].map(str::to_owned)).collect();
    starts.sort_unstable();
    starts.dedup();
    values(text, &starts)
}

/// The values of the attributes whose names start in one of these ways.
fn values(text: &str, starts: &[String]) -> Vec<Span> {
    let candidates = starts.iter().flat_map(|start| memchr::memmem::find_iter(text.as_bytes(), start));
    let mut candidates = Vec::from_iter(candidates);
    candidates.sort_unstable();
    let mut candidates = candidates.into_iter().peekable();

    let mut reader = Reader::from_str(text);
    reader.config_mut().check_end_names = false;
    reader.config_mut().allow_unmatched_ends = true;
    let mut found = Vec::new();
    while candidates.peek().is_some() {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let end = reader.buffer_position() as usize;
        let has_candidate = std::iter::from_fn(|| candidates.next_if(|&at| at < end)).count() > 0;
        match event {
            Ok(Event::Start(tag) | Event::Empty(tag)) if has_candidate => {
                let attributes = Attributes::new(text, Span::of(start + 1 + tag.name().as_ref().len(), end));
                let wanted =
                    attributes.filter(|found| starts.iter().any(|start| found.name.starts_with(start)));
                found.extend(wanted.map(|attribute| attribute.value_span()));
            }
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    found
}
