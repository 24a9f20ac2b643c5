//! Decides which requests the server answers.
//!
//! The server listens only on the loopback address, but other users of the machine can reach that address,
//! and so can any site that is open in the browser. So each request must carry a secret token, and must not
//! come from another site.

use super::http::{Head, Method};

/// The names under which a browser on this machine reaches the server.
const OWN_NAMES: [&str; 2] = ["127.0.0.1", "localhost"];

#[derive(Clone)]
pub struct Guard {
    port: u16,
    /// Random bytes, kept as a `Hash` because comparing two hashes takes the same time wherever they differ.
    token: blake3::Hash,
    nonce: String,
}

impl Guard {
    pub fn new(port: u16) -> Result<Guard, getrandom::Error> {
        Ok(Guard { port, token: secret()?, nonce: secret()?.to_string() })
    }

    /// The address that the user opens. It holds the token.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}/?token={}", self.port, self.token)
    }

    /// A random value that marks the page's own script. The browser runs no script without it.
    pub fn nonce(&self) -> &str {
        &self.nonce
    }

    pub fn admits(&self, request: &Head) -> bool {
        self.has_token(request)
            && self.has_own_host(request)
            && self.has_own_origin(request)
            && request.method != Method::Other
    }

    fn has_token(&self, request: &Head) -> bool {
        let token =
            request.target.split_once("?token=").and_then(|(_, hex)| hex.parse::<blake3::Hash>().ok());
        token == Some(self.token)
    }

    /// Another site can point its own name at 127.0.0.1, but its requests then carry that name as `Host`.
    fn has_own_host(&self, request: &Head) -> bool {
        let hosts: Vec<&str> = request.values("Host").collect();
        matches!(hosts[..], [host] if self.is_own(host))
    }

    /// `Origin` names the site whose page sent the request. A browser leaves it out when it opens an address.
    fn has_own_origin(&self, request: &Head) -> bool {
        request
            .values("Origin")
            .all(|origin| origin.strip_prefix("http://").is_some_and(|host| self.is_own(host)))
    }

    fn is_own(&self, host: &str) -> bool {
        OWN_NAMES.iter().any(|name| host == format!("{name}:{}", self.port))
    }
}

fn secret() -> Result<blake3::Hash, getrandom::Error> {
    let mut bytes = [0; blake3::OUT_LEN];
    getrandom::fill(&mut bytes)?;
    Ok(blake3::Hash::from(bytes))
}
