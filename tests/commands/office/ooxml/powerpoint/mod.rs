//! Merges of presentations.

mod comments;
mod deck;
mod shapes;
mod slides;
mod tables;
mod text;

use self::deck::Deck;
use crate::support::Sandbox;
use crate::support::office::part;
use crate::support::ooxml::names;

const MERGE: &str = "xmldelta merge base.xml ours.xml theirs.xml -o out";

/// A merged presentation.
struct Outcome(Vec<u8>);

/// What stands between each `start` and the next `end`.
fn between<'a>(xml: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    xml.split(start).skip(1).map(|rest| rest.split(end).next().unwrap()).collect()
}

/// The text of each paragraph, with a bar between them.
fn text_of(xml: &str) -> String {
    let paragraphs = between(xml, "<a:p>", "</a:p>").into_iter();
    paragraphs.map(|paragraph| between(paragraph, "<a:t>", "</a:t>").concat()).collect::<Vec<_>>().join("|")
}

impl Outcome {
    fn part(&self, name: &str) -> String {
        part(&self.0, name).unwrap_or_else(|| panic!("no {name} in {:?}", names(&self.0)))
    }

    /// All parts whose names start like this, one after the other.
    fn parts(&self, start: &str) -> String {
        names(&self.0).iter().filter(|name| name.starts_with(start)).map(|name| self.part(name)).collect()
    }

    /// The source of each slide, in the order of the show.
    fn slides(&self) -> Vec<String> {
        let (main, links) = (self.part("ppt/presentation.xml"), self.part("ppt/_rels/presentation.xml.rels"));
        let slide = |entry: &str| {
            let id = format!("Id=\"{}\"", between(entry, "r:id=\"", "\"")[0]);
            let link = links.split('<').find(|link| link.contains(&id)).unwrap();
            self.part(&format!("ppt/{}", between(link, "Target=\"", "\"")[0]))
        };
        between(&main, "<p:sldId ", ">").into_iter().map(slide).collect()
    }

    fn slide(&self) -> String {
        self.slides().remove(0)
    }

    fn texts(&self) -> Vec<String> {
        self.slides().iter().map(|slide| text_of(slide)).collect()
    }
}

fn sandbox_with(versions: [Deck; 3]) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.versions(versions.map(|deck| deck.bytes()));
    sandbox
}

#[track_caller]
fn clean(versions: [Deck; 3]) -> Outcome {
    let sandbox = sandbox_with(versions);
    sandbox.ok(MERGE);
    Outcome(sandbox.bytes("out"))
}

/// A merge with conflicts, and what resolving them for each side gives.
struct Conflicted {
    marked: Outcome,
    ours: Outcome,
    theirs: Outcome,
}

/// The list of conflicts must say all the phrases. Resolving for a side must give what favouring it gives.
#[track_caller]
fn conflicted(versions: [Deck; 3], phrases: &[&str]) -> Conflicted {
    let sandbox = sandbox_with(versions);
    sandbox.sh(MERGE).exits(1);
    let mut list = sandbox.sh("xmldelta resolve --list out").exits(1);
    for phrase in phrases {
        list = list.says(phrase);
    }
    let [ours, theirs] = ["ours", "theirs"].map(|side| {
        sandbox.ok(&format!("cp out copy && xmldelta resolve --{side} copy && xmldelta check copy"));
        sandbox.ok(&format!("xmldelta merge base.xml ours.xml theirs.xml -o favored --favor {side}"));
        let [resolved, favored] = ["copy", "favored"].map(|name| Outcome(sandbox.bytes(name)));
        assert_eq!(resolved.texts(), favored.texts());
        assert!(!resolved.parts("ppt/").contains("xmldelta"));
        resolved
    });
    Conflicted { marked: Outcome(sandbox.bytes("out")), ours, theirs }
}
