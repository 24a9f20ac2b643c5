//! `--web`: the user decides conflicts, or the edits of a patch, on a page in the browser.
//!
//! The server holds all state and draws all HTML. `GET /` gives the page, and `POST /` carries one action of
//! the user. Requests are read and checked on other threads; the calling thread owns the session, and answers
//! the complete requests one at a time.

mod action;
mod guard;
mod http;
mod page;

use std::process::Stdio;
use std::sync::mpsc::{self, Sender};

use super::{Error, Status, output, shell};
use crate::review::Session;
pub use action::Save;
use action::{Action, Outcome};
use guard::Guard;
use http::{Connection, Method, Response, Server, StatusCode};

/// What an admitted request asks for.
enum Request {
    Page,
    Action(Action),
}

/// A complete request, with the connection that waits for the response.
struct Pending {
    request: Request,
    connection: Connection,
}

/// Serves the page until the user saves or quits. Returns the status that `save` gave, or `None` if the user
/// quit. `name` is the file's name, as it is shown.
pub fn serve(session: &mut Session, name: &str, save: Save) -> Result<Option<Status>, Error> {
    let server = Server::bind().map_err(cannot_serve)?;
    let guard = Guard::new(server.port()).map_err(cannot_serve)?;
    let (sender, queue) = mpsc::channel();
    let threads_guard = guard.clone();
    server.start(move |connection| receive(connection, &threads_guard, &sender)).map_err(cannot_serve)?;
    output::say(format!("{name}: open {} (Ctrl-C leaves the file as it is)", guard.url()));
    open_browser(&guard.url());

    let response_with = |media_type, body| Response {
        status: StatusCode::Ok,
        media_type,
        policy: page::policy(guard.nonce()),
        body,
    };
    // The index of the item that is shown, so that reloading the page shows it again.
    let mut current = 0;
    for Pending { request, mut connection } in queue {
        let Request::Action(action) = request else {
            let html = page::whole(session, name, current, guard.nonce());
            connection.send_in_background(response_with("text/html", html));
            continue;
        };
        let outcome = action.perform(session, save);
        let json = serde_json::to_string(&outcome.answer(session)).map_err(|_| Error::Internal)?;
        let response = response_with("application/json", json);
        // The last response is written on this thread, because the process may end right after it.
        match outcome {
            Outcome::Saved(status) => {
                connection.send(&response);
                return Ok(Some(status));
            }
            Outcome::Quit => {
                connection.send(&response);
                return Ok(None);
            }
            Outcome::Show(index) => current = index,
            Outcome::Refused(_) => {}
        }
        connection.send_in_background(response);
    }
    Ok(None)
}

fn cannot_serve(cause: impl std::fmt::Display) -> Error {
    Error::Usage(format!("cannot serve the page: {cause}"))
}

/// Reads a connection's request, and either refuses it or queues it for `serve`.
fn receive(mut connection: Connection, guard: &Guard, queue: &Sender<Pending>) {
    if !connection.wait_for_request() {
        return;
    }
    match read_request(&mut connection, guard) {
        // Sending fails only if `serve` has returned. The connection is then closed without a response.
        Ok(request) => drop(queue.send(Pending { request, connection })),
        Err(refusal) => connection.send_in_background(refusal),
    }
}

/// The guard is asked before the body is read, so a request without the token never has its body stored.
fn read_request(connection: &mut Connection, guard: &Guard) -> Result<Request, Response> {
    let Some(head) = connection.read_head() else {
        return Err(Response::refusal(StatusCode::BadRequest, "That is no request."));
    };
    if !guard.admits(&head) {
        return Err(Response::refusal(
            StatusCode::Forbidden,
            "Refused. Open the address that xmldelta printed.",
        ));
    }
    match (head.method, head.path()) {
        (Method::Get, "/") => Ok(Request::Page),
        (Method::Post, "/") => {
            let action = connection.read_body(&head).and_then(|body| serde_json::from_slice(&body).ok());
            action
                .map(Request::Action)
                .ok_or_else(|| Response::refusal(StatusCode::BadRequest, "That is no action."))
        }
        _ => Err(Response::refusal(StatusCode::NotFound, "There is only one page.")),
    }
}

/// Failures are ignored: the address was printed, so the user can still open it by hand.
fn open_browser(url: &str) {
    match shell::setting(&["BROWSER"]) {
        Some(browser) => drop(shell::command(&browser, url).stdin(Stdio::null()).spawn()),
        None => drop(open::that_detached(url)),
    }
}
