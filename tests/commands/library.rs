//! The public Rust items, used as another crate would use them.

use xmldelta::{
    ConflictKind, Delta, Document, ErrorKind, Markers, Merged, Options, Pick, Side, diff, merge, patch,
};

use crate::support::{Sandbox, office, tests_dir};

fn merged(versions: [&str; 3], options: &Options) -> Merged {
    let [base, ours, theirs] = versions.map(|text| Document::parse(text).unwrap());
    merge(&base, &ours, &theirs, options)
}

fn case(name: &str) -> [String; 3] {
    let folder = tests_dir().join("cases").join(name);
    ["base.xml", "ours.xml", "theirs.xml"].map(|file| std::fs::read_to_string(folder.join(file)).unwrap())
}

const TWO_CONFLICTS: [&str; 3] = [
    "<r>\n<a n='1'/>\n<p>one</p>\n</r>\n",
    "<r>\n<a n='2'/>\n<p>two</p>\n</r>\n",
    "<r>\n<a n='3'/>\n<p>three</p>\n</r>\n",
];

#[test]
fn the_command_writes_what_the_library_gives() {
    let versions = case("table/same-value");
    let sandbox = Sandbox::with_files_of(&tests_dir().join("cases/table/same-value"));
    let printed = sandbox.sh("xmldelta merge base.xml ours.xml theirs.xml").exits(1).stdout;
    assert_eq!(
        merged(versions.each_ref().map(String::as_str), &Options::default()).as_bytes(),
        printed.as_bytes()
    );
}

#[test]
fn conflicts_are_resolved_one_at_a_time() {
    let both = merged(TWO_CONFLICTS, &Options::default());
    let is_text = |conflict: &xmldelta::Conflict| conflict.kind() == Some(ConflictKind::Text);
    let one = both.resolve(|conflict| is_text(conflict).then_some(Pick::Base)).unwrap();
    assert_eq!(Vec::from_iter(one.list_conflicts().map(|conflict| conflict.path())), ["/r/a/@n"]);

    let none = one.resolve(|_| Some(Pick::Side(Side::Ours))).unwrap();
    assert!(none.is_clean());
    assert_eq!(none.as_bytes(), b"<r>\n<a n='2'/>\n<p>one</p>\n</r>\n");
}

#[test]
fn a_stored_file_opens_with_its_conflicts_however_they_are_marked() {
    for markers in [Markers::Xml, Markers::Git] {
        let stored = merged(TWO_CONFLICTS, &Options::default().markers(markers)).into_bytes();
        let opened = Merged::open(stored, &Options::default()).unwrap();
        assert!(!opened.is_clean());
        let resolved = opened.resolve(|_| Some(Pick::Side(Side::Theirs))).unwrap();
        assert_eq!(resolved.as_bytes(), TWO_CONFLICTS[2].as_bytes());
    }
}

#[test]
fn typed_source_that_is_not_well_formed_is_refused() {
    let conflicted = merged(["<p>one</p>", "<p>two</p>", "<p>three</p>"], &Options::default());
    let error = conflicted.resolve(|_| Some(Pick::Source("<b>".into()))).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conflict);
}

#[test]
fn one_pick_decides_both_ends_of_a_move() {
    let item = "<item id='x'>some longer text</item>";
    let base = format!("<r><a>{item}</a><b></b><c></c></r>");
    let ours = format!("<r><a></a><b>{item}</b><c></c></r>");
    let theirs = format!("<r><a></a><b></b><c>{item}</c></r>");
    let conflicted = merged([&base, &ours, &theirs], &Options::default());
    let groups = Vec::from_iter(conflicted.list_conflicts().map(|conflict| conflict.group()));
    assert!(groups.len() > 1 && groups.iter().all(|group| group.is_some() && *group == groups[0]));

    let mut only_pick = Some(Pick::Side(Side::Theirs));
    assert_eq!(conflicted.resolve(|_| only_pick.take()).unwrap().as_bytes(), theirs.as_bytes());
}

#[test]
fn an_office_document_has_conflicts_too() {
    let day =
        |day| Document::parse(office::package(&format!("<text:p>We meet on {day} at noon.</text:p>"), &[]));
    let [base, ours, theirs] = ["Friday", "Saturday", "Monday"].map(|name| day(name).unwrap());
    let conflicted = merge(&base, &ours, &theirs, &Options::default());
    let conflict = conflicted.list_conflicts().next().unwrap();
    assert_eq!((conflict.line(), conflict.side(Side::Theirs)), (None, Some("Monday")));

    let resolved = conflicted.resolve(|_| Some(Pick::Side(Side::Theirs))).unwrap();
    assert!(resolved.is_clean());
    assert!(office::part(resolved.as_bytes(), "content.xml").unwrap().contains("on Monday at"));
}

#[test]
fn a_stored_delta_lists_its_edits_and_applies() {
    let [old, new] =
        ["<r><a n='1'/><b/></r>", "<r><a n='2'/></r>"].map(|text| Document::parse(text).unwrap());
    let options = Options::default();
    let delta = Delta::parse(diff(&old, &new, &options).unwrap().to_string().as_bytes()).unwrap();
    assert_eq!(Vec::from_iter(delta.edits().map(|edit| edit.operation())), ["update", "delete"]);
    assert_eq!(patch(&old, &delta, &options).unwrap().as_bytes(), new.as_bytes());
    assert_eq!(patch(&new, &delta.invert(), &options).unwrap().as_bytes(), old.as_bytes());
}

#[test]
fn errors_read_well_after_a_file_name() {
    assert_eq!(
        Document::parse("<a><b></a>").unwrap_err().in_file("a.xml"),
        "a.xml:1:7: </a> does not close <b>"
    );
    let not_a_package = Document::parse(&b"PK\x03\x04"[..]).unwrap_err();
    assert_eq!(not_a_package.in_file("a.odt"), format!("a.odt: {not_a_package}"));
    assert!(!not_a_package.to_string().starts_with(' '));
}
