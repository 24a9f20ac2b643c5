//! A scratch folder with its own HOME, in which the real binary and the real git run.
#![allow(dead_code, reason = "each test crate uses its own part of this")]

pub mod office;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_xmldelta");

pub struct Run {
    pub status: i32,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, status, "stdout:\n{}\nstderr:\n{}", self.stdout, self.stderr);
        self
    }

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

pub struct Sandbox {
    root: tempfile::TempDir,
}

pub fn tests_dir() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests")
}

impl Sandbox {
    pub fn new() -> Sandbox {
        let sandbox = Sandbox { root: tempfile::tempdir().unwrap() };
        std::fs::create_dir(sandbox.path("")).unwrap();
        let config = "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n[pull]\nrebase = false\n";
        std::fs::write(sandbox.root.path().join(".gitconfig"), config).unwrap();
        sandbox
    }

    /// A repository with the driver registered and `*.xml` handed to it.
    pub fn repository() -> Sandbox {
        Sandbox::repository_with("")
    }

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
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// Writes `base.xml`, `ours.xml` and `theirs.xml`.
    pub fn versions(&self, [base, ours, theirs]: [impl AsRef<[u8]>; 3]) {
        [("base.xml", base), ("ours.xml", ours), ("theirs.xml", theirs)]
            .into_iter()
            .for_each(|(name, text)| self.write(name, text));
    }

    /// Commits the base, then theirs on `topic` and ours on `main`.
    pub fn diverge(&self, name: &str, [base, ours, theirs]: [impl AsRef<[u8]>; 3]) {
        self.write(name, base);
        self.ok("git add -A && git commit -qm base && git checkout -qb topic");
        self.write(name, theirs);
        self.ok("git commit -qam theirs && git checkout -q main");
        self.write(name, ours);
        self.ok("git commit -qam ours");
    }

    pub fn command(&self, script: &str) -> Command {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = [Path::new(BINARY).parent().unwrap().to_owned()]
            .into_iter()
            .chain(std::env::split_paths(&inherited));
        let mut command = Command::new("sh");
        command.args(["-c", script]).current_dir(self.path("")).stdin(Stdio::null()).env_clear();
        command.env("PATH", std::env::join_paths(folders).unwrap()).env("HOME", self.root.path());
        command
            .env("GIT_CONFIG_NOSYSTEM", "1")
            .env("GIT_EDITOR", "true")
            .env("GIT_CEILING_DIRECTORIES", self.root.path());
        command
    }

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

    #[track_caller]
    pub fn ok(&self, script: &str) -> Run {
        self.sh(script).exits(0)
    }
}

pub fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
