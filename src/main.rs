//! The `xmldelta` command.

/// It saves up to a third of the time of a large merge. Huge pages are off: they would add 10 MB to a small one.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    xmldelta::run()
}
