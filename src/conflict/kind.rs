//! The kinds of conflict, each with its stored name and its cause in words.

macro_rules! kinds {
    ($($variant:ident $name:literal $cause:literal,)*) => {
        /// Why the two sides' changes could not both be taken.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ConflictKind { $(#[doc = concat!("`", $name, "`: ", $cause, ".")] $variant),* }

        impl ConflictKind {
            /// The value of a conflict element's `kind` attribute. These names never change.
            pub fn name(self) -> &'static str {
                match self { $(ConflictKind::$variant => $name),* }
            }

            pub(crate) fn cause(self) -> &'static str {
                match self { $(ConflictKind::$variant => $cause),* }
            }

            pub(crate) fn from_name(name: &str) -> Option<ConflictKind> {
                match name { $($name => Some(ConflictKind::$variant),)* _ => None }
            }
        }
    };
}

kinds! {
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

impl ConflictKind {
    /// Whether the edits of such a conflict may well fit together, and the merge is only not sure that they do.
    pub(crate) fn is_doubt(self) -> bool {
        matches!(self, ConflictKind::Identity | ConflictKind::Coupled)
    }
}
