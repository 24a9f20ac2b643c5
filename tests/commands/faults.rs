//! Whatever goes wrong, a file keeps its old content or gets all of its new content. Input that is past a limit
//! gets a clear message, and takes little memory.

use std::os::unix::fs::{MetadataExt, PermissionsExt};

use crate::support::{BINARY, Sandbox};

/// The shell's limit on the size of files stands in for a full disk: it too stops a write halfway.
const FULL_DISK: &str = "trap '' XFSZ; ulimit -f 4;";
/// Without the trap, the same limit kills the process in the middle of its write.
const KILLED_WRITING: &str = "ulimit -f 4;";
const LITTLE_MEMORY: &str = "ulimit -v 600000;";
#[cfg(target_os = "linux")]
const TOO_LITTLE_MEMORY: &str = "ulimit -v 200000;";

fn records(first: u8, last: u8) -> String {
    let middle: String = (0..500).map(|number| format!("<r id=\"{number}\"/>\n")).collect();
    format!("<list>\n<a>{first}</a>\n{middle}<z>{last}</z>\n</list>\n")
}

fn versions() -> [String; 3] {
    [records(0, 0), records(1, 0), records(0, 2)]
}

fn mode(sandbox: &Sandbox, name: &str) -> u32 {
    sandbox.path(name).metadata().unwrap().permissions().mode() & 0o777
}

/// Pairs of a script that prepares the files, and a command that then rewrites `ours.xml`.
const WRITERS: [(&str, &str); 4] = [
    ("true", "xmldelta merge base.xml ours.xml theirs.xml -o ours.xml"),
    ("true", "xmldelta git merge base.xml ours.xml theirs.xml"),
    ("xmldelta diff --format delta base.xml theirs.xml -o d", "xmldelta patch ours.xml d"),
    (
        "sed s/'<a>0'/'<a>3'/ theirs.xml >t && xmldelta merge base.xml ours.xml t -o ours.xml",
        "xmldelta resolve --ours ours.xml",
    ),
];

#[test]
fn a_full_disk_a_kill_or_a_read_only_file_leaves_the_old_file() {
    for (prepare, command) in WRITERS {
        let sandbox = Sandbox::new();
        sandbox.versions(versions());
        sandbox.sh(&format!("{prepare}; chmod 640 ours.xml"));
        let old = sandbox.read("ours.xml");
        sandbox.sh(&format!("{FULL_DISK} {command}")).exits(2).says("ours.xml: File too large");
        assert_eq!(sandbox.ok("ls -A | grep -c '^.xmldelta' || true").stdout, "0\n");
        assert!(sandbox.sh(&format!("{KILLED_WRITING} {command}; exit $?")).status > 128);
        sandbox
            .sh(&format!("chmod 440 ours.xml; {command}; s=$?; chmod 640 ours.xml; exit $s"))
            .exits(2)
            .says("read-only");
        assert_eq!(sandbox.read("ours.xml"), old, "{command}");
        sandbox.ok(command);
        assert_eq!(
            (sandbox.read("ours.xml"), mode(&sandbox, "ours.xml")),
            (records(1, 2), 0o640),
            "{command}"
        );
    }
}

#[test]
fn a_replaced_file_and_its_backup_keep_the_owner_and_the_group() {
    // Only root can give a file away. Anyone else gives it the last of their groups.
    let give_away = "chown 4321:8765 ours.xml || chgrp $(id -G | sed 's/.* //') ours.xml";
    let with_backup = (WRITERS[2].0, "xmldelta patch --backup ours.xml d");
    for (prepare, command) in WRITERS.into_iter().chain([with_backup]) {
        let sandbox = Sandbox::new();
        sandbox.versions(versions());
        sandbox.ok(&format!("{prepare}; {give_away}; chmod 2750 ours.xml"));
        let rights = |name: &str| {
            let metadata = sandbox.path(name).metadata().unwrap();
            (metadata.uid(), metadata.gid(), metadata.mode())
        };
        let before = rights("ours.xml");
        sandbox.ok(command);
        assert_eq!((sandbox.read("ours.xml"), rights("ours.xml")), (records(1, 2), before), "{command}");
        if command == with_backup.1 {
            assert_eq!(rights("ours.xml.orig"), before);
        }
    }
}

#[test]
fn a_kill_at_any_moment_leaves_the_file_old_or_complete() {
    let sandbox = Sandbox::new();
    // The kill comes later in each round, until the command finishes before it.
    for delay in (0..).map(|turn| std::time::Duration::from_micros(50 * turn * turn)) {
        sandbox.versions(versions());
        let mut child = sandbox
            .command("chmod 640 ours.xml; exec xmldelta git merge base.xml ours.xml theirs.xml")
            .spawn()
            .unwrap();
        std::thread::sleep(delay);
        child.kill().unwrap();
        let (finished, text) = (child.wait().unwrap().success(), sandbox.read("ours.xml"));
        assert!(text == records(1, 2) || (!finished && text == records(1, 0)));
        if finished {
            return assert_eq!(mode(&sandbox, "ours.xml"), 0o640);
        }
    }
}

#[test]
fn git_is_told_of_a_driver_that_could_not_write_and_keeps_both_changes() {
    for limit in [FULL_DISK, KILLED_WRITING] {
        let sandbox = Sandbox::repository();
        sandbox.diverge("file.xml", versions());
        limit_driver(&sandbox, limit);
        sandbox.sh("git merge topic").exits(1).says("CONFLICT");
        assert_eq!(sandbox.read("file.xml"), records(1, 2));
    }
}

/// Puts the limit on the merge driver alone, and not on git.
fn limit_driver(sandbox: &Sandbox, limit: &str) {
    sandbox.write("../limited", format!("#!/bin/sh\n{limit} exec '{BINARY}' \"$@\"\n"));
    let driver = sandbox.ok("chmod +x ../limited; git config merge.xmldelta.driver").stdout;
    sandbox.write("../driver", driver.replace(BINARY, "../limited"));
    sandbox.ok("git config merge.xmldelta.driver \"$(cat ../driver)\"");
}

/// Three versions that can be read within [`TOO_LITTLE_MEMORY`], but have too many nodes to be parsed.
#[cfg(target_os = "linux")]
fn dense_versions() -> [String; 3] {
    versions().map(|text| text.replace("<r id=\"250\"/>", &"<r/>".repeat(3_000_000)))
}

// Other systems do not enforce `ulimit -v`.
#[cfg(target_os = "linux")]
#[test]
fn running_out_of_memory_is_trouble_and_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    sandbox.versions(versions());
    sandbox.sh("xmldelta diff --format delta base.xml theirs.xml -o d").exits(1);
    let versions = dense_versions();
    sandbox.versions(versions.each_ref());
    for command in
        ["merge base.xml ours.xml theirs.xml -o ours.xml", "diff base.xml ours.xml", "patch ours.xml d"]
    {
        sandbox.sh(&format!("{TOO_LITTLE_MEMORY} xmldelta {command}")).exits(2).says("memory");
        assert!(sandbox.read("ours.xml") == versions[1], "{command}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn git_keeps_both_changes_if_the_driver_runs_out_of_memory_or_cannot_start() {
    // If memory does not even suffice to load the program, its status is 127, like that of a missing command.
    for limit in [TOO_LITTLE_MEMORY, "exit 127;"] {
        let (sandbox, versions) = (Sandbox::repository(), dense_versions());
        let both = versions[1].replace("<z>0", "<z>2");
        sandbox.diverge("file.xml", versions);
        limit_driver(&sandbox, limit);
        sandbox.sh("git merge topic").exits(1).says("CONFLICT");
        assert!(sandbox.read("file.xml") == both);
        // Ours is now an uncommitted edit, which exists nowhere but in the work tree.
        sandbox
            .ok("git merge --abort && git reset -q HEAD~ && git checkout -m topic; git status -s")
            .says("UU file.xml");
        assert!(sandbox.read("file.xml") == both);
    }
}

fn nested(depth: usize, first: u8, last: u8) -> String {
    format!("{}<a>{first}</a>\n<m/>\n<z>{last}</z>\n{}", "<n>\n".repeat(depth), "</n>\n".repeat(depth))
}

#[test]
fn the_greatest_depth_works_in_every_command_with_a_small_stack() {
    let sandbox = Sandbox::new();
    sandbox.versions([(0, 0), (1, 0), (0, 2)].map(|(first, last)| nested(9_998, first, last)));
    let run = |command: &str| {
        sandbox.sh(&format!("ulimit -s 1024; export RUST_MIN_STACK=262144; xmldelta {command}"))
    };
    assert!(run("merge base.xml ours.xml theirs.xml").exits(0).stdout == nested(9_998, 1, 2));
    for format in ["text", "json", "html", "annotated", "delta"] {
        run(&format!("diff --format {format} base.xml theirs.xml -o d")).exits(1);
    }
    assert!(run("patch ours.xml d -o -").exits(0).stdout == nested(9_998, 1, 2));
}

#[test]
fn past_a_limit_the_answer_is_clear_and_the_driver_merges_by_lines() {
    let wide = |first: u8, last: u8| {
        let attributes: String = (0..100_001).map(|number| format!(" a{number}=''\n")).collect();
        format!("<r><a>{first}</a>\n<m{attributes}/>\n<z>{last}</z></r>")
    };
    let deep = |first, last| nested(200_000, first, last);
    for (limit, text) in
        [("100000 attributes", &wide as &dyn Fn(u8, u8) -> String), ("10000 nested elements", &deep)]
    {
        let sandbox = Sandbox::new();
        sandbox.versions([text(0, 0), text(1, 0), text(0, 2)]);
        sandbox.sh(&format!("{LITTLE_MEMORY} xmldelta check base.xml")).exits(1).says(limit);
        sandbox
            .sh(&format!("{LITTLE_MEMORY} xmldelta git merge base.xml ours.xml theirs.xml"))
            .exits(1)
            .says(limit);
        assert!(sandbox.read("ours.xml") == text(1, 2));
    }
}

#[test]
fn a_file_past_the_size_limit_is_not_read() {
    let sandbox = Sandbox::new();
    sandbox.versions(versions());
    std::fs::File::options()
        .write(true)
        .open(sandbox.path("theirs.xml"))
        .unwrap()
        .set_len((1 << 30) + 1)
        .unwrap();
    let refusing = ["diff base.xml", "merge base.xml ours.xml", "patch ours.xml", "resolve --ours"];
    for (command, status) in
        refusing.map(|command| (command, 2)).into_iter().chain([("git merge base.xml ours.xml", 1)])
    {
        sandbox
            .sh(&format!("{LITTLE_MEMORY} xmldelta {command} theirs.xml"))
            .exits(status)
            .says("past the limit of 1073741824 bytes");
    }
    assert_eq!(sandbox.read("ours.xml"), records(1, 0));
}

#[test]
fn a_package_that_claims_too_much_is_not_unpacked() {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    writer.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    let mut bomb = writer.finish().unwrap().into_inner();
    let directory = bomb.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    bomb[directory + 24..][..4].copy_from_slice(&(2u32 << 30).to_le_bytes());
    let sandbox = Sandbox::new();
    sandbox.versions([&b"base"[..], &bomb, b"theirs"]);
    sandbox
        .sh(&format!("{LITTLE_MEMORY} xmldelta git merge base.xml ours.xml theirs.xml"))
        .exits(1)
        .says("past the limit");
    assert_eq!(sandbox.bytes("ours.xml"), bomb);
}

#[test]
fn very_many_clashes_become_few_conflicts_that_resolve_alike() {
    let table = |value: &str, kept: &str| {
        let rows: String =
            (0..5_001).map(|id| format!("<r id='{id}'><a>{value}</a><b>{value}</b></r>")).collect();
        format!("<t><all>{rows}</all><note>{kept}</note></t>")
    };
    let sandbox = Sandbox::new();
    sandbox.versions([table("0", "old"), table("1", "old"), table("2", "new")]);
    sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml -o out.xml").exits(1).says("1 conflict;");
    sandbox.ok("xmldelta resolve --ours out.xml");
    assert!(sandbox.read("out.xml") == table("1", "new"));
}
