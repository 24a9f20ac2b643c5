//! Generates random documents and random edits to them.
//!
//! Every word is unique, so that a test can follow it through a merge. The exception is that some blocks get
//! a twin.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub enum Node {
    Element(Element),
    Word(String),
    Comment(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub struct Element {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
    /// The children are words and inline elements, and not blocks on lines of their own.
    pub prose: bool,
}

/// The layout in which a document is written.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    indent: &'static str,
    line_end: &'static str,
    quote: char,
    words_per_line: usize,
    prolog: &'static str,
}

pub struct Generator {
    pub random: Rng,
    /// How many words have been handed out.
    words: usize,
}

const BLOCKS: [&str; 3] = ["section", "list", "group"];
const INLINES: [&str; 3] = ["b", "i", "code"];

impl Generator {
    pub fn new(seed: u64) -> Self {
        Generator { random: Rng::with_seed(seed), words: 0 }
    }

    pub fn word(&mut self) -> String {
        self.words += 1;
        format!("w{}x", self.words)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn style(&mut self) -> Style {
        Style {
            indent: self.pick(&["  ", "\t", "    "]),
            line_end: self.pick(&["\n", "\n", "\n", "\r\n", ""]),
            quote: self.pick(&['"', '"', '\'']),
            words_per_line: self.pick(&[4, 7, 100]),
            prolog: self.pick(&["", "<?xml version=\"1.0\"?>", "<!-- head -->", "<!DOCTYPE doc>"]),
        }
    }

    fn words(&mut self, count: usize) -> Vec<Node> {
        let word = |_| Node::Word(self.word() + if self.random.u8(..6) == 0 { "." } else { "" });
        (0..count).map(word).collect()
    }

    fn element(&mut self, name: &str, children: Vec<Node>, prose: bool) -> Element {
        let names: Vec<&str> =
            ["id", "a", "b", "c"].into_iter().filter(|_| self.random.u8(..3) == 0).collect();
        let attributes = names.into_iter().map(|name| (name.to_owned(), self.word()));
        Element { name: name.to_owned(), attributes: attributes.collect(), children, prose }
    }

    /// A comment, an empty element, a paragraph, or a container of further blocks, nested at most `depth`
    /// deep.
    pub fn block(&mut self, depth: usize) -> Node {
        let count = self.random.usize(..6);
        Node::Element(match self.random.u8(..if depth == 0 { 7 } else { 10 }) {
            0 => return Node::Comment((0..=count).map(|_| self.word()).collect()),
            1 | 2 => self.element("item", Vec::new(), false),
            3..=6 => {
                let mut children = self.words(2 * count + 1);
                if self.random.bool() {
                    let (name, inner) = (self.pick(&INLINES), self.words(2));
                    children.insert(count, Node::Element(self.element(name, inner, true)));
                }
                self.element("p", children, true)
            }
            _ => {
                let (name, children) = (self.pick(&BLOCKS), self.blocks(count, depth - 1));
                self.element(name, children, false)
            }
        })
    }

    fn blocks(&mut self, count: usize, depth: usize) -> Vec<Node> {
        let mut blocks: Vec<Node> = (0..count).map(|_| self.block(depth)).collect();
        if self.random.u8(..4) == 0 {
            self.add_twin(&mut blocks);
        }
        blocks
    }

    fn add_twin(&mut self, blocks: &mut Vec<Node>) {
        if let Some(twin) = self.random.choice(blocks.iter()).cloned() {
            blocks.insert(self.random.usize(..=blocks.len()), twin);
        }
    }

    pub fn document(&mut self) -> Element {
        let depth = self.random.usize(..3);
        let count = self.random.usize(1..6);
        let children = self.blocks(count, depth);
        self.element("doc", children, false)
    }

    /// The element itself, or a random element inside it.
    fn somewhere<'a>(&mut self, element: &'a mut Element) -> &'a mut Element {
        let inner: Vec<usize> = (0..element.children.len())
            .filter(|&i| matches!(element.children[i], Node::Element(_)))
            .collect();
        if inner.is_empty() || self.random.u8(..4) == 0 {
            return element;
        }
        match &mut element.children[self.pick(&inner)] {
            Node::Element(child) => self.somewhere(child),
            _ => unreachable!(),
        }
    }

    /// Makes one random edit somewhere under `root`. If the sort of edit that was drawn does not fit the
    /// place, something is inserted instead.
    pub fn edit(&mut self, root: &mut Element) {
        let element = self.somewhere(root);
        let length = element.children.len();
        let at = self.random.usize(..=length);
        let run = at..self.random.usize(at..=length.min(at + 3));
        match (self.random.u8(..14), element.children.get_mut(at)) {
            // Add, change or remove an attribute.
            (0, _) => {
                let name = self.pick(&["id", "a", "b", "c", "d"]);
                match element.attributes.iter().position(|found| found.0 == name) {
                    Some(index) if self.random.bool() => {
                        element.attributes.remove(index);
                    }
                    Some(index) => element.attributes[index].1 = self.word(),
                    None => element.attributes.push((name.to_owned(), self.word())),
                }
            }
            (1, _) => self.random.shuffle(&mut element.attributes),
            (2, _) => element.name = self.pick(&["x", "y"]).to_owned(),
            (3, _) => {
                element.children.drain(run);
            }
            // Wrap.
            (4, _) if !run.is_empty() => {
                let name = self.pick(if element.prose { &INLINES } else { &BLOCKS });
                let inner = element.children.drain(run).collect();
                element.children.insert(at, Node::Element(self.element(name, inner, element.prose)));
            }
            // Unwrap.
            (5, Some(Node::Element(child))) if child.prose == element.prose => {
                let inner = std::mem::take(&mut child.children);
                element.children.splice(at..=at, inner);
            }
            // Split.
            (6, Some(Node::Element(child))) => {
                let children = child.children.split_off(child.children.len() / 2);
                let second = Element { children, attributes: Vec::new(), ..child.clone() };
                element.children.insert(at + 1, Node::Element(second));
            }
            // Join.
            (7, Some(_)) => {
                if let [Node::Element(first), Node::Element(second), ..] = &mut element.children[at..]
                    && first.prose == second.prose
                {
                    first.children.append(&mut second.children);
                    element.children.remove(at + 1);
                }
            }
            // Move. If the target is of the wrong sort, the nodes are just deleted.
            (8 | 9, _) => {
                let (moved, prose): (Vec<Node>, _) = (element.children.drain(run).collect(), element.prose);
                let target = self.somewhere(root);
                if target.prose == prose {
                    let at = self.random.usize(..=target.children.len());
                    target.children.splice(at..at, moved);
                }
            }
            (10 | 11, Some(Node::Word(word))) => *word = self.word(),
            (10 | 11, Some(Node::Comment(words))) => words[0] = self.word(),
            _ if element.prose => {
                element.children.splice(at..at, self.words(2));
            }
            (13, _) => self.add_twin(&mut element.children),
            _ => element.children.insert(at, self.block(1)),
        }
    }
}

impl Style {
    pub fn write(self, root: &Element) -> String {
        let mut out =
            if self.prolog.is_empty() { String::new() } else { [self.prolog, self.line_end].concat() };
        self.element(root, 0, &mut out);
        out + self.line_end
    }

    fn new_line(self, depth: usize) -> String {
        if self.line_end.is_empty() {
            String::new()
        } else {
            self.line_end.to_owned() + &self.indent.repeat(depth)
        }
    }

    fn element(self, element: &Element, depth: usize, out: &mut String) {
        let quote = self.quote;
        out.extend(["<", &element.name]);
        for (name, value) in &element.attributes {
            out.push_str(&format!(" {name}={quote}{value}{quote}"));
        }
        if element.children.is_empty() {
            return out.push_str("/>");
        }
        out.push('>');
        for (index, child) in element.children.iter().enumerate() {
            if !element.prose || (index > 0 && index % self.words_per_line == 0 && !self.line_end.is_empty())
            {
                out.push_str(&self.new_line(depth + 1));
            } else if index > 0 {
                out.push(' ');
            }
            match child {
                Node::Element(inner) => self.element(inner, depth + 1, out),
                Node::Word(word) => out.push_str(word),
                Node::Comment(words) => out.push_str(&format!("<!-- {} -->", words.join(" "))),
            }
        }
        out.extend([
            if element.prose { String::new() } else { self.new_line(depth) },
            format!("</{}>", element.name),
        ]);
    }
}
