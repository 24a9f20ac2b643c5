//! The `xmldelta` command.

fn main() -> std::process::ExitCode {
    xmldelta::run()
}
