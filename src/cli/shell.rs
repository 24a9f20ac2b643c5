//! Command lines: running one that the user has configured, such as an editor or a validator, and quoting for
//! one that we suggest.

use std::ffi::OsStr;
use std::process::Command;

use crate::git::with_slashes;

/// The command that runs `line` in the shell, with `argument` in place of `{}`, or at the end if there is no
/// `{}`. The argument is passed as `$1`, so the shell never reads a file's name as code.
pub fn command(line: &str, argument: impl AsRef<OsStr>) -> std::io::Result<Command> {
    if cfg!(windows) {
        return super::no_shell::command(line, argument.as_ref());
    }
    let script = if line.contains("{}") { line.replace("{}", "\"$1\"") } else { format!("{line} \"$1\"") };
    let mut command = Command::new("sh");
    command.args(["-c", &script, "xmldelta"]).arg(argument);
    Ok(command)
}

/// The value of the first of these environment variables that is set and not empty.
pub fn setting(names: &[&str]) -> Option<String> {
    names.iter().find_map(|name| std::env::var(name).ok().filter(|value| !value.is_empty()))
}

/// A path as one word of a shell command that the user can paste.
pub fn shell_word(path: &str) -> String {
    let path = if path.starts_with('-') { format!("./{path}") } else { path.to_owned() };
    // On Windows, cmd, PowerShell and Git Bash all take forward slashes, and only double quotes suit all three.
    // Single quotes remain for the characters that have a meaning inside double ones.
    let path = with_slashes(&path);
    if cfg!(windows) && path.contains(' ') && !path.contains(['$', '`', '!', '%', '"']) {
        return format!("\"{path}\"");
    }
    shlex::try_quote(&path).map_or(path.clone(), |quoted| quoted.into_owned())
}
