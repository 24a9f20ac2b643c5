//! Values that are lists of short items, such as `ash, birch` or `fill:red;stroke:none`.

use super::keys::is_switch;
use crate::hash::Set;
use crate::rules::{Lesson, Separator, TextMode, Version};
use crate::xml::NodeId;
use crate::xml::lexical::{self, is_name_char, is_space_char, leading_space, trim};

/// With more items or bytes than this, a value is data.
const MAX_ITEMS: usize = 1000;
const MAX_BYTES: usize = 64 * 1024;
/// A field whose name ends in one of these holds a command or its arguments, such as `cat|sort`.
const COMMANDS: [&str; 8] = ["cmd", "command", "run", "exec", "script", "args", "arguments", "event"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    /// The white space after the separator before it.
    pub lead: &'a str,
    pub text: &'a str,
    /// What identifies it: `fill` for `fill:red`, and otherwise all of it.
    pub name: &'a str,
}

pub struct List<'a> {
    pub items: Vec<Item<'a>>,
    /// What follows the last item: white space, and perhaps one more separator.
    pub end: &'a str,
}

impl Separator {
    pub fn sign(self) -> Option<char> {
        match self {
            Separator::Semicolon => Some(';'),
            Separator::Comma => Some(','),
            Separator::Bar => Some('|'),
            Separator::Learned | Separator::None => None,
        }
    }
}

impl<'a> Item<'a> {
    fn new(piece: &'a str) -> Item<'a> {
        let text = trim(piece);
        let is_name = |name: &&str| lexical::is_name(name.trim_start_matches('-'));
        // In `urn:a`, `https://a` and `C:\a`, what precedes the colon names no item.
        let is_address =
            |name: &str| name.len() == 1 || name == "urn" || text[name.len()..].starts_with("://");
        let name = text.split_once([':', '=']).map(|(name, _)| name).filter(|name| !is_address(name));
        Item { lead: leading_space(piece), text, name: name.map(trim).filter(is_name).unwrap_or(text) }
    }

    pub fn is_named(&self) -> bool {
        self.name != self.text
    }

    /// Whether the two may say different things about one thing, as `Timeout=5` and `timeout=9` do, or `margin:0`
    /// and `margin-top:4px`, or `lib-1.0.jar` and `lib-2.0.jar`.
    pub fn rivals(&self, other: &Item) -> bool {
        let stem = |item: &Item| {
            let end = item.name.find(|letter: char| letter.is_ascii_digit() || "&=~!>".contains(letter));
            let is_versioned = |end: &usize| {
                item.name[..*end].ends_with('-') || !item.name[*end..].starts_with(char::is_numeric)
            };
            item.name[..end.filter(|&end| end > 0).filter(is_versioned).unwrap_or(item.name.len())]
                .to_lowercase()
        };
        let extends = |a: &Item, b: &Item| {
            a.is_named() && a.name.strip_prefix(b.name).is_some_and(|rest| rest.starts_with('-'))
        };
        stem(self) == stem(other) || extends(self, other) || extends(other, self)
    }

    /// A number, a coordinate, an option of a command or a piece of a sentence or formula is no item.
    fn looks_like_one(&self) -> bool {
        let count = |sign| self.text.matches(sign).count();
        let is_whole = count('(') == count(')') && count('[') == count(']') && count('{') == count('}');
        let is_word = || {
            let digits = self.text.chars().filter(char::is_ascii_digit).count();
            // `save()` is a call, but `$(Flags)` is a name.
            let is_call = count('(') > self.text.matches("$(").count() + self.text.matches("%(").count();
            !self.text.contains(is_space_char)
                && !is_call
                && !is_switch(self.text)
                && !self.text.starts_with(|first: char| first.is_ascii_digit() || "-+#".contains(first))
                && self.text.chars().filter(|letter| letter.is_alphabetic()).count() > usize::from(digits > 0)
        };
        is_whole && count('\'') % 2 == 0 && (self.is_named() || is_word())
    }
}

impl<'a> List<'a> {
    /// Of a raw value. `None` if it has markup, an empty item, or an item twice.
    pub fn split(raw: &'a str, sign: char) -> Option<List<'a>> {
        if raw.len() > MAX_BYTES {
            return None;
        }
        // The `;` that ends `&amp;` separates nothing.
        let ends_reference = |at: usize| {
            let word = raw[..at].trim_end_matches(|letter: char| is_name_char(letter) || letter == '#');
            sign == ';' && word.ends_with('&')
        };
        let cuts = raw.match_indices(sign).map(|(at, _)| at).filter(|&at| !ends_reference(at));
        let (mut items, mut start, mut end) = (Vec::new(), 0, 0);
        for cut in cuts.chain([raw.len()]).take(MAX_ITEMS + 1) {
            let item = Item::new(&raw[start..cut]);
            if !item.text.is_empty() {
                end = start + item.lead.len() + item.text.len();
                items.push(item);
            } else if cut < raw.len() {
                return None;
            }
            start = cut + 1;
        }
        let mut seen = Set::default();
        let is_list =
            items.len() <= MAX_ITEMS && !raw.contains('<') && items.iter().all(|item| seen.insert(item.name));
        is_list.then(|| List { items, end: &raw[end..] })
    }
}

/// The separator of these values of an element's attribute, or with `None` of its text: by rule, or because
/// they are all lists with it, and two of them have several items.
pub fn separator_of(
    version: &Version,
    id: NodeId,
    attribute: Option<&str>,
    values: &[&str],
) -> Option<Separator> {
    let traits = version.traits(id);
    let is_free_text = || {
        version.mode(id) == TextMode::Words
            && !version.has_words_by_rule(id)
            && !version.is_prose(version.parent(id))
    };
    let name = attribute.unwrap_or(version.local_name(id)).to_lowercase();
    match traits.separator(attribute) {
        None if attribute.is_none() && !is_free_text() => return None,
        None | Some(Separator::Learned) => {}
        stated => return stated,
    }
    if !traits.may_learn(Lesson::Lists) || COMMANDS.iter().any(|command| name.ends_with(command)) {
        return None;
    }
    [Separator::Semicolon, Separator::Bar, Separator::Comma].into_iter().find(|separator| {
        let lists: Option<Vec<List>> = values.iter().map(|raw| List::split(raw, separator.sign()?)).collect();
        lists.is_some_and(|lists| {
            lists.iter().filter(|list| list.items.len() > 1).count() > 1
                && lists.iter().flat_map(|list| &list.items).all(Item::looks_like_one)
        })
    })
}
