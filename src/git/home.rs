//! Finds the folder that git takes for the user's home.
//!
//! On Windows that is not always the user's profile. In a company it is often a network drive, and a file that we
//! wrote into the profile would never be read by git.

use std::env;
use std::path::{Path, PathBuf};

/// The folder that holds `.gitconfig` and `.config/git`, if there is one.
fn folder() -> Option<PathBuf> {
    let home = variable("HOME");
    if cfg!(windows) { home.or_else(home_drive).or_else(|| variable("USERPROFILE")) } else { home }
}

/// The folder that holds the user's `git/config` and `git/attributes`.
pub fn config_folder() -> Option<PathBuf> {
    variable("XDG_CONFIG_HOME").or_else(|| Some(folder()?.join(".config")))
}

/// `HOMEDRIVE` and `HOMEPATH` together, such as `H:` and `\ada`. Git passes over a drive that is not connected.
/// It also passes over the system folder, which these variables can name in a program that runs as another user.
fn home_drive() -> Option<PathBuf> {
    let mut folder = variable("HOMEDRIVE")?.into_os_string();
    folder.push(variable("HOMEPATH")?);
    let is_system_folder =
        variable("SystemRoot").is_some_and(|root| folder.eq_ignore_ascii_case(root.join("System32")));
    (Path::new(&folder).is_dir() && !is_system_folder).then(|| folder.into())
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}
