//! Draws the page as HTML. It shares its styles, its marks and its previews with the HTML diff in `view::html`.

use crate::format::Format;
use crate::review::{Choice, Decision, Item, Session};
use crate::view::html::{self, escaped};
use crate::view::path::shortened;
use crate::view::preview;
use crate::xml::{Span, encoding};

/// The result is cut off here. With more, a browser takes seconds to lay out the page after every choice.
const MAX_PREVIEW_CHARS: usize = 300_000;
/// In the list of items, a path is shortened to this many characters.
const LIST_WIDTH: usize = 40;

/// The content security policy of the HTML diff, widened so that the page's own script may run and may talk
/// to the server. No other page may show this one in a frame.
pub fn policy(nonce: &str) -> String {
    format!("{}; script-src 'nonce-{nonce}'; connect-src 'self'; frame-ancestors 'none'", html::POLICY)
}

/// A button that sends `action` when it is clicked or `key` is pressed. `attributes` is added to its start tag.
fn button(action: &str, key: char, label: &str, attributes: &str) -> String {
    format!(
        "<button type=\"button\" data-action=\"{action}\" data-key=\"{key}\"{attributes}>{label} <kbd>{key}</kbd></button>"
    )
}

/// The whole page, showing the item with the index `current`.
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

/// The content of `<main>`, which is drawn again after every action: the list of all items, the current item,
/// and the result so far.
pub fn main(session: &Session, current: usize) -> String {
    let mut list = String::new();
    for (index, (item, decision)) in session.items().iter().zip(&session.decisions).enumerate() {
        let place = if item.path.is_empty() { item.cause.clone() } else { shortened(&item.path, LIST_WIDTH) };
        list += &format!(
            "<li><button type=\"button\" data-action=\"show\" data-index=\"{index}\" aria-current=\"{}\">{} <small>{}</small></button></li>",
            index == current,
            escaped(&place),
            state_label(item, decision.as_ref())
        );
    }
    let open = session.decisions.iter().filter(|decision| decision.is_none()).count();
    format!(
        "<nav><p>{open} of {} open · <kbd>j</kbd> next, <kbd>k</kbd> previous</p><ol>{list}</ol></nav><div>{}{}</div>",
        session.items().len(),
        question(session, current),
        result(session)
    )
}

/// What the list says of an item: "open", "edited", or the label of the choice that was taken.
fn state_label(item: &Item, decision: Option<&Decision>) -> &'static str {
    let Some(decision) = decision else { return "open" };
    let taken = item.choices.iter().find(|choice| *decision == Decision::Take(choice.pick));
    taken.map_or("edited", |choice| choice.label)
}

/// One item: its cause, its versions side by side, a button for each choice, and perhaps a text editor.
fn question(session: &Session, index: usize) -> String {
    let (item, decision) = (&session.items()[index], &session.decisions[index]);
    let choice_button = |choice: &Choice| {
        let pressed = format!(" aria-pressed=\"{}\"", *decision == Some(Decision::Take(choice.pick)));
        button("choose", choice.key, choice.label, &pressed)
    };
    let line = if item.line == 0 { String::new() } else { format!("line {}: ", item.line) };
    format!(
        "<section data-index=\"{index}\"><header><h2>{line}{}</h2>{}{}</header><div class=\"panes\">{}</div><div class=\"choices\">{}</div>{}</section>",
        escaped(&item.cause),
        escaped(&item.path),
        if item.group.is_some() { " (decided together with others)" } else { "" },
        panes(item),
        item.choices.iter().map(choice_button).collect::<String>(),
        if item.is_editable { editor(session, index) } else { String::new() }
    )
}

/// Each version of an item under its name, with the changed words marked.
fn panes(item: &Item) -> String {
    let mut panes = String::new();
    for pane in item.panes() {
        let whole = Span::of(0, pane.text.text.len());
        let element = if pane.is_old { "del" } else { "ins" };
        let title = escaped(&pane.text.name) + if pane.is_absent { ": nothing here" } else { "" };
        panes += &format!(
            "<div><h3>{title}</h3><pre>{}</pre></div>",
            html::side(&pane.text, whole, pane.marks, element, true)
        );
    }
    panes
}

/// The box in which the user can type an item's text. It is folded away unless the item was decided by typing.
fn editor(session: &Session, index: usize) -> String {
    let is_typed = matches!(session.decisions[index], Some(Decision::Text(_)));
    // The text must come back from the browser as it went out. So only its markup is escaped, and a line end
    // is put before it, because HTML drops a line end that directly follows `<textarea>`.
    format!(
        "<details{}><summary data-key=\"e\">Edit by hand <kbd>e</kbd></summary><textarea aria-label=\"Your text\" rows=\"4\">\n{}</textarea>\
         <button type=\"button\" data-action=\"edit\">Use this text <kbd>Ctrl+Enter</kbd></button></details>",
        if is_typed { " open" } else { "" },
        crate::xml::text::escaped(&session.draft(index))
    )
}

/// The file as it would be with the decisions so far: its source, and above it a rendering where there is one.
fn result(session: &Session) -> String {
    let text = result_text(session);
    let source = |shown: &str, ending: &str| format!("<pre id=\"source\">{}{ending}</pre>", escaped(shown));
    let body = if let Some((cut, _)) = text.char_indices().nth(MAX_PREVIEW_CHARS) {
        source(&text[..cut], "\n…")
    } else if let Some(rendered) = preview::of(&text) {
        let frame = html::frame("Result", &rendered);
        format!("{frame}<details><summary>Source</summary>{}</details>", source(&text, ""))
    } else {
        source(&text, "")
    };
    format!(
        "<section><header><h2>Result</h2>what is still open is shown as you had it</header>{body}</section>"
    )
}

/// The result as text. An office document gives the lines that a reader sees, and a result that cannot be
/// made gives the reason.
fn result_text(session: &Session) -> String {
    let bytes = session.preview().unwrap_or_else(|refusal| refusal.0.into_bytes());
    if let Some(view) = Format::of(&bytes).office().and_then(|office| office.view(&bytes).ok()) {
        return view.lines;
    }
    encoding::decode(&bytes).map(|decoded| decoded.0).unwrap_or_default()
}
