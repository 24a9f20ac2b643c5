//! Tracked changes in Word documents. `.ci/office/redlines.py` shows that LibreOffice settles them rightly.

mod conflicts;
mod redline;

use crate::support::office::part;

/// A part in brief: its words, with `[-` and `-]` around a deletion, and `[+` and `+]` around an insertion. A
/// paragraph ends in `¶`, and a row in `|`. A `-` or `+` before that says that it is tracked. Braces hold a field.
fn outline(package: &[u8], name: &str) -> String {
    let (mut outline, mut marks) = (String::new(), Vec::new());
    for (tag, words) in part(package, name).unwrap().split('<').filter_map(|rest| rest.split_once('>')) {
        let is_empty = tag.ends_with('/');
        match tag.split([' ', '\t']).next().unwrap() {
            "w:p" | "w:tr" => marks.push(String::new()),
            "w:del" if is_empty => marks.last_mut().unwrap().push('-'),
            "w:ins" if is_empty => marks.last_mut().unwrap().push('+'),
            "/w:p" => outline += &(marks.pop().unwrap() + "¶"),
            "/w:tr" => outline += &(marks.pop().unwrap() + "|"),
            "w:del" => outline += "[-",
            "/w:del" => outline += "-]",
            "w:ins" => outline += "[+",
            "/w:ins" => outline += "+]",
            "w:fldChar" if tag.contains("begin") => outline += "{",
            "w:fldChar" if tag.contains("end") => outline += "}",
            "w:t" | "w:delText" => outline += words,
            _ => {}
        }
    }
    outline
}

/// Rows stand between `|`, and cells between commas.
fn table(rows: &str) -> String {
    let cell = |words: &str| format!("<w:tc>{}</w:tc>", super::paragraphs(words));
    let row = |cells: &str| format!("<w:tr>{}</w:tr>", cells.split(',').map(cell).collect::<String>());
    let grid = "<w:gridCol w:w=\"900\"/>".repeat(rows.split('|').next().unwrap().split(',').count());
    format!(
        "<w:tbl><w:tblPr/><w:tblGrid>{grid}</w:tblGrid>{}</w:tbl>",
        rows.split('|').map(row).collect::<String>()
    )
}
