//! The parts of an OpenDocument package: what each is for, and how to make the merged ones agree.

mod faults;
mod kinds;
mod links;
mod names;
mod previews;

pub use faults::faults;
pub use kinds::{
    NOT_A_DOCUMENT, check, host_of, is_linked_content, is_macro, is_package, is_regenerated, part_kind,
};
pub use links::links;
pub use names::share_names;
pub use previews::refresh_previews;
