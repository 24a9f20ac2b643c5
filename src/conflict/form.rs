//! What sort of text the sides of a conflict are.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// XML source: text and nodes, or the lines between git's markers.
    Content,
    /// An attribute's raw value, or a name.
    Value,
    /// Text in which `<` and `&` are only characters, as in an office document.
    Plain,
}
