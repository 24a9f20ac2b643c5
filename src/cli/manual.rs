//! `xmldelta completions` and `xmldelta man`, both made from the definition of the command line.

use clap::Command;

use super::{Error, Status, output};

pub fn completions(shell: clap_complete::Shell, mut command: Command) -> Result<Status, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "xmldelta", &mut script);
    output::print(script).map(|()| Status::Clean)
}

/// One page, with a section for each command.
pub fn man(command: Command) -> Result<Status, Error> {
    let (mut command, mut page) = (command.disable_help_subcommand(true), Vec::new());
    command.build();
    let main = clap_mangen::Man::new(command.clone());
    let parts = [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
    ];
    parts.into_iter().try_for_each(|render| render(&main, &mut page)).map_err(|_| Error::Internal)?;
    sections(&mut command, "DESCRIPTION", &mut page);
    output::print(page).map(|()| Status::Clean)
}

fn sections(command: &mut Command, title: &str, page: &mut Vec<u8>) {
    let help = command.render_long_help().to_string();
    let mut roff = clap_mangen::roff::Roff::new();
    roff.control("SH", [title]).control("nf", []);
    for line in help.lines() {
        roff.text([clap_mangen::roff::roman(line)]);
    }
    page.extend(roff.control("fi", []).to_roff().bytes());
    for inner in command.get_subcommands_mut().filter(|inner| inner.get_name() != "help") {
        sections(inner, &inner.get_bin_name().unwrap_or_default().to_uppercase(), page);
    }
}
