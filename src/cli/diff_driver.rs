//! `xmldelta git diff` and `xmldelta git textconv`. Any status but 0 would stop git's whole diff, so
//! trouble is only reported.

use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::git::config::{Config, wants_colour};
use crate::view::comparison::{self, Input, Options};
use crate::view::ignore::Ignore;
use crate::view::text::{self, Style};
use crate::view::unfold::unfolded;

/// The mode of a version that does not exist.
const ABSENT: &str = ".";
const SYMLINK: &str = "120000";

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
    describe(&args.arguments).and_then(output::print).unwrap_or_else(output::say);
    Status::Clean
}

pub fn textconv(args: TextconvArgs) -> Status {
    let converted =
        |bytes: Vec<u8>| catch_unwind(|| unfolded(&bytes)).ok().flatten().map_or(bytes, String::into_bytes);
    files::read(&args.file).map(converted).and_then(output::print).unwrap_or_else(output::say);
    Status::Clean
}

fn describe(arguments: &[OsString]) -> Result<String, Error> {
    let config = Config::load();
    let context = config.get("xmldelta.context").and_then(|words| words.parse::<u16>().ok());
    let style =
        Style { colour: wants_colour(&config), context: context.map_or(text::DEFAULT_CONTEXT, usize::from) };
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let [old_name, _, _, old_mode, _, _, new_mode, rest @ ..] = &words[..] else {
        return Ok(style.heading(&format!("=== {}", words[0])) + "unmerged; see xmldelta resolve --list\n");
    };
    let new_name = rest.first().unwrap_or(old_name);
    let read =
        |file: &OsString, mode: &str| (mode != ABSENT).then(|| files::read(Path::new(file))).transpose();
    let (old, new) = (read(&arguments[1], old_mode)?, read(&arguments[4], new_mode)?);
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
    if old_mode == SYMLINK || new_mode == SYMLINK {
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
