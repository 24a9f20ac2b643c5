//! Gives a title to each change outside the sheets, and puts the names of places in place of its paths.

use crate::delta::Splice;
use crate::office::View;
use crate::office::view::{CONTENT, Difference, Form, OTHER, STACKING, Shifts, Tag};
use crate::view::ignore::Ignore;
use crate::view::model::{Change, Shape, Verb};
use crate::view::terminal::excerpt;
use crate::xml::text::unescaped;
use crate::xml::{Span, fragment};

/// So many characters of a paragraph are enough to recognise it.
const QUOTE_WIDTH: usize = 40;

/// A change with the parts of its title.
pub struct Entry {
    pub change: Change,
    pub what: String,
    /// Says which of several like things is meant. It is empty, or starts with a comma.
    pub which: String,
    /// The element whose settings changed, if that is the change.
    pub formatted: Option<&'static str>,
}

pub fn entries(changes: Vec<Change>, shifts: &Shifts, ignore: &Ignore) -> Vec<Entry> {
    let (before, after) = shifts.views();
    let stacked = |view: &View| {
        view.tags_in(Span::of(0, view.xml.len()))
            .iter()
            .filter(|tag| tag.settings.get(STACKING).is_some())
            .count()
    };
    let titler = Titler { before, after, shifts, ignore, has_same_shapes: stacked(before) == stacked(after) };
    changes.into_iter().filter_map(|change| titler.entry(change)).collect()
}

struct Titler<'a> {
    before: &'a View,
    after: &'a View,
    shifts: &'a Shifts<'a>,
    ignore: &'a Ignore,
    /// If a shape came or went, the others are numbered anew from back to front.
    has_same_shapes: bool,
}

impl Titler<'_> {
    /// The innermost place that holds all of the change, such as a footnote, or else the place where it starts.
    fn place(&self, change: &Change) -> &str {
        if change.verb == Verb::Delete {
            return self.before.place(change.scope.old);
        }
        let is_in_text = change.verb == Verb::Update && change.shape != Shape::TitleOnly;
        let mut places =
            change.marks.iter().map(|mark| self.after.place(Span::at(mark.new.start.saturating_sub(1))));
        let first = places.next().filter(|&first| is_in_text && places.all(|place| place == first));
        first.unwrap_or_else(|| self.after.place(change.scope.new))
    }

    /// `None` if no reader would notice the change.
    fn entry(&self, mut change: Change) -> Option<Entry> {
        let tags = self.changed_tags(&change);
        let (what, which) = match tags {
            Some([old, new]) => {
                change.shape = Shape::TitleOnly;
                (self.of_settings(old, new)?, self.quotation(new))
            }
            None => (self.of_content(&mut change), String::new()),
        };
        change.path = self.place(&change).to_owned();
        change.old_path = change.old_path.map(|_| self.before.place(change.scope.old).to_owned());
        Some(Entry { change, what, which, formatted: tags.map(|[_, new]| new.name) })
    }

    /// The start of the thing's text, unless its place is named after it.
    fn quotation(&self, tag: &Tag) -> String {
        let text = match tag.form {
            Form::Paragraph => running_text(self.after, Span::new(tag.start_tag.end, tag.whole.end)),
            _ => text_in(self.after, tag.whole),
        };
        let text = excerpt(&text, QUOTE_WIDTH);
        let is_named = tag.key.is_some() || matches!(tag.name, "slide" | "page" | "heading");
        if text.is_empty() || is_named { String::new() } else { format!(", at “{text}”") }
    }

    fn of_content(&self, change: &mut Change) -> String {
        let element = last_element(&change.path);
        let noun = noun(element);
        let old_place = self.before.place(change.scope.old);
        match change.verb {
            Verb::Update => self.of_text(change),
            _ if element == OTHER => "other formatting changed".into(),
            Verb::Insert | Verb::Delete => self.of_whole_thing(change, &noun),
            // A format can also take away what the style gives.
            Verb::Wrap if self.turns_off(change) => format!("{noun} turned off"),
            Verb::Wrap => format!("{noun} added"),
            Verb::Unwrap => format!("{noun} removed"),
            // What moves in a format is its text.
            Verb::Move if is_format(self.after, change.scope.new) => "text moved".into(),
            Verb::Move if old_place == self.after.place(change.scope.new) => format!("{noun} moved"),
            Verb::Move => format!("{noun} moved from {old_place}"),
            Verb::Copy => format!("{noun} copied"),
            Verb::Split => format!("{noun} split"),
            Verb::Join => format!("{noun}s joined"),
            Verb::Rename | Verb::Layout => {
                self.of_exchange(change).unwrap_or_else(|| format!("changed to {noun}"))
            }
        }
    }

    /// A paragraph can turn into a heading, but one format does not turn into another.
    fn of_exchange(&self, rename: &Change) -> Option<String> {
        let Splice { old, new } = rename.scope;
        let [old, new] = [self.before.tags_in(old).first()?, self.after.tags_in(new).first()?];
        let has_format = old.form == Form::Format || new.form == Form::Format;
        has_format.then(|| format!("{} removed; {} added", noun(old.name), noun(new.name)))
    }

    fn turns_off(&self, wrap: &Change) -> bool {
        let format = wrap.marks.first().and_then(|mark| self.after.tags_in(mark.new).first());
        format
            .and_then(|format| format.settings.get("is"))
            .is_some_and(|value| matches!(&*value.words, "normal" | "none"))
    }

    /// The old and the new tag, if the change is an update of one start tag. A view keeps settings in attributes.
    fn changed_tags(&self, change: &Change) -> Option<[&Tag; 2]> {
        let tag =
            |view: &'_ View, span: Span| view.tags_in(span).first().is_some_and(|tag| tag.start_tag == span);
        let Splice { old, new } = change.scope;
        let is_in_tag = change.verb == Verb::Update && tag(self.before, old) && tag(self.after, new);
        let tags = [self.before.tags_in(old).first()?, self.after.tags_in(new).first()?];
        (is_in_tag && tags[0].name == tags[1].name).then_some(tags)
    }

    fn of_settings(&self, old: &Tag, new: &Tag) -> Option<String> {
        let home = self.before.sheet_before(old.whole);
        let mut differences = self.shifts.differences([&old.settings, &new.settings], home, self.ignore);
        differences.retain(|difference| difference.name != STACKING || self.has_same_shapes);
        let noun = noun(new.name);
        let of_difference = |difference: &Difference| match difference.name {
            "is" | "to" => Difference { name: new.name, ..*difference }.to_string(),
            _ => difference.to_string(),
        };
        let renamed =
            old.key.as_ref().filter(|_| old.key != new.key).map(|key| format!("renamed from {key}"));
        let words: Vec<String> = renamed.into_iter().chain(differences.iter().map(of_difference)).collect();
        Some(match &differences[..] {
            _ if words.is_empty() => return None,
            [only] if only.name == CONTENT && words.len() == 1 => format!("{noun} replaced"),
            // The place names the thing, or the difference does.
            _ if new.key.is_some() || (new.form == Form::Format && new.name != "field") => words.join("; "),
            _ if matches!(new.form, Form::Paragraph | Form::Row) => {
                format!("{noun} formatted: {}", words.join("; "))
            }
            _ => format!("{noun} changed: {}", words.join("; ")),
        })
    }

    /// A thing without content is described by its settings, so its XML need not be shown.
    fn of_whole_thing(&self, change: &mut Change, noun: &str) -> String {
        let (view, span, verb) = if change.verb == Verb::Insert {
            (self.after, change.scope.new, "added")
        } else {
            (self.before, change.scope.old, "removed")
        };
        let mut what = format!("{noun} {verb}");
        if let [only] = view.tags_in(span)
            && only.whole == only.start_tag
        {
            change.shape = Shape::TitleOnly;
            let settings: Vec<String> = only.settings.in_words().collect();
            if !settings.is_empty() {
                what += &format!(": {}", settings.join("; "));
            }
        }
        what
    }

    /// Names what came or went within a paragraph, such as a footnote or a format, if the words are the same.
    fn of_text(&self, change: &Change) -> String {
        let (mut removed, mut added): (Vec<&Tag>, Vec<&Tag>) = (Vec::new(), Vec::new());
        let mut texts = [String::new(), String::new()];
        for mark in &change.marks {
            removed.extend(self.before.tags_in(mark.old));
            added.extend(self.after.tags_in(mark.new));
            texts[0] += &running_text(self.before, mark.old);
            texts[1] += &running_text(self.after, mark.new);
        }
        let [old_text, new_text] = texts.map(|text| text.replace(' ', ""));
        let is_tracked = |tag: &&Tag| tag.name.starts_with("tracked-");
        if old_text != new_text {
            added.retain(is_tracked);
            removed.retain(is_tracked);
        }
        let mut words: Vec<String> = Vec::new();
        for tag in outermost(&added).chain(outermost(&removed)) {
            let is_among = |tags: &[&Tag]| tags.iter().any(|other| other.name == tag.name);
            let phrase = match (is_among(&removed), is_among(&added)) {
                _ if tag.name == OTHER => "other formatting changed".to_owned(),
                (true, true) => format!("{} changed", noun(tag.name)),
                (false, _) => format!("{} added", noun(tag.name)),
                (_, false) => format!("{} removed", noun(tag.name)),
            };
            if !words.contains(&phrase) {
                words.push(phrase);
            }
        }
        match words.is_empty() {
            true if old_text == new_text
                && change.marks.iter().any(|mark| mark.new.text(&self.after.xml).contains('<')) =>
            {
                "formatting changed".into()
            }
            true => "text changed".into(),
            false => words.join("; "),
        }
    }
}

fn is_format(view: &View, span: Span) -> bool {
    view.tags_in(span).first().is_some_and(|tag| tag.form == Form::Format)
}

/// Leaves out what is inside a footnote, a frame or the like.
fn outermost<'a>(tags: &[&'a Tag]) -> impl Iterator<Item = &'a Tag> {
    let mut covered_to = 0;
    tags.iter().copied().filter(move |tag| {
        let is_outside = tag.whole.start >= covered_to;
        if is_outside && tag.form != Form::Format {
            covered_to = tag.whole.end;
        }
        is_outside
    })
}

/// The text in a span, without that of the footnotes, comments and frames that start in it.
fn running_text(view: &View, span: Span) -> String {
    let tags: Vec<&Tag> = view.tags_in(span).iter().collect();
    let (mut text, mut position) = (String::new(), span.start);
    for tag in outermost(&tags).filter(|tag| tag.form != Form::Format) {
        text += &text_in(view, Span::new(position, tag.whole.start));
        position = tag.whole.end.min(span.end);
    }
    text + &text_in(view, Span::new(position, span.end))
}

/// The text in a span, without the tags. A space stands after each paragraph.
fn text_in(view: &View, span: Span) -> String {
    let xml = span.text(&view.xml);
    let (mut text, mut position) = (String::new(), 0);
    for (markup, _) in fragment::markup(xml) {
        text += &unescaped(&xml[position..markup.start as usize]);
        if markup.text(xml) == "</p>" {
            text.push(' ');
        }
        position = markup.end as usize;
    }
    text + &unescaped(&xml[position..])
}

fn noun(element: &str) -> String {
    match element {
        "p" => "paragraph".into(),
        "br" => "line break".into(),
        OTHER => "other formatting".into(),
        _ => element.replace('-', " "),
    }
}

/// The name of the last element in a path: `cell` for `/document/table/row[2]/cell[1]/@bold`.
fn last_element(path: &str) -> &str {
    let step = path.rsplit('/').find(|step| !step.starts_with('@')).unwrap_or_default();
    crate::xml::path::split_step(step).0
}
