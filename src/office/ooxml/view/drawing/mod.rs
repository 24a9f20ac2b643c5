//! The view of DrawingML, in which all three applications keep their shapes, pictures and charts.

mod chart;
mod shapes;
mod table;
mod text;

pub use shapes::{Host, Shapes};
pub use text::words_of;
