//! Flags, git config and the rules file, turned into the options of a merge.

use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Error, files};
use crate::api::{Markers, Options, Side};
use crate::git::config::Config;
use crate::git::find_work_tree;
use crate::git::with_slashes;
use crate::rules::RulesFile;

const RULES_FILE: &str = ".xmldelta.toml";

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Favor {
    Ours,
    Theirs,
    /// Ours, then theirs; a conflict stays where both cannot stand
    Both,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum MarkerStyle {
    /// Namespaced elements: the file stays well-formed
    #[default]
    Xml,
    /// Git's marker lines, for editors and rerere
    Git,
    /// The same, always with the base, as Jujutsu needs them
    Diff3,
}

/// The options for these values of `--favor` and `--markers`.
pub fn conflict_options(favor: Option<Favor>, style: Option<MarkerStyle>) -> Options {
    let options = Options::default().markers(match style.unwrap_or_default() {
        MarkerStyle::Xml => Markers::Xml,
        MarkerStyle::Git | MarkerStyle::Diff3 => Markers::Git,
    });
    let options = options.markers_show_base(style == Some(MarkerStyle::Diff3));
    match favor {
        Some(Favor::Ours) => options.favor(Side::Ours),
        Some(Favor::Theirs) => options.favor(Side::Theirs),
        Some(Favor::Both) => options.favor_both(),
        None => options,
    }
}

#[derive(clap::Args, Default)]
pub struct MergeFlags {
    /// Settle every conflict for this side, or take both [config: xmldelta.favor]
    #[arg(long, value_name = "SIDE")]
    favor: Option<Favor>,
    /// Take the suggestion of each conflict that has one
    #[arg(long)]
    suggested: bool,
    /// How to write conflicts [config: xmldelta.markers] [default: xml]
    #[arg(long, value_name = "STYLE")]
    markers: Option<MarkerStyle>,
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

/// The value of a flag if it was given, and otherwise that of a config key.
fn setting<T: ValueEnum>(
    flag: Option<T>,
    config: &Config,
    key: &'static str,
    allowed: &'static str,
) -> Result<Option<T>, Error> {
    if flag.is_some() {
        return Ok(flag);
    }
    let parse = |value: &str| {
        T::from_str(value, true).map_err(|_| Error::Setting { key, value: value.to_owned(), allowed })
    };
    config.get(key).map(parse).transpose()
}

/// Whether git's marker lines are to show the base too.
pub fn shows_base(config: &Config) -> bool {
    config.get("merge.conflictstyle").is_some_and(|style| style.ends_with("diff3"))
}

impl MergeFlags {
    /// The config for a merge. Many users have set `merge.conflictStyle`, and few merges need it. So it is
    /// sure to be here only if git's markers were asked for.
    pub fn config(&self) -> Result<Config, Error> {
        let config = Config::for_merging()?;
        let may_lack_style = self.markers == Some(MarkerStyle::Git) && config.is_empty();
        Ok(if may_lack_style { Config::load() } else { config })
    }

    /// The options that the flags and git's config give. The caller adds the rules and the labels.
    pub fn options(&self, config: &Config) -> Result<Options, Error> {
        let favor = setting(self.favor, config, "xmldelta.favor", "ours, theirs or both")?;
        let markers = setting(self.markers, config, "xmldelta.markers", "xml, git or diff3")?;
        let with_base = markers == Some(MarkerStyle::Diff3) || shows_base(config);
        let options = conflict_options(favor, markers).markers_show_base(with_base);
        Ok(if self.suggested { options.suggested() } else { options })
    }

    pub fn validator<'a>(&'a self, config: &'a Config) -> Option<&'a str> {
        self.validate.as_deref().or(config.get("xmldelta.validate")).filter(|command| !command.is_empty())
    }
}

impl RulesFlag {
    /// The user's rules for a file, and the file's path from the root of its work tree, which those rules match.
    pub fn for_file(&self, file: &Path) -> Result<(RulesFile, String), Error> {
        let root = find_work_tree(file)
            .or_else(|| find_work_tree(Path::new(".")))
            .or_else(|| std::env::current_dir().ok());
        let root = root.unwrap_or_default();
        let absolute = std::path::absolute(file).unwrap_or_default();
        let path = absolute.strip_prefix(&root).unwrap_or(file);
        Ok((self.at_root(&root)?, with_slashes(&path.to_string_lossy())))
    }

    pub fn at_root(&self, root: &Path) -> Result<RulesFile, Error> {
        let path = self.rules_file.clone().unwrap_or_else(|| root.join(RULES_FILE));
        // Only a regular file is read, since a committed symlink may point at a device that never ends.
        if self.rules_file.is_none() && !path.is_file() {
            return Ok(RulesFile::default());
        }
        let bytes = files::read(&path)?;
        let text = crate::xml::encoding::decode(&bytes).map_err(|error| Error::Xml(path.clone(), error))?.0;
        RulesFile::parse(&text).map_err(|error| Error::Rules(path, error))
    }
}
