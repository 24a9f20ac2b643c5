//! Tables in texts and on slides.

mod joins;
mod lower;
mod reshape;
mod results;
mod strays;

pub use lower::{must_be_lowered, reshape};
pub use reshape::remove_keys;
pub use results::update_sums;
