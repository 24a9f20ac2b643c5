//! What the test binaries share. Above all that is `Sandbox`, a scratch folder in which shell commands run the
//! real `xmldelta` and the real git:
//!
//! ```text
//! let sandbox = Sandbox::new();
//! sandbox.write("a.xml", "<a>");
//! sandbox.sh("xmldelta check a.xml").exits(1).says("a.xml:1:");
//! ```
#![allow(dead_code, reason = "each test binary uses only a part of this module")]

pub mod office;
pub mod ooxml;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_xmldelta");

/// What a finished command gave.
pub struct Run {
    pub status: i32,
    /// Standard output as it was written, for results that are not UTF-8.
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output or standard error contains the text.
    #[track_caller]
    pub fn says(self, text: &str) -> Run {
        assert!(
            self.stderr.contains(text) || self.stdout.contains(text),
            "no {text:?} in:\n{}{}",
            self.stdout,
            self.stderr
        );
        self
    }
}

/// A temporary HOME with a folder `work` in it, where the files lie and the commands run. Commands see neither
/// the user's environment nor the user's git configuration.
pub struct Sandbox {
    root: tempfile::TempDir,
}

impl Sandbox {
    pub fn new() -> Sandbox {
        let sandbox = Sandbox { root: tempfile::tempdir().unwrap() };
        std::fs::create_dir(sandbox.path("")).unwrap();
        let config = "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[pull]\nrebase = false\n";
        std::fs::write(sandbox.root.path().join(".gitconfig"), config).unwrap();
        sandbox
    }

    /// A sandbox with a copy of each file in `folder`.
    pub fn with_files_of(folder: &Path) -> Sandbox {
        let sandbox = Sandbox::new();
        for file in entries(folder) {
            std::fs::copy(&file, sandbox.path("").join(file.file_name().unwrap())).unwrap();
        }
        sandbox
    }

    /// A git repository in which xmldelta merges and compares all `*.xml` files.
    pub fn repository() -> Sandbox {
        Sandbox::repository_with("")
    }

    /// As `repository`, with further flags for `git init`.
    pub fn repository_with(init_flags: &str) -> Sandbox {
        let sandbox = Sandbox::new();
        sandbox.ok(&format!("git init -q {init_flags} . && xmldelta install"));
        sandbox.write(".gitattributes", "*.xml merge=xmldelta diff=xmldelta\n");
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.path().join("work").join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// Writes `base.xml`, `ours.xml` and `theirs.xml`.
    pub fn versions(&self, [base, ours, theirs]: [impl AsRef<[u8]>; 3]) {
        self.write("base.xml", base);
        self.write("ours.xml", ours);
        self.write("theirs.xml", theirs);
    }

    /// Commits three versions of a file: the base, then theirs on the branch `topic` and ours on `main`.
    /// Afterwards `git merge topic` merges them.
    pub fn diverge(&self, name: &str, [base, ours, theirs]: [impl AsRef<[u8]>; 3]) {
        self.write(name, base);
        self.ok("git add -A && git commit -qm base && git checkout -qb topic");
        self.write(name, theirs);
        self.ok("git commit -qam theirs && git checkout -q main");
        self.write(name, ours);
        self.ok("git commit -qam ours");
    }

    /// A shell script that is ready to be started, with the binary under test first on its PATH.
    pub fn command(&self, script: &str) -> Command {
        let mut folders = vec![Path::new(BINARY).parent().unwrap().to_owned()];
        folders.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap()));
        // With a bare `sh` and a changed PATH, the standard library would fork this whole process, which is slow.
        let mut command = Command::new("/bin/sh");
        command
            .args(["-c", script])
            .current_dir(self.path(""))
            .stdin(Stdio::null())
            .env_clear()
            .env("PATH", std::env::join_paths(folders).unwrap())
            .env("HOME", self.root.path())
            .env("GIT_CONFIG_NOSYSTEM", "1")
            .env("GIT_EDITOR", "true")
            .env("GIT_CEILING_DIRECTORIES", self.root.path());
        command
    }

    /// Runs a shell script to its end.
    pub fn sh(&self, script: &str) -> Run {
        let output = self.command(script).output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run {
            status: output.status.code().unwrap(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
            bytes: output.stdout,
        }
    }

    /// Runs a shell script, and asserts that it succeeds.
    #[track_caller]
    pub fn ok(&self, script: &str) -> Run {
        self.sh(script).exits(0)
    }
}

pub fn tests_dir() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")
}

/// The files and folders directly in `folder`, sorted by name.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let listing =
        folder.read_dir().unwrap_or_else(|error| panic!("cannot list {}: {error}", folder.display()));
    let mut paths: Vec<PathBuf> = listing.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The flag that makes a command use a case's `rules.toml`, or nothing if the case has no such file.
pub fn rules_flag(case: &Path) -> &'static str {
    if case.join("rules.toml").exists() { "--rules rules.toml" } else { "" }
}

/// The text as little-endian UTF-16 with a byte order mark.
pub fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
