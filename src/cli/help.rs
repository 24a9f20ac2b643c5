//! The examples and notes at the end of each `--help`.

pub const MAIN: &str = "Examples:
  xmldelta install --attributes --hook   Set up this repository
  xmldelta resolve                       Walk through the conflicts of a merge
  xmldelta doctor book.xml               Why is this file not being handled?

Exit status: 0 clean, 1 conflicts or differences, 2 trouble.";
pub const MERGE: &str = "Examples:
  xmldelta merge base.xml mine.xml yours.xml -o merged.xml
  xmldelta merge base.odt mine.odt yours.odt -o merged.odt --favor theirs";
pub const DIFF: &str = "Examples:
  xmldelta diff HEAD~:pom.xml pom.xml --ignore comments
  xmldelta diff want.xml got.xml --strict --ignore order,//run/@started --tolerance 0.001
  xmldelta diff old.odt new.odt --format html -o changes.html
  xmldelta diff old.xml new.xml --format delta -o change.delta";
pub const PATCH: &str = "Examples:
  xmldelta patch variant.xml change.delta --dry-run
  xmldelta patch variant.xml change.delta --interactive
  xmldelta patch new.xml change.delta -R -o old.xml";
pub const DELTA: &str = "Examples:
  xmldelta delta compose monday.delta tuesday.delta -o week.delta
  xmldelta delta split week.delta --only 1,3 -o urgent.delta --rest later.delta";
pub const RESOLVE: &str = "Examples:
  xmldelta resolve                       Ask about each conflict
  xmldelta resolve --web report.odt      The same in the browser
  xmldelta resolve --suggested           Take the suggestions, leave the rest
  xmldelta resolve --theirs --only 2     Take their side of the second";
pub const CHECK: &str = "Examples:\n  xmldelta check\n  xmldelta check --staged";
pub const RULES: &str = "Examples:\n  xmldelta rules pom.xml";
pub const REPLAY: &str =
    "Examples:\n  xmldelta replay\n  xmldelta replay v1.0..main\n  xmldelta replay --show 1a2b3c4d5e";
pub const INSTALL: &str = "Examples:
  xmldelta install --global
  xmldelta install --attributes --hook
  xmldelta install --merge-only --attributes";
pub const UNINSTALL: &str = "Examples:\n  xmldelta uninstall --global";
pub const DOCTOR: &str = "Examples:\n  xmldelta doctor\n  xmldelta doctor docs/book.xml";
pub const COMPLETIONS: &str = "Examples:
  xmldelta completions bash > ~/.local/share/bash-completion/completions/xmldelta
  xmldelta completions fish > ~/.config/fish/completions/xmldelta.fish";
pub const MAN: &str = "Examples:\n  xmldelta man | man -l -\n  mkdir -p ~/.local/share/man/man1 && xmldelta man > ~/.local/share/man/man1/xmldelta.1";
