//! The view of anything that is laid out like a slide: a slide, its notes, a layout or a master.

use crate::office::ooxml::view::describe::Describer;
use crate::office::ooxml::view::drawing::{Host, Shapes};
use crate::office::ooxml::view::source::Part;
use crate::office::ooxml::view::unseen::seen_children;
use crate::office::ooxml::view::values::is_on;
use crate::office::tree::Element;
use crate::office::view::{SettingsBuilder, Thing};

const CONTENT: &str = "p:cSld";
const SHAPES: &str = "p:spTree";

/// The shapes stand in the view from the back to the front, as they do in the file.
pub fn page(name: &'static str, part: Part, mut root: Element) -> Thing {
    let describer = Describer::new(part);
    let mut settings = SettingsBuilder::default();
    let common = root.child_mut(CONTENT).map(std::mem::take).unwrap_or_default();
    describer.add_all_but(&common, &[SHAPES, "name"], &mut settings);
    let mut shapes = Shapes::new(describer, &common, Host::Page);
    let mut content = Vec::new();
    if let Some(tree) = common.child(SHAPES) {
        // The tree is a group in form only.
        for child in seen_children(tree).into_iter().filter(|child| !child.name.ends_with("rpSpPr")) {
            match shapes.shape(child) {
                Some(shape) => content.push(shape.into()),
                None => describer.add(tree, child, &mut settings),
            }
        }
    }
    if root.remove("show").is_some_and(|shown| !is_on(&shown)) {
        settings.add_words("hidden", "true");
    }
    root.walk(&mut |element| {
        // An animation refers to its shape by an id, which another save may change.
        element.change_values(|name, id| shapes.name_of(id).filter(|_| name == "spid").map(str::to_owned));
        element.children.retain(|node| !node.is("p188:commentRel") && !node.is(""));
    });
    describer.add_all_but(&root, &["p:sldLayoutIdLst"], &mut settings);
    Thing::block(name, settings.build()).holding(content)
}

/// The first shape that is a placeholder of one of these types.
pub fn placeholder<'e>(page: &'e Element, types: &[&str]) -> Option<&'e Element> {
    let is_wanted = |shape: &&Element| {
        let kind = shape.child("p:nvSpPr").and_then(|own| own.find("p:ph")?.get("type"));
        kind.is_some_and(|kind| types.contains(&kind))
    };
    page.find(SHAPES)?.elements().find(is_wanted)
}
