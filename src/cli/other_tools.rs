//! Finds the tools that, as they are set up now, would fail beside xmldelta without saying why. Both `install`
//! and `doctor` tell of them, and `docs/tools.md` explains each.

use std::path::Path;

use clap::ValueEnum;

use super::hook::place::{self, HUSKY_FOLDER, Manager, NAME, Place};
use super::settings::MarkerStyle;
use crate::git::Git;
use crate::git::config::value_of;

/// Sets `diff.xmldelta.textconv` to `cat` for one command and for each git that the command runs.
const WITHOUT_TEXTCONV: &str =
    "GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=diff.xmldelta.textconv GIT_CONFIG_VALUE_0=cat";

pub struct Hindrance {
    pub what: &'static str,
    pub cure: String,
}

pub fn hindrances() -> Vec<Hindrance> {
    let mut found = vec![rerere(), delta_pager()];
    if let Ok(place) = Place::find() {
        found.extend([lint_staged(&place.script), husky_not_started(&place), husky_folder_missing(&place)]);
    }
    found.into_iter().flatten().collect()
}

/// `None` if the key is not set, or is neither true nor false.
fn flag(key: &str) -> Option<bool> {
    Git::new(["config", "--type=bool", "--get", key]).text().ok().map(|value| value == "true")
}

/// Rerere knows a conflict only by git's marker lines. While it is on, `git mergetool` asks it for the files.
fn rerere() -> Option<Hindrance> {
    // Without the setting, rerere is on in each repository in which it has ever been used.
    let has_cache =
        || Git::new(["rev-parse", "--git-path", "rr-cache"]).path().is_ok_and(|path| path.is_dir());
    let is_on = flag("rerere.enabled").unwrap_or_else(has_cache);
    let style = value_of("xmldelta.markers").and_then(|name| MarkerStyle::from_str(&name, true).ok());
    (is_on && style.unwrap_or_default() == MarkerStyle::Xml).then(|| Hindrance {
        what: "rerere is on, but records no XML conflict, and `git mergetool` sees none; \
               for office files, which never get marker lines, run `git mergetool .`",
        cure: "git config xmldelta.markers git".into(),
    })
}

/// Delta takes our indented lines for the context of the file before, and paints over their colours. Colour is
/// all that tells a removed word from an added one there.
fn delta_pager() -> Option<Hindrance> {
    value_of("diff.xmldelta.command")?;
    let own_pager = value_of("pager.diff").filter(|_| flag("pager.diff").is_none());
    let pager = own_pager.or_else(|| Git::new(["var", "GIT_PAGER"]).text().ok())?;
    let program = shlex::split(&pager)?.into_iter().next()?;
    let is_delta = Path::new(&program).file_stem()? == "delta";
    let is_cured = flag("color.pager") == Some(false)
        || value_of("delta.zero-style").is_some_and(|style| style == "raw");
    (is_delta && !is_cured).then(|| Hindrance {
        what: "the pager delta hides which words of an XML file were removed and which were added",
        cure: "git config --global delta.zero-style raw".into(),
    })
}

/// Lint-staged puts unstaged changes aside as a patch, and lets git make that patch from our textconv's text.
fn lint_staged(script: &Path) -> Option<Hindrance> {
    value_of("diff.xmldelta.textconv")?;
    (place::runs(script, "lint-staged") && !place::runs(script, "diff.xmldelta.textconv")).then(|| Hindrance {
        what: "lint-staged will fail on a partly staged file that is minified, in UTF-16 or an office file",
        cure: format!("in {}, start the line that runs lint-staged with: {WITHOUT_TEXTCONV}", script.display()),
    })
}

/// In a new clone husky has not yet set `core.hooksPath`. Once it does, git no longer runs the hook that we wrote.
fn husky_not_started(place: &Place) -> Option<Hindrance> {
    let folder = place::work_tree().join(HUSKY_FOLDER);
    let is_waiting = folder.is_dir() && value_of("core.hooksPath").is_none();
    let would_lose_check = || place.has_check() && !place::has_check(&folder.join(NAME));
    (is_waiting && would_lose_check()).then(|| Hindrance {
        what: "this repository uses husky, which will turn the present pre-commit hook off",
        cure: "npm install && xmldelta install --hook".into(),
    })
}

/// A linked work tree shares the setting, but not the folder that husky generates, since git ignores that.
fn husky_folder_missing(place: &Place) -> Option<Hindrance> {
    (place.manager == Some(Manager::Husky) && !place.entry.exists()).then(|| Hindrance {
        what: "husky is not set up in this work tree, so git runs no hook here",
        cure: "npm install".into(),
    })
}
