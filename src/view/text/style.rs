//! How text is marked in a terminal. Without colour, `[-this-]` was removed and `{+this+}` was added.

use crate::view::terminal::safe;
use crate::xml::lexical::is_blank;

/// How many unchanged words are shown on either side of a change, unless `-U` says otherwise.
pub const DEFAULT_CONTEXT: usize = 5;

#[derive(Clone, Copy)]
pub struct Style {
    pub colour: bool,
    /// How many unchanged words are shown before and after a change.
    pub context: usize,
}

/// Each value is the number in the terminal's escape sequence.
#[derive(Clone, Copy)]
pub(super) enum Ink {
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Cyan = 36,
}

impl Style {
    /// One line, safe to print, and in this ink if there is colour.
    pub(super) fn paint(self, ink: Ink, text: &str) -> String {
        if self.colour { format!("\x1b[{}m{}\x1b[m", ink as u8, safe(text)) } else { safe(text) }
    }

    pub fn heading(self, text: &str) -> String {
        self.paint(Ink::Bold, text) + "\n"
    }

    pub fn faint(self, text: &str) -> String {
        self.paint(Ink::Faint, text)
    }

    pub fn question(self, text: &str) -> String {
        self.paint(Ink::Cyan, text)
    }

    /// Text that is drawn as removed, or else as added.
    pub fn changed(self, text: &str, is_removed: bool) -> String {
        self.marked(if is_removed { Ink::Red } else { Ink::Green }, text)
    }

    /// Removed text, and then the added text that takes its place.
    pub(super) fn replacement(self, removed: &str, added: &str) -> String {
        self.marked(Ink::Red, removed) + &self.marked(Ink::Green, added)
    }

    /// Marks each line by itself, so that neither a colour nor a bracket runs over a line end. Colour does
    /// not show on white space, so that always gets brackets.
    fn marked(self, ink: Ink, text: &str) -> String {
        let (open, close) = if matches!(ink, Ink::Red) { ("[-", "-]") } else { ("{+", "+}") };
        let line = |line: &str| match line {
            "" => String::new(),
            _ if self.colour && !is_blank(line) => self.paint(ink, line),
            _ => self.paint(ink, &[open, line, close].concat()),
        };
        let text =
            if is_blank(text) { text.replace('\n', "⏎\n").replace('\t', "⇥") } else { text.to_owned() };
        text.replace('\r', "").split('\n').map(line).collect::<Vec<_>>().join("\n")
    }
}
