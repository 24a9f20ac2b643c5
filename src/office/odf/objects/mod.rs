//! Embedded objects: charts, formulas and whole documents. In a package each is a folder, and in a flat file it
//! stands inside its frame. A picture of the object, its *preview*, follows it in the frame.

mod chart;
mod frames;
mod identity;
mod part;

pub use frames::{align_frames, drop_previews, put_frame_back, share_shape_lists, take_frame};
pub use identity::{OBJECT_ELEMENTS, describe};
pub use part::merge_object;
