//! Builds small workbooks, and reads merged ones.

use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::{Package, RELATIONSHIPS, names};

pub const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out.xlsx";
pub const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
pub const WORKBOOK: &str = "xl/workbook.xml";
pub const STOCK: &str = "Item|Count|Price; Glue|2|4; Rope|6|11; Paint|3|7";
/// [`STOCK`] with a new row 3.
pub const WITH_WAX: &str = "Item|Count|Price; Glue|2|4; Wax|8|5; Rope|6|11; Paint|3|7";

#[derive(Clone, Default)]
pub struct Book {
    sheets: Vec<Sheet>,
    after_sheets: String,
    /// The content of each font but the first. Each has the `xf` of its own index.
    fonts: Vec<String>,
    dxfs: String,
    others: Vec<OtherPart>,
}

#[derive(Clone, Default)]
struct Sheet {
    name: String,
    id: usize,
    rows: String,
    more_rows: String,
    before: String,
    after: String,
}

#[derive(Clone)]
struct OtherPart {
    owner: String,
    kind: String,
    name: String,
    content_type: String,
    content: String,
}

pub fn sheet_part(number: usize) -> String {
    format!("xl/worksheets/sheet{number}.xml")
}

/// A workbook with the one sheet `Stock`.
pub fn stock(rows: &str) -> Book {
    Book::default().sheet("Stock", 1, rows)
}

impl Book {
    /// Rows end in `;` and cells in `|`. A cell is a number, a text, a formula with `=`, or XML. `@2` after it gives its style.
    pub fn sheet(mut self, name: &str, id: usize, rows: &str) -> Book {
        self.sheets.push(Sheet { name: name.to_owned(), id, rows: rows.to_owned(), ..Sheet::default() });
        self
    }

    /// Adds rows to the last sheet, as XML.
    pub fn with_rows(mut self, xml: &str) -> Book {
        self.sheets.last_mut().unwrap().more_rows += xml;
        self
    }

    /// Adds XML before the cells of the last sheet.
    pub fn before_cells(mut self, xml: &str) -> Book {
        self.sheets.last_mut().unwrap().before += xml;
        self
    }

    /// Adds XML after the cells of the last sheet.
    pub fn with(mut self, xml: &str) -> Book {
        self.sheets.last_mut().unwrap().after += xml;
        self
    }

    pub fn names(mut self, xml: &str) -> Book {
        self.after_sheets += &format!("<definedNames>{xml}</definedNames>");
        self
    }

    pub fn font(mut self, xml: &str) -> Book {
        self.fonts.push(xml.to_owned());
        self
    }

    pub fn dxf(mut self, xml: &str) -> Book {
        self.dxfs += &format!("<dxf>{xml}</dxf>");
        self
    }

    /// The link has the name of the part, without its folder and ending, as its id.
    pub fn part(mut self, owner: &str, kind: &str, name: &str, content_type: &str, content: &str) -> Book {
        let [owner, kind, name, content_type, content] =
            [owner, kind, name, content_type, content].map(str::to_owned);
        self.others.push(OtherPart { owner, kind, name, content_type, content });
        self
    }

    /// Adds a part that belongs to the last sheet.
    pub fn attach(self, kind: &str, name: &str, content_type: &str, content: &str) -> Book {
        let owner = sheet_part(self.sheets.len());
        self.part(&owner, kind, name, content_type, content)
    }

    pub fn note(self, cell: &str, words: &str) -> Book {
        let comment = format!("<comment ref=\"{cell}\" authorId=\"0\"><text><t>{words}</t></text></comment>");
        let list = root(
            "comments",
            &format!("<authors><author>author</author></authors><commentList>{comment}</commentList>"),
        );
        self.attach("comments", "xl/comments1.xml", "spreadsheetml.comments", &list)
    }

    pub fn bytes(&self) -> Vec<u8> {
        let tabs = self.sheets.iter().zip(1..).map(|(Sheet { name, id, .. }, number)| {
            format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"rId{number}\"/>")
        });
        let workbook =
            root("workbook", &format!("<sheets>{}</sheets>{}", String::from_iter(tabs), self.after_sheets));
        let mut package = Package::new(WORKBOOK, "spreadsheetml.sheet.main", &workbook);
        let mut strings = Vec::new();
        for (Sheet { rows, more_rows, before, after, .. }, number) in self.sheets.iter().zip(1..) {
            let content = root(
                "worksheet",
                &format!("{before}<sheetData>{}{more_rows}</sheetData>{after}", rows_xml(rows, &mut strings)),
            );
            package = package.part(&sheet_part(number), "spreadsheetml.worksheet", content);
            package = package.link(
                WORKBOOK,
                &format!("rId{number}"),
                "worksheet",
                &format!("/{}", sheet_part(number)),
            );
        }
        let strings = root("sst", &String::from_iter(strings.iter().map(|xml| format!("<si>{xml}</si>"))));
        let fonts = String::from_iter(self.fonts.iter().map(|xml| format!("<font>{xml}</font>")));
        let xfs = String::from_iter((0..=self.fonts.len()).map(|font| format!("<xf fontId=\"{font}\"/>")));
        let styles = root(
            "styleSheet",
            &format!("<fonts><font/>{fonts}</fonts><cellXfs>{xfs}</cellXfs><dxfs>{}</dxfs>", self.dxfs),
        );
        let all = self.clone().part(
            WORKBOOK,
            "sharedStrings",
            "xl/sharedStrings.xml",
            "spreadsheetml.sharedStrings",
            &strings,
        );
        for OtherPart { owner, kind, name, content_type, content } in
            all.part(WORKBOOK, "styles", "xl/styles.xml", "spreadsheetml.styles", &styles).others
        {
            let id = name.rsplit(['/', '.']).nth(1).unwrap();
            package =
                package.part(&name, &content_type, content).link(&owner, id, &kind, &format!("/{name}"));
        }
        package.bytes()
    }
}

pub fn root(name: &str, inner: &str) -> String {
    format!("<{name} xmlns=\"{MAIN}\" xmlns:r=\"{RELATIONSHIPS}\">{inner}</{name}>")
}

/// Strings are numbered by their first use, as Excel does.
fn rows_xml(rows: &str, strings: &mut Vec<String>) -> String {
    let mut xml = String::new();
    for (row, number) in rows.split(';').map(str::trim).zip(1..) {
        xml += &format!("<row r=\"{number}\">");
        for (cell, column) in row.split('|').zip('A'..).filter(|(cell, _)| !cell.is_empty()) {
            let (content, style) = cell
                .split_once('@')
                .map_or((cell, String::new()), |(content, style)| (content, format!(" s=\"{style}\"")));
            let (kind, inner) = match content.strip_prefix('=') {
                Some(formula) => ("", format!("<f>{formula}</f><v>999</v>")),
                None if content.starts_with("<f") => ("", format!("{content}<v>999</v>")),
                None if content.parse::<f64>().is_ok() => ("", format!("<v>{content}</v>")),
                None => {
                    strings.push(if content.starts_with('<') {
                        content.to_owned()
                    } else {
                        format!("<t>{content}</t>")
                    });
                    (" t=\"s\"", format!("<v>{}</v>", strings.len() - 1))
                }
            };
            xml += &format!("<c r=\"{column}{number}\"{style}{kind}>{inner}</c>");
        }
        xml += "</row>";
    }
    xml
}

pub struct Merged(pub Sandbox);

fn merged(versions: [Book; 3], status: i32) -> Merged {
    let sandbox = Sandbox::new();
    sandbox.versions(versions.map(|version| version.bytes()));
    sandbox.sh(MERGE).exits(status);
    Merged(sandbox)
}

#[track_caller]
pub fn clean(versions: [Book; 3]) -> Merged {
    merged(versions, 0)
}

#[track_caller]
pub fn conflicted(versions: [Book; 3], cause: &str) -> Merged {
    let merged = merged(versions, 1);
    merged.0.sh("xmldelta resolve --list out.xlsx").says(cause);
    merged
}

/// The texts between each `start` and the next `end`.
pub fn between<'a>(text: &'a str, start: &str, end: &'a str) -> Vec<&'a str> {
    text.split(start).skip(1).map(|rest| rest.split(end).next().unwrap()).collect()
}

fn without_tags(xml: &str) -> String {
    xml.split('<').map(|piece| piece.rsplit('>').next().unwrap()).collect()
}

impl Merged {
    pub fn part(&self, name: &str) -> String {
        part(&self.0.bytes("out.xlsx"), name).unwrap()
    }

    /// All the parts whose names have this in them, joined.
    pub fn parts(&self, word: &str) -> String {
        let all = names(&self.0.bytes("out.xlsx")).into_iter();
        all.filter(|name| name.contains(word) && !name.ends_with(".rels"))
            .map(|name| self.part(&name))
            .collect()
    }

    #[track_caller]
    pub fn has(&self, word: &str, xml: &str) -> &Merged {
        assert!(self.parts(word).contains(xml), "no {xml} in {}", self.parts(word));
        self
    }

    #[track_caller]
    pub fn lacks(&self, word: &str, xml: &str) -> &Merged {
        assert!(!self.parts(word).contains(xml), "{xml} in {}", self.parts(word));
        self
    }

    /// The values and formulas of a sheet, spelled as for [`Book::sheet`].
    pub fn rows(&self, number: usize) -> String {
        let (sheet, table) = (self.part(&sheet_part(number)), self.part("xl/sharedStrings.xml"));
        let strings = between(&table, "<si>", "</si>");
        let mut rows: Vec<Vec<String>> = Vec::new();
        for cell in between(&sheet, "<c r=\"", "</c>") {
            let (address, rest) = cell.split_once('"').unwrap();
            let text = without_tags(rest);
            let text = match rest {
                _ if rest.contains("t=\"s\"") => without_tags(strings[text.parse::<usize>().unwrap()]),
                _ if rest.contains("<f") => format!("={text}"),
                _ => text,
            };
            rows.resize(address[1..].parse().unwrap(), Vec::new());
            let row = rows.last_mut().unwrap();
            row.resize(usize::from(address.as_bytes()[0] - b'A'), String::new());
            row.push(text);
        }
        rows.iter().map(|row| row.join("|")).collect::<Vec<_>>().join("; ")
    }

    /// The content of the font of a cell of the first sheet.
    pub fn font_of(&self, cell: &str) -> String {
        let (sheet, styles) =
            (self.part(&sheet_part(1)), self.part("xl/styles.xml").replace("<font/>", "<font></font>"));
        let style = between(&sheet, &format!("<c r=\"{cell}\" s=\""), "\"")
            .first()
            .map_or(0, |index| index.parse().unwrap());
        let font: usize = between(&styles, "fontId=\"", "\"")[style].parse().unwrap();
        between(&styles, "<font>", "</font>")[font].to_owned()
    }

    pub fn tabs(&self) -> String {
        between(&self.part(WORKBOOK), "<sheet name=\"", "\"").join(", ")
    }

    /// Resolves all conflicts with `--ours` or `--theirs`.
    #[track_caller]
    pub fn take(&self, side: &str) -> &Merged {
        self.0.ok(&format!("xmldelta resolve --{side} out.xlsx && xmldelta check out.xlsx"));
        self
    }
}
