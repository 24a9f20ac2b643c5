//! Turns one stretch of changed tokens into edits, and sets its white space apart as layout.

use super::emit::Emitter;
use super::similarity::Age;
use super::tokens::{Token, What};
use crate::delta::{Grain, Op, Splice};
use crate::rules::Version;
use crate::xml::lines::indent_before;
use crate::xml::words::is_unspaced;
use crate::xml::{Kind, NodeId, Span};

/// All that lies between two unchanged tokens.
pub struct Hunk<'t> {
    pub span: Splice,
    pub old: &'t [Token],
    pub new: &'t [Token],
}

/// Tokens in three parts: up to the last end tag, then whole nodes, then from the first start tag.
struct AroundWrappers<'t> {
    closing: &'t [Token],
    siblings: &'t [Token],
    opening: &'t [Token],
}

impl<'t> AroundWrappers<'t> {
    /// `None` if an end tag follows a start tag.
    fn of(tokens: &'t [Token]) -> Option<Self> {
        let closed =
            tokens.iter().rposition(|token| matches!(token.what, What::Close(_))).map_or(0, |last| last + 1);
        let opens =
            tokens.iter().position(|token| matches!(token.what, What::Open(_))).unwrap_or(tokens.len());
        Some(AroundWrappers {
            closing: &tokens[..closed],
            siblings: tokens.get(closed..opens)?,
            opening: &tokens[opens..],
        })
    }
}

/// The span of the tokens, if there are any.
fn core(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.hull(tokens.last()?.span))
}

fn before(whole: Span, core: Span) -> Span {
    Span::new(whole.start, core.start)
}

fn after(whole: Span, core: Span) -> Span {
    Span::new(core.end, whole.end)
}

impl Emitter<'_> {
    /// Whether a gap is significant, and whether its every byte is.
    fn significance(&self, age: Age, gap: Span) -> (bool, bool) {
        let version = self.version(age);
        if self.within.is_some() {
            let bytes = version.text().as_bytes();
            let at_edge = bytes[..gap.start as usize].ends_with(b"<!--")
                || bytes[gap.end as usize..].starts_with(b"-->");
            return (!at_edge, false);
        }
        let own = if age == Age::Old { self.pair.0 } else { self.pair.1 };
        // Only a wrapper that came or went can lie between the pair and one of its gaps.
        let direct = !version.has_children(own) && self.found.runs(age).last(own) == own;
        let parent = if direct { own } else { version.container(gap) };
        (version.gap_matters(parent, gap), version.preserves_space(parent))
    }

    /// Whether turning the one gap into the other changes no meaning.
    fn is_layout(&self, gap: Splice) -> bool {
        let (old, new) = (self.old.slice(gap.old), self.new.slice(gap.new));
        let never_content = !self.preserves_space();
        if old == new {
            return true;
        }
        let is_between_words = |version: &Version, gap: Span| {
            let (before, after) =
                (&version.text()[..gap.start as usize], &version.text()[gap.end as usize..]);
            !before.ends_with('>') && !after.starts_with('<')
        };
        let between_words = is_between_words(self.old, gap.old) && is_between_words(self.new, gap.new);
        if self.space.spacing.tells_apart(old, new, between_words) {
            return false;
        }
        if never_content && old.is_empty() == new.is_empty() {
            return true;
        }
        // Scripts without spaces may wrap between any two characters.
        let text = self.old.text();
        let unspaced = || {
            text[..gap.old.start as usize].ends_with(is_unspaced)
                && text[gap.old.end as usize..].starts_with(is_unspaced)
        };
        if never_content && (old.contains('\n') || new.contains('\n')) && unspaced() {
            return true;
        }
        let (before, after) = (self.significance(Age::Old, gap.old), self.significance(Age::New, gap.new));
        if before.1 || after.1 {
            return old.replace('\r', "") == new.replace('\r', "");
        }
        old.is_empty() == new.is_empty() || !(before.0 || after.0)
    }

    /// White space between the same two tokens.
    pub fn gap(&mut self, gap: Splice) {
        if self.old.slice(gap.old) == self.new.slice(gap.new) {
        } else if self.is_layout(gap) {
            self.layout.push(gap);
        } else {
            let grain = if self.space.spacing.goes_by_lines() { Grain::Lines } else { Grain::Words };
            self.push(Op::Text { grain, within: self.within }, gap);
        }
    }

    pub fn hunk(&mut self, hunk: Hunk) {
        let tokens = || hunk.old.iter().chain(hunk.new);
        let Some(grain) = tokens().map(Token::grain).max_by_key(|&grain| grain as u8) else {
            return self.gap(hunk.span);
        };
        if tokens().any(|token| token.tag().is_some()) {
            if self.split_at_wrappers(&hunk) {
                return;
            }
            // What follows a new wrapper's last end tag is not part of the wrap.
            let is_end = |token: &Token| matches!(token.what, What::Close(_));
            let only_closes = tokens().filter(|token| token.tag().is_some()).all(is_end)
                && hunk.old.iter().all(|token| token.tag().is_none());
            let ends_wrap = self
                .wrapping
                .is_some_and(|(depth, _)| depth == hunk.new.iter().filter(|token| is_end(token)).count());
            if only_closes && ends_wrap && self.split_off_blocks(&hunk) {
                return;
            }
            let splice = self.without_layout(&hunk);
            return self.restructure(&hunk, splice);
        }
        if are_siblings(self.old, hunk.old)
            && are_siblings(self.new, hunk.new)
            && self.is_layout(last_gap(&hunk))
        {
            return self.siblings(&hunk);
        }
        if grain != Grain::Value && self.split_off_blocks(&hunk) {
            return;
        }
        let splice = self.without_layout(&hunk);
        if grain != Grain::Value || !self.try_cdata(splice, false) {
            self.push(Op::Text { grain, within: self.within }, splice);
        }
    }

    /// Siblings before, between or after wrappers are no part of them, and two wrappers in a row are two
    /// edits. So `</g><new/><g>` ends one wrap, inserts an element, and starts another wrap.
    fn split_at_wrappers(&mut self, hunk: &Hunk) -> bool {
        let (Some(old), Some(new)) = (AroundWrappers::of(hunk.old), AroundWrappers::of(hunk.new)) else {
            return false;
        };
        let is_seam = |age: Age, own: NodeId, token: &Token| {
            token.tag().is_some_and(|id| id == own || self.found.runs(age).holds(id))
        };
        let ends = old.closing.iter().chain(new.closing).filter(|token| token.tag().is_some()).count();
        let parts = [(old.closing, new.closing), (old.siblings, new.siblings), (old.opening, new.opening)];
        let is_filled = parts.map(|(old, new)| !old.is_empty() || !new.is_empty());
        let splits = is_filled.iter().filter(|&&filled| filled).count() > 1
            && self.wrapping.map_or(0, |(depth, _)| depth) == ends
            && !hunk.old.iter().any(|token| is_seam(Age::Old, self.pair.0, token))
            && !hunk.new.iter().any(|token| is_seam(Age::New, self.pair.1, token))
            && !self.old.is_prose(self.pair.0)
            && !self.new.is_prose(self.pair.1)
            && are_siblings(self.old, old.siblings)
            && are_siblings(self.new, new.siblings);
        if !splits {
            return false;
        }
        let mut rest = hunk.span;
        for (index, (old, new)) in parts.into_iter().enumerate().filter(|&(index, _)| is_filled[index]) {
            let end = |tokens, whole: Span| Span::at(core(tokens).map_or(whole.start, |core| core.end));
            let is_last = !is_filled[index + 1..].contains(&true);
            let span = if is_last {
                rest
            } else {
                rest.take_before(Splice { old: end(old, rest.old), new: end(new, rest.new) })
            };
            self.hunk(Hunk { span, old, new });
        }
        true
    }

    /// Stray text among block elements, such as an entity that includes a file, does not make prose
    /// of the blocks that follow it.
    fn split_off_blocks(&mut self, hunk: &Hunk) -> bool {
        let text_len = |version, tokens: &[Token]| {
            tokens.len() - tokens.rchunks(1).take_while(|token| are_siblings(version, token)).count()
        };
        let (old, new) = (
            hunk.old.split_at(text_len(self.old, hunk.old)),
            hunk.new.split_at(text_len(self.new, hunk.new)),
        );
        let end = |tokens: &[Token], whole: Span| Span::at(core(tokens).map_or(whole.start, |core| core.end));
        let mut rest = hunk.span;
        let text =
            rest.take_before(Splice { old: end(old.0, hunk.span.old), new: end(new.0, hunk.span.new) });
        let blocks = Hunk { span: rest, old: old.1, new: new.1 };
        let splits = old.0.len() + new.0.len() > 0
            && old.1.len() + new.1.len() > 0
            && self.is_layout(last_gap(&blocks));
        if splits {
            self.hunk(Hunk { span: text, old: old.0, new: new.0 });
            self.siblings(&blocks);
        }
        splits
    }

    fn siblings(&mut self, hunk: &Hunk) {
        let mut at = Splice { old: Span::at(hunk.span.old.start), new: Span::at(hunk.span.new.start) };
        for (token, id) in hunk.old.iter().filter_map(|token| Some((token, token.node()?))) {
            self.push(Op::Delete(id), Splice { old: Span::new(at.old.end, token.span.end), new: at.new });
            at.old = Span::at(token.span.end);
        }
        for (token, id) in hunk.new.iter().filter_map(|token| Some((token, token.node()?))) {
            self.push(Op::Insert(id), Splice { old: at.old, new: Span::new(at.new.end, token.span.end) });
            at.new = Span::at(token.span.end);
        }
        self.gap(last_gap(hunk));
    }

    /// The hunk as one splice, less the gaps at its ends that stay or change only in layout.
    fn without_layout(&mut self, hunk: &Hunk) -> Splice {
        let Splice { old, new } = hunk.span;
        let mut splice = hunk.span;
        let (old_core, new_core) = (core(hunk.old), core(hunk.new));
        // With tokens on one side only, the other side's single gap can stand for either end.
        let lead = Splice {
            old: old_core.map_or(old, |c| before(old, c)),
            new: new_core.map_or(new, |c| before(new, c)),
        };
        let trail = last_gap(hunk);
        let (mut keep_lead, mut keep_trail) = (self.is_layout(lead), self.is_layout(trail));
        if old_core.is_none() && old.is_empty() {
            return splice;
        }
        if keep_lead && keep_trail && (old_core.is_none() || new_core.is_none()) {
            keep_lead = self.fit(lead) + u8::from(starts_with_open_tag(hunk)) > self.fit(trail)
                && !self.is_between_blocks(lead);
            keep_trail = !keep_lead;
        }
        if keep_lead {
            self.gap(lead);
            (splice.old.start, splice.new.start) = (lead.old.end, lead.new.end);
        }
        if keep_trail {
            self.gap(trail);
            (splice.old.end, splice.new.end) = (trail.old.start, trail.new.start);
        }
        splice
    }

    /// How well the two gaps stand for each other. The same role counts for more than the same bytes.
    fn fit(&self, gap: Splice) -> u8 {
        let same_role = self.significance(Age::Old, gap.old).0 == self.significance(Age::New, gap.new).0;
        4 * u8::from(same_role) + 2 * u8::from(self.old.slice(gap.old) == self.new.slice(gap.new))
    }

    /// There, a token always brings along the gap before it, as siblings do.
    fn is_between_blocks(&self, gap: Splice) -> bool {
        self.within.is_none() && !self.old.is_prose(self.old.container(gap.old))
    }

    /// Collects the hunks from a wrapper's start tag to its end tag into one edit.
    fn restructure(&mut self, hunk: &Hunk, splice: Splice) {
        let (old, new) = self.pair;
        let is_seam = |age: Age, id: NodeId| {
            id == if age == Age::Old { old } else { new } || self.found.runs(age).first(id).is_some()
        };
        let tags = [(Age::New, hunk.new), (Age::Old, hunk.old)].into_iter();
        let tags: Vec<(Age, NodeId, What)> = tags
            .flat_map(|(age, tokens)| tokens.iter().filter_map(move |t| Some((age, t.tag()?, t.what))))
            .collect();
        let wrappers = || tags.iter().filter(|(age, id, _)| !is_seam(*age, *id));
        let opened = wrappers().filter(|(_, _, what)| matches!(what, What::Open(_))).count();
        let closed = wrappers().count() - opened;
        let op = match tags.iter().find(|(age, id, _)| is_seam(*age, *id)).or(tags.first()) {
            Some(&(Age::New, id, _)) if is_seam(Age::New, id) => Op::Split(old),
            Some(&(Age::Old, id, _)) if is_seam(Age::Old, id) => Op::Join(old),
            Some(&(Age::New, id, _)) => Op::Wrap(id),
            Some(&(Age::Old, id, _)) => Op::Unwrap(id),
            None => return,
        };
        let (depth, index) = match self.wrapping {
            Some((depth, index)) => {
                self.edits[index].splices.push(splice);
                if matches!(op, Op::Split(_) | Op::Join(_)) {
                    self.edits[index].op = op;
                }
                (depth, index)
            }
            None => {
                self.push(op, splice);
                (0, self.edits.len() - 1)
            }
        };
        self.wrapping =
            Some(((depth + opened).saturating_sub(closed), index)).filter(|&(depth, _)| depth > 0);
    }
}

fn last_gap(hunk: &Hunk) -> Splice {
    let Splice { old, new } = hunk.span;
    Splice {
        old: core(hunk.old).map_or(old, |c| after(old, c)),
        new: core(hunk.new).map_or(new, |c| after(new, c)),
    }
}

fn starts_with_open_tag(hunk: &Hunk) -> bool {
    matches!(hunk.new.first().or(hunk.old.first()), Some(Token { what: What::Open(_), .. }))
}

/// Whole nodes that are not part of a sentence: there is no text beside them, or they have their own lines.
fn are_siblings(version: &Version, tokens: &[Token]) -> bool {
    tokens.iter().all(|token| {
        let Some(id) = token.node() else { return false };
        let parent = version.parent(id);
        let has_own_lines = || {
            let rest = version.text()[token.span.end as usize..].trim_start_matches([' ', '\t', '\r']);
            indent_before(version.text(), token.span.start).is_some() && rest.starts_with('\n')
        };
        version.kind(parent) == Kind::Document
            || !version.is_prose(parent)
            || (!version.preserves_space(parent) && has_own_lines())
    })
}
