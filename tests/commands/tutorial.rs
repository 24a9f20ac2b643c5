//! Follows `docs/tutorial.md` as a reader would, so that the page stays true.

use crate::support::{Sandbox, tests_dir};

/// Printed after each step, to tell the outputs apart.
const END_OF_STEP: &str = "[end of step]";

/// A `sh` block of the page, and the `text` block after it, if there is one.
struct Step<'a> {
    commands: &'a str,
    shown: &'a str,
}

fn steps(page: &str) -> Vec<Step<'_>> {
    let mut steps = Vec::new();
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", commands) => steps.push(Step { commands, shown: "" }),
            ("text", shown) => steps.last_mut().unwrap().shown = shown,
            (language, _) => panic!("a block marked {language:?} would not be checked"),
        }
    }
    steps
}

/// Whether the lines are the same, where each `…` in `shown` stands for any text.
fn is_same_line(shown: &str, printed: &str) -> bool {
    let Some((start, rest)) = shown.split_once('…') else { return shown == printed };
    let Some(printed) = printed.strip_prefix(start) else { return false };
    (0..=printed.len()).filter_map(|skipped| printed.get(skipped..)).any(|end| is_same_line(rest, end))
}

#[test]
fn each_step_prints_what_the_tutorial_shows() {
    let page = std::fs::read_to_string(tests_dir().join("../docs/tutorial.md")).unwrap();
    let steps = steps(&page);
    // One shell runs all the steps, since they rely on its current folder and its functions.
    let mut script = String::from("exec 2>&1\n");
    for step in &steps {
        script += &format!("{}echo '{END_OF_STEP}'\n", step.commands);
    }
    let run = Sandbox::new().ok(&script);
    assert!(!steps.is_empty() && run.stdout.matches(END_OF_STEP).count() == steps.len(), "{}", run.stdout);

    for (Step { commands, shown }, output) in steps.iter().zip(run.stdout.split(END_OF_STEP)) {
        assert!(!shown.is_empty() || output.trim().is_empty(), "{commands}should be silent:\n{output}");
        // The page leaves out git's own lines, which change from one version of git to the next.
        let mut printed = output.lines();
        for line in shown.lines() {
            assert!(printed.any(|found| is_same_line(line, found)), "{commands}lacks {line:?}:\n{output}");
        }
    }
}
