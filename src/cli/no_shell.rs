//! Runs a command line that the user has configured, without a shell. This is the way on Windows.
//!
//! `sh` may be missing there. `cmd` would read a file's name as code, and would prefer a program in the current
//! folder, which a repository could have put there.

use std::env;
use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;

const PLACEHOLDER: &str = "{}";
/// What a program's name can leave out. Rust itself would try only `.exe`, but many tools, such as `code` and
/// `npx`, are batch files.
const EXTENSIONS: [&str; 3] = [".exe", ".bat", ".cmd"];

/// The command for `line`, with `argument` in place of `{}`, or at the end if there is no `{}`.
pub fn command(line: &str, argument: &OsStr) -> io::Result<Command> {
    let words = words(line, argument).map_err(io::Error::other)?;
    let (program, arguments) = words.split_first().ok_or(io::ErrorKind::NotFound)?;
    let mut command = Command::new(find(program).unwrap_or_else(|| program.into()));
    // With this variable, a batch file does not look for its programs in the current folder either.
    command.args(arguments).env("NoDefaultCurrentDirectoryInExePath", "1");
    Ok(command)
}

#[derive(Debug, PartialEq, thiserror::Error)]
enum LineError {
    #[error("the line names no program")]
    Empty,
    #[error("a {0} is not closed")]
    OpenQuote(char),
    #[error("no shell reads this line on Windows, so it cannot have a `{0}`; put the commands into a script")]
    Operator(char),
    #[error("on Windows, {{}} must be a word of its own or part of an option, as in --file={{}}")]
    PlaceholderInCode,
}

fn words(line: &str, argument: &OsStr) -> Result<Vec<OsString>, LineError> {
    let mut words = split(line)?;
    if words.is_empty() {
        return Err(LineError::Empty);
    }
    if !words.iter().any(|word| word.contains(PLACEHOLDER)) {
        words.push(PLACEHOLDER.to_owned());
    }
    words.iter().map(|word| filled(word, argument)).collect()
}

/// Splits at white space outside quotes. A backslash escapes nothing, since it is part of most paths.
fn split(line: &str) -> Result<Vec<String>, LineError> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut open_quote = None;
    for character in line.chars() {
        match (open_quote, character) {
            (Some(quote), _) if character == quote => open_quote = None,
            (None, '"' | '\'') => {
                open_quote = Some(character);
                word.get_or_insert_default();
            }
            (None, '|' | '&' | '<' | '>') => return Err(LineError::Operator(character)),
            (None, _) if character.is_ascii_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    open_quote.map_or(Ok(words), |quote| Err(LineError::OpenQuote(quote)))
}

/// Puts the argument into a word such as `{}` or `-s:{}`. A word such as `cat {} | wc` is refused: it is code for
/// some shell, which would read the file's name as code too.
fn filled(word: &str, argument: &OsStr) -> Result<OsString, LineError> {
    let Some((before, after)) = word.split_once(PLACEHOLDER) else {
        return Ok(word.into());
    };
    let is_plain = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "-_/:=.,@".contains(c));
    if !is_plain(before) || !is_plain(after) {
        return Err(LineError::PlaceholderInCode);
    }
    Ok([before.as_ref(), argument, after.as_ref()].into_iter().collect())
}

/// The file of a program that is named without its extension. A name without a folder is looked for on the PATH.
fn find(program: &OsStr) -> Option<PathBuf> {
    let places: Vec<PathBuf> = if Path::new(program).file_name() == Some(program) {
        let path = env::var_os("PATH")?;
        env::split_paths(&path)
            .filter(|folder| folder.is_absolute())
            .map(|folder| folder.join(program))
            .collect()
    } else {
        vec![program.into()]
    };
    let with_extensions = |place| EXTENSIONS.map(|extension| super::files::beside(place, extension));
    places.iter().map(PathBuf::as_path).flat_map(with_extensions).find(|file| file.is_file())
}

#[cfg(test)]
mod tests {
    use super::*;

    const FILE: &str = r"C:\my docs\a&b.xml";

    #[test]
    fn backslashes_and_quoted_text_stay_and_the_file_is_one_word() {
        let lines: [(&str, &[&str]); 5] = [
            (r"  tools\check.bat   -q ", &[r"tools\check.bat", "-q", FILE]),
            (r#""C:\Program Files\jing" a.rng "{}" -c"#, &[r"C:\Program Files\jing", "a.rng", FILE, "-c"]),
            (r#"find 'a|"b"' "it's" """#, &["find", r#"a|"b""#, "it's", "", FILE]),
            (r"java -cp a.jar;b.jar -s:{}", &["java", "-cp", "a.jar;b.jar", r"-s:C:\my docs\a&b.xml"]),
            (r#"check --in="a b" {} {}"#, &["check", "--in=a b", FILE, FILE]),
        ];
        for (line, expected) in lines {
            assert_eq!(words(line, FILE.as_ref()).unwrap(), expected, "{line}");
        }
    }

    #[test]
    fn a_line_that_needs_a_shell_is_refused() {
        for (line, error) in [
            (" ", LineError::Empty),
            ("check 'a", LineError::OpenQuote('\'')),
            ("one {} && two {}", LineError::Operator('&')),
            ("check {} >nul", LineError::Operator('>')),
            ("sh -c 'cat {} | wc'", LineError::PlaceholderInCode),
        ] {
            assert_eq!(words(line, FILE.as_ref()), Err(error), "{line}");
        }
    }
}
