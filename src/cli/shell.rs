//! Runs a command line of the user's own on a file.

use std::ffi::OsStr;
use std::process::Command;

/// `argument` goes in place of `{}`, or last. It is never part of a script.
#[cfg(unix)]
pub fn command(line: &str, argument: impl AsRef<OsStr>) -> Command {
    let script = if line.contains("{}") { line.replace("{}", "\"$1\"") } else { format!("{line} \"$1\"") };
    let mut command = Command::new("sh");
    command.args(["-c", &script, "xmldelta"]).arg(argument);
    command
}

/// There may be no shell, so the line is only split into words.
#[cfg(not(unix))]
pub fn command(line: &str, argument: impl AsRef<OsStr>) -> Command {
    let mut words = shlex::split(&line.replace('\\', "/")).unwrap_or_default();
    words.extend((!line.contains("{}")).then(|| "{}".to_owned()));
    let mut words = words.iter().map(|word| if word == "{}" { argument.as_ref() } else { word.as_ref() });
    let mut command = Command::new(words.next().unwrap_or_default());
    command.args(words);
    command
}

/// The first of the environment's variables that has a value.
pub fn setting(names: &[&str]) -> Option<String> {
    names.iter().find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
}
