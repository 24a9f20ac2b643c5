//! The page's HTML. Its styles, marks and previews are those of the HTML diff.

use crate::format::Format;
use crate::review::{Decision, Item, Session};
use crate::view::html::{self, escaped};
use crate::view::path::shortened;
use crate::view::preview;
use crate::xml::{Span, encoding};

/// Beyond this, a browser takes seconds to lay out the preview after every choice.
const MAX_PREVIEW_CHARS: usize = 300_000;
/// A path is cut to this many characters in the list.
const LIST_WIDTH: usize = 40;

pub fn policy(nonce: &str) -> String {
    format!("{}; script-src 'nonce-{nonce}'; connect-src 'self'; frame-ancestors 'none'", html::POLICY)
}

fn button(action: &str, key: char, label: &str, extra: &str) -> String {
    format!(
        "<button type=\"button\" data-action=\"{action}\" data-key=\"{key}\"{extra}>{label} <kbd>{key}</kbd></button>"
    )
}

pub fn whole(session: &Session, name: &str, current: usize, nonce: &str) -> String {
    let tools = [
        button("undo", 'u', "Undo", ""),
        button("quit", 'q', "Quit without saving", ""),
        button("save", 's', "Save", ""),
    ];
    format!(
        "{}<style>\n{}</style>\n<div class=\"bar\"><h1>{}</h1><span id=\"tools\">{}</span></div>\n\
         <p id=\"message\" role=\"status\"></p>\n<main>{}</main>\n<script nonce=\"{nonce}\">\n{}</script>\n</html>\n",
        html::head(&escaped(name), ""),
        include_str!("page.css"),
        escaped(name),
        tools.concat(),
        main(session, current),
        include_str!("page.js"),
    )
}

pub fn main(session: &Session, current: usize) -> String {
    let entry = |(index, (item, decision)): (usize, (&Item, &Option<Decision>))| {
        let taken = |decision: &Decision| {
            let choice = item.choices.iter().find(|choice| *decision == Decision::Take(choice.pick));
            choice.map_or("edited", |choice| choice.label)
        };
        let place = if item.path.is_empty() { item.cause.clone() } else { shortened(&item.path, LIST_WIDTH) };
        format!(
            "<li><button type=\"button\" data-action=\"show\" data-index=\"{index}\" aria-current=\"{}\">{} <small>{}</small></button></li>",
            index == current,
            escaped(&place),
            decision.as_ref().map_or("open", taken)
        )
    };
    let list: String = session.items().iter().zip(&session.decisions).enumerate().map(entry).collect();
    let open = session.decisions.iter().filter(|decision| decision.is_none()).count();
    format!(
        "<nav><p>{open} of {} open · <kbd>j</kbd> next, <kbd>k</kbd> previous</p><ol>{list}</ol></nav><div>{}{}</div>",
        session.items().len(),
        question(session, current),
        result(session)
    )
}

fn question(session: &Session, index: usize) -> String {
    let (item, decision) = (&session.items()[index], &session.decisions[index]);
    let mut panes = String::new();
    for pane in item.panes() {
        let (whole, element) = (Span::of(0, pane.text.text.len()), if pane.is_old { "del" } else { "ins" });
        let title = escaped(&pane.text.name) + if pane.is_absent { ": nothing here" } else { "" };
        panes += &format!(
            "<div><h3>{title}</h3><pre>{}</pre></div>",
            html::side(&pane.text, whole, pane.marks, element, true)
        );
    }
    let choice = |choice: &crate::review::Choice| {
        let pressed = format!(" aria-pressed=\"{}\"", *decision == Some(Decision::Take(choice.pick)));
        button("choose", choice.key, choice.label, &pressed)
    };
    // The text is escaped and no more, so that it comes back as it went; the parser drops one leading line end.
    let editor = format!(
        "<details{}><summary data-key=\"e\">Edit by hand <kbd>e</kbd></summary><textarea aria-label=\"Your text\" rows=\"4\">\n{}</textarea>\
         <button type=\"button\" data-action=\"edit\">Use this text <kbd>Ctrl+Enter</kbd></button></details>",
        if matches!(decision, Some(Decision::Text(_))) { " open" } else { "" },
        crate::xml::text::escaped(&session.draft(index))
    );
    let line = if item.line == 0 { String::new() } else { format!("line {}: ", item.line) };
    format!(
        "<section data-index=\"{index}\"><header><h2>{line}{}</h2>{}{}</header><div class=\"panes\">{panes}</div><div class=\"choices\">{}</div>{}</section>",
        escaped(&item.cause),
        escaped(&item.path),
        item.group.as_ref().map_or("", |_| " (decided together with others)"),
        item.choices.iter().map(choice).collect::<String>(),
        if item.is_editable { &editor } else { "" }
    )
}

fn result(session: &Session) -> String {
    let bytes = session.preview().unwrap_or_else(|why| why.0.into_bytes());
    let office = Format::of(&bytes).office().and_then(|office| office.view(&bytes).ok());
    let text =
        office.map(|view| view.lines).or_else(|| Some(encoding::decode(&bytes).ok()?.0)).unwrap_or_default();
    let cut = text.char_indices().nth(MAX_PREVIEW_CHARS).map(|(cut, _)| cut);
    let source = format!(
        "<pre id=\"source\">{}{}</pre>",
        escaped(&text[..cut.unwrap_or(text.len())]),
        cut.map_or("", |_| "\n…")
    );
    let body = match cut.is_none().then(|| preview::of(&text)).flatten() {
        Some(rendered) => format!(
            "{}<details><summary>Source</summary>{source}</details>",
            html::frame("Result", &rendered)
        ),
        None => source,
    };
    format!(
        "<section><header><h2>Result</h2>what is still open is shown as you had it</header>{body}</section>"
    )
}
