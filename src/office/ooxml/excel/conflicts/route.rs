//! What a conflict's note is about, if that is not its cell, and how `resolve` finds that thing again.

use crate::office::comment::{Change, Comment, Route, Start, Step, digest};
use crate::office::grid::{Direction, Position};
use crate::office::ooxml::excel::keyed::{self, Contest, children_by_key, schema};
use crate::office::ooxml::excel::markup::{ExcelElement, parsed};
use crate::office::ooxml::excel::wording::{cell_of, noun_for, quoted, refers_to_cells};
use crate::office::tree::Element;
use crate::sides::{Role, Side};

/// In the `cells` of a switch, until the mark is placed: the switch refers to cells, and is true for where they lie now.
pub const UP_TO_DATE: &str = "";

/// Where the route of a switch starts.
#[derive(Clone, PartialEq)]
pub enum About {
    Cell,
    /// The row or the column of the cell.
    Line(Direction),
    /// The root of the cell's sheet.
    Worksheet,
    /// The merged cells of the cell's sheet.
    MergedCells,
    Workbook,
    /// The tab of the sheet that the route's step names.
    Tab,
    TabOrder,
    /// The root of an attached part.
    Part(String),
}

/// How the marks spell each start.
const SPELLINGS: [(About, &str); 8] = [
    (About::MergedCells, "mergeCells"),
    (About::Cell, "c"),
    (About::Line(Direction::Row), "row"),
    (About::Line(Direction::Column), "col"),
    (About::Worksheet, "worksheet"),
    (About::Workbook, "workbook"),
    (About::Tab, "sheet"),
    (About::TabOrder, "sheets"),
];

impl About {
    pub fn of(comment: &Comment) -> Option<About> {
        match comment.switch.route.as_ref().map(|route| &route.start) {
            None => Some(About::Cell),
            Some(Start::Part(name)) => Some(About::Part(name.clone())),
            Some(Start::Around { name, .. }) => {
                SPELLINGS.into_iter().find(|(_, own)| own == name).map(|(about, _)| about)
            }
        }
    }

    /// Gives the comment a route from here, through the elements with these keys.
    pub fn route(self, mut comment: Comment, keys: &[String]) -> Comment {
        let spelling = SPELLINGS.into_iter().find(|(about, _)| *about == self).map_or("", |(_, name)| name);
        let start = match self {
            About::Part(name) => Start::Part(name),
            _ => Start::Around { name: spelling.to_owned(), skip: 0 },
        };
        let step = |key: &String| Step { name: key.clone(), key: Default::default(), at: [0, 1], says: None };
        comment.switch.route = Some(Route { start, steps: keys.iter().map(step).collect() });
        comment
    }
}

/// Records that the note stands so many cells to the right of the cell that it is about.
pub fn set_distance(comment: &mut Comment, distance: u32) {
    if distance > 0 && comment.switch.route.is_none() {
        *comment = About::Cell.route(std::mem::take(comment), &[]);
    }
    if let Some(Route { start: Start::Around { skip, .. }, .. }) = &mut comment.switch.route {
        *skip = distance as usize;
    }
}

/// The cell that the comment is about, if its note stands on `holder`.
pub fn cell_meant(comment: &Comment, holder: Position) -> Position {
    let Some(Route { start: Start::Around { skip, .. }, .. }) = comment.switch.route else { return holder };
    Position { column: (holder.column as usize).saturating_sub(skip) as u32, ..holder }
}

/// For a comment that cannot stand on the sheet that it is about.
pub fn forget_if_on_sheet(comment: &mut Comment) {
    if About::of(comment) == Some(About::Worksheet) {
        comment.switch = Default::default();
    }
}

/// The comment for a contest below `root`, which is the merged element, and the cell at which it should stand.
pub fn contest_comment(contest: &Contest, root: &Element, about: About) -> (Position, Comment) {
    let Contest { path, attribute, versions, shown } = contest;
    let mut lineage = vec![root];
    for key in path {
        lineage.extend(lineage.last().and_then(|parent| children_by_key(parent).get(key).copied()));
    }
    lineage.extend(versions.iter().flatten().take(1));
    let thing =
        lineage.iter().rev().find(|element| noun_for(element).is_some()).or(lineage.last()).unwrap_or(&root);
    let thing = lineage.iter().find(|element| element.name == thing.name).unwrap_or(thing);
    let noun = noun_for(thing).unwrap_or_else(|| format!("the setting {}", thing.local()));
    let cause = match versions.base.is_some() && (versions.ours.is_none() || versions.theirs.is_none()) {
        true => format!("one side removed {noun}, and the other changed it"),
        false => format!("both sides changed {noun}"),
    };
    let shown = if *shown == Role::Theirs { Side::Theirs } else { Side::Ours };
    let sides = versions.each_ref().map(|version| Some(quote(version.as_ref(), attribute.as_deref())));
    let hidden = versions[shown.other()].as_ref();
    let change = match attribute {
        Some(name) => Change::Attribute {
            name: name.clone(),
            value: hidden.and_then(|hidden| hidden.get(name)).map(str::to_owned),
        },
        None => Change::Replace { xml: hidden.map(portable_source).unwrap_or_default(), following: 0 },
    };
    let says = sides[shown].as_deref().filter(|_| matches!(about, About::Part(_))).map(digest);
    let keys: Vec<String> = [root.local().to_owned()].into_iter().chain(path.iter().cloned()).collect();
    let mut comment = about.route(Comment { shown: Some(shown), sides, ..Comment::new(&cause) }, &keys);
    if let Some(step) = comment.switch.route.as_mut().and_then(|route| route.steps.last_mut()) {
        step.says = says;
    }
    for (name, namespace) in root.attributes() {
        let prefix = name
            .strip_prefix("xmlns:")
            .filter(|prefix| change.xml().is_some_and(|xml| xml.contains(&format!("{prefix}:"))));
        comment.switch.prefixes.extend(prefix.map(|prefix| (prefix.to_owned(), namespace.to_owned())));
    }
    comment.switch.cells = versions.iter().flatten().any(refers_to_cells).then(|| UP_TO_DATE.to_owned());
    (cell_of(thing), comment.switched_by([change]))
}

fn quote(element: Option<&Element>, attribute: Option<&str>) -> String {
    match (element, attribute) {
        (Some(element), Some(name)) if element.get(name).is_some() => {
            format!("{name}={}", element.plain(name))
        }
        (Some(element), None) => quoted(element),
        _ => "(none)".to_owned(),
    }
}

/// Without the ids of revisions, whose prefixes a program may have dropped by the time the XML is put back.
fn portable_source(element: &Element) -> String {
    let mut element = element.clone();
    element.walk(&mut |inner| {
        inner.remove_attributes(|name, _| name.ends_with(":uid") || name == schema::HOLDS)
    });
    element.source()
}

/// Makes the comment's changes to the element that its route leads to from `root`. `None` if that is gone, or
/// says something else now.
pub fn follow_route(root: &mut Element, comment: &Comment) -> Option<()> {
    let steps = &comment.switch.route.as_ref()?.steps;
    let mut holder = Element::default().with_children([std::mem::take(root)]);
    let done = comment.switch.changes.iter().try_for_each(|change| change_below(&mut holder, steps, change));
    *root = holder.take_where(|_| true).pop()?;
    for (prefix, namespace) in &comment.switch.prefixes {
        if root.get(&format!("xmlns:{prefix}")).is_none() {
            root.set(&format!("xmlns:{prefix}"), namespace);
        }
    }
    done
}

fn change_below(parent: &mut Element, steps: &[Step], change: &Change) -> Option<()> {
    let (step, rest) = steps.split_first()?;
    parent.children.retain(|node| node.element().is_some());
    let index = children_by_key(parent).get_index_of(&step.name);
    let old = index.and_then(|index| parent.children.remove(index).element().cloned());
    let attribute = if let Change::Attribute { name, .. } = change { Some(name.as_str()) } else { None };
    if step.says.as_ref().is_some_and(|says| *says != digest(&quote(old.as_ref(), attribute))) {
        return None;
    }
    let or_empty =
        |old: Option<Element>| old.or_else(|| Some(Element::new(&step.name)).filter(schema::may_be_left_out));
    let new = match change {
        _ if !rest.is_empty() => {
            let mut child = or_empty(old)?;
            change_below(&mut child, rest, change)?;
            Some(child).filter(|child| {
                parent.name.is_empty() || !schema::is_list(child) || !child.children.is_empty()
            })
        }
        Change::Attribute { name, value } => {
            let mut child = or_empty(old)?;
            child.set_or_remove(name, value.as_deref());
            Some(child)
        }
        Change::Replace { xml, .. } if xml.is_empty() => None,
        Change::Replace { xml, .. } => Some(parsed(xml)?),
        _ => return None,
    };
    match (new, index) {
        (Some(new), Some(index)) => parent.children.insert(index, new.into()),
        (Some(new), None) => keyed::insert(parent, new),
        (None, _) => {}
    }
    keyed::tidy(parent);
    Some(())
}
