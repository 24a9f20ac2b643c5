//! Three files to three versions, and the form in which their merge will be saved.

use std::sync::Arc;

use super::{Fallback, Options};
use crate::parallel;
use crate::rules::{Rules, Version, learn, share_distrust};
use crate::sides::{Side, Three};
use crate::xml::Content;
use crate::xml::encoding::{self, Encoding, declared_label};
use crate::xml::lexical::is_blank;
use crate::xml::lines::LineEnd;

pub struct Inputs {
    /// `None` if both sides added the file.
    pub base: Option<Version>,
    pub ours: Version,
    pub theirs: Version,
    pub rules: Rules,
    /// Set if the versions differ in this, and were all read with LF.
    pub line_end: Option<LineEnd>,
}

pub fn inputs(files: Three<&Content>, options: &Options) -> Result<Inputs, Fallback> {
    let size = files.ours.len();
    let [base, ours, theirs] =
        encoding::common_charsets([files.base, files.ours, files.theirs].map(|file| &**file));
    let charsets = Three { base, ours, theirs };
    let decoded = Three::from_fn(|role| files[role].decode(charsets[role]));
    let decoded = decoded.transpose().map_err(Fallback::unreadable)?;
    let has_base = !is_blank(&decoded.base.0);
    let styles = decoded.each_ref().map(|(text, _)| LineEnd::uniform_in(text));
    let uniform = styles.iter().all(Option::is_some) && styles.iter().any(|style| *style != styles.ours);
    let line_end = if has_base { styles.merged_layout() } else { styles.ours }.filter(|_| uniform);
    let parse = |(file, (text, encoding)): (&Content, (Arc<String>, Encoding))| {
        let has_returns = line_end.is_some() && text.contains('\r');
        file.parse(if has_returns { LineEnd::Lf.apply(&text).into_owned().into() } else { text }, encoding)
    };
    let parsed = parallel::each(size, files.zip(decoded), parse);
    let base = if has_base { parsed.base.map(Some) } else { Ok(None) };
    let documents = Three { base, ours: parsed.ours.map(Some), theirs: parsed.theirs.map(Some) };
    let documents = documents.transpose().map_err(Fallback::unreadable)?;
    let rules = Rules::select(&options.rules, &options.path, &documents.iter().flatten().collect::<Vec<_>>());
    let mut versions =
        parallel::each(size, documents, |document| document.map(|document| Version::new(document, &rules)));
    let Three { base, ours, theirs } = &mut versions;
    share_distrust(&mut [base, ours, theirs].into_iter().flatten().collect::<Vec<_>>());
    if let Three { base: Some(base), ours: Some(ours), theirs: Some(theirs) } = &mut versions {
        learn::adopt_keys(Three { base, ours, theirs });
    }
    let (ours, theirs) =
        versions.ours.zip(versions.theirs).ok_or_else(|| Fallback::internal("a side went missing"))?;
    Ok(Inputs { base: versions.base, ours, theirs, rules, line_end })
}

impl Inputs {
    pub fn sides(&self) -> [&Version; 2] {
        [&self.ours, &self.theirs]
    }

    /// A side's change of encoding or BOM is kept, as long as it goes with the merged declaration.
    pub fn encoding_for(&self, merged: &str) -> Encoding {
        let versions = Three {
            base: self.base.as_ref().unwrap_or(&self.theirs),
            ours: &self.ours,
            theirs: &self.theirs,
        };
        let label = |text: &str| declared_label(text.as_bytes()).map(|label| label.to_ascii_lowercase());
        let declares_it = |side: &Side| label(versions[*side].text()) == label(merged);
        if let [side] = Side::BOTH.into_iter().filter(declares_it).collect::<Vec<_>>()[..] {
            let other = versions[side.other()].encoding();
            if other.charset != versions[side].encoding().charset || other == versions.base.encoding() {
                return versions[side].encoding();
            }
        }
        let encodings = versions.map(|version| version.encoding());
        let (charset, bom) =
            (encodings.map(|e| e.charset).merged_layout(), encodings.map(|e| e.bom).merged_layout());
        let exact = encodings.iter().filter(|encoding| encoding.charset == charset).collect::<Vec<_>>();
        // A BOM belongs to its charset: dropping UTF-8's must not drop that of UTF-16.
        if let [only] = exact[..] { *only } else { Encoding { charset, bom } }
    }
}

pub fn with_line_ends(text: String, line_end: Option<LineEnd>) -> String {
    if line_end == Some(LineEnd::CrLf) { LineEnd::CrLf.apply(&text).into_owned() } else { text }
}
