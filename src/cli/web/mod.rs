//! `--web`: the user decides conflicts, or the edits of a patch, on a page in the browser.
//!
//! The page comes with every question already drawn, and keeps the replies itself, so no key waits for the server.
//! After each change it posts them, and the server answers with what it refuses, its warnings, and the result.
//!
//! `GET /` gives the page, and `POST /` carries one action. Requests are read and checked on other threads; the
//! calling thread owns the sessions, and answers the complete requests one at a time.

mod action;
mod desk;
mod guard;
mod http;
mod page;
mod result;

use std::process::Stdio;
use std::sync::mpsc::{self, Sender};

use super::{Error, Status, output, shell};
use crate::review::Session;
use action::Action;
use desk::{Desk, Save};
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

/// Serves one page for all the sessions, until the user has saved or quit. Each session has a question.
pub fn serve(sessions: Vec<Session>, save: Save) -> Result<Status, Error> {
    let mut desk = Desk::new(sessions, save);
    let server = Server::bind().map_err(cannot_serve)?;
    let guard = Guard::new(server.port()).map_err(cannot_serve)?;
    let (sender, queue) = mpsc::channel();
    let threads_guard = guard.clone();
    server.start(move |connection| receive(connection, &threads_guard, &sender)).map_err(cannot_serve)?;
    output::say(format!("{}: open {} (Ctrl-C quits without saving)", desk.title(), guard.url()));
    open_browser(&guard.url());

    let response_with = |media_type, body| Response {
        status: StatusCode::Ok,
        media_type,
        policy: page::policy(guard.nonce()),
        body,
    };
    while let Ok(Pending { request, mut connection }) = queue.recv_timeout(desk.patience()) {
        let response = match request {
            Request::Page => response_with("text/html", desk.page(guard.nonce())?),
            Request::Action(action) => {
                let json = serde_json::to_string(&desk.perform(action)).map_err(|_| Error::Internal)?;
                response_with("application/json", json)
            }
        };
        if desk.is_closed() {
            // The last response is written on this thread, because the process may end right after it.
            connection.send(&response);
            break;
        }
        connection.send_in_background(response);
    }
    Ok(desk.status())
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
        Some(browser) => {
            drop(shell::command(&browser, url).and_then(|mut command| command.stdin(Stdio::null()).spawn()))
        }
        None => drop(open::that_detached(url)),
    }
}
