//! What a merge must know about the part that holds a chart.

use crate::hash::Map;
use crate::office::tree::Element;

/// Numbers the axes from 1, in the order in which they are named. A save gives them random numbers.
pub fn number_axes(tree: &mut Element) {
    let mut numbers: Map<String, usize> = Map::default();
    tree.walk(&mut |element| {
        if matches!(&*element.name, "c:axId" | "c:crossAx")
            && let Some(id) = element.get("val")
        {
            let next = numbers.len() + 1;
            let number = *numbers.entry(id.to_owned()).or_insert(next);
            element.set("val", &number.to_string());
        }
    });
}

/// The plots of the chart, such as `c:barChart`, each with the numbers of its series. Settings that were made for one
/// build may be invalid in another, or may mean another series there.
pub fn build(tree: &Element) -> Vec<(&str, Vec<&str>)> {
    let plots = tree.find("c:plotArea").into_iter().flat_map(Element::elements);
    let plots = plots.filter(|plot| plot.name.ends_with("Chart") || plot.name.ends_with("Ax"));
    let numbered = plots.map(|plot| {
        let series = plot.elements().filter_map(|series| series.child("c:idx")?.get("val"));
        (&*plot.name, series.collect())
    });
    numbered.collect()
}
