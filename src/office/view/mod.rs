//! An office document as its reader sees it, which is what `diff` compares.
//!
//! A suite describes a document as a tree of [`Thing`]s, each with its [`Settings`], and of [`Sheet`]s. It must
//! account for everything in the file: each element and attribute is shown, or is known to be rewritten by a
//! save, or else goes into the digest of the nearest thing. So a feature that nobody thought of is still
//! reported, as "other formatting changed". Both forms of the [`View`] are written from that one tree.

mod cells;
mod findings;
mod length;
mod lines;
mod model;
mod references;
mod script;
mod settings;
mod sheet;
mod shifts;
mod thing;
mod xml;

pub use cells::compare_sheets;
pub use findings::{Area, Finding, SheetChange, Tolerance};
pub use length::{Unit, in_twips};
pub use model::{Tag, View};
pub use references::has_relative_reference;
pub use script::has_other_script;
pub use settings::{
    CONTENT, Difference, NUMBER_FORMAT, OTHER, STACKING, STORED_AS, Settings, SettingsBuilder, Value,
    bytes_digest,
};
pub use sheet::{Cell, Row, Sheet};
pub use shifts::Shifts;
pub use thing::{Content, Form, Format, Place, Run, TAB, Thing};
