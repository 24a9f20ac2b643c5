//! Writes and removes the git config that registers xmldelta, with the shell commands that git will run.

use super::{Git, GitError};

/// Which config is meant: that of the current repository, or the user's own, which holds for all
/// repositories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Repository,
    Global,
}

/// Shell code that sets `$x` to the binary. The full path comes first, because desktop git clients often run
/// without the user's PATH. If the binary is no longer there, the PATH is tried.
fn locate(binary: &str) -> String {
    // The shell of Git for Windows is a Unix one, to which only a forward slash is sure to mean a path.
    let binary = binary.replace(std::path::MAIN_SEPARATOR, "/");
    format!("x='{}'; [ -x \"$x\" ] || x=xmldelta", binary.replace('\'', r"'\''"))
}

/// The path that [`locate`] wrote into a merge driver's command, or `None` if somebody else wrote the
/// command.
pub fn binary_in(driver: &str) -> Option<std::path::PathBuf> {
    let quoted = driver.strip_prefix("x=")?.split_once("; [ -x")?.0;
    Some(shlex::split(quoted)?.pop()?.replace("%%", "%").into())
}

/// The command for git's merge driver, with `extra` flags for `xmldelta git merge`.
///
/// An exit status above 1 means that xmldelta wrote nothing. Git would then present an unchanged "ours" as
/// the conflicted file, and their changes could be lost unnoticed. So the command runs `git merge-file` in
/// that case. Its result counts as clean only if xmldelta was not found at all. The status 127 would not
/// prove that, since a program that lacks the memory to load its libraries ends with it too.
fn merge_driver(binary: &str, extra: &str) -> String {
    format!(
        "{}; \"$x\" git merge{extra} --marker-size=%L --path=%P --base-label=%S --ours-label=%X --theirs-label=%Y \
         -- %O %A %B; s=$?; [ $s -le 1 ] && exit $s; \
         git merge-file --marker-size=%L -L ours -L base -L theirs -- %A %O %B && ! command -v \"$x\" >/dev/null || exit 1",
        locate(binary).replace('%', "%%")
    )
}

/// The command for git's diff driver or its textconv, which runs `without_binary` if xmldelta is missing. It
/// is a shell function because git appends the arguments. It always succeeds, because a failure would stop
/// git's whole diff.
fn viewer(binary: &str, command: &str, without_binary: &str) -> String {
    format!(
        "f() {{ {}; if command -v \"$x\" >/dev/null; then \"$x\" git {command} -- \"$@\"; else {without_binary}; fi; true; }}; f",
        locate(binary)
    )
}

struct Setting {
    key: &'static str,
    value: String,
}

/// All that `install` writes into git config. Each driver's command comes before the keys that need it, so an
/// install that is interrupted leaves nothing that git would refuse.
fn settings(binary: &str) -> Vec<Setting> {
    let plain_diff =
        "[ $# = 1 ] || git --no-pager diff --no-index --no-ext-diff --no-textconv -- \"$2\" \"$5\"";
    let setting = |key, value| Setting { key, value };
    vec![
        setting("merge.xmldelta-inner.driver", merge_driver(binary, " --inner")),
        setting(
            "merge.xmldelta-inner.name",
            "xmldelta, between the merge bases of a criss-cross history".into(),
        ),
        setting("merge.xmldelta.driver", merge_driver(binary, "")),
        setting("merge.xmldelta.name", "xmldelta: merge XML by its structure".into()),
        setting("merge.xmldelta.recursive", "xmldelta-inner".into()),
        setting("diff.xmldelta.command", viewer(binary, "diff", plain_diff)),
        setting("diff.xmldelta.textconv", viewer(binary, "textconv", "cat -- \"$1\"")),
        // Git runs these tools only when asked for them by name, so the user's own tools stay the default.
        setting("mergetool.xmldelta.cmd", format!("{}; \"$x\" resolve -- \"$MERGED\"", locate(binary))),
        setting("mergetool.xmldelta.trustExitCode", "true".into()),
        setting(
            "difftool.xmldelta.cmd",
            format!("{}; \"$x\" diff -- \"$LOCAL\" \"$REMOTE\"; [ $? -le 1 ]", locate(binary)),
        ),
    ]
}

fn config(scope: Scope) -> Git {
    Git::new(["config", if scope == Scope::Global { "--global" } else { "--local" }])
}

pub fn register(scope: Scope, binary: &str) -> Result<(), GitError> {
    for Setting { key, value } in settings(binary) {
        config(scope).arg("--replace-all").arg(key).arg(value).output()?;
    }
    Ok(())
}

/// Removes what [`register`] wrote, and returns whether there was anything. It removes whole sections,
/// because a driver's name that is left without its command makes every merge fail.
pub fn unregister(scope: Scope) -> Result<bool, GitError> {
    let mut sections: Vec<&str> =
        settings("").into_iter().filter_map(|setting| Some(setting.key.rsplit_once('.')?.0)).collect();
    sections.dedup();
    let mut found = false;
    for section in sections.into_iter().rev() {
        let pattern = format!("^{}\\.", section.replace('.', "\\."));
        if config(scope).arg("--get-regexp").arg(pattern).output().is_ok() {
            config(scope).arg("--remove-section").arg(section).output()?;
            found = true;
        }
    }
    Ok(found)
}

/// The lines for a pre-commit hook. If the binary is missing they only warn, so that people can still commit.
pub fn hook_lines(binary: &str) -> String {
    format!(
        "({}; command -v \"$x\" >/dev/null || {{ echo 'xmldelta is missing: XML not checked' >&2; exit 0; }}; \
         \"$x\" check --staged) || exit 1\n",
        locate(binary)
    )
}
