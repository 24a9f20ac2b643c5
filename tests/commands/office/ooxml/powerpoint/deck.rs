//! Builds small presentations. Parts are numbered by position, as a save numbers them.

use crate::support::ooxml::{Package, RELATIONSHIPS};

pub const MAIN: &str = "ppt/presentation.xml";
const MASTER: &str = "ppt/slideMasters/slideMaster1.xml";

#[derive(Clone, Default)]
pub struct Slide {
    pub id: u32,
    pub shapes: String,
    /// What follows `p:cSld`, such as the animations.
    pub tail: String,
    pub layout: &'static str,
    pub notes: Option<&'static str>,
    /// The number of the slide to which the link `jump` leads.
    pub jumps_to: Option<usize>,
}

#[derive(Clone)]
pub struct Deck {
    pub slides: Vec<Slide>,
    pub layouts: Vec<&'static str>,
    /// The shapes on the layout `Wide`.
    pub on_layout: String,
    /// What follows the list of slides, such as the sections.
    pub tail: String,
    /// Adds further parts and links.
    pub extras: Vec<Extra>,
}

/// A part, and the link to it.
#[derive(Clone)]
pub struct Extra {
    pub owner: &'static str,
    pub relation: &'static str,
    /// Its name below `ppt/`.
    pub name: &'static str,
    pub content_type: &'static str,
    pub content: String,
}

pub fn root(name: &str, inner: &str) -> String {
    let standard = "http://schemas.openxmlformats.org";
    format!(
        "<p:{name} xmlns:a=\"{standard}/drawingml/2006/main\" xmlns:r=\"{RELATIONSHIPS}\" \
         xmlns:p=\"{standard}/presentationml/2006/main\">{inner}</p:{name}>"
    )
}

fn drawing(attributes: &str, shapes: &str) -> String {
    format!("<p:cSld{attributes}><p:spTree>{}{shapes}</p:spTree></p:cSld>", group_head(1))
}

fn group_head(id: u32) -> String {
    format!(r#"<p:nvGrpSpPr><p:cNvPr id="{id}" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>"#)
}

pub fn group(id: u32, members: &[&str]) -> String {
    format!("<p:grpSp>{}{}</p:grpSp>", group_head(id), members.concat())
}

/// One paragraph for each part of the text between bars.
pub fn paragraphs(text: &str) -> String {
    text.split('|').map(|line| format!("<a:p><a:r><a:t>{line}</a:t></a:r></a:p>")).collect()
}

/// Position and size in centimetres.
pub fn frame([x, y, width, height]: [u32; 4]) -> String {
    let [x, y, width, height] = [x, y, width, height].map(|length| length * 360_000);
    format!(r#"<a:xfrm><a:off x="{x}" y="{y}"/><a:ext cx="{width}" cy="{height}"/></a:xfrm>"#)
}

pub fn shape(id: u32, look: &str, paragraphs: &str) -> String {
    format!(
        r#"<p:sp><p:nvSpPr><p:cNvPr id="{id}" name="Box {id}"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr><p:spPr>{look}</p:spPr><p:txBody><a:bodyPr/>{paragraphs}</p:txBody></p:sp>"#
    )
}

/// A shape in the row with this number.
pub fn text_box(id: u32, row: u32, text: &str) -> String {
    shape(id, &frame([1, 2 * row, 5, 1]), &paragraphs(text))
}

pub fn connector(id: u32, start: u32, end: u32) -> String {
    format!(
        r#"<p:cxnSp><p:nvCxnSpPr><p:cNvPr id="{id}" name="Arrow {id}"/><p:cNvCxnSpPr><a:stCxn id="{start}" idx="0"/><a:endCxn id="{end}" idx="0"/></p:cNvCxnSpPr><p:nvPr/></p:nvCxnSpPr><p:spPr>{}</p:spPr></p:cxnSp>"#,
        frame([1, 1, 2, 2])
    )
}

pub fn slide(id: u32, text: &str) -> Slide {
    Slide { id, shapes: text_box(2, 0, text), layout: "Plain", ..Slide::default() }
}

impl Deck {
    pub fn of(slides: impl IntoIterator<Item = Slide>) -> Deck {
        let layouts = vec!["Plain", "Wide", "Narrow"];
        Deck {
            slides: slides.into_iter().collect(),
            layouts,
            on_layout: String::new(),
            tail: String::new(),
            extras: Vec::new(),
        }
    }

    /// One slide with these shapes.
    pub fn showing(shapes: &[&str]) -> Deck {
        Deck::of([Slide { shapes: shapes.concat(), ..slide(256, "") }])
    }

    pub fn bytes(&self) -> Vec<u8> {
        let entries = (1..)
            .zip(&self.slides)
            .map(|(number, slide)| format!(r#"<p:sldId id="{}" r:id="slide{number}"/>"#, slide.id));
        let has_notes = self.slides.iter().any(|slide| slide.notes.is_some());
        let notes_master = r#"<p:notesMasterIdLst><p:notesMasterId r:id="notes"/></p:notesMasterIdLst>"#;
        let lists = format!(
            r#"<p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="master"/></p:sldMasterIdLst>{}<p:sldIdLst>{}</p:sldIdLst><p:notesSz cx="1" cy="1"/>{}"#,
            if has_notes { notes_master } else { "" },
            String::from_iter(entries),
            self.tail
        );
        let mut package = self.with_master(Package::new(
            MAIN,
            "presentationml.presentation.main",
            &root("presentation", &lists),
        ));
        if has_notes {
            package = package
                .part(
                    "ppt/notesMasters/notesMaster1.xml",
                    "presentationml.notesMaster",
                    root("notesMaster", &drawing("", "")),
                )
                .link(MAIN, "notes", "notesMaster", "notesMasters/notesMaster1.xml");
        }
        for (number, slide) in (1..).zip(&self.slides) {
            package = self.with_slide(package, number, slide);
        }
        for Extra { owner, relation, name, content_type, content } in &self.extras {
            let target = if *owner == MAIN { (*name).to_owned() } else { format!("../{name}") };
            package = package
                .part(&format!("ppt/{name}"), content_type, content)
                .link(owner, "extra", relation, &target);
        }
        package.bytes()
    }

    fn with_master(&self, mut package: Package) -> Package {
        let mut entries = String::new();
        for (number, name) in (1u32..).zip(&self.layouts) {
            let (file, id) = (format!("slideLayouts/slideLayout{number}.xml"), format!("layout{number}"));
            entries += &format!(r#"<p:sldLayoutId id="{}" r:id="{id}"/>"#, (1 << 31) + number);
            package = package
                .part(
                    &format!("ppt/{file}"),
                    "presentationml.slideLayout",
                    root(
                        "sldLayout",
                        &drawing(
                            &format!(" name=\"{name}\""),
                            if *name == "Wide" { &self.on_layout } else { "" },
                        ),
                    ),
                )
                .link(&format!("ppt/{file}"), "master", "slideMaster", "../slideMasters/slideMaster1.xml")
                .link(MASTER, &id, "slideLayout", &format!("../{file}"));
        }
        let master =
            root("sldMaster", &format!("{}<p:sldLayoutIdLst>{entries}</p:sldLayoutIdLst>", drawing("", "")));
        package.part(MASTER, "presentationml.slideMaster", master).link(
            MAIN,
            "master",
            "slideMaster",
            "slideMasters/slideMaster1.xml",
        )
    }

    fn with_slide(&self, package: Package, number: usize, slide: &Slide) -> Package {
        let (file, notes_file) =
            (format!("slides/slide{number}.xml"), format!("notesSlides/notesSlide{number}.xml"));
        let (name, notes_name) = (format!("ppt/{file}"), format!("ppt/{notes_file}"));
        let layout = 1 + self.layouts.iter().position(|layout| *layout == slide.layout).unwrap();
        let package = package
            .part(&name, "presentationml.slide", root("sld", &(drawing("", &slide.shapes) + &slide.tail)))
            .link(MAIN, &format!("slide{number}"), "slide", &file)
            .link(&name, "layout", "slideLayout", &format!("../slideLayouts/slideLayout{layout}.xml"));
        let package = match slide.jumps_to {
            Some(target) => package.link(&name, "jump", "slide", &format!("slide{target}.xml")),
            None => package,
        };
        let Some(notes) = slide.notes else { return package };
        package
            .part(
                &notes_name,
                "presentationml.notesSlide",
                root(
                    "notes",
                    &drawing(
                        "",
                        &text_box(2, 0, notes)
                            .replace("<p:nvPr/>", r#"<p:nvPr><p:ph type="body"/></p:nvPr>"#),
                    ),
                ),
            )
            .link(&name, "notes", "notesSlide", &format!("../{notes_file}"))
            .link(&notes_name, "slide", "slide", &format!("../{file}"))
            .link(&notes_name, "master", "notesMaster", "../notesMasters/notesMaster1.xml")
    }
}
