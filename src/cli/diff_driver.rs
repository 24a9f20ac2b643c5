//! `xmldelta git diff` and `xmldelta git textconv`. Any status but 0 would stop git's whole diff, so
//! trouble is only reported.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::git::config::{Config, is_watched, wants_colour};
use crate::git::patch::{self, Blob, FilePair, Format};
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
    // Output that is saved may be given to `git apply`, which passes over our text in silence.
    let out = if is_watched() || config.flag("xmldelta.patch") == Some(false) {
        changes.into_bytes()
    } else {
        [patch::as_commentary(&changes).into_bytes(), gits_patch(&pair, &config)].concat()
    };
    output::print(out).unwrap_or_else(output::say);
    Status::Clean
}

pub fn textconv(args: TextconvArgs) -> Status {
    let converted =
        |bytes: Vec<u8>| catch_unwind(|| unfolded(&bytes)).ok().flatten().map_or(bytes, String::into_bytes);
    files::read(&args.file).map(converted).and_then(output::print).unwrap_or_else(output::say);
    Status::Clean
}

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

/// Git calls such a file binary, though it is XML like any other.
fn is_utf16(blob: &Blob) -> bool {
    let mut start = [0; 2];
    File::open(blob.file).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && encoding::sniff(&start).is_some_and(|found| found.charset.is_utf16())
}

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
    let ignored = config.get("xmldelta.ignore").into_iter().flat_map(|list| list.split(','));
    let ignored = ignored.filter_map(|what| {
        what.trim().parse().inspect_err(|why| output::say(format!("xmldelta.ignore: {what}: {why}"))).ok()
    });
    let options =
        Options { rules, path: new_name.to_string(), ignore: Ignore(ignored.collect()), layout: false };
    let by_structure =
        catch_unwind(AssertUnwindSafe(|| text::write(&comparison::compare(old, new, &options), style)));
    let by_lines = |_| {
        text::write(
            &comparison::by_lines(old, new, Some("compared by lines, after an internal fault".into())),
            style,
        )
    };
    Ok(out + &by_structure.unwrap_or_else(by_lines))
}
