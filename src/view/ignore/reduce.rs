//! Makes a copy of a document without the nodes, attributes, prefixes and capitals that are ignored.

use super::origin::Origin;
use super::{Ignore, Ignored};
use crate::delta::Splice;
use crate::hash::Set;
use crate::rules::comparing::Target;
use crate::rules::{Rules, Version};
use crate::xml::lexical::{Reference, is_space_char};
use crate::xml::tag::{Attribute, local_name, prefix};
use crate::xml::text::{CDATA_OPEN, references};
use crate::xml::{Document, Kind, NodeId, Piece, Span, Splicer};

/// White space within a line.
const BLANKS: [char; 2] = [' ', '\t'];

/// If the copy would not be well-formed, as `]]<!-- -->>` is without its comment, nothing is cut.
pub fn reduced(document: Document, rules: &Rules, ignore: &Ignore) -> (Document, Origin) {
    let whole = Version::for_checking(document, rules);
    let Draft { splicer, nodes, cuts } = Reducer::new(&whole, ignore).run();
    let (document, nodes, cuts) = match Document::parse(splicer.finish(), whole.encoding()) {
        Ok(document) => (document, nodes, cuts),
        Err(_) => (Document::clone(&whole), whole.ids().collect(), Vec::new()),
    };
    (document, Origin::new(whole, nodes, cuts, ignore))
}

/// The copy while it is being made, with the `nodes` and `cuts` of its [`Origin`].
struct Draft<'a> {
    splicer: Splicer<'a>,
    nodes: Vec<NodeId>,
    cuts: Vec<Splice>,
}

impl Draft<'_> {
    fn replace(&mut self, span: Span, replacement: &str) {
        let out = self.splicer.replace(span);
        let new = Span::of(out.len(), out.len() + replacement.len());
        out.push_str(replacement);
        if new.len() != span.len() {
            self.cuts.push(Splice { old: span, new });
        }
    }
}

struct Reducer<'a> {
    version: &'a Version,
    ignore: &'a Ignore,
    /// The nodes that are ignored as a whole.
    nodes: Set<NodeId>,
    /// The elements whose own text is ignored.
    texts: Set<NodeId>,
    attributes: Set<Span>,
    copy: Draft<'a>,
}

impl<'a> Reducer<'a> {
    fn new(version: &'a Version, ignore: &'a Ignore) -> Self {
        let (mut nodes, mut texts, mut attributes) = (Set::default(), Set::default(), Set::default());
        let of_kind = |kind| version.ids().filter(move |&id| version.kind(id) == kind);
        for ignored in &ignore.list {
            match ignored {
                Ignored::Comments => nodes.extend(of_kind(Kind::Comment)),
                Ignored::Instructions => nodes.extend(of_kind(Kind::Instruction)),
                Ignored::Doctype => nodes.extend(of_kind(Kind::Doctype)),
                Ignored::Path(path) => match (&path.target, path.select(version)) {
                    (Target::Whole, picked) => nodes.extend(picked),
                    (Target::Text, picked) => texts.extend(picked),
                    (Target::Attribute(name), picked) => {
                        let all = picked.into_iter().flat_map(|id| version.attributes(id));
                        attributes
                            .extend(all.filter(|found| name.fits_attribute(found)).map(|found| found.span));
                    }
                },
                Ignored::Whitespace | Ignored::Case | Ignored::Namespaces | Ignored::Order => {}
            }
        }
        if let Some(root) = version.root() {
            nodes.remove(&root);
        }
        let copy =
            Draft { splicer: Splicer::new(version.text()), nodes: vec![NodeId::DOCUMENT], cuts: Vec::new() };
        Reducer { version, ignore, nodes, texts, attributes, copy }
    }

    fn run(mut self) -> Draft<'a> {
        let version = self.version;
        let mut pieces = version.pieces(version.span(NodeId::DOCUMENT));
        // All before this offset is dealt with. A node that is cut can take some of the text after it along.
        let mut done = 0;
        while let Some(piece) = pieces.next() {
            match piece {
                Piece::Open(id) | Piece::Leaf(id) if self.nodes.contains(&id) => {
                    if version.is_element(id) {
                        pieces.skip_element();
                    }
                    if version.span(id).start >= done {
                        let cut = self.extent_of_cut(id);
                        self.copy.replace(Span::new(cut.start.max(done), cut.end), "");
                        done = cut.end;
                    }
                }
                Piece::Open(id) => self.start_tag(id),
                Piece::Close(id) if version.is_self_closed(id) => {}
                Piece::Close(id) => {
                    self.cut_prefix(version.close(id).start + "</".len() as u32, version.name(id))
                }
                Piece::Leaf(id) => {
                    self.copy.nodes.push(id);
                    if version.kind(id) == Kind::Comment {
                        self.fold_case(version.content(id));
                    }
                }
                Piece::Text(span, _) if span.end <= done => {}
                Piece::Text(span, parent) if self.texts.contains(&parent) => {
                    self.copy.replace(Span::new(span.start.max(done), span.end), "");
                    done = span.end;
                }
                Piece::Text(span, _) => self.fold_case_of_value(span),
            }
        }
        self.copy
    }

    /// The node, and the white space that is there only for its sake. Ignored nodes that follow it on its line
    /// come along.
    ///
    /// ```text
    /// a <!--x--> b         becomes  a b
    /// a <!--x-->⏎b         becomes  a⏎b
    /// a⏎  <!--x-->⏎b       becomes  a⏎b
    /// a<!--x--> b          becomes  a b
    /// ```
    fn extent_of_cut(&self, id: NodeId) -> Span {
        let (version, text) = (self.version, self.version.text());
        let before = &text[..version.span(id).start as usize];
        let follows_space = before.ends_with(is_space_char);
        let past_blanks = |end: u32| text.len() - text[end as usize..].trim_start_matches(BLANKS).len();
        let end_of = |id| {
            let end = version.span(id).end;
            if follows_space { past_blanks(end) } else { end as usize }
        };
        let ignored_neighbour = |&last: &NodeId| {
            let adjoins = |next: &NodeId| version.span(*next).start as usize == end_of(last);
            version.next_sibling(last).filter(|next| self.nodes.contains(next) && adjoins(next))
        };
        let end = end_of(std::iter::successors(Some(id), ignored_neighbour).last().unwrap_or(id));
        if !text[end..].starts_with(['\r', '\n']) {
            return Span::of(before.len(), end);
        }
        let line = before.trim_end_matches(BLANKS);
        let kept = ["\r\n", "\n", "\r"].iter().find_map(|line_end| line.strip_suffix(line_end));
        Span::of(kept.unwrap_or(line).len(), end)
    }

    fn start_tag(&mut self, id: NodeId) {
        let version = self.version;
        self.copy.nodes.push(id);
        self.cut_prefix(version.name_span(id).start, version.name(id));
        let ignores_namespaces = self.ignore.has(&Ignored::Namespaces);
        let namesakes = if ignores_namespaces { repeated_local_names(version, id) } else { Set::default() };
        for attribute in version.attributes(id) {
            let declares = attribute.declared_prefix().is_some();
            if self.attributes.contains(&attribute.span) || (declares && ignores_namespaces) {
                self.copy.replace(attribute.span, "");
            } else if !declares {
                // Without their prefixes, `a:id` and `b:id` would be one attribute that is given twice.
                if !namesakes.contains(local_name(attribute.name)) {
                    self.cut_prefix(attribute.span.start + attribute.lead.len() as u32, attribute.name);
                }
                self.fold_case_of_value(attribute.value_span());
            }
        }
    }

    /// `xml:` stays, since `xml:space` says how white space is compared.
    fn cut_prefix(&mut self, start: u32, name: &str) {
        if self.ignore.has(&Ignored::Namespaces) && !matches!(prefix(name), "" | "xml") {
            self.copy.replace(Span::new(start, start + (name.len() - local_name(name).len()) as u32), "");
        }
    }

    /// For text or the value of an attribute. `&#65;` is a capital too, but the name of an entity is left alone.
    fn fold_case_of_value(&mut self, value: Span) {
        if !self.ignore.has(&Ignored::Case) {
            return;
        }
        let mut rest = value;
        for (span, reference) in references(self.version.text(), value) {
            self.fold_case(Span::new(rest.start, span.start));
            if let Reference::Character(letter) = reference {
                self.fold_letter(span, letter);
            }
            rest.start = span.end;
        }
        self.fold_case(rest);
    }

    fn fold_case(&mut self, span: Span) {
        if !self.ignore.has(&Ignored::Case) {
            return;
        }
        let mut start = span.start as usize;
        for part in self.version.slice(span).split(CDATA_OPEN) {
            for (index, letter) in part.char_indices() {
                self.fold_letter(Span::of(start + index, start + index + letter.len_utf8()), letter);
            }
            start += part.len() + CDATA_OPEN.len();
        }
    }

    fn fold_letter(&mut self, span: Span, letter: char) {
        // Greek has two small letters for the capital sigma.
        let lower = if letter == 'ς' { 'σ' } else { letter.to_lowercase().next().unwrap_or(letter) };
        if lower != letter {
            self.copy.replace(span, lower.encode_utf8(&mut [0; char::MAX.len_utf8()]));
        }
    }
}

fn repeated_local_names(version: &Version, id: NodeId) -> Set<&str> {
    let is_kept = |attribute: &Attribute| attribute.declared_prefix().is_none();
    let mut seen = Set::default();
    let names = version.attributes(id).filter(is_kept).map(|attribute| local_name(attribute.name));
    names.filter(|&name| !seen.insert(name)).collect()
}
