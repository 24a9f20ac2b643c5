//! Flags, git config and the rules file, turned into the options of a merge.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Error, files};
use crate::git::config::Config;
use crate::git::find_work_tree;
use crate::merge::{Markers, Options};
use crate::rules::RulesFile;
use crate::sides::Role;

const RULES_FILE: &str = ".xmldelta.toml";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Favor {
    Ours,
    Theirs,
}

impl From<Favor> for Role {
    fn from(favor: Favor) -> Role {
        if matches!(favor, Favor::Ours) { Role::Ours } else { Role::Theirs }
    }
}

#[derive(clap::Args, Default)]
pub struct MergeFlags {
    /// Settle every conflict for this side [config: xmldelta.favor]
    #[arg(long, value_name = "SIDE")]
    favor: Option<Favor>,
    /// How to write conflicts [config: xmldelta.markers] [default: xml]
    #[arg(long, value_name = "STYLE")]
    markers: Option<Markers>,
    /// A command that must accept the result if it accepts both sides [config: xmldelta.validate]
    #[arg(long, value_name = "COMMAND")]
    validate: Option<String>,
    #[command(flatten)]
    pub rules: RulesFlag,
}

#[derive(clap::Args, Default)]
pub struct RulesFlag {
    /// Dialect rules [default: .xmldelta.toml at the root of the work tree]
    #[arg(long = "rules", value_name = "FILE")]
    rules_file: Option<PathBuf>,
}

fn setting<T: ValueEnum>(
    config: &Config,
    key: &'static str,
    allowed: &'static str,
) -> Result<Option<T>, Error> {
    let parse = |value: &str| {
        T::from_str(value, true).map_err(|_| Error::Setting { key, value: value.to_owned(), allowed })
    };
    config.get(key).map(parse).transpose()
}

impl MergeFlags {
    /// All but the labels, the rules and the validator.
    pub fn options(&self, config: &Config) -> Result<Options<'static>, Error> {
        let favor = self
            .favor
            .map_or_else(|| setting(config, "xmldelta.favor", "ours or theirs"), |flag| Ok(Some(flag)))?;
        let markers = self
            .markers
            .map_or_else(|| setting(config, "xmldelta.markers", "xml or git"), |flag| Ok(Some(flag)))?;
        Ok(Options {
            favor: favor.map(Role::from),
            markers: markers.unwrap_or_default(),
            diff3: config.get("merge.conflictstyle").is_some_and(|style| style.ends_with("diff3")),
            ..Options::default()
        })
    }

    pub fn validator<'a>(&'a self, config: &'a Config) -> Option<&'a str> {
        self.validate.as_deref().or(config.get("xmldelta.validate")).filter(|command| !command.is_empty())
    }
}

impl RulesFlag {
    /// The rules for a file, and its path as they see it: from the root of its work tree.
    pub fn for_file(&self, file: &Path) -> Result<(RulesFile, String), Error> {
        let root = find_work_tree(file)
            .or_else(|| find_work_tree(Path::new(".")))
            .or_else(|| std::env::current_dir().ok());
        let root = root.unwrap_or_default();
        let absolute = std::path::absolute(file).unwrap_or_default();
        let path = absolute.strip_prefix(&root).unwrap_or(file);
        Ok((self.at_root(&root)?, path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")))
    }

    pub fn at_root(&self, root: &Path) -> Result<RulesFile, Error> {
        let path = self.rules_file.clone().unwrap_or_else(|| root.join(RULES_FILE));
        // A committed symlink may point at a device that never ends.
        if self.rules_file.is_none() && !path.is_file() {
            return Ok(RulesFile::default());
        }
        let bytes = files::read(&path)?;
        let text = crate::xml::encoding::decode(&bytes).map_err(|error| Error::Xml(path.clone(), error))?.0;
        RulesFile::parse(&text).map_err(|error| Error::Rules(path, error))
    }
}
