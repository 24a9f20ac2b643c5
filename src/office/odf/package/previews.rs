//! The pictures that stand in for embedded objects. An office suite shows such a preview without opening the
//! object, so a stale one would hide a side's change.

use super::links::PREVIEWS;
use super::names::{object_content, object_names, object_of};
use crate::hash::Set;
use crate::office::error::OfficeError;
use crate::office::odf::manifest::CONTENT;
use crate::office::odf::{markup, objects};
use crate::office::package::Package;
use crate::sides::{Side, Three};

/// Gives each object the preview of the side whose version it is. An object that is neither side's gets none.
pub fn refresh_previews(merged: &mut Package, inputs: Three<&Package>) -> Result<(), OfficeError> {
    let mut stale: Set<String> = Set::default();
    for name in object_names(merged).map(str::to_owned).collect::<Vec<_>>() {
        let preview = format!("{PREVIEWS}{name}");
        let previews = inputs.map(|package| package.shared(&preview));
        let newer = previews.winner_by(|a, b| a == b).unwrap_or(Side::Ours);
        let has_merged_object =
            |side: &Side| object_content(inputs[*side], &name) == object_content(merged, &name);
        match [newer, newer.other()].into_iter().find(has_merged_object) {
            Some(side) => previews[side].iter().for_each(|picture| merged.set(&preview, picture.clone())),
            None if previews.iter().any(Option::is_some) => _ = stale.insert(name),
            None => {}
        }
    }
    if stale.is_empty() {
        return Ok(());
    }
    merged.retain(|name| name.strip_prefix(PREVIEWS).is_none_or(|object| !stale.contains(object)));
    for name in [CONTENT, "styles.xml"] {
        let shows_preview = |part: &[u8]| memchr::memmem::find(part, PREVIEWS.as_bytes()).is_some();
        let Some(part) = merged.shared(name).filter(|part| shows_preview(part)) else { continue };
        let mut tree = markup::read(name, part)?;
        tree.walk(&mut |frame| {
            if object_of(frame).is_some_and(|object| stale.contains(&object)) {
                objects::drop_previews(frame);
            }
        });
        merged.set(name, tree.source());
    }
    Ok(())
}
