//! As much of HTTP/1.1 as the page needs: one request and one response on each connection.
//!
//! `httparse` reads the request line and the headers. A body must come with a `Content-Length`, as it does
//! from a browser's `fetch`. Each connection is read on a thread of its own, because browsers open spare
//! connections and send nothing on them.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

/// The limit for the request line and the headers together. It is generous, because a browser also sends the
/// cookies of every other program that serves pages on this machine.
const MAX_HEAD_BYTES: u64 = 256 << 10;
/// A browser sends about twenty headers.
const MAX_HEADERS: usize = 128;
/// Far more than anyone types into one conflict.
const MAX_BODY_BYTES: u64 = 16 << 20;
/// A connection on which nothing moves for this long is closed, which ends its thread.
const IDLE_TIMEOUT: Duration = Duration::from_secs(60);
/// Accepting fails while the process is out of file handles. The pause keeps the retries from using a whole core.
const PAUSE_AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(50);

/// A port on the loopback address. Dropping the server closes the port.
pub struct Server {
    listener: Arc<TcpListener>,
    address: SocketAddr,
    is_stopped: Arc<AtomicBool>,
}

impl Server {
    /// Opens any free port.
    pub fn bind() -> io::Result<Server> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
        let address = listener.local_addr()?;
        Ok(Server { listener: Arc::new(listener), address, is_stopped: Arc::default() })
    }

    pub fn port(&self) -> u16 {
        self.address.port()
    }

    /// Returns at once. From then on, `handle` is called on a new thread for each connection.
    pub fn start(&self, handle: impl FnOnce(Connection) + Clone + Send + 'static) -> io::Result<()> {
        let (listener, is_stopped) = (Arc::clone(&self.listener), Arc::clone(&self.is_stopped));
        thread::Builder::new().spawn(move || {
            for stream in listener.incoming() {
                if is_stopped.load(Ordering::SeqCst) {
                    break;
                }
                match stream.and_then(Connection::new) {
                    Ok(connection) => {
                        let handle = handle.clone();
                        in_background(move || handle(connection));
                    }
                    Err(_) => thread::sleep(PAUSE_AFTER_FAILED_ACCEPT),
                }
            }
        })?;
        Ok(())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.is_stopped.store(true, Ordering::SeqCst);
        // The accepting thread sees the flag only when a connection wakes it.
        let _ = TcpStream::connect(self.address);
    }
}

/// Runs a job for one connection. If no thread can be started, the job is dropped, which closes the connection.
fn in_background(job: impl FnOnce() + Send + 'static) {
    let _ = thread::Builder::new().spawn(job);
}

#[derive(Clone, Copy, PartialEq)]
pub enum Method {
    Get,
    Post,
    Other,
}

/// The part of a request that comes before its body.
pub struct Head {
    pub method: Method,
    /// The path with its query, as in `/?token=1f`.
    pub target: String,
    headers: Vec<Header>,
}

struct Header {
    name: String,
    value: String,
}

impl Head {
    fn parse(bytes: &[u8]) -> Option<Head> {
        let mut headers = [httparse::EMPTY_HEADER; MAX_HEADERS];
        let mut request = httparse::Request::new(&mut headers);
        if request.parse(bytes).ok()?.is_partial() {
            return None;
        }
        let method = match request.method? {
            "GET" => Method::Get,
            "POST" => Method::Post,
            _ => Method::Other,
        };
        let headers = request.headers.iter().map(|header| Header {
            name: header.name.to_owned(),
            value: String::from_utf8_lossy(header.value).into_owned(),
        });
        Some(Head { method, target: request.path?.to_owned(), headers: headers.collect() })
    }

    /// The target without its query.
    pub fn path(&self) -> &str {
        self.target.split_once('?').map_or(&self.target, |(path, _)| path)
    }

    /// The value of each header that has this name.
    pub fn values(&self, name: &str) -> impl Iterator<Item = &str> {
        let named = self.headers.iter().filter(move |header| header.name.eq_ignore_ascii_case(name));
        named.map(|header| header.value.as_str())
    }
}

#[derive(Clone, Copy)]
pub enum StatusCode {
    Ok,
    BadRequest,
    Forbidden,
    NotFound,
}

pub struct Response {
    pub status: StatusCode,
    pub media_type: &'static str,
    /// The content security policy, which tells the browser what the body may load and run.
    pub policy: String,
    pub body: String,
}

impl Response {
    /// A line of plain text that says why a request is not served.
    pub fn refusal(status: StatusCode, reason: &str) -> Response {
        Response {
            status,
            media_type: "text/plain",
            policy: "default-src 'none'".into(),
            body: reason.into(),
        }
    }

    fn to_text(&self) -> String {
        let Response { status, media_type, policy, body } = self;
        let status = match status {
            StatusCode::Ok => "200 OK",
            StatusCode::BadRequest => "400 Bad Request",
            StatusCode::Forbidden => "403 Forbidden",
            StatusCode::NotFound => "404 Not Found",
        };
        let length = body.len();
        format!(
            "HTTP/1.1 {status}\r\n\
             Content-Type: {media_type}; charset=utf-8\r\n\
             Content-Length: {length}\r\n\
             Content-Security-Policy: {policy}\r\n\
             Cache-Control: no-store\r\n\
             Referrer-Policy: same-origin\r\n\
             X-Content-Type-Options: nosniff\r\n\
             Connection: close\r\n\
             \r\n\
             {body}"
        )
    }
}

pub struct Connection {
    stream: BufReader<TcpStream>,
}

impl Connection {
    fn new(stream: TcpStream) -> io::Result<Connection> {
        stream.set_read_timeout(Some(IDLE_TIMEOUT))?;
        stream.set_write_timeout(Some(IDLE_TIMEOUT))?;
        Ok(Connection { stream: BufReader::new(stream) })
    }

    /// Waits for the first byte of a request. Returns false if the connection was closed or stayed idle.
    pub fn wait_for_request(&mut self) -> bool {
        self.stream.fill_buf().is_ok_and(|bytes| !bytes.is_empty())
    }

    /// Returns `None` if the head is malformed, cut short or too large.
    pub fn read_head(&mut self) -> Option<Head> {
        let mut limited = self.stream.by_ref().take(MAX_HEAD_BYTES);
        let mut bytes = Vec::new();
        // An empty line ends the head.
        while !bytes.ends_with(b"\n\r\n") && !bytes.ends_with(b"\n\n") {
            if limited.read_until(b'\n', &mut bytes).ok()? == 0 {
                return None;
            }
        }
        Head::parse(&bytes)
    }

    /// Returns `None` if the body has no stated length, is cut short or is too large.
    pub fn read_body(&mut self, head: &Head) -> Option<Vec<u8>> {
        let length: u64 = head.values("Content-Length").next()?.parse().ok()?;
        if length > MAX_BODY_BYTES {
            return None;
        }
        let mut body = Vec::new();
        self.stream.by_ref().take(length).read_to_end(&mut body).ok()?;
        (body.len() as u64 == length).then_some(body)
    }

    /// Writes the response. A failure is ignored, since it only means that the browser has gone away.
    pub fn send(&mut self, response: &Response) {
        let stream = self.stream.get_mut();
        let _ = stream.write_all(response.to_text().as_bytes());
        let _ = stream.shutdown(Shutdown::Write);
    }

    /// Writes the response on another thread, so that a slow reader keeps no other request waiting.
    pub fn send_in_background(mut self, response: Response) {
        in_background(move || {
            self.send(&response);
            // Closing a socket with unread bytes resets the connection, and the client may then lose the
            // response. So the rest of a refused request is read and thrown away.
            let _ = io::copy(&mut self.stream, &mut io::sink());
        });
    }
}
