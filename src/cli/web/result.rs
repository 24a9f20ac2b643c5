//! Draws the result pane: the file as it would be saved, around the current question, whose places are marked.

use super::action::ResultPane;
use crate::review::{Preview, Session};
use crate::view::html::{self, escaped};
use crate::view::preview;
use crate::xml::Span;

/// So many bytes are shown before and after each mark. A browser takes too long to lay out all of a large file.
const REACH: usize = 3_000;
/// A larger file is not rendered, for the same reason.
const MAX_RENDERED_BYTES: usize = 300_000;

/// `current` numbers the questions through all sessions.
pub fn pane(sessions: &[Session], current: usize) -> ResultPane {
    let mut all = sessions
        .iter()
        .flat_map(|session| session.questions().iter().map(move |question| (session, question)));
    match all.nth(current).map(|(session, question)| session.preview(question)) {
        Some(Ok(shown)) => {
            let rendered =
                (shown.text.len() <= MAX_RENDERED_BYTES).then(|| preview::of(&shown.text)).flatten();
            let frame = rendered.map(|rendered| html::frame("Result", &rendered));
            ResultPane { source: source(&shown), rendered: frame.unwrap_or_default() }
        }
        Some(Err(why)) => {
            ResultPane { source: escaped(&format!("No preview: {why}.")), ..ResultPane::default() }
        }
        None => ResultPane::default(),
    }
}

fn source(Preview { text, marks }: &Preview) -> String {
    let (mut out, mut position) = (String::new(), 0);
    for mark in marks {
        out += &between(Span::new(position, mark.start).text(text), position > 0, true);
        out += &format!("<mark>{}</mark>", between(mark.text(text), true, true));
        position = mark.end;
    }
    out + &between(&text[position as usize..], true, false)
}

/// The text as HTML. Of a long text, only the start and the end stay, and only if they are to be kept.
fn between(text: &str, keeps_start: bool, keeps_end: bool) -> String {
    if text.len() <= 2 * REACH {
        return escaped(text);
    }
    let boundary = |from| (from..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let (start, end) = (&text[..boundary(REACH)], &text[boundary(text.len() - REACH)..]);
    let start = if keeps_start { start.rsplit_once('\n').map_or(start, |(lines, _)| lines) } else { "" };
    let end = if keeps_end { end.split_once('\n').map_or(end, |(_, lines)| lines) } else { "" };
    format!("{}<span class=\"gap\">…</span>{}", escaped(start), escaped(end))
}
