//! What the user calls the elements and attributes of a document. The words are those of the view of OpenDocument.

mod drawing;
mod name;
mod sheet;
mod word;

pub use name::{Name, Role};

use crate::xml::tag::{local_name, prefix};

pub fn role(holder: &str, element: &str) -> Role {
    match prefix(element) {
        "w" => word::role(local_name(holder), local_name(element)),
        "" | "x14" | "xm" => sheet::role(local_name(holder), local_name(element)),
        // DrawingML has the same elements under a prefix for each application.
        _ => drawing::role(local_name(holder), local_name(element)),
    }
}

/// Attributes with one name are listed together, as the two numbers of a position are.
pub fn attribute_name(holder: &str, attribute: &str) -> Option<Name> {
    match prefix(holder) {
        "w" => word::attribute_name(local_name(holder), local_name(attribute)),
        "" | "x14" => sheet::attribute_name(local_name(holder), attribute),
        _ => drawing::attribute_name(local_name(holder), attribute),
    }
}
