//! Who may talk to the page. Loopback alone would still let in other users, and any site in the browser.

use tiny_http::{Method, Request};

pub struct Guard {
    port: u16,
    token: blake3::Hash,
    nonce: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Guard, getrandom::Error> {
        let random = || {
            let mut bytes = [0; blake3::OUT_LEN];
            getrandom::fill(&mut bytes).map(|()| blake3::Hash::from(bytes))
        };
        Ok(Guard { port, token: random()?, nonce: random()?.to_string() })
    }

    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.token)
    }

    /// Marks the one script that may run.
    pub fn nonce(&self) -> &str {
        &self.nonce
    }

    pub fn admits(&self, request: &Request) -> bool {
        let values = |name| {
            request
                .headers()
                .iter()
                .filter(move |header| header.field.equiv(name))
                .map(|header| header.value.as_str())
        };
        let is_own = |host: &str| {
            ["127.0.0.1", "localhost"].iter().any(|name| host == format!("{name}:{}", self.port))
        };
        // The comparison of two hashes takes the same time wherever they differ.
        let token = request.url().split_once("?token=").and_then(|(_, hex)| hex.parse::<blake3::Hash>().ok());
        token == Some(self.token)
            && values("Host").map(is_own).eq([true])
            && values("Origin").all(|origin| origin.strip_prefix("http://").is_some_and(is_own))
            && matches!(request.method(), Method::Get | Method::Post)
    }
}
