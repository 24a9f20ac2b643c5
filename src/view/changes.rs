//! A delta's edits, gathered into the changes that their author would name.

use std::collections::BTreeMap;

use super::comparison::{Change, Options, Shape, Verb};
use super::ignore::Ignored;
use super::path::Paths;
use crate::delta::{Delta, Edit, Grain, Op, Splice, Tag};
use crate::diff::{changed_exactly, changed_words};
use crate::hash::{Map, Set};
use crate::rules::Version;
use crate::xml::lexical::{is_blank, is_space_char};
use crate::xml::tag::local_name;
use crate::xml::{Kind, NodeId, Span};

/// With fewer words and values than this, an insert equals another node by chance and is no copy.
const MIN_COPY: usize = 6;

struct Gatherer<'a> {
    delta: &'a Delta<'a>,
    /// The two texts before any masking.
    sources: [&'a str; 2],
    options: &'a Options,
    old_paths: Paths<'a>,
    new_paths: Paths<'a>,
    changes: Vec<Change>,
    /// The change that collects the edits of words in one paragraph or comment.
    paragraphs: BTreeMap<NodeId, usize>,
    /// Old nodes by their hash; `None` where several have it.
    originals: Option<Map<u64, Option<NodeId>>>,
}

pub fn of(delta: &Delta, sources: [&str; 2], options: &Options) -> Vec<Change> {
    let (old_paths, new_paths, changes, paragraphs) = (
        Paths::new(delta.old),
        Paths::new(delta.new),
        Vec::with_capacity(delta.edits.len()),
        BTreeMap::new(),
    );
    let mut gatherer =
        Gatherer { delta, sources, options, old_paths, new_paths, changes, paragraphs, originals: None };
    let only_reordered = gatherer.only_reordered();
    let told = gatherer.moves();
    for (_, edit) in delta.edits.iter().enumerate().filter(|(index, _)| !told.contains(index)) {
        if !delta.old.lineage(edit.parent).any(|id| only_reordered.contains(&id)) {
            gatherer.edit(edit);
        }
    }
    if options.layout {
        delta.layout.iter().for_each(|&splice| gatherer.layout(splice));
    }
    let mut changes = gatherer.changes;
    for change in &mut changes {
        change.marks.sort_by_key(|mark| (mark.new, mark.old));
        if change.verb == Verb::Update {
            change.marks.iter_mut().for_each(|mark| close_bracket(mark, sources));
        }
    }
    changes.sort_by_cached_key(|change| {
        change.marks.first().map_or((change.scope.new, change.scope.old), |mark| (mark.new, mark.old))
    });
    changes
}

fn transfer(verb: Verb, path: String, old_path: Option<String>, scope: Splice) -> Change {
    Change { verb, title: None, shape: Shape::Transfer, path, old_path, scope, marks: Vec::new() }
}

/// Takes a closing bracket into the mark that opens it, so that `a[8]` is shown as one word.
fn close_bracket(mark: &mut Splice, [old, new]: [&str; 2]) {
    for (opener, closer) in [('(', ')'), ('[', ']')] {
        let is_open = |source: &str, span: Span| {
            let text = span.text(source);
            text.matches(opener).count() > text.matches(closer).count()
                && source[span.end as usize..].starts_with(closer)
        };
        if is_open(old, mark.old) && is_open(new, mark.new) {
            (mark.old.end, mark.new.end) = (mark.old.end + 1, mark.new.end + 1);
        }
    }
}

/// The paragraph that an inline element is part of.
fn block(version: &Version, id: NodeId) -> NodeId {
    let is_inline = |id| {
        version.has_text(version.parent(id))
            && crate::xml::lines::indent_before(version.text(), version.span(id).start).is_none()
    };
    version.lineage(id).find(|&id| !is_inline(id)).unwrap_or(id)
}

fn without_space(text: &str) -> String {
    text.replace(is_space_char, "")
}

impl Gatherer<'_> {
    fn ignores(&self, what: Ignored) -> bool {
        self.options.ignore.has(&what)
    }

    /// With `--ignore order`, the old elements in which nothing else changed.
    fn only_reordered(&self) -> Set<NodeId> {
        let Delta { old, new, matching, .. } = self.delta;
        if !self.ignores(Ignored::Order) {
            return Set::default();
        }
        let (before, after) = (old.unordered_hashes(), new.unordered_hashes());
        let reordered = |&id: &NodeId| {
            matching
                .new_of(id)
                .is_some_and(|now| old.hash(id) != new.hash(now) && before[id.index()] == after[now.index()])
        };
        old.ids().filter(reordered).collect()
    }

    fn push(&mut self, verb: Verb, shape: Shape, path: String, scope: Splice, marks: Vec<Splice>) {
        self.changes.push(Change { verb, title: None, shape, path, old_path: None, scope, marks });
    }

    /// Adds the moves, and returns the edits that do nothing else.
    fn moves(&mut self) -> Set<usize> {
        let Delta { old, new, edits, moves, matching, .. } = self.delta;
        let node_at = |version: &Version, span| {
            version.nodes_in(span).next().unwrap_or_else(|| version.container(span))
        };
        let mut told = Set::default();
        let mut previous: Option<Splice> = None;
        for moved in moves {
            let scope = Splice { old: moved.old, new: moved.new };
            let is_all_of = |index: usize| {
                let (edit, splice) = (&edits[index], edits[index].first());
                let rest = |version: &Version, span: Span, moved| {
                    span.trimmed(version.text()).is_empty() || span.trimmed(version.text()) == moved
                };
                edit.splices.len() == 1
                    && rest(old, splice.old, moved.old)
                    && rest(new, splice.new, moved.new)
            };
            told.extend([moved.cut, moved.paste].into_iter().filter(|&index| is_all_of(index)));
            let (from, to) = (node_at(old, moved.old), node_at(new, moved.new));
            let among_siblings = old.span(from).start == moved.old.start
                && matching.new_of(old.parent(from)) == Some(new.parent(to));
            if among_siblings && self.ignores(Ignored::Order) {
                continue;
            }
            let follows = |last: Splice| {
                last.old.padded(old.text()).end == scope.old.start
                    && last.new.padded(new.text()).end == scope.new.start
            };
            match self.changes.last_mut().filter(|_| previous.is_some_and(follows)) {
                Some(run) => run.scope = run.scope.hull(scope),
                None => {
                    let (path, old_path) = (self.new_paths.of(to), Some(self.old_paths.of(from)));
                    self.changes.push(transfer(Verb::Move, path, old_path, scope));
                }
            }
            previous = Some(scope);
        }
        told
    }

    fn edit(&mut self, edit: &Edit) {
        let Delta { old, new, .. } = self.delta;
        let is_plain_declaration = |version: &Version, id| {
            version.kind(id) == Kind::Declaration && version.canonical_leaf(id).starts_with("false false")
        };
        match edit.op {
            Op::Insert(id) if is_plain_declaration(new, id) => self.layout(edit.first()),
            Op::Delete(id) if is_plain_declaration(old, id) => self.layout(edit.first()),
            Op::Insert(id) => self.sibling(Verb::Insert, id, Splice { new: new.span(id), ..edit.first() }),
            Op::Delete(id) => self.sibling(Verb::Delete, id, Splice { old: old.span(id), ..edit.first() }),
            Op::Tag { .. } if edit.is_layout() => self.layout(edit.first()),
            Op::Tag { old: before, new: after, .. } => {
                self.tag(Tag { version: old, id: before }, Tag { version: new, id: after })
            }
            Op::Text { grain, within } => self.text(edit.first(), grain, within.is_some()),
            Op::Wrap(id) => self.restructure(Verb::Wrap, edit, Some(id)),
            Op::Unwrap(_) => self.restructure(Verb::Unwrap, edit, None),
            Op::Split(id) => self.restructure(Verb::Split, edit, self.delta.matching.new_of(id)),
            Op::Join(id) => self.restructure(Verb::Join, edit, self.delta.matching.new_of(id)),
        }
    }

    fn sibling(&mut self, verb: Verb, id: NodeId, scope: Splice) {
        let (version, paths) = if verb == Verb::Insert {
            (self.delta.new, &mut self.new_paths)
        } else {
            (self.delta.old, &mut self.old_paths)
        };
        let (path, head) = (paths.of(id), version.pair_head(id).map(|head| version.span(head)));
        // A key and its value are one entry.
        if let Some(entry) = self
            .changes
            .last_mut()
            .filter(|last| last.verb == verb && [Some(last.scope.old), Some(last.scope.new)].contains(&head))
        {
            entry.scope = entry.scope.hull(scope);
            entry.marks = vec![entry.scope];
        } else if let Some(source) = (verb == Verb::Insert).then(|| self.original(id)).flatten() {
            let (scope, old_path) =
                (Splice { old: self.delta.old.span(source), ..scope }, Some(self.old_paths.of(source)));
            self.changes.push(transfer(Verb::Copy, path, old_path, scope));
        } else {
            self.push(verb, Shape::Block, path, scope, vec![scope]);
        }
    }

    /// The one old node that an inserted node repeats.
    fn original(&mut self, id: NodeId) -> Option<NodeId> {
        let Delta { old, new, matching, .. } = self.delta;
        let originals = self.originals.get_or_insert_with(|| {
            let inserted = self
                .delta
                .edits
                .iter()
                .filter_map(|edit| if let Op::Insert(id) = edit.op { Some(new.hash(id)) } else { None });
            let (wanted, mut found): (Set<u64>, Map<u64, Option<NodeId>>) =
                (inserted.collect(), Map::default());
            for id in old.ids().filter(|&id| wanted.contains(&old.hash(id))) {
                found.entry(old.hash(id)).and_modify(|only| *only = None).or_insert(Some(id));
            }
            found
        });
        let source = (*originals.get(&new.hash(id))?).filter(|&source| matching.new_of(source).is_some())?;
        (new.features(id).distinct().count() >= MIN_COPY
            && old.canonical(old.span(source)) == new.canonical(new.span(id)))
        .then_some(source)
    }

    fn tag(&mut self, old: Tag, new: Tag) {
        let (before, after) = (old.version, new.version);
        let whole = |tag: Tag| {
            if tag.version.is_self_closed(tag.id) {
                tag.version.span(tag.id)
            } else {
                tag.version.open(tag.id)
            }
        };
        let end = |tag: Tag| Span::at(whole(tag).end - tag.ending().len() as u32);
        let renamed = if self.ignores(Ignored::Namespaces) {
            local_name(old.name()) != local_name(new.name())
        } else {
            !old.same_name(new)
        };
        let mut marks = Vec::from_iter(
            renamed.then(|| Splice { old: before.name_span(old.id), new: after.name_span(new.id) }),
        );
        let changes = old.changes(new);
        let has_namesake = |name: &str, value: &str, tag: Tag| {
            self.ignores(Ignored::Namespaces)
                && tag
                    .attributes()
                    .iter()
                    .any(|other| local_name(other.name) == local_name(name) && other.value == value)
        };
        for change in &changes {
            match (change.old, change.new) {
                (Some(a), Some(b))
                    if self.ignores(Ignored::Whitespace)
                        && without_space(a.value) == without_space(b.value) => {}
                (Some(a), Some(b)) => marks.extend(changed_words(
                    before.text(),
                    after.text(),
                    Splice { old: a.value_span(), new: b.value_span() },
                )),
                (Some(a), None) if !has_namesake(a.name, a.value, new) => {
                    marks.push(Splice { old: a.span, new: end(new) })
                }
                (None, Some(b)) if !has_namesake(b.name, b.value, old) => {
                    marks.push(Splice { old: end(old), new: b.span })
                }
                _ => {}
            }
        }
        if !marks.is_empty() {
            let attribute = if let ([only], false) = (&changes[..], renamed) {
                format!("/@{}", only.name())
            } else {
                String::new()
            };
            let (verb, path) =
                (if renamed { Verb::Rename } else { Verb::Update }, self.new_paths.of(new.id) + &attribute);
            let shape = if self.shows_spaces(&marks) { Shape::Verbatim } else { Shape::Words };
            self.push(verb, shape, path, Splice { old: whole(old), new: whole(new) }, marks);
        }
    }

    /// The paragraph or comment around a splice, in the new version, and its content in both.
    fn paragraph(&self, splice: Splice, in_leaf: bool) -> (NodeId, Splice) {
        let around = |version: &Version, span: Span| {
            let leaf = Some(version.last_node_before(span.start))
                .filter(|&id| in_leaf && !version.is_element(id) && version.span(id).contains(span));
            let id = leaf.unwrap_or_else(|| block(version, version.container(span)));
            (id, if leaf.is_some() { version.span(id) } else { version.content(id).hull(span) })
        };
        let (old, new) = (around(self.delta.old, splice.old), around(self.delta.new, splice.new));
        (new.0, Splice { old: old.1, new: new.1 })
    }

    fn text(&mut self, splice: Splice, grain: Grain, in_leaf: bool) {
        let Delta { old, new, .. } = self.delta;
        let (before, after) = (splice.old.padded(old.text()), splice.new.padded(new.text()));
        let was_masked = old.slice(before) != before.text(self.sources[0])
            || new.slice(after) != after.text(self.sources[1]);
        if (was_masked || self.ignores(Ignored::Whitespace))
            && without_space(old.slice(splice.old)) == without_space(new.slice(splice.new))
        {
            return;
        }
        let (id, scope) = self.paragraph(splice, in_leaf);
        let one_sided = splice.old.is_empty() || splice.new.is_empty();
        let mut marks = if grain == Grain::Words || one_sided { vec![splice] } else { self.narrowed(splice) };
        marks.shrink_to_fit();
        let shows_spaces = self.shows_spaces(&marks);
        if let Some(&index) = self.paragraphs.get(&id) {
            let change = &mut self.changes[index];
            change.scope.old = change.scope.old.hull(scope.old);
            if shows_spaces {
                change.shape = Shape::Verbatim;
            }
            return change.marks.extend(marks);
        }
        self.paragraphs.insert(id, self.changes.len());
        // A value whose lines are not indented has them on purpose.
        let is_list = grain == Grain::Value
            && new.slice(splice.new).lines().nth(1).is_some_and(|line| !line.starts_with(is_space_char));
        let shape = if grain == Grain::Lines || is_list || new.preserves_space(id) || shows_spaces {
            Shape::Verbatim
        } else {
            Shape::Words
        };
        let path = self.new_paths.of(id);
        self.push(Verb::Update, shape, path, scope, marks);
    }

    /// What differs in some lines or a value. Their white space is marked too, where it is content.
    fn narrowed(&self, splice: Splice) -> Vec<Splice> {
        let Delta { old, new, .. } = self.delta;
        let is_exact =
            |version: &Version, span: Span| !version.spacing(version.holder(span.start)).is_prose();
        let marks_space = (is_exact(old, splice.old) || is_exact(new, splice.new))
            && self.delta.shift_at(splice.old.start).is_none()
            && !self.ignores(Ignored::Whitespace);
        let narrow = if marks_space { changed_exactly } else { changed_words };
        narrow(old.text(), new.text(), splice)
    }

    /// Whether a mark is of white space that flowing text would not show: more than one space that came or went.
    fn shows_spaces(&self, marks: &[Splice]) -> bool {
        marks.iter().any(|mark| {
            let space = [self.delta.old.slice(mark.old), self.delta.new.slice(mark.new)];
            space.into_iter().all(is_blank) && space.concat() != " "
        })
    }

    fn restructure(&mut self, verb: Verb, edit: &Edit, subject: Option<NodeId>) {
        let Delta { old, new, .. } = self.delta;
        let hull = edit.hull();
        let scope = |version: &Version, span: Span| {
            let (whole, container) = (version.balanced(span), version.container(span));
            if version.has_text(container) { version.content(block(version, container)) } else { whole }
        };
        let path = match (subject, edit.op) {
            (None, Op::Unwrap(id)) => self.old_paths.of(id),
            _ => self.new_paths.of(subject.unwrap_or_else(|| new.container(hull.new))),
        };
        let has_lines = edit
            .splices
            .iter()
            .any(|splice| splice.new.len() > 1 && new.slice(splice.new).trim().contains('\n'));
        let shape = if has_lines && verb == Verb::Wrap { Shape::Verbatim } else { Shape::Words };
        self.push(
            verb,
            shape,
            path,
            Splice { old: scope(old, hull.old), new: scope(new, hull.new) },
            edit.splices.clone(),
        );
    }

    fn layout(&mut self, splice: Splice) {
        if self.options.layout {
            let Delta { old, new, .. } = self.delta;
            let line = |version: &Version, span: Span| {
                let text = version.text();
                Span::of(
                    crate::xml::lines::line_start(text, span.start as usize),
                    crate::xml::lines::next_line_start(text, span.end as usize),
                )
            };
            let scope = Splice { old: line(old, splice.old), new: line(new, splice.new) };
            match self.changes.last_mut().filter(|last| {
                last.verb == Verb::Layout
                    && last.scope.new.overlaps(scope.new)
                    && last.scope.old.overlaps(scope.old)
            }) {
                Some(last) => {
                    last.scope = last.scope.hull(scope);
                    last.marks.push(splice);
                }
                None => {
                    let path = self.new_paths.of(new.container(splice.new));
                    self.push(Verb::Layout, Shape::Block, path, scope, vec![splice]);
                }
            }
        }
    }
}
