//! The git config that registers xmldelta, and the shell that git will run.

use super::{Git, GitError};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Repository,
    Global,
}

/// Sets `$x` to the binary: where it was installed, since desktop clients often lack the user's
/// PATH, or else on the PATH.
fn locate(binary: &str) -> String {
    format!("x='{}'; [ -x \"$x\" ] || x=xmldelta", binary.replace('\'', r"'\''"))
}

/// The path that [`locate`] wrote into a driver's command.
pub fn binary_in(driver: &str) -> Option<std::path::PathBuf> {
    let quoted = driver.strip_prefix("x=")?.split_once("; [ -x")?.0;
    Some(shlex::split(quoted)?.pop()?.replace("%%", "%").into())
}

/// Any status above 1 means that nothing was written. Git would then show plain "ours" as the
/// conflicted file, so its own merge runs instead; only a missing binary (127) lets that be clean.
fn merge_driver(binary: &str, extra: &str) -> String {
    format!(
        "{}; \"$x\" git merge{extra} --marker-size=%L --path=%P --base-label=%S --ours-label=%X --theirs-label=%Y \
         -- %O %A %B; s=$?; [ $s -le 1 ] && exit $s; \
         git merge-file --marker-size=%L -L ours -L base -L theirs -- %A %O %B && [ $s = 127 ] || exit 1",
        locate(binary).replace('%', "%%")
    )
}

/// Git appends the arguments. Any failure here would stop its whole diff, so there is none.
fn viewer(binary: &str, command: &str, without_binary: &str) -> String {
    format!(
        "f() {{ {}; if command -v \"$x\" >/dev/null; then \"$x\" git {command} -- \"$@\"; else {without_binary}; fi; true; }}; f",
        locate(binary)
    )
}

/// In this order, an interrupted install leaves nothing that git would refuse.
fn entries(binary: &str) -> Vec<(&'static str, String)> {
    let plain_diff =
        "[ $# = 1 ] || git --no-pager diff --no-index --no-ext-diff --no-textconv -- \"$2\" \"$5\"";
    vec![
        ("merge.xmldelta-inner.driver", merge_driver(binary, " --inner")),
        ("merge.xmldelta-inner.name", "xmldelta, between the merge bases of a criss-cross history".into()),
        ("merge.xmldelta.driver", merge_driver(binary, "")),
        ("merge.xmldelta.name", "xmldelta: merge XML by its structure".into()),
        ("merge.xmldelta.recursive", "xmldelta-inner".into()),
        ("diff.xmldelta.command", viewer(binary, "diff", plain_diff)),
        ("diff.xmldelta.textconv", viewer(binary, "textconv", "cat -- \"$1\"")),
        // Git runs these only when asked for them by name, so the user's own tools stay the default.
        ("mergetool.xmldelta.cmd", format!("{}; \"$x\" resolve -- \"$MERGED\"", locate(binary))),
        ("mergetool.xmldelta.trustExitCode", "true".into()),
        (
            "difftool.xmldelta.cmd",
            format!("{}; \"$x\" diff -- \"$LOCAL\" \"$REMOTE\"; [ $? -le 1 ]", locate(binary)),
        ),
    ]
}

fn config(scope: Scope) -> Git {
    Git::new(["config", if scope == Scope::Global { "--global" } else { "--local" }])
}

pub fn register(scope: Scope, binary: &str) -> Result<(), GitError> {
    entries(binary).into_iter().try_for_each(|(key, value)| {
        config(scope).arg("--replace-all").arg(key).arg(value).output().map(drop)
    })
}

/// Whole sections go, because a driver's name without its command makes every merge fail.
/// False if nothing was registered.
pub fn unregister(scope: Scope) -> Result<bool, GitError> {
    let mut sections: Vec<&str> =
        entries("").into_iter().filter_map(|(key, _)| Some(key.rsplit_once('.')?.0)).collect();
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

/// The lines for a pre-commit hook. A missing binary must not stop people from committing.
pub fn hook_lines(binary: &str) -> String {
    format!(
        "({}; command -v \"$x\" >/dev/null || {{ echo 'xmldelta is missing: XML not checked' >&2; exit 0; }}; \
         \"$x\" check --staged) || exit 1\n",
        locate(binary)
    )
}
