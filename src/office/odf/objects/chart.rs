//! What a chart holds beside the choices of its author.

use crate::hash::Set;
use crate::office::grid::{DoubtfulThings, Home, Moves};
use crate::office::odf::markup::OdfElement;
use crate::office::odf::references::{Follower, first_range};
use crate::office::odf::{comments, styles};
use crate::office::tree::{Element, Node};
use crate::sides::{Role, Three};

const CHART: &str = "chart:chart";
const VALUES: &str = "chart:values-cell-range-address";
/// The table in a chart. It holds the chart's own data, or else a copy of the cells that the chart shows.
const DATA: &str = "table:table";

/// The chart, if the tree is one.
fn chart_of(tree: &Element) -> Option<&Element> {
    tree.body()?.child(CHART)
}

fn chart_mut(tree: &mut Element) -> Option<&mut Element> {
    tree.body_mut()?.child_mut(CHART)
}

/// Whether the tree is a chart that shows cells of the document around it.
pub fn shows_cells(tree: &Element) -> bool {
    let Some(chart) = chart_of(tree) else { return false };
    let own_table = chart.child(DATA).and_then(|table| table.get("table:name"));
    let mut sheets =
        chart.all().filter_map(|series| first_range(series.get(VALUES)?)?.into_iter().next()?.sheet);
    chart.get("xlink:href") != Some(".") && sheets.any(|sheet| Some(&*sheet) != own_table)
}

/// Removes the noise of charts. Their ranges follow their cells, and their copy of those goes, since it may be stale.
/// A chart that has lost its cells keeps the copy.
pub fn lower(versions: &mut Three<Option<Element>>, moves: &Moves, favor: Option<Role>) {
    let mut doubts = DoubtfulThings::new(favor);
    for role in [Role::Base, Role::Ours, Role::Theirs] {
        let Some(tree) = versions[role].as_mut() else { continue };
        if !shows_cells(tree) {
            remove_noise(tree);
            continue;
        }
        let copy = chart_of(tree).and_then(|chart| chart.child(DATA)).cloned();
        remove_noise(tree);
        let shifter = moves.of(role);
        let mut follower = Follower::new(&shifter, role, &mut doubts);
        // The ranges of error bars stand in the styles.
        let stray_doubt = follower.follow(tree, Home::on(""));
        let Some(chart) = chart_mut(tree) else { continue };
        if let Some(range) = stray_doubt {
            follower.mark(chart, "this chart", &range);
        }
        if chart.elements().any(|child| comments::read(child).is_some()) {
            chart.children.extend(copy.map(Node::from));
        }
    }
}

/// Removes what the office suite works out from the data, and writes anew whenever they change.
pub fn remove_noise(tree: &mut Element) {
    let is_automatic = |property: &str| -> Set<String> {
        let has_it = |style: &Element| style.elements().any(|holder| holder.get(property) == Some("true"));
        styles::definitions(tree)
            .filter(|(_, style)| has_it(style))
            .map(|(name, _)| name.to_owned())
            .collect()
    };
    let (placed, sized) = (is_automatic("chart:auto-position"), is_automatic("chart:auto-size"));
    let shows_cells = shows_cells(tree);
    let Some(chart) = chart_mut(tree) else { return };
    if shows_cells {
        chart.children.retain(|node| !node.is(DATA));
    }
    chart.walk(&mut |element| {
        let style = element.get("chart:style-name").unwrap_or_default().to_owned();
        if placed.contains(&style) {
            element.remove_attributes(|name, _| matches!(name, "svg:x" | "svg:y"));
        }
        if element.name == "chart:plot-area" {
            if sized.contains(&style) {
                element.remove_attributes(|name, _| matches!(name, "svg:width" | "svg:height"));
                element.children.retain(|node| {
                    !node.is("chart:coordinate-region") && !node.is("chartooo:coordinate-region")
                });
            }
            // This range only sums up those of the series.
            if element.elements().any(|series| series.get(VALUES).is_some()) {
                element.remove("table:cell-range-address");
            }
        }
        // The last of these only counts the values that have no format of their own.
        let is_filler = |point: &Element| {
            point.name == "chart:data-point"
                && point.get("chart:style-name").is_none()
                && point.children.is_empty()
        };
        let last_point = element.children.iter().rposition(|node| node.is("chart:data-point"));
        if let Some(last) = last_point.filter(|&last| element.children[last].element().is_some_and(is_filler))
        {
            element.children.remove(last);
        }
    });
}
