//! `xmldelta rules`

use std::path::PathBuf;

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::rules::{Rules, Version};
use crate::xml::Document;

#[derive(clap::Args)]
pub struct Args {
    /// An XML file
    file: PathBuf,
    #[command(flatten)]
    rules: RulesFlag,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let (user, path) = args.rules.for_file(&args.file)?;
    let document =
        Document::read(&files::read(&args.file)?).map_err(|error| Error::Xml(args.file.clone(), error))?;
    let rules = Rules::select(&user, &path, &[&document]);
    let version = Version::new(document, &rules);
    let text = rules
        .report(&version)
        .to_toml()
        .map_err(|error| Error::Refused(args.file.clone(), error.to_string()))?;
    output::print_lines(text.lines())?;
    output::say_all(
        rules.unmatched(&version).iter().map(|what| format!("{}: warning: {what}", args.file.display())),
    );
    Ok(Status::Clean)
}
