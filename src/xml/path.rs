//! Paths as text, such as `/site/page[name=home]/link[2]/@href`.

use super::{Document, Kind, NodeId};

impl Document {
    /// What a path calls this node.
    pub fn step_name(&self, id: NodeId) -> &str {
        match self.kind(id) {
            Kind::Element => self.name(id),
            Kind::Comment => "comment()",
            Kind::Instruction => "instruction()",
            Kind::Doctype => "doctype()",
            Kind::Declaration | Kind::Document => "declaration()",
        }
    }
}

/// A value as it can stand between a step's brackets: any of its own must not end them.
pub fn label(value: &str) -> String {
    let depth = value.chars().try_fold(0usize, |depth, character| match character {
        '[' => Some(depth + 1),
        ']' => depth.checked_sub(1),
        _ => Some(depth),
    });
    if depth == Some(0) { value.to_owned() } else { value.replace('[', "(").replace(']', ")") }
}

pub fn steps(path: &str) -> Vec<&str> {
    let mut depth = 0usize;
    let separates = |character| {
        match character {
            '[' => depth += 1,
            ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == '/' && depth == 0
    };
    path.split(separates).filter(|step| !step.is_empty()).collect()
}

/// A step's name, and all its brackets.
pub fn split_step(step: &str) -> (&str, &str) {
    step.split_at(step.find('[').unwrap_or(step.len()))
}

/// Whether `query` names a stretch of `path`; from the root, if it starts with a slash. A step may
/// leave out its brackets, or some of them.
pub fn matches(path: &str, query: &str) -> bool {
    let loose = |brackets: &str| brackets.replace(['\'', '"'], "").replace("[@", "[");
    let fits = |(step, wanted): (&&str, &&str)| {
        let (step, wanted) = (split_step(step), split_step(wanted));
        step.0 == wanted.0 && loose(step.1).contains(&loose(wanted.1))
    };
    let (path, wanted) = (steps(path), steps(query));
    let starts = if query.starts_with('/') && !query.starts_with("//") { 1 } else { usize::MAX };
    wanted.is_empty()
        || path.windows(wanted.len()).take(starts).any(|stretch| stretch.iter().zip(&wanted).all(fits))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_query_names_a_stretch_of_the_path() {
        let path = "/site/page[name=a/b][lang=en]/link[2]/@href";
        for query in [path, "/site/page", "page[@name='a/b']", "page[lang=en]", "link/@href"] {
            assert!(super::matches(path, query), "{query}");
        }
        for query in ["/page", "link[1]", "site/link", "age"] {
            assert!(!super::matches(path, query), "{query}");
        }
    }

    #[test]
    fn a_lone_bracket_in_a_key_does_not_swallow_the_next_step() {
        assert_eq!(super::steps(&format!("/a[id={}]/b", super::label("x["))), ["a[id=x(]", "b"]);
    }
}
