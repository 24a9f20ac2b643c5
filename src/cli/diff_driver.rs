//! `xmldelta git diff` and `xmldelta git textconv`, which git calls to show the changes to a file.
//!
//! Any exit status but 0 would stop git's whole diff. So both commands report trouble on standard error, and
//! still succeed.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::git::config::{Config, is_watched, wants_colour};
use crate::git::patch::{self, Blob, FilePair, Format};
use crate::rules::comparing::IgnoredList;
use crate::view::comparison::{self, Input, Options};
use crate::view::ignore::Ignore;
use crate::view::text::{self, Style};
use crate::view::unfold::unfolded;
use crate::xml::encoding;

#[derive(clap::Args)]
pub struct DiffArgs {
    /// PATH [OLD-FILE OLD-ID OLD-MODE NEW-FILE NEW-ID NEW-MODE [NEW-PATH [HEADER]]]
    #[arg(required = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

#[derive(clap::Args)]
pub struct TextconvArgs {
    #[arg(allow_hyphen_values = true)]
    file: PathBuf,
}

/// Prints the changes between the two versions of a file that git passes.
pub fn diff(args: DiffArgs) -> Status {
    let config = Config::load();
    let context = config.get("xmldelta.context").and_then(|words| words.parse::<u16>().ok());
    let style =
        Style { colour: wants_colour(&config), context: context.map_or(text::DEFAULT_CONTEXT, usize::from) };
    let Some(pair) = FilePair::from_arguments(&args.arguments) else {
        let heading = style.heading(&format!("=== {}", args.arguments[0].display()));
        output::print(heading + "unmerged; see xmldelta resolve --list\n").unwrap_or_else(output::say);
        return Status::Clean;
    };
    let changes = describe(&pair, &config, style).inspect_err(|error| output::say(error)).unwrap_or_default();
    // Output that is saved may later be given to `git apply`, which would skip our description without a
    // word. So git's own patch follows it, unless a person is reading.
    let out = if is_watched() || config.flag("xmldelta.patch") == Some(false) {
        changes.into_bytes()
    } else {
        [patch::as_commentary(&changes).into_bytes(), gits_patch(&pair, &config)].concat()
    };
    output::print(out).unwrap_or_else(output::say);
    Status::Clean
}

/// Prints a file in a form that suits git's own line diff. Git uses it where it calls no diff driver, as in
/// `git log -p`.
pub fn textconv(args: TextconvArgs) -> Status {
    // A file that cannot be unfolded, even because of a panic, is shown as it is.
    let converted = |bytes: Vec<u8>| match catch_unwind(|| unfolded(&bytes)) {
        Ok(Some(text)) => text.into_bytes(),
        Ok(None) | Err(_) => bytes,
    };
    if let Err(error) = files::read(&args.file).map(converted).and_then(output::print) {
        output::say(error);
    }
    Status::Clean
}

/// The patch that git would have printed without this driver.
fn gits_patch(pair: &FilePair, config: &Config) -> Vec<u8> {
    let format = Format {
        prefixes: config.flag("diff.noprefix") != Some(true),
        binary: is_utf16(&pair.old) || is_utf16(&pair.new),
    };
    pair.patch(format).unwrap_or_else(|error| {
        output::say(format!("{}: no patch could be made: {error}", pair.new.path.display()));
        patch::MISSING.into()
    })
}

/// Whether the file is in UTF-16. Git calls such a file binary, and would leave its content out of the patch.
fn is_utf16(blob: &Blob) -> bool {
    let mut start = [0; 2];
    File::open(blob.file).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && encoding::sniff(&start).is_some_and(|found| found.charset.is_utf16())
}

/// A heading for the file, and its changes as text for a person to read.
fn describe(pair: &FilePair, config: &Config, style: Style) -> Result<String, Error> {
    let (old_name, new_name) = (&pair.old.path.to_string_lossy(), &pair.new.path.to_string_lossy());
    let (old_mode, new_mode) = (pair.old.mode.to_string_lossy(), pair.new.mode.to_string_lossy());
    let read = |blob: &Blob| blob.exists().then(|| files::read(blob.file)).transpose();
    let (old, new) = (read(&pair.old)?, read(&pair.new)?);
    let mut out = style.heading(&if new_name == old_name {
        format!("=== {old_name}")
    } else {
        format!("=== {old_name} → {new_name}")
    });
    if old_mode != new_mode && old.is_some() && new.is_some() {
        out += &format!("mode changed from {old_mode} to {new_mode}\n");
    } else if old == new {
        out += "the content is unchanged\n";
    }
    let (old, new) =
        (Input { name: old_name, bytes: old.as_deref() }, Input { name: new_name, bytes: new.as_deref() });
    if pair.old.is_symlink() || pair.new.is_symlink() {
        return Ok(out + &text::write(&comparison::by_lines(old, new, Some("symbolic link".into())), style));
    }
    let rules = RulesFlag::default()
        .at_root(Path::new(""))
        .inspect_err(|error| output::say(error))
        .unwrap_or_default();
    let options =
        Options { rules, path: new_name.to_string(), ignore: ignored(config), ..Options::default() };
    let by_structure =
        catch_unwind(AssertUnwindSafe(|| text::write(&comparison::compare(old, new, &options), style)));
    let changes = by_structure.unwrap_or_else(|_| {
        let why = "compared by lines, after an internal fault";
        text::write(&comparison::by_lines(old, new, Some(why.into())), style)
    });
    Ok(out + &changes)
}

/// Reads the list in `xmldelta.ignore`. An item that is not valid is reported and left out.
fn ignored(config: &Config) -> Ignore {
    let mut ignored = Vec::new();
    if let Some(list) = config.get("xmldelta.ignore") {
        for what in IgnoredList::split(list) {
            match what.parse() {
                Ok(item) => ignored.push(item),
                Err(why) => output::say(format!("xmldelta.ignore: {what}: {why}")),
            }
        }
    }
    Ignore { list: ignored, tolerances: Vec::new(), follows_rules: true }
}
