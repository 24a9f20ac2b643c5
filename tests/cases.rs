//! Makes a test of each folder in `tests/cases/SUBJECT/` and in `tests/known-failures/`.
//!
//! A test is named after its folder, as in `readings::twin-both-deleted`, so a new case needs no code.
//! `docs/testing.md` lists the files that a folder holds.

mod support;

use std::collections::BTreeSet;
use std::path::Path;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use support::{Sandbox, entries, rules_flag, tests_dir};

/// Any other folder in `tests/cases` is run too. These are named because git keeps no empty folder: a subject
/// that lost all its cases would vanish, and no test would fail.
const REQUIRED_SUBJECTS: [&str; 8] =
    ["dialects", "layout", "learned", "natural", "readings", "rules", "suggestions", "table"];

fn main() -> ExitCode {
    let cases = tests_dir().join("cases");
    let mut subjects = BTreeSet::from(REQUIRED_SUBJECTS.map(|subject| cases.join(subject)));
    subjects.extend(entries(&cases));

    let mut trials = Vec::new();
    for subject in &subjects {
        trials.extend(trials_in(subject, check_case));
    }
    trials.extend(trials_in(&tests_dir().join("known-failures"), check_known_failure));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

/// One test for each folder in `subject`, or one failing test if there is no such folder.
fn trials_in(subject: &Path, check: fn(&Path)) -> Vec<Trial> {
    let name_of = |folder: &Path| folder.file_name().unwrap().to_string_lossy().into_owned();
    let cases = if subject.is_dir() { entries(subject) } else { Vec::new() };
    let mut trials = Vec::new();
    for case in cases {
        trials.push(Trial::test(format!("{}::{}", name_of(subject), name_of(&case)), move || {
            check(&case);
            Ok(())
        }));
    }
    if trials.is_empty() {
        let message = format!("{} holds no cases", subject.display());
        trials.push(Trial::test(name_of(subject), move || Err(message.into())));
    }
    trials
}

fn check_case(folder: &Path) {
    let case = Case { sandbox: Sandbox::with_files_of(folder), rules: rules_flag(folder) };
    match (folder.join("merged.xml").exists(), folder.join("conflict.xml").exists()) {
        (true, false) => case.check_clean(),
        (false, true) => case.check_conflict(),
        _ => panic!("{} must hold either merged.xml or conflict.xml", folder.display()),
    }
}

/// A scratch copy of a case folder.
struct Case {
    sandbox: Sandbox,
    /// The flag that names the case's rules file, if it has one.
    rules: &'static str,
}

impl Case {
    /// Merges `base.xml` with the two sides that `arguments` names, and returns what the command printed.
    #[track_caller]
    fn merge(&self, arguments: &str, status: i32) -> String {
        self.sandbox.sh(&format!("xmldelta merge base.xml {arguments} {}", self.rules)).exits(status).stdout
    }

    fn check_clean(&self) {
        assert_eq!(self.merge("ours.xml theirs.xml", 0), self.sandbox.read("merged.xml"));
        let swapped = if self.sandbox.path("swapped.xml").exists() { "swapped.xml" } else { "merged.xml" };
        assert_eq!(
            self.merge("theirs.xml ours.xml", 0),
            self.sandbox.read(swapped),
            "with the sides swapped"
        );
    }

    fn check_conflict(&self) {
        let expected = self.sandbox.read("conflict.xml");
        assert_eq!(self.merge("ours.xml theirs.xml", 1), expected);
        let swapped = self.merge("theirs.xml ours.xml", 1);
        assert_eq!(conflict_kinds(&swapped), conflict_kinds(&expected), "with the sides swapped");
        self.sandbox.sh("xmldelta check conflict.xml").exits(1).says("conflict:");

        // Resolving all conflicts for one side gives a sound file, and the same file as `--favor`.
        for side in ["ours", "theirs"] {
            self.sandbox.write("out.xml", &expected);
            let resolved = self
                .sandbox
                .ok(&format!("xmldelta resolve --{side} out.xml && xmldelta check out.xml && cat out.xml"));
            assert_eq!(resolved.stdout, self.merge(&format!("ours.xml theirs.xml --favor {side}"), 0));
        }
        // So does taking all suggestions, or both sides, if that leaves no conflict.
        for (resolving, merging) in [("--suggested", "--suggested"), ("--both", "--favor both")] {
            let merged = self
                .sandbox
                .sh(&format!("xmldelta merge base.xml ours.xml theirs.xml {merging} {}", self.rules));
            if !merged.stdout.contains("urn:xmldelta:conflict") {
                self.sandbox.write("out.xml", &expected);
                self.sandbox.ok(&format!("xmldelta resolve {resolving} out.xml"));
                assert_eq!(self.sandbox.read("out.xml"), merged.exits(0).stdout, "{merging}");
            }
        }
        if self.sandbox.path("suggested.xml").exists() {
            assert_eq!(self.merge("ours.xml theirs.xml --suggested", 0), self.sandbox.read("suggested.xml"));
        }
    }
}

/// The values of all `kind` attributes in a merged file.
fn conflict_kinds(text: &str) -> BTreeSet<&str> {
    text.split(" kind=\"").skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

/// A known failure must still give its wrong result. Once the result is right, the folder becomes a case.
fn check_known_failure(folder: &Path) {
    let sandbox = Sandbox::with_files_of(folder);
    let merged = sandbox.ok("xmldelta merge base.xml ours.xml theirs.xml").stdout;
    assert_eq!(
        merged,
        sandbox.read("today.xml"),
        "if the new result is right, move the folder to tests/cases"
    );
    if folder.join("wanted.xml").exists() {
        assert_ne!(merged, sandbox.read("wanted.xml"));
    }
}
