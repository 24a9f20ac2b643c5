//! Says in words all that an edit of a delta does.
//!
//! A delta names an edit by one kind. But an edit is all hunks that cannot be applied apart, so a "move" may also
//! delete the section that the moved paragraph came from. Here each hunk has its say:
//!
//! ```text
//! deletes <section>, but moves <p> out of it to /book/chapter[2]
//! ```

use crate::hash::{Map, Set};
use crate::patch::{EditKind, Hunk, Summary};
use crate::view::path::shortened;
use crate::view::terminal::excerpt;
use crate::xml::Span;
use crate::xml::fragment::{Markup, is_balanced, markup};
use crate::xml::lexical::{is_blank, name_len};
use crate::xml::path::steps;
use crate::xml::text::collapsed;

/// Quoted words and paths are cut to this many characters.
const WIDTH: usize = 40;
/// So many elements of one hunk are named, and the others counted.
const MAX_NAMED: usize = 3;
/// Each insertion is compared with each removal, so in an edit with more hunks no move is looked for.
const MAX_PAIRED_HUNKS: usize = 64;

pub fn describe(edit: &Summary) -> String {
    let (balanced, partial): (Vec<&Hunk>, Vec<&Hunk>) =
        edit.hunks.iter().partition(|hunk| is_balanced(&hunk.old.text) && is_balanced(&hunk.new.text));
    if edit.hunks.is_empty() {
        return format!(
            "{} the whole of {}",
            verb(edit.op),
            if edit.part.is_empty() { "the file" } else { edit.part }
        );
    }
    // Lone tags say little by themselves: they are a changed tag, a wrap, a split or the like.
    let mut deeds = Vec::from_iter(partial.iter().map(|hunk| of_tags(hunk, edit.op)));
    let arrivals = arrivals(&balanced);
    let arrived: Set<usize> = arrivals.values().flatten().copied().collect();
    for (index, hunk) in balanced.iter().enumerate() {
        let has_arrived = arrived.contains(&index);
        let moved = Vec::from_iter(arrivals.get(&index).into_iter().flatten().map(|&to| balanced[to]));
        let (old, new) = (hunk.old.text.as_str(), if has_arrived { "" } else { &hunk.new.text });
        if !moved.is_empty() {
            deeds.push(of_move(old, &moved));
        }
        match (is_blank(old) || !moved.is_empty(), is_blank(new)) {
            (true, true) => {}
            (true, false) => deeds.push(format!("inserts {}", named(new))),
            (false, true) => deeds.push(format!("deletes {}", named(old))),
            (false, false) if named(old) == named(new) => deeds.push(format!("changes {}", named(old))),
            (false, false) => deeds.push(format!("replaces {} by {}", named(old), named(new))),
        }
    }
    deeds.dedup();
    if deeds.is_empty() { "changes white space".into() } else { deeds.join("; ") }
}

fn verb(kind: &EditKind) -> &'static str {
    match kind {
        EditKind::Insert => "inserts",
        EditKind::Delete => "deletes",
        _ => "replaces",
    }
}

fn of_tags(hunk: &Hunk, kind: &EditKind) -> String {
    let tag = |text: &str| markup(text).next().map(|(span, _)| tag_name(span.text(text)));
    match (kind, tag(&hunk.old.text), tag(&hunk.new.text)) {
        (EditKind::Split, None, Some(name)) => format!("splits {name}"),
        (EditKind::Join, Some(name), None) => format!("joins two {name}"),
        (_, None, Some(name)) => format!("puts {name} around content"),
        (_, Some(name), None) => format!("removes the tags of {name}"),
        (_, Some(old), Some(new)) if old != new => format!("turns {old} into {new}"),
        (_, name, _) => format!("changes {}", name.unwrap_or("a tag".into())),
    }
}

/// For each hunk whose old value turns up elsewhere, whole or in part, the hunks that put it there.
fn arrivals(hunks: &[&Hunk]) -> Map<usize, Vec<usize>> {
    let mut arrivals: Map<usize, Vec<usize>> = Map::default();
    if hunks.len() > MAX_PAIRED_HUNKS {
        return arrivals;
    }
    let removed = Vec::from_iter(hunks.iter().map(|hunk| words(&hunk.old.text)));
    for (to, hunk) in hunks.iter().enumerate() {
        let added = words(&hunk.new.text);
        let shared = |&from: &usize| added.intersection(&removed[from]).count();
        let source = (0..hunks.len()).filter(|&from| from != to).max_by_key(shared);
        let mostly_shared = |from: &usize| 2 * shared(from) > added.len().min(removed[*from].len());
        if let Some(from) = source.filter(mostly_shared) {
            arrivals.entry(from).or_default().push(to);
        }
    }
    arrivals
}

fn words(text: &str) -> Set<&str> {
    text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty()).collect()
}

fn of_move(old: &str, arrivals: &[&Hunk]) -> String {
    let new: String = arrivals.iter().map(|hunk| hunk.new.text.as_str()).collect();
    let parent = arrivals.first().map(|hunk| steps(&hunk.new.path)).unwrap_or_default();
    let parent = format!("/{}", parent[..parent.len().saturating_sub(1)].join("/"));
    let (to, old_words, new_words) = (shortened(&parent, WIDTH), collapsed(old), collapsed(&new));
    if old_words == new_words {
        format!("moves {} to {to}", named(old))
    } else if named(old) == named(&new) {
        format!("moves {} to {to}, and changes it", named(old))
    } else if new_words.len() > old_words.len() {
        format!("inserts {} in {to}, and moves {} into it", named(&new), named(old))
    } else {
        format!("deletes {}, but moves {} out of it to {to}", named(old), named(&new))
    }
}

/// The outermost elements of some source, or its words if it starts with none.
fn named(source: &str) -> String {
    let source = source.trim();
    let mut depth = 0_usize;
    let outermost = |(span, kind): (Span, Markup)| {
        let is_outermost = depth == 0 && matches!(kind, Markup::StartTag | Markup::EmptyTag);
        match kind {
            Markup::StartTag => depth += 1,
            Markup::EndTag => depth = depth.saturating_sub(1),
            _ => {}
        }
        is_outermost.then(|| tag_name(span.text(source)))
    };
    let names = Vec::from_iter(markup(source).filter_map(outermost));
    match names.len() {
        count if count == 0 || !source.starts_with('<') => format!("\"{}\"", excerpt(source, WIDTH)),
        count if count > MAX_NAMED => {
            format!("{} and {} more", names[..MAX_NAMED].join(", "), count - MAX_NAMED)
        }
        _ => names.join(", "),
    }
}

/// `<p>` for any start or end tag of a `p`.
fn tag_name(tag: &str) -> String {
    let rest = tag.trim_start_matches(['<', '/']);
    format!("<{}>", &rest[..name_len(rest)])
}
