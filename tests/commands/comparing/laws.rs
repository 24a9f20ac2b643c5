//! Two laws, tried on seeded random trees: changes to what is ignored are never seen, and any one other change
//! always is.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::Sandbox;

/// Few names and values, so that many siblings are equal or nearly so.
const NAMES: [&str; 3] = ["a", "b", "n:a"];
const ATTRIBUTES: [&str; 3] = ["id", "x", "n:x"];
const WORDS: [&str; 4] = ["red", "red wine", "red  wine", "redwine"];
const DEPTH: usize = 3;

/// What a tree may differ in.
#[derive(Clone, Copy, Default)]
struct Noise {
    order: bool,
    numbers: bool,
    /// Comments, capitals and the attribute `at`.
    trimmings: bool,
}

impl Noise {
    fn flags(self) -> String {
        let all = [
            (self.order, "--ignore order "),
            (self.numbers, "--tolerance 0.01 "),
            (self.trimmings, "--ignore comments,case,//*/@at"),
        ];
        all.into_iter().filter(|&(is_on, _)| is_on).map(|(_, flag)| flag).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Words(&'static str),
    Number(u8),
}

impl Value {
    fn random(rng: &mut Rng) -> Value {
        if rng.bool() { Value::Number(rng.u8(..4)) } else { Value::Words(rng.choice(WORDS).unwrap()) }
    }

    fn write(self, noise: Noise, rng: &mut Rng) -> String {
        match self {
            Value::Number(number) if noise.numbers => format!("{number}.00{}", rng.u8(..10)),
            Value::Number(number) => number.to_string(),
            Value::Words(words) if noise.trimmings && rng.bool() => words.to_uppercase(),
            Value::Words(words) => words.into(),
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Element {
    name: &'static str,
    attributes: [Option<Value>; ATTRIBUTES.len()],
    /// Only an element without children has text.
    text: Option<Value>,
    children: Vec<Element>,
}

impl Element {
    fn random(depth: usize, rng: &mut Rng) -> Element {
        let children = Vec::from_iter((0..rng.usize(..=2 * depth)).map(|_| Element::random(depth - 1, rng)));
        Element {
            name: rng.choice(NAMES).unwrap(),
            attributes: ATTRIBUTES.map(|_| (rng.u8(..4) == 0).then(|| Value::random(rng))),
            text: (children.is_empty() && rng.bool()).then(|| Value::random(rng)),
            children,
        }
    }

    /// Makes one change somewhere. By chance, it may change nothing.
    fn change(&mut self, rng: &mut Rng) {
        let count = self.children.len();
        if count > 0 && rng.u8(..3) > 0 {
            return self.children[rng.usize(..count)].change(rng);
        }
        match rng.u8(..7) {
            0 => self.name = rng.choice(NAMES).unwrap(),
            1 => self.attributes[rng.usize(..ATTRIBUTES.len())] = rng.bool().then(|| Value::random(rng)),
            _ if count == 0 => self.text = rng.bool().then(|| Value::random(rng)),
            2 => drop(self.children.remove(rng.usize(..count))),
            3 => self.children.push(self.children[rng.usize(..count)].clone()),
            4 => self.children.swap(rng.usize(..count), rng.usize(..count)),
            _ => self.move_grandchild(rng),
        }
    }

    fn move_grandchild(&mut self, rng: &mut Rng) {
        let [from, to] = [(); 2].map(|()| rng.usize(..self.children.len()));
        if self.children[to].text.is_none() {
            let moved = self.children[from].children.pop();
            self.children[to].children.extend(moved);
        }
    }

    /// Equal for two trees only if the noise explains all their differences.
    fn meaning(&self, noise: Noise) -> Element {
        let mut children = Vec::from_iter(self.children.iter().map(|child| child.meaning(noise)));
        if noise.order {
            children.sort();
        }
        Element { children, ..*self }
    }

    /// Each child stands on a line of its own, after `line_end`, which may be empty.
    fn write(&self, noise: Noise, line_end: &str, rng: &mut Rng) -> String {
        let mut tag = self.name.to_owned();
        for (name, value) in ATTRIBUTES.iter().zip(self.attributes) {
            tag.extend(value.map(|value| format!(" {name}='{}'", value.write(noise, rng))));
        }
        let mut parts = Vec::from_iter(self.children.iter().map(|child| child.write(noise, line_end, rng)));
        if noise.order {
            rng.shuffle(&mut parts);
        }
        if noise.trimmings && rng.bool() {
            tag += &format!(" at='{}'", rng.u8(..));
            parts.insert(rng.usize(..=parts.len()), format!("<!--{}-->", rng.u8(..)));
        }
        let content = match self.text {
            Some(text) => text.write(noise, rng) + &parts.concat(),
            None => parts.iter().flat_map(|part| [line_end, part]).collect(),
        };
        format!("<{tag}>{content}</{}>", self.name)
    }

    fn document(&self, noise: Noise, rng: &mut Rng) -> String {
        let line_end = if rng.bool() { "\n" } else { "" };
        format!("<r xmlns:n='urn:n'>{}</r>", self.write(noise, line_end, rng))
    }
}

/// Compares two folders with a file for each seed. Every other file has a change besides the noise.
fn only_real_changes_are_seen(noise: Noise) {
    let cases: u64 = std::env::var("XMLDELTA_LAW_CASES").map_or(200, |count| count.parse().unwrap());
    let sandbox = Sandbox::new();
    let mut changed = BTreeSet::new();
    for seed in 0..cases {
        let (name, rng) = (format!("{seed}.xml"), &mut Rng::with_seed(seed));
        let old = Element::random(DEPTH, rng);
        let mut new = old.clone();
        while seed % 2 == 1 && new.meaning(noise) == old.meaning(noise) {
            new.change(rng);
            changed.insert(name.clone());
        }
        sandbox.write(&format!("old/{name}"), old.document(noise, rng));
        sandbox.write(&format!("new/{name}"), new.document(noise, rng));
    }
    let printed =
        sandbox.sh(&format!("xmldelta diff old new --format json {}", noise.flags())).exits(1).stdout;
    let report: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let files = report["changes"].as_array().unwrap().iter().map(|change| change["file"].as_str().unwrap());
    if let Some(name) = changed.symmetric_difference(&files.map(str::to_owned).collect()).next() {
        let [old, new] = ["old", "new"].map(|folder| sandbox.read(&format!("{folder}/{name}")));
        panic!("{name} is judged wrongly; has a real change: {}\n{old}\n\n{new}", changed.contains(name));
    }
}

#[test]
fn with_nothing_ignored() {
    only_real_changes_are_seen(Noise::default());
}

#[test]
fn in_any_order_at_all_levels() {
    only_real_changes_are_seen(Noise { order: true, ..Noise::default() });
}

#[test]
fn with_a_tolerance() {
    only_real_changes_are_seen(Noise { numbers: true, ..Noise::default() });
}

#[test]
fn with_comments_case_and_an_attribute_ignored() {
    only_real_changes_are_seen(Noise { trimmings: true, ..Noise::default() });
}

#[test]
fn with_all_of_these() {
    only_real_changes_are_seen(Noise { order: true, numbers: true, trimmings: true });
}
