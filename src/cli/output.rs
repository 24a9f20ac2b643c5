//! Writes to standard output and standard error.
//!
//! A message can quote a file or its name, so control characters in messages are escaped before they reach
//! the terminal. Only [`print()`] writes bytes as they are.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::path::Path;

use super::Error;
use crate::view::terminal::safe;

/// Prints one message on standard error, after `xmldelta: `.
pub fn say(message: impl Display) {
    say_all([message]);
}

pub fn say_all(messages: impl IntoIterator<Item = impl Display>) {
    let text: String =
        messages.into_iter().map(|message| format!("xmldelta: {}\n", safe(&message.to_string()))).collect();
    // There is nowhere left to report a failure to.
    let _ = std::io::stderr().write_all(text.as_bytes());
}

/// Writes the bytes to standard output as they are. A closed pipe is not an error, since it only means that a
/// reader such as `head` has seen enough.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Error> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::io(Path::new("standard output"))(error))
        }
        _ => Ok(()),
    }
}

pub fn print_lines(lines: impl IntoIterator<Item = impl AsRef<str>>) -> Result<(), Error> {
    print(lines.into_iter().map(|line| safe(line.as_ref()) + "\n").collect::<String>())
}

/// `1 file` or `2 files`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
