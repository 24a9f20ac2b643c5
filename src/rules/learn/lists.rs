//! Values that are lists of short items, such as `ash, birch` or `fill:red;stroke:none`.

use crate::hash::Set;
use crate::rules::Separator;
use crate::xml::lexical::{self, is_space_char, leading_space, trim};

/// With more items than this, a value is data.
const MAX_ITEMS: usize = 1000;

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
            Separator::None => None,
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

    /// A number, a coordinate, an option of a command or a piece of a sentence or formula is no item.
    fn looks_like_one(&self) -> bool {
        let count = |sign| self.text.matches(sign).count();
        let is_whole = count('(') == count(')') && count('[') == count(']') && count('{') == count('}');
        let is_word = || {
            let digits = self.text.chars().filter(char::is_ascii_digit).count();
            !self.text.contains(is_space_char)
                && !self.text.starts_with(|first: char| first.is_ascii_digit() || "-+#".contains(first))
                && self.text.chars().filter(|letter| letter.is_alphabetic()).count() > usize::from(digits > 0)
        };
        is_whole && count('\'') % 2 == 0 && (self.is_named() || is_word())
    }
}

impl<'a> List<'a> {
    /// Of a raw value. `None` if it has markup, an empty item, or an item twice.
    pub fn split(raw: &'a str, sign: char) -> Option<List<'a>> {
        // The `;` that ends `&amp;` separates nothing.
        let ends_reference = |at: usize| {
            let word = raw[..at].trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '#');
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

/// The separator by which all these values are lists, if two of them have several items.
pub fn separator_of(values: &[&str]) -> Option<Separator> {
    [Separator::Semicolon, Separator::Bar, Separator::Comma].into_iter().find(|separator| {
        let lists: Option<Vec<List>> = values.iter().map(|raw| List::split(raw, separator.sign()?)).collect();
        lists.is_some_and(|lists| {
            lists.iter().filter(|list| list.items.len() > 1).count() > 1
                && lists.iter().flat_map(|list| &list.items).all(Item::looks_like_one)
        })
    })
}
