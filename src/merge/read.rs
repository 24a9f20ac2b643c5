//! Reads the three files of a merge, and decides the encoding and the line ends with which the result is
//! saved.

use std::sync::Arc;

use super::{Fallback, Options};
use crate::parallel;
use crate::rules::{Rules, Version, learn, share_distrust};
use crate::sides::{Side, Three};
use crate::xml::Content;
use crate::xml::encoding::{self, Encoding, declared_label};
use crate::xml::lexical::is_blank;
use crate::xml::lines::LineEnd;

/// The parsed versions, and the rules that apply to them.
pub struct Inputs {
    /// `None` if both sides added the file.
    pub base: Option<Version>,
    pub ours: Version,
    pub theirs: Version,
    pub rules: Rules,
    /// The line end of the result, if each version uses one sort of line end throughout and they do not all
    /// use the same. All three versions were then converted to LF before parsing. Otherwise this is `None`,
    /// and line ends are merged like any other layout.
    pub line_end: Option<LineEnd>,
}

/// Decodes and parses the files, selects their rules, and gives the three versions the same keys.
pub fn inputs(files: Three<&Content>, options: &Options) -> Result<Inputs, Fallback> {
    let size = files.ours.len();
    let [base, ours, theirs] =
        encoding::common_charsets([files.base, files.ours, files.theirs].map(|file| &**file));
    let charsets = Three { base, ours, theirs };
    let decoded = Three::from_fn(|role| files[role].decode(charsets[role]));
    let decoded = decoded.transpose().map_err(Fallback::unreadable)?;
    let has_base = !is_blank(&decoded.base.0);
    let line_end = merged_line_end(decoded.each_ref().map(|(text, _)| LineEnd::uniform_in(text)), has_base);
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

/// The value of [`Inputs::line_end`]. In `styles`, `None` is a version that has no one sort of line end.
fn merged_line_end(styles: Three<Option<LineEnd>>, has_base: bool) -> Option<LineEnd> {
    if styles.iter().any(Option::is_none) || styles.iter().all(|style| *style == styles.ours) {
        return None;
    }
    if has_base { styles.merged_layout() } else { styles.ours }
}

impl Inputs {
    pub fn sides(&self) -> [&Version; 2] {
        [&self.ours, &self.theirs]
    }

    /// The encoding in which to save a merged text. A side's change of encoding or byte order mark (BOM) is
    /// kept, as long as it fits the XML declaration in that text.
    pub fn encoding_for(&self, merged: &str) -> Encoding {
        let versions = Three {
            base: self.base.as_ref().unwrap_or(&self.theirs),
            ours: &self.ours,
            theirs: &self.theirs,
        };
        let label = |text: &str| declared_label(text.as_bytes()).map(|label| label.to_ascii_lowercase());
        // If the merged declaration is that of one side only, that side's encoding goes with it. The
        // exception is that the other side has the same charset and changed only the BOM.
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
        // A BOM belongs to its charset. If one side drops the BOM of UTF-8 and the other converts to UTF-16,
        // the result keeps the BOM of UTF-16.
        if let [only] = exact[..] { *only } else { Encoding { charset, bom } }
    }
}

/// Gives a merged text the line ends that [`Inputs::line_end`] asks for.
pub fn with_line_ends(text: String, line_end: Option<LineEnd>) -> String {
    if line_end == Some(LineEnd::CrLf) { LineEnd::CrLf.apply(&text).into_owned() } else { text }
}
