//! Merges two different changes to one value, such as an attribute value or a short text.
//!
//! A value is normally atomic, so two different changes to it conflict. Each file here handles one exception.

pub mod containment;
pub mod lines;
pub mod lists;
pub mod token_sets;
pub mod volatile;
