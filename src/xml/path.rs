//! The syntax of the paths by which messages and deltas name a node, such as
//! `/site/page[name=home]/link[2]/@href`.
//!
//! A path is a list of steps. Each step is a name, followed by brackets with a key or a position if needed.

use super::{Document, Kind, NodeId};

impl Document {
    /// The name that a path's step gives this node.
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

/// Makes a key's value fit to stand between a step's brackets. If the value has brackets that do not pair up,
/// all its brackets become parentheses, so that they cannot move the end of the step.
pub fn label(value: &str) -> String {
    let depth = value.chars().try_fold(0usize, |depth, character| match character {
        '[' => Some(depth + 1),
        ']' => depth.checked_sub(1),
        _ => Some(depth),
    });
    if depth == Some(0) { value.to_owned() } else { value.replace('[', "(").replace(']', ")") }
}

/// Splits a path at each slash that is not inside brackets.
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

/// Splits `page[name=home][2]` into `page` and `[name=home][2]`.
pub fn split_step(step: &str) -> (&str, &str) {
    step.split_at(step.find('[').unwrap_or(step.len()))
}

/// Whether the steps of `query` occur one after the other in `path`. A query that starts with a single slash
/// must match from the root. A step of the query may leave out its brackets, or some of them: `page/link`
/// matches `/site/page[name=home]/link[2]`.
pub fn matches(path: &str, query: &str) -> bool {
    let (path, wanted) = (steps(path), steps(query));
    if wanted.is_empty() {
        return true;
    }
    let fits =
        |stretch: &[&str]| stretch.iter().zip(&wanted).all(|(step, wanted)| step_matches(step, wanted));
    let mut stretches = path.windows(wanted.len());
    let starts_at_root = query.starts_with('/') && !query.starts_with("//");
    if starts_at_root { stretches.next().is_some_and(fits) } else { stretches.any(fits) }
}

fn step_matches(step: &str, wanted: &str) -> bool {
    // People who know XPath write `[@name='home']` for our `[name=home]`.
    let plain = |brackets: &str| brackets.replace(['\'', '"'], "").replace("[@", "[");
    let ((name, brackets), (wanted_name, wanted_brackets)) = (split_step(step), split_step(wanted));
    name == wanted_name && plain(brackets).contains(&plain(wanted_brackets))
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
