//! A block of lines that moved sideways along with its element.
//!
//! ```text
//! before           after the element was wrapped in <job>
//!
//! <run>            <job>
//!   if ok:           <run>
//!     save()           if ok:
//! </run>                 save()
//!                    </run>
//!                  </job>
//! ```
//!
//! Only the margin that all the lines share has changed, and that is layout. If the other side added lines to
//! the block, those must get the new margin too, or they would land at another depth of the program.
//!
//! `margin.rs` measures the blocks of a document.

/// A change of the margin of all lines in a block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shift {
    pub from: String,
    pub to: String,
}

/// How far a block of lines and its element are indented.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// The indentation of the line on which the element starts.
    pub indent: String,
    /// The indentation that all lines share which start within the block. Blank lines do not count.
    pub margin: String,
    /// The first line of the block follows the start tag on the same line, and so has no margin of its own.
    pub hangs: bool,
}

impl Block {
    /// The part of the margin beyond the element's indentation. `None` if the block stands further left than
    /// its element, or hangs with no margin at all: then its author keeps it out of the document's
    /// indentation on purpose.
    pub(super) fn depth(&self) -> Option<&str> {
        self.margin.strip_prefix(&self.indent).filter(|_| !(self.hangs && self.margin.is_empty()))
    }

    /// The shift from this block to its new version. `None` if the margin stayed, or if its change is content.
    /// The change is layout if the element moved too, or if tabs and spaces were swapped.
    pub fn shift_to(&self, new: &Block) -> Option<Shift> {
        let (old_depth, new_depth) = (self.depth()?, new.depth()?);
        let swaps_tabs_and_spaces = self.margin.bytes().zip(new.margin.bytes()).any(|(a, b)| a != b);
        let follows_element =
            if self.hangs || new.hangs { old_depth == new_depth } else { self.indent != new.indent };
        ((follows_element || swaps_tabs_and_spaces) && self.margin != new.margin)
            .then(|| Shift { from: self.margin.clone(), to: new.margin.clone() })
    }
}

impl Shift {
    /// Changes the margin after each line break. Empty lines stay empty.
    pub fn apply(&self, text: &str) -> String {
        let mut lines = text.split('\n');
        let mut out = lines.next().unwrap_or_default().to_owned();
        for line in lines {
            out.push('\n');
            match line.strip_prefix(&self.from).filter(|_| !matches!(line, "" | "\r")) {
                Some(rest) => out.extend([&self.to, rest]),
                None => out.push_str(line),
            }
        }
        out
    }

    pub fn reversed(&self) -> Shift {
        Shift { from: self.to.clone(), to: self.from.clone() }
    }
}
