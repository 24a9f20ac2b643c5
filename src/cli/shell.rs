//! Command lines: running one that the user has configured, such as an editor or a validator, and quoting for
//! one that we suggest.

use std::ffi::OsStr;
use std::process::Command;

/// The command that runs `line` in the shell, with `argument` in place of `{}`, or at the end if there is no
/// `{}`. The argument is passed as `$1`, so the shell never reads a file's name as code.
#[cfg(unix)]
pub fn command(line: &str, argument: impl AsRef<OsStr>) -> Command {
    let script = if line.contains("{}") { line.replace("{}", "\"$1\"") } else { format!("{line} \"$1\"") };
    let mut command = Command::new("sh");
    command.args(["-c", &script, "xmldelta"]).arg(argument);
    command
}

/// The same for Windows, which may have no shell. The line is only split into words.
#[cfg(not(unix))]
pub fn command(line: &str, argument: impl AsRef<OsStr>) -> Command {
    let mut words = shlex::split(&line.replace('\\', "/")).unwrap_or_default();
    if !line.contains("{}") {
        words.push("{}".to_owned());
    }
    let mut words = words.iter().map(|word| if word == "{}" { argument.as_ref() } else { word.as_ref() });
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words);
    command
}

/// The value of the first of these environment variables that is set and not empty.
pub fn setting(names: &[&str]) -> Option<String> {
    names.iter().find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
}

/// A path as one word of a shell command that the user can paste.
pub fn shell_word(path: &str) -> String {
    let path = if path.starts_with('-') { format!("./{path}") } else { path.to_owned() };
    shlex::try_quote(&path).map_or(path.clone(), |quoted| quoted.into_owned())
}
