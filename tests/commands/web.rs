//! The server of `resolve --web`. `.ci/resolver.py` drives the page itself, in Chromium.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};
use std::time::Duration;

use crate::support::Sandbox;

/// Only a hang takes this long. It is less than the time after which the server closes an idle connection.
const PATIENCE: Duration = Duration::from_secs(30);

/// A running `xmldelta resolve --web` for a file with two conflicts.
struct Served {
    sandbox: Sandbox,
    process: Child,
    /// The address and port, as in `127.0.0.1:4000`.
    host: String,
    /// The page's path, with the token.
    target: String,
}

impl Served {
    fn start() -> Served {
        let sandbox = Sandbox::new();
        let page = |text| format!("<html><body><p title=\"{text}\">Say {text} now</p></body></html>");
        let script = "<html><body><p title=\"c\">Say <script>alert(1)</script> now</p></body></html>";
        sandbox.versions([&*page("a"), &page("b"), script]);
        sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml -o out.xml").exits(1);
        let mut command = sandbox.command("BROWSER=true exec xmldelta resolve --web out.xml");
        let mut process = command.stderr(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(process.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        let url = line.split(' ').find_map(|word| word.strip_prefix("http://")).unwrap();
        let (host, target) = url.split_at(url.find('/').unwrap());
        Served { sandbox, process, host: host.into(), target: target.into() }
    }

    fn connect(&self) -> TcpStream {
        let stream = TcpStream::connect(&self.host).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream
    }

    /// Sends one request and returns the whole response. `start` is the method and the target.
    fn request(&self, start: &str, headers: &str, body: &str) -> String {
        let mut stream = self.connect();
        let length = body.len();
        write!(
            stream,
            "{start} HTTP/1.1\r\n{headers}Connection: close\r\nContent-Length: {length}\r\n\r\n{body}"
        )
        .unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response
    }

    /// Posts an action as the page does.
    fn act(&self, action: &str) -> String {
        self.request(
            &format!("POST {}", self.target),
            &format!("Host: {0}\r\nOrigin: http://{0}\r\n", self.host),
            action,
        )
    }
}

/// An action that carries the replies to the two conflicts.
fn with_replies(action: &str, replies: &str) -> String {
    format!(
        r#"{{"action":"{action}","state":{{"current":1,"replies":{replies},"drafts":"kept for the page"}}}}"#
    )
}

impl Drop for Served {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

#[test]
fn only_the_token_from_this_origin_is_served_and_only_the_one_page() {
    let served = Served::start();
    let (own, target) = (format!("Host: {}\r\n", served.host), &served.target);
    assert!(served.host.starts_with("127.0.0.1:"));
    let wrong_token = format!("/?token={}", "0".repeat(64));
    let refused = [
        ("/", own.clone()),
        ("/?token=", own.clone()),
        (&wrong_token, own.clone()),
        (target, String::new()),
        (target, own.replace("127.0.0.1", "other.example")),
        (target, format!("{own}Host: other.example\r\n")),
        (target, format!("{own}Origin: http://other.example\r\n")),
        (target, format!("{own}Origin: http://127.0.0.1\r\n")),
        (target, format!("{own}Origin: null\r\n")),
    ];
    for (target, headers) in refused {
        for (method, body) in [("GET", ""), ("POST", r#"{"action":"quit"}"#)] {
            let response = served.request(&format!("{method} {target}"), &headers, body);
            assert!(response.starts_with("HTTP/1.1 403") && !response.contains("Say"), "{headers}{response}");
        }
    }
    assert!(served.request(&format!("GET /base.xml{}", &target[1..]), &own, "").starts_with("HTTP/1.1 404"));
    assert!(served.act("{").starts_with("HTTP/1.1 400"));
    assert!(served.request(&format!("GET {target}"), &own, "").starts_with("HTTP/1.1 200"));
}

#[test]
fn a_script_in_a_conflict_is_text() {
    let served = Served::start();
    let checked = served.act(&with_replies("check", r#"[null,"t"]"#));
    assert!(checked.contains("<mark>&lt;script&gt;alert(1)") && !checked.contains("<script"), "{checked}");
    let page = served.request(&format!("GET {}", served.target), &format!("Host: {}\r\n", served.host), "");
    assert!(page.contains("alert(1)") && page.matches("</script>").count() == 2, "{page}");
    assert!(page.contains(r#""replies":[null,"t"],"drafts":"kept for the page""#), "{page}");
}

#[test]
fn saving_is_refused_while_the_file_differs_and_then_ends_the_server() {
    let mut served = Served::start();
    let before = served.sandbox.read("out.xml");
    assert!(served.act(&with_replies("check", r#"[null,[],"o"]"#)).contains("not offered"));
    assert!(served.act(&with_replies("save", r#"["o",["<b>"]]"#)).contains("not be well-formed"));
    assert_eq!(served.sandbox.read("out.xml"), before);
    let save = with_replies("save", r#"[["\"<&"],"o"]"#);
    served.sandbox.write("out.xml", "<mine/>");
    assert!(served.act(&save).contains("changed meanwhile"));
    assert_eq!(served.sandbox.read("out.xml"), "<mine/>");
    served.sandbox.write("out.xml", before);
    assert!(served.act(&save).contains("resolved 2 conflicts"));
    assert!(served.process.wait().unwrap().success());
    assert_eq!(
        served.sandbox.read("out.xml"),
        "<html><body><p title=\"&quot;&lt;&amp;\">Say b now</p></body></html>"
    );
}

#[test]
fn idle_and_slow_connections_do_not_block_the_page() {
    let mut served = Served::start();
    let start = format!("POST {} HTTP/1.1\r\nHost: {}\r\n", served.target, served.host);
    let _idle = served.connect();
    let mut half_a_head = served.connect();
    write!(half_a_head, "{start}").unwrap();
    let mut half_a_body = served.connect();
    write!(half_a_body, "{start}Content-Length: 17\r\n\r\n{{\"action\":").unwrap();

    assert!(served.act(&with_replies("check", "[]")).starts_with("HTTP/1.1 200"));

    // The slow request is answered once it is complete, and the other two do not keep the process alive.
    write!(half_a_body, "\"quit\"}}").unwrap();
    let mut response = String::new();
    half_a_body.read_to_string(&mut response).unwrap();
    assert!(response.contains("nothing was changed"), "{response}");
    assert_eq!(served.process.wait().unwrap().code(), Some(1));
}

#[test]
fn a_malformed_or_oversized_request_is_refused_and_the_page_goes_on() {
    let served = Served::start();
    let (get, own) = (format!("GET {}", served.target), format!("Host: {}\r\n", served.host));
    let quit = r#"{"action":"quit"}"#;
    for response in [
        served.request("no request at all", &own, ""),
        served.request(&get, &format!("{own}Cookie: {}\r\n", "a".repeat(256 << 10)), ""),
        served.request(&get, &format!("{own}{}", "Cookie: a\r\n".repeat(128)), ""),
        served.act(&format!("{quit}{}", " ".repeat(16 << 20))),
    ] {
        assert!(response.starts_with("HTTP/1.1 400"), "{response}");
    }
    assert!(served.request(&format!("PUT {}", served.target), &own, quit).starts_with("HTTP/1.1 403"));

    let page = served.request(&get, &own, "");
    for header in [
        "Content-Security-Policy: default-src 'none'",
        "Cache-Control: no-store",
        "Referrer-Policy: same-origin",
        "X-Content-Type-Options: nosniff",
    ] {
        assert!(page.starts_with("HTTP/1.1 200") && page.contains(header), "{header}");
    }
}
