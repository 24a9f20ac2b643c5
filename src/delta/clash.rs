//! Why two edits cannot both be taken, and what is worth saying about those that were.

use crate::sides::{Role, Side};
use crate::xml::text::{collapsed, unescaped};

/// A message shows so many characters of a value, which keeps it to about a line.
const MAX_QUOTED: usize = 60;

macro_rules! clashes {
    ($($variant:ident $name:literal $cause:literal,)*) => {
        /// The `kind` of a conflict. The names are part of the stored format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Clash { $($variant),* }

        impl Clash {
            pub fn name(self) -> &'static str {
                match self { $(Clash::$variant => $name),* }
            }

            pub fn cause(self) -> &'static str {
                match self { $(Clash::$variant => $cause),* }
            }

            pub fn from_name(name: &str) -> Option<Clash> {
                match name { $($name => Some(Clash::$variant),)* _ => None }
            }
        }
    };
}

clashes! {
    Text "text" "both sides changed the same text",
    Attribute "attribute" "both sides changed the attribute",
    Name "name" "both sides renamed the element",
    Delete "delete" "one side removed or replaced what the other changed",
    Replace "replace" "one side replaced what the other replaced or removed",
    Move "move" "one side moved what the other moved, removed or replaced",
    Place "place" "one side added something between neighbours that the other removed or parted",
    Order "order" "both sides added at the same place, and the order matters",
    Duplicate "duplicate" "both sides added the same thing, differently",
    Structure "structure" "one side changed the tags around what the other changed",
    Identity "identity" "one side made this another element, and the other edited it",
    Copy "copy" "one side copied a text that the other corrected",
    Coupled "coupled" "one side changed a value, and the other changed the one that goes with it",
    Reference "reference" "one side uses a prefix or entity that the other no longer declares",
    Rule "rule" "the two sides' changes together break a rule of the document",
    Encoding "encoding" "the file's encoding lacks a character that one side uses here",
    Invalid "invalid" "both sides are valid, but their merge is not",
    Added "added" "both sides added the file, and it differs here",
    Document "document" "the two sides' changes could not be combined",
}

/// A raw value as a message shows it.
pub fn quoted(raw: &str) -> String {
    let text = collapsed(&unescaped(raw));
    match text.char_indices().nth(MAX_QUOTED) {
        Some((end, _)) => format!("\"{}…\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

/// Something that a clean merge did and that a person may want to look at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notice {
    /// Both sides changed a value that a tool regenerates.
    Volatile { what: String, taken: Side, value: String },
    /// Edits of both sides were combined within one sentence.
    SharedSentence,
    /// The validator refuses the result, but a side as well.
    NotValidated { side: Side, complaint: String },
}

impl std::fmt::Display for Notice {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Notice::Volatile { what, taken, value } => {
                let side = Role::from(*taken).name();
                write!(out, "note: both sides changed {what}, which is volatile; took {side} ({value})")
            }
            Notice::NotValidated { side, complaint } => {
                write!(
                    out,
                    "warning: not validated, since the validator refuses {} too: {complaint}",
                    Role::from(*side).name()
                )
            }
            Notice::SharedSentence => write!(out, "warning: both sides edited this sentence; read it"),
        }
    }
}
