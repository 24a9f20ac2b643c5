//! Asks about the items in the browser: one page, served to this machine alone until it is saved or left.

mod guard;
mod page;

use std::io::Read;

use serde::{Deserialize, Serialize};
use tiny_http::{Header, Method, Request, Response, Server};

use super::{Error, Status, output, shell};
use crate::review::{Decision, Session};
use guard::Guard;

/// Far more than anyone types into one conflict.
const MAX_REQUEST_BYTES: u64 = 16 << 20;

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
enum Action {
    Show { index: usize },
    Choose { index: usize, key: char },
    Edit { index: usize, text: String },
    Undo,
    Save,
    Quit,
}

#[derive(Serialize)]
struct Answer {
    /// `None` leaves the page as it is, and with it any text that was typed.
    html: Option<String>,
    message: String,
    done: bool,
}

/// Writes the decisions. It may refuse, and the page then stays open.
pub type Save<'a> = &'a mut dyn FnMut(&[Option<Decision>]) -> Result<Status, Error>;

/// `None` if the user left without saving.
pub fn serve(session: &mut Session, name: &str, save: Save) -> Result<Option<Status>, Error> {
    let trouble = |cause: String| Error::Usage(format!("cannot serve the page: {cause}"));
    let server = Server::http("127.0.0.1:0").map_err(|error| trouble(error.to_string()))?;
    let port = server.server_addr().to_ip().map_or(0, |address| address.port());
    let guard = Guard::new(port).map_err(|error| trouble(error.to_string()))?;
    output::say(format!("{name}: open {} (Ctrl-C leaves the file as it is)", guard.url()));
    open_browser(&guard.url());
    let mut current = 0;
    for mut request in server.incoming_requests() {
        let mut ending = None;
        let (status, kind, body) =
            match (guard.admits(&request), request.method(), request.url().split('?').next()) {
                (false, ..) => {
                    (403, "text/plain", "Refused. Open the address that xmldelta printed.".to_owned())
                }
                (_, Method::Get, Some("/")) => {
                    (200, "text/html", page::whole(session, name, current, guard.nonce()))
                }
                (_, Method::Post, Some("/")) => match action(&mut request) {
                    Some(action) => {
                        let answer = act(action, session, &mut current, save, &mut ending);
                        (
                            200,
                            "application/json",
                            serde_json::to_string(&answer).map_err(|_| Error::Internal)?,
                        )
                    }
                    None => (400, "text/plain", "That is no action.".to_owned()),
                },
                _ => (404, "text/plain", "There is only one page.".to_owned()),
            };
        let (kind, policy) = (format!("{kind}; charset=utf-8"), page::policy(guard.nonce()));
        let headers = [
            ("Content-Type", &*kind),
            ("Content-Security-Policy", if status == 200 { &policy } else { "default-src 'none'" }),
            ("Cache-Control", "no-store"),
            ("Referrer-Policy", "same-origin"),
            ("X-Content-Type-Options", "nosniff"),
        ];
        let headers = headers.into_iter().flat_map(|(name, value)| Header::from_bytes(name, value));
        // A browser that has gone away is no trouble of ours.
        let _ = request.respond(
            headers.fold(Response::from_string(body).with_status_code(status), Response::with_header),
        );
        if let Some(status) = ending {
            return Ok(status);
        }
    }
    Ok(None)
}

/// The address was printed, so a browser that does not start is no trouble.
fn open_browser(url: &str) {
    match shell::setting(&["BROWSER"]) {
        Some(browser) => drop(shell::command(&browser, url).stdin(std::process::Stdio::null()).spawn()),
        None => drop(open::that_detached(url)),
    }
}

fn action(request: &mut Request) -> Option<Action> {
    let mut body = Vec::new();
    request.as_reader().take(MAX_REQUEST_BYTES).read_to_end(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

fn act(
    action: Action,
    session: &mut Session,
    current: &mut usize,
    save: Save,
    ending: &mut Option<Option<Status>>,
) -> Answer {
    let items = session.items();
    let mut decide = |index: usize, decision: Option<Decision>| {
        let decided = decision.ok_or("that choice is not offered here".to_owned());
        decided.and_then(|decision| session.decide(index, decision).map_err(|why| why.0))?;
        Ok(session.next_open(index).or(session.next_open(0)).unwrap_or(index))
    };
    let next = match action {
        Action::Show { index } => Ok(index.min(items.len() - 1)),
        Action::Choose { index, key } => {
            let choice =
                items.get(index).and_then(|item| item.choices.iter().find(|choice| choice.key == key));
            decide(index, choice.map(|choice| Decision::Take(choice.pick)))
        }
        Action::Edit { index, text } => {
            decide(index, items.get(index).filter(|item| item.is_editable).map(|_| Decision::Text(text)))
        }
        Action::Undo => session.undo().ok_or("there is nothing to undo".to_owned()),
        Action::Save => save(&session.decisions)
            .map(|status| *ending = Some(Some(status)))
            .map(|()| *current)
            .map_err(|error| error.to_string()),
        Action::Quit => {
            *ending = Some(None);
            Ok(*current)
        }
    };
    match (next, *ending) {
        (Err(why), _) => Answer { html: None, message: format!("Refused: {why}."), done: false },
        (_, Some(status)) => {
            let what = if status.is_some() { "Saved." } else { "Nothing was changed." };
            Answer {
                html: Some(String::new()),
                message: format!("{what} You can close this page."),
                done: true,
            }
        }
        (Ok(next), None) => {
            *current = next;
            Answer { html: Some(page::main(session, next)), message: String::new(), done: false }
        }
    }
}
