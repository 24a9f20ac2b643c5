//! `--tolerance`

use super::{diff, differs_under, headers, same_under};

fn holding(value: &str) -> String {
    format!("<r><a v='{value}'/><b>{value}</b></r>")
}

#[test]
fn numbers_within_the_limit_are_equal() {
    for (limit, old, new) in [
        ("0.01", "1", "1.01"),
        ("0.01", "-0.005", "+.005"),
        ("0", "1500", "1.50E3"),
        ("0", "0", "-0.0"),
        ("1e-9", "1.2e-300", "0"),
        ("10%", "-200", "-220"),
        ("0.5", "1 2 3", "1.5 2 2.5"),
    ] {
        same_under(&format!("--tolerance {limit}"), &holding(old), &holding(new));
    }
}

#[test]
fn all_other_values_differ() {
    for (limit, old, new) in [
        ("0.01", "1", "1.0100000000000000001"),
        ("0", "9007199254740993", "9007199254740992"),
        ("0", "1e-400", "2e-400"),
        ("1", &format!("{}1", "9".repeat(50)), &format!("{}5", "9".repeat(50))),
        ("10%", "0", "0.001"),
        ("10%", "-200", "-221"),
        ("9", "1.2.3", "1.2.4"),
        ("9", "2024-01-01", "2024-01-02"),
        ("9", "1,000", "2,000"),
        ("9", "1px", "2px"),
        ("9", "1 2", "1 2 0"),
        ("9", "0", ""),
        ("9", "INF", "NaN"),
        ("9%", "1e999", "2e999"),
    ] {
        let flag = format!("--tolerance {limit}");
        differs_under(&flag, &format!("<a v='{old}'/>"), &format!("<a v='{new}'/>"));
        differs_under(&flag, &format!("<a>{old}</a>"), &format!("<a>{new}</a>"));
    }
}

#[test]
fn a_path_gives_some_values_a_limit_of_their_own() {
    let [old, new] = ["1", "2"].map(holding);
    for (flags, shown) in [
        ("--tolerance a/@v=1", "update /r/b"),
        ("--tolerance a=1", "update /r/b"),
        ("--tolerance 'b/text()=1'", "update /r/a/@v"),
        ("--tolerance 'a[@v=1]/@v=0' --tolerance 1", "update /r/a/@v"),
        ("--tolerance /r=1 --tolerance b=0", "update /r/b"),
    ] {
        assert_eq!(headers(&old, &new, flags), [shown], "{flags}");
    }
}

#[test]
fn a_list_in_which_every_number_changed_shows_only_the_real_changes() {
    let old = String::from_iter((0..50).map(|n| format!("<v>{n}</v>")));
    let new = String::from_iter((0..50).filter(|&n| n != 7).map(|n| format!("<v>{n}.001</v>")));
    assert_eq!(
        headers(
            &format!("<r>{old}</r>"),
            &format!("<r>{}</r>", new.replace(">30.", ">99.")),
            "--tolerance 0.01"
        ),
        ["delete /r/v[8]", "update /r/v[30]"]
    );
}

#[test]
fn an_equal_number_is_not_taken_from_a_neighbour_that_needs_it() {
    for flags in ["--tolerance 0.1", "--tolerance 0.1 --ignore order"] {
        same_under(flags, "<r><v>1.0</v><v>1.1</v></r>", "<r><v>1.1</v><v>1.2</v></r>");
    }
}

#[test]
fn a_limit_that_is_no_size_is_refused() {
    for limit in ["-1", "nan", "inf", "1,5", "%", "a=", "=1", "a"] {
        diff("<a/>", "<a/>", &format!("--tolerance={limit}")).exits(2).says("expected");
    }
    diff("<a/>", "<a/>", "--tolerance 1 --format delta").exits(2).says("--tolerance");
}
