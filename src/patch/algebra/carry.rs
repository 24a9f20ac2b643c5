//! Takes a place in one version across some hunks, into the version that they give.

use crate::patch::model::{End, Hunk};

pub struct Carrier<'a> {
    /// The hunks, as the first version has them.
    ends: Vec<&'a End>,
    /// By how many bytes and nodes the text has grown before each hunk, and after the last.
    growth: Vec<(isize, isize)>,
    /// The hunks that are not layout.
    content: Vec<&'a End>,
}

impl<'a> Carrier<'a> {
    pub fn forwards(hunks: impl Iterator<Item = &'a Hunk>) -> Self {
        Carrier::new(hunks.map(|hunk| (hunk, &hunk.old, &hunk.new)))
    }

    pub fn backwards(hunks: impl Iterator<Item = &'a Hunk>) -> Self {
        Carrier::new(hunks.map(|hunk| (hunk, &hunk.new, &hunk.old)))
    }

    fn new(hunks: impl Iterator<Item = (&'a Hunk, &'a End, &'a End)>) -> Self {
        let (mut carrier, mut sum) =
            (Carrier { ends: Vec::new(), growth: vec![(0, 0)], content: Vec::new() }, (0, 0));
        let nodes = |end: &End| end.nodes.as_ref().map_or(0, |nodes| nodes.len() as isize);
        for (hunk, from, to) in hunks {
            sum =
                (sum.0 + to.text.len() as isize - from.text.len() as isize, sum.1 + nodes(to) - nodes(from));
            carrier.ends.push(from);
            carrier.growth.push(sum);
            carrier.content.extend(hunk.edit.map(|_| from));
        }
        carrier
    }

    /// With the context that none of the hunks touches.
    pub fn carried(&self, end: &End) -> End {
        let (bytes, nodes) = self.growth[count_before(&self.ends, end)];
        let mut carried = end.clone();
        carried.start = end.start.saturating_add_signed(bytes);
        carried.nodes = end
            .nodes
            .as_ref()
            .map(|own| own.start.saturating_add_signed(nodes)..own.end.saturating_add_signed(nodes));
        let (before, after) = self.content.split_at(count_before(&self.content, end));
        let between = |first: &End, second: &End| {
            let nodes = first.nodes.as_ref().zip(second.nodes.as_ref());
            let shares_node = nodes.is_none_or(|(first, second)| first.end > second.start);
            (
                second.start.saturating_sub(first.end()),
                nodes.map_or(0, |(a, b)| b.start.saturating_sub(a.end)),
                shares_node,
            )
        };
        if let Some((bytes, nodes, shares_node)) = before.last().map(|other| between(other, end)) {
            let words = &mut carried.before.words;
            let cut = (words.len().saturating_sub(bytes)..words.len()).find(|&at| words.is_char_boundary(at));
            words.drain(..cut.unwrap_or(words.len()));
            carried.before.prints.truncate(nodes);
            carried.own.take_if(|_| shares_node);
            carried.rarest.take_if(|_| shares_node);
        }
        if let Some((bytes, nodes, shares_node)) = after.first().map(|other| between(end, other)) {
            let words = &mut carried.after.words;
            words.truncate((0..=bytes.min(words.len())).rfind(|&at| words.is_char_boundary(at)).unwrap_or(0));
            carried.after.prints.truncate(nodes);
            carried.own.take_if(|_| shares_node);
            carried.rarest.take_if(|_| shares_node);
        }
        carried
    }
}

/// Of two that are both empty and at one offset, the other comes first.
fn count_before(others: &[&End], end: &End) -> usize {
    others.partition_point(|other| other.end() <= end.start)
}
