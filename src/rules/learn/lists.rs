//! Recognises and splits values that are lists of short items, such as `ash, birch` or
//! `fill:red;stroke:none`. A list merges item by item.

use super::keys::is_switch;
use crate::hash::Set;
use crate::rules::{Lesson, Separator, TextMode, Version};
use crate::xml::NodeId;
use crate::xml::lexical::{self, is_name_char, is_space_char, leading_space, trim};

/// A value with more items or more bytes than this is bulk data, and is not treated as a list.
const MAX_ITEMS: usize = 1000;
const MAX_BYTES: usize = 64 * 1024;
/// A field whose name ends in one of these holds a command or its arguments. `cat|sort` is not a list.
const COMMANDS: [&str; 8] = ["cmd", "command", "run", "exec", "script", "args", "arguments", "event"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item<'a> {
    /// The white space before the item.
    pub lead: &'a str,
    pub text: &'a str,
    /// What identifies the item: `fill` for `fill:red` or `fill=red`, and otherwise its whole text.
    pub name: &'a str,
}

pub struct List<'a> {
    pub items: Vec<Item<'a>>,
    /// What follows the last item: white space, and perhaps one more separator.
    pub end: &'a str,
}

impl Separator {
    /// The character between the items, if the rule names one.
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
        // In `urn:a`, `https://a` and `C:\a`, the part before the colon is not the name of an item.
        let is_address =
            |name: &str| name.len() == 1 || name == "urn" || text[name.len()..].starts_with("://");
        let name = text.split_once([':', '=']).map(|(name, _)| name).filter(|name| !is_address(name));
        Item { lead: leading_space(piece), text, name: name.map(trim).filter(is_name).unwrap_or(text) }
    }

    /// Whether the item has the form `name:value` or `name=value`.
    pub fn is_named(&self) -> bool {
        self.name != self.text
    }

    /// Whether the two items may be about the same thing, so that a merge must not take both.
    ///
    /// ```text
    /// Timeout=5      timeout=9
    /// margin:0       margin-top:4px
    /// lib-1.0.jar    lib-2.0.jar
    /// ```
    pub fn rivals(&self, other: &Item) -> bool {
        let extends = |a: &Item, b: &Item| {
            a.is_named() && a.name.strip_prefix(b.name).is_some_and(|rest| rest.starts_with('-'))
        };
        self.stem() == other.stem() || extends(self, other) || extends(other, self)
    }

    /// The name in lower case and without a version: `lib-` for `Lib-1.0.jar`, and `numpy` for `numpy&gt;2`.
    /// A digit starts a version only after a hyphen, so `net6` and `net8` keep theirs.
    fn stem(&self) -> String {
        let name = self.name;
        let end = name.find(|letter: char| letter.is_ascii_digit() || "&=~!>".contains(letter));
        let starts_version =
            |at: usize| name[..at].ends_with('-') || !name[at..].starts_with(char::is_numeric);
        match end {
            Some(end) if end > 0 && starts_version(end) => name[..end].to_lowercase(),
            _ => name.to_lowercase(),
        }
    }

    /// False for what only happens to stand between separators: a number, a coordinate, an option of a
    /// command, or a piece of a sentence or formula.
    fn is_plausible(&self) -> bool {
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
    /// Splits a raw value at each `sign`. `None` if the value is too long, or has markup, an empty item, or two
    /// items of one name.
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

/// The separator of a field that holds lists. The field is an attribute of the element `id`, or with `None`
/// its text, and `values` are examples of it, such as its three versions.
///
/// A stated separator wins. Otherwise a separator is learned if it splits all the values into plausible items,
/// and at least two of the values into several.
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
                && lists.iter().flat_map(|list| &list.items).all(Item::is_plausible)
        })
    })
}
