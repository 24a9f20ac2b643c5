//! `xmldelta git merge`: the merge driver.
//!
//! Git commits whatever is in OURS after exit 0, and shows it as the conflicted file after any other
//! status. So whatever goes wrong, the driver still merges by lines, unless it cannot write the file.
//! Nothing goes to standard output.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::merge::{in_conflict_style, read_three, validated_merge};
use super::settings::MergeFlags;
use super::{Error, Status, files, output, report};
use crate::api::{Document, Merged, Options, Side};
use crate::conflict::{Labels, git_markers};
use crate::format::Format;
use crate::git::config::Config;
use crate::git::{Git, GitError};
use crate::merge::{self, Fallback};
use crate::sides::{Role, Three};

/// `git merge-file` exits with its number of conflicts, up to this. A higher status is a refusal, such as of binary files.
const MAX_CONFLICT_STATUS: i32 = 127;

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
    /// Adds the labels and the marker size that git passed, and what `--inner` means.
    fn added_to(&self, options: Options) -> Options {
        // Git before 2.44 does not know the placeholders for labels, and passes them on as they are.
        let given = |label: &Option<OsString>| {
            let label = label.as_ref()?.to_string_lossy().into_owned();
            (!matches!(label.as_str(), "" | "%S" | "%X" | "%Y")).then_some(label)
        };
        let mut options = options.marker_size(self.marker_size);
        for (side, label) in [(Side::Ours, &self.ours_label), (Side::Theirs, &self.theirs_label)] {
            if let Some(label) = given(label) {
                options = options.label(side, label);
            }
        }
        if let Some(label) = given(&self.base_label) {
            options = options.base_label(label);
        }
        if self.inner { options.favor_base() } else { options }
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
            let cause = match trouble {
                // The names of git's temporary files would mean nothing to the user.
                Error::Io(_, cause) => cause.to_string(),
                other => other.to_string(),
            };
            output::say(format!("{}: {cause}; left to git's line merge, unchecked", args.path().display()));
            return gits_own_merge(&args).map(|_| Status::Attention);
        }
    };
    let bytes = inputs.each_ref().map(Document::as_bytes);
    let merged = configured_merge(inputs.each_ref(), &args).unwrap_or_else(|trouble| {
        let options = args.added_to(Options::default());
        Merged::new(
            merge::fall_back(bytes, &options.for_engine(), Fallback::Fault(trouble.to_string())),
            &options,
        )
    });
    // Nothing that could fail or run out of memory comes after the write, because the line in git's config
    // would then merge the file a second time.
    let messages = if args.inner { Vec::new() } else { messages(&merged, inputs.each_ref(), &args) };
    files::replace(&args.ours, merged.as_bytes())?;
    output::say_all(messages);
    Ok(Status::clean_if(merged.is_clean()))
}

fn messages(merged: &Merged, inputs: Three<&Document>, args: &Args) -> Vec<String> {
    let (name, bytes) = (args.path().to_string_lossy(), inputs.map(Document::as_bytes));
    let mut lines = report::outcome_lines(merged, &name, |file| format!("xmldelta resolve {file}"));
    lines.extend(report::loss_lines(merged, &name, inputs));
    if merged.is_clean() && merged.fallback().is_none() && merge::lines::conflicts(bytes) {
        let what = match merged.outcome.favored {
            0 if Format::of(bytes.ours).is_office() => "merged both sides' edits".to_owned(),
            0 => "merged edits on the same or neighbouring lines".to_owned(),
            count => format!("settled {} as xmldelta.favor says", output::counted(count, "conflict")),
        };
        lines.push(format!(
            "{name}: {what}, where git would have stopped; review with: XMLDELTA=0 git show --remerge-diff"
        ));
    }
    lines
}

fn configured_merge(inputs: Three<&Document>, args: &Args) -> Result<Merged, Error> {
    let config = if args.inner { Config::default() } else { args.flags.config()? };
    // Git starts a driver at the root of the work tree.
    let rules = args.flags.rules.at_root(Path::new(""))?;
    let options =
        args.flags.options(&config)?.parsed_rules(rules, args.path().to_string_lossy().into_owned());
    let options = args.added_to(options);
    let merged = validated_merge(inputs, &options, args.flags.validator(&config), args.path())?;
    Ok(if args.inner { merged } else { in_conflict_style(merged, inputs, options, &config) })
}

fn gits_own_merge(args: &Args) -> Result<Status, Error> {
    let labels = args.added_to(Options::default()).for_engine().labels;
    let mut git = Git::new(["merge-file", &format!("--marker-size={}", labels.marker_size)]);
    for role in Role::ALL {
        git = git.arg("-L").arg(git_markers::label(&labels, role));
    }
    match git.arg("--").arg(&args.ours).arg(&args.base).arg(&args.theirs).output() {
        Ok(_) => Ok(Status::Clean),
        Err(GitError::Failed { status, message }) => {
            if status.is_none_or(|status| status > MAX_CONFLICT_STATUS) {
                let path = args.path().display();
                output::say(format!("{path}: {message}; kept ours, and their change is not in it"));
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
