//! Charsets: finds out which one a file is in, and converts between its bytes and plain text without loss.
//!
//! A file is decoded only in a charset that gives the same bytes back when the text is written again. Nothing
//! here looks at markup beyond the XML declaration. Writing a whole document, with references for the
//! characters that its charset lacks, is the job of `xml/encode.rs`. `docs/encodings.md` has the rules.

mod charset;
mod choose;
mod decode;
mod detect;
mod subset;
mod versions;

pub use charset::{Charset, Encoding};
pub use decode::{check_as_declared, decode, decode_as};
pub use detect::{declared_label, is_plain_utf8, sniff};
pub use versions::{charset_beside, common_charsets};
