//! `xmldelta rules`

use std::path::PathBuf;

use super::settings::RulesFlag;
use super::{Error, Status, files, output};
use crate::rules::Rules;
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
    output::print(Rules::select(&user, &path, &[&document]).to_string())?;
    Ok(Status::Clean)
}
