//! `xmldelta git merge`: the merge driver.
//!
//! Git commits whatever is in OURS after exit 0, and shows it as the conflicted file after any other
//! status. So every trouble short of a failed write ends in a line merge. Nothing goes to standard output.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::merge::{read_three, report, report_loss, validated_merge};
use super::settings::MergeFlags;
use super::{Error, Status, files, output};
use crate::conflict::Labels;
use crate::conflict::git_markers::label;
use crate::format::Format;
use crate::git::config::Config;
use crate::git::{Git, GitError};
use crate::merge::{self, Fallback, Options, Outcome};
use crate::sides::{Role, Three};
use crate::xml::Content;

/// `conflict-marker-size` comes from a committed file, so it must not decide how much memory is used.
const MAX_MARKER_SIZE: usize = 1000;

#[derive(clap::Args)]
pub struct Args {
    /// %O
    base: PathBuf,
    /// %A
    ours: PathBuf,
    /// %B
    theirs: PathBuf,
    /// %L
    #[arg(long, default_value_t = Labels::default().marker_size)]
    marker_size: usize,
    /// %P
    #[arg(long)]
    path: Option<OsString>,
    /// %S
    #[arg(long)]
    base_label: Option<OsString>,
    /// %X
    #[arg(long)]
    ours_label: Option<OsString>,
    /// %Y
    #[arg(long)]
    theirs_label: Option<OsString>,
    /// Merging the bases of a criss-cross history: keep the base at clashes, and say nothing
    #[arg(long)]
    inner: bool,
    #[command(flatten)]
    flags: MergeFlags,
}

impl Args {
    /// Git before 2.44 passes the placeholders themselves.
    fn labels(&self) -> Labels {
        let given = Three { base: &self.base_label, ours: &self.ours_label, theirs: &self.theirs_label };
        let names = given.map(|label| label.as_ref().map(|label| label.to_string_lossy().into_owned()));
        let names = names.map(|name| name.filter(|name| !matches!(name.as_str(), "" | "%S" | "%X" | "%Y")));
        Labels { names, marker_size: self.marker_size.clamp(1, MAX_MARKER_SIZE) }
    }

    fn path(&self) -> &Path {
        self.path.as_ref().map_or(&self.ours, Path::new)
    }
}

pub fn run(args: Args) -> Result<Status, Error> {
    if std::env::var_os("XMLDELTA").is_some_and(|value| value == "0") {
        return gits_own_merge(&args);
    }
    let inputs = match read_three(Three { base: &args.base, ours: &args.ours, theirs: &args.theirs }) {
        Ok(inputs) => inputs,
        Err(trouble) => {
            output::say(format!("{}: {trouble}; git merges it by lines, unchecked", args.path().display()));
            return gits_own_merge(&args).map(|_| Status::Attention);
        }
    };
    let (contents, inputs) = (inputs.each_ref(), inputs.each_ref().map(|content| &**content));
    let outcome = configured_merge(contents, &args).unwrap_or_else(|trouble| {
        let options =
            Options { labels: args.labels(), favor: args.inner.then_some(Role::Base), ..Options::default() };
        merge::fall_back(inputs, &options, Fallback::Fault(trouble.to_string()))
    });
    // Nothing that could fail comes after the write: the file would then be merged a second time.
    let beats_git =
        !args.inner && outcome.is_clean() && outcome.fallback.is_none() && merge::lines::conflicts(inputs);
    files::replace(&args.ours, &outcome.bytes)?;
    if !args.inner {
        let name = args.path().to_string_lossy();
        report(&outcome, &name, |file| format!("xmldelta resolve {file}"));
        report_loss(&outcome, &name, inputs);
        if beats_git {
            let what = match outcome.favored {
                0 if Format::of(inputs.ours).is_office() => "merged both sides' edits".to_owned(),
                0 => "merged edits on the same or neighbouring lines".to_owned(),
                count => format!("settled {} as xmldelta.favor says", output::counted(count, "conflict")),
            };
            output::say(format!(
                "{name}: {what}, where git would have stopped; review with: XMLDELTA=0 git show --remerge-diff"
            ));
        }
    }
    Ok(Status::clean_if(outcome.is_clean()))
}

fn configured_merge(inputs: Three<&Content>, args: &Args) -> Result<Outcome, Error> {
    let config = if args.inner { Config::default() } else { Config::load() };
    // Git starts a driver at the root of the work tree.
    let rules = args.flags.rules.at_root(Path::new(""))?;
    let mut options = Options {
        rules,
        path: args.path().to_string_lossy().into_owned(),
        labels: args.labels(),
        ..args.flags.options(&config)?
    };
    if args.inner {
        options.favor = Some(Role::Base);
    }
    validated_merge(inputs, options, args.flags.validator(&config), args.path())
}

fn gits_own_merge(args: &Args) -> Result<Status, Error> {
    let labels = args.labels();
    let git = Git::new(["merge-file", &format!("--marker-size={}", labels.marker_size)]);
    let git = Role::ALL.into_iter().fold(git, |git, role| git.arg("-L").arg(label(&labels, role)));
    match git.arg("--").arg(&args.ours).arg(&args.base).arg(&args.theirs).output() {
        Ok(_) => Ok(Status::Clean),
        Err(GitError::Failed { status, message }) => {
            // Up to 127 counts conflicts; more is a refusal, such as of binary files.
            if status.is_none_or(|status| status > 127) {
                output::say(format!("{}: {message}; kept ours", args.path().display()));
            }
            Ok(Status::Attention)
        }
        Err(error) => Err(error.into()),
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::super::{Cli, exit_status};
    use clap::Parser;

    /// The driver's exit status and OURS, after a panic at one point.
    fn with_panic(point: &'static str, [base, ours, theirs]: &[String; 3]) -> (u8, String) {
        let folder = tempfile::tempdir().unwrap();
        let paths = [("base", base), ("ours", ours), ("theirs", theirs)].map(|(name, text)| {
            fs::write(folder.path().join(name), text).unwrap();
            folder.path().join(name).into_os_string()
        });
        let cli = Cli::parse_from(["xmldelta", "git", "merge"].map(Into::into).into_iter().chain(paths));
        let status = crate::fault::inject(point, || exit_status(cli.command));
        assert_eq!(folder.path().read_dir().unwrap().count(), 3, "a temporary file was left");
        (status, fs::read_to_string(folder.path().join("ours")).unwrap())
    }

    #[test]
    fn a_panic_leaves_the_file_old_or_complete_and_is_never_called_clean() {
        let text = |(a, b): (u8, u8)| format!("<r>\n<a>{a}</a>\n<m/>\n<b>{b}</b>\n</r>\n");
        let versions = [(0, 0), (1, 0), (0, 2)].map(text);
        assert_eq!(with_panic("nowhere", &versions), (0, text((1, 2))));
        assert_eq!(with_panic("combine", &versions), (1, text((1, 2))));
        assert_eq!(with_panic("write", &versions), (2, text((1, 0))));
        let root = "office:document xmlns:office='urn:oasis:names:tc:opendocument:xmlns:office:1.0' \
                    office:mimetype='application/vnd.oasis.opendocument.spreadsheet'";
        let sheets = versions.map(|text| format!("<{root}><office:body><office:spreadsheet>{text}</office:spreadsheet></office:body></office:document>"));
        let (status, kept) = with_panic("office", &sheets);
        assert!(status == 1 && kept.contains(&text((1, 0))), "{kept}");
    }
}
