//! The text of a conflict element.

use super::Target;
use crate::conflict::{Answer, ConflictKind, DraftConflict, Labels, Site, Suggestion};
use crate::hash::{Map, Set};
use crate::rules::{CONFLICT_NAMESPACE, Version};
use crate::sides::{Role, Side, Three};
use crate::xml::encoding::Charset;
use crate::xml::lexical::is_space_char;
use crate::xml::lines::LineEnd;
use crate::xml::namespaces::free_prefix;
use crate::xml::text::{character_reference, escaped, escaped_value};
use crate::xml::{encode, entities};

/// About what the tags of one conflict element take. It only sizes a buffer.
const MARKUP_BYTES: usize = 256;

/// What one conflict element is going to say.
pub struct NewElement<'a> {
    pub conflict: &'a DraftConflict,
    pub target: Target,
    /// `None` for a version that has nothing here.
    pub sides: Three<Option<&'a str>>,
    /// The quote around each version's attribute value, if it is not `"`.
    pub quotes: Three<Option<char>>,
    /// How each version ends the parent's start tag, if it writes the parent as `<a/>`.
    pub self_closings: Three<Option<String>>,
    /// The text of a suggestion that is none of the sides.
    pub suggested_source: Option<&'a str>,
}

impl<'a> NewElement<'a> {
    pub fn new(conflict: &'a DraftConflict, target: Target, sides: Three<Option<&'a str>>) -> Self {
        let self_closings = conflict.self_closings.clone();
        let suggested_source = match &conflict.suggestion {
            Some(Suggestion { answer: Answer::Source(source), .. }) => Some(source.as_str()),
            _ => None,
        };
        NewElement { conflict, target, sides, quotes: Three::default(), self_closings, suggested_source }
    }

    pub fn estimated_len(&self) -> usize {
        MARKUP_BYTES
            + self
                .sides
                .iter()
                .chain([&self.suggested_source])
                .flatten()
                .map(|side| side.len())
                .sum::<usize>()
    }

    /// Whether the sides are a name or an attribute's value, and so no content, whatever they look like.
    fn is_about_a_tag(&self) -> bool {
        self.conflict.site != Site::Content
    }
}

/// Knows what all conflict elements of one file have in common.
pub struct Speller<'a> {
    prefix: String,
    line_end: &'static str,
    labels: &'a Labels,
    charset: Charset,
    /// For each group of the draft that has several conflicts, the number in their `group` attribute.
    group_numbers: Map<usize, usize>,
    /// The DOCTYPE is in a conflict, so an entity that a side uses may not be declared in the file as it stands.
    entities_in_doubt: bool,
}

impl<'a> Speller<'a> {
    pub fn new(conflicts: &[DraftConflict], ours: &Version, labels: &'a Labels, charset: Charset) -> Self {
        let sides = || conflicts.iter().flat_map(|conflict| conflict.sides.iter()).map(String::as_str);
        Speller {
            prefix: free_prefix(&Vec::from_iter(sides().chain([ours.text()])), Some(CONFLICT_NAMESPACE)),
            line_end: LineEnd::first_in(ours.text().as_bytes()).as_str(),
            labels,
            charset,
            group_numbers: group_numbers(conflicts, ours),
            entities_in_doubt: sides().any(|text| text.contains("<!DOCTYPE")),
        }
    }

    pub fn spell(&self, element: &NewElement, out: &mut String) {
        let (prefix, conflict) = (&*self.prefix, element.conflict);
        out.extend(["<", prefix, ":conflict xmlns:", prefix, "=\"", CONFLICT_NAMESPACE, "\""]);
        add_attribute(out, "kind", Some(conflict.kind.name()));
        if let Some(message) = &conflict.message {
            out.extend([" message=\"", &self.escaped_sentence(message), "\""]);
        }
        match &element.target {
            Target::Here { lead } => add_attribute(out, "lead", *lead),
            Target::Attribute { name, after, spelling } => {
                add_attribute(out, "name", Some(name));
                add_attribute(out, "after", after.as_ref());
                add_attribute(out, "spelling", spelling.as_ref());
            }
            Target::Name => {}
            Target::Outside { before_root, index } => {
                add_attribute(out, "place", Some(if *before_root { "before-root" } else { "after-root" }));
                add_attribute(out, "index", Some(index));
            }
        }
        add_attribute(out, "group", self.group_numbers.get(&conflict.group));
        out.extend([">", self.line_end]);
        self.spell_side(element, Role::Ours, out);
        self.spell_side(element, Role::Base, out);
        // This line makes `git diff --check` see the conflict.
        out.extend([&"=".repeat(self.labels.marker_size), self.line_end]);
        self.spell_side(element, Role::Theirs, out);
        if let Some(suggestion) = &conflict.suggestion {
            self.spell_suggestion(element, suggestion, out);
        }
        out.extend(["</", prefix, ":conflict>"]);
    }

    fn spell_side(&self, element: &NewElement, role: Role, out: &mut String) {
        out.extend(["<", &self.prefix, ":", role.name()]);
        if let Some(side) = Side::BOTH.into_iter().find(|&side| Role::from(side) == role) {
            add_attribute(out, "label", self.labels.names[role].as_ref());
            if let Some(story) = &element.conflict.story {
                // A story quotes words, and is easier to read without `&quot;`.
                let words = self
                    .escaped_sentence(story.of_side(side))
                    .replace("&quot;", "\"")
                    .replace('\'', "&apos;");
                out.extend([" did='", &words, "'"]);
            }
        }
        add_attribute(out, "quote", element.quotes[role]);
        let adds_no_content = element.is_about_a_tag()
            || element.sides[role].is_none()
            || matches!(element.target, Target::Outside { .. });
        if adds_no_content {
            add_attribute(
                out,
                "closes",
                element.self_closings[role].as_ref().map(|ending| ending.replace('\r', "")),
            );
        }
        let Some(text) = element.sides[role] else {
            out.extend([" absent=\"true\"/>", self.line_end]);
            return;
        };
        self.spell_source(element, text, role.name(), out);
    }

    fn spell_suggestion(&self, element: &NewElement, suggestion: &Suggestion, out: &mut String) {
        out.extend(["<", &self.prefix, ":suggested"]);
        add_attribute(out, "reason", Some(suggestion.reason.name()));
        let taken = match suggestion.answer {
            Answer::Version(role) => role.name(),
            Answer::Both(_) => "both",
            Answer::Source(_) => {
                return self.spell_source(
                    element,
                    element.suggested_source.unwrap_or_default(),
                    "suggested",
                    out,
                );
            }
        };
        add_attribute(out, "take", Some(taken));
        out.extend(["/>", self.line_end]);
    }

    /// Ends the start tag of the element `name`, and writes its content and its end tag.
    fn spell_source(&self, element: &NewElement, text: &str, name: &str, out: &mut String) {
        if element.is_about_a_tag() || self.must_escape(element.conflict.kind, text) {
            out.extend([" escaped=\"true\">", &escaped(text)]);
        } else {
            out.extend([">", text]);
        }
        out.extend(["</", &self.prefix, ":", name, ">", self.line_end]);
    }

    /// Whether every side can stand in the element as it is, and none has to be escaped.
    pub fn holds_content(&self, element: &NewElement) -> bool {
        let must_escape = |side: &&str| self.must_escape(element.conflict.kind, side);
        !element.is_about_a_tag() && !element.sides.iter().flatten().any(must_escape)
    }

    /// Whether the source of a side would make the file ill-formed if it stood inside an element as it is.
    fn must_escape(&self, kind: ConflictKind, text: &str) -> bool {
        let has_declaration = text.split("<?xml").skip(1).any(|rest| rest.starts_with(is_space_char));
        kind == ConflictKind::Reference
            || text.contains("<!DOCTYPE")
            || has_declaration
            || encode::needs_references(text, self.charset)
            || (self.entities_in_doubt && entities::entity_uses(text).next().is_some())
    }

    /// A sentence of ours, as the value of an attribute. It may cut a quotation short with `…`. In windows-1252
    /// the two bytes of `ß…` are valid UTF-8, and would make the whole file look like damaged UTF-8.
    fn escaped_sentence(&self, sentence: &str) -> String {
        let value = escaped_value(sentence).to_string();
        if self.charset.is_unicode() { value } else { value.replace('…', &character_reference('…')) }
    }
}

/// Adds nothing if there is no value.
fn add_attribute(out: &mut String, name: &str, value: Option<impl ToString>) {
    if let Some(value) = value {
        out.extend([" ", name, "=\"", &escaped_value(&value.to_string()), "\""]);
    }
}

/// The numbers go on after those of conflicts that an earlier merge left in the file.
fn group_numbers(conflicts: &[DraftConflict], ours: &Version) -> Map<usize, usize> {
    let earlier = ours.elements().filter(|&id| ours.is_conflict(id));
    let last_used =
        earlier.filter_map(|id| ours.attribute(id, "group")?.parse::<u32>().ok()).max().unwrap_or(0);
    let (mut seen, mut numbers) = (Set::default(), Map::default());
    for conflict in conflicts.iter().filter(|conflict| conflict.site != Site::EndName) {
        let has_partner = !seen.insert(conflict.group);
        if has_partner {
            let next = last_used as usize + numbers.len() + 1;
            numbers.entry(conflict.group).or_insert(next);
        }
    }
    numbers
}
