//! Draws conflicts and edits as text: in full above a question, or briefly in a list.
//!
//! ```text
//! party.xml:3 /party/p
//! both sides changed the same text
//!     <h1>Summer</h1>
//!   ours (main, by Ada):
//!   │ <p>We meet on ⟦{+Saturday+}⟧ at noon.</p>
//! ```
//!
//! The lines around a place have no bar. On the place's own line, the version stands between `⟦` and `⟧`. With
//! colour, all that is context is faint as well.

use crate::review::{Body, Detail, Pane, Question, Run, Scene, Session, Tone};
use crate::view::terminal::{safe, safe_lines};
use crate::view::text::Style;
use crate::xml::text::collapsed;

/// `a.xml:12`, or the name alone if the line is 0.
pub fn place(name: &str, line: usize) -> String {
    if line == 0 { name.to_owned() } else { format!("{name}:{line}") }
}

fn address(name: &str, scene: &Scene) -> String {
    format!("{} {}", place(name, scene.line), scene.path).trim_end().to_owned()
}

/// What introduces a scene among the several of a question. `None` if the question's own heading does.
pub fn subheading(question: &Question, position: usize, scene: &Scene) -> Option<String> {
    let (number, count) = (position + 1, question.places.len());
    let line = if scene.line == 0 { String::new() } else { format!(" line {}", scene.line) };
    match &scene.file {
        Some(file) => Some(format!("in {file}")),
        None => (count > 1).then(|| format!("place {number} of {count}:{line} {}", scene.path)),
    }
}

/// The cause, and then what each side did.
fn explanation(question: &Question) -> Vec<String> {
    let cause = match question.places.len() {
        1 => question.cause.clone(),
        count => format!("{} ({count} places, decided together)", question.cause),
    };
    [cause].into_iter().chain(question.story.clone()).collect()
}

pub fn question(name: &str, question: &Question, scenes: &[Scene], style: Style) -> String {
    let mut out =
        format!("\n{}", scenes.first().map(|scene| style.heading(&address(name, scene))).unwrap_or_default());
    out.extend(explanation(question).iter().map(|line| safe(line) + "\n"));
    let context = |text: &str| -> String {
        text.lines().map(|line| format!("    {}\n", style.faint(line.trim()))).collect()
    };
    for (position, scene) in scenes.iter().enumerate() {
        out.extend(
            subheading(question, position, scene).map(|heading| format!("\n{}", style.heading(&heading))),
        );
        out += &context(&scene.above);
        out.extend(scene.panes.iter().map(|version| pane(version, scene, style)));
        out += &context(&scene.below);
    }
    out.extend(question.advice().map(|advice| style.heading(&format!("Suggested: {advice}"))));
    out
}

fn pane(pane: &Pane, scene: &Scene, style: Style) -> String {
    let runs = match &pane.body {
        Body::Remark(remark) => return style.heading(&format!("  {}: {remark}", pane.title)),
        Body::Text(runs) => runs,
    };
    let drawn = |run: &Run| match run.tone {
        Tone::Same => safe_lines(&run.text),
        Tone::Changed => style.changed(&run.text, pane.is_old),
        Tone::Omitted => style.faint(&run.text),
    };
    let mut text: String = runs.iter().map(drawn).collect();
    if !(scene.lead.is_empty() && scene.trail.is_empty()) {
        text = [style.faint(&format!("{}⟦", scene.lead)), text, style.faint(&format!("⟧{}", scene.trail))]
            .concat();
    }
    let lines = text.lines().map(|line| format!("  │ {line}").trim_end().to_owned() + "\n");
    style.heading(&format!("  {}:", pane.title)) + &lines.collect::<String>()
}

/// The lines that list the selected questions with their numbers. They are not yet safe to print.
pub fn list(session: &Session, selected: impl IntoIterator<Item = usize>) -> Vec<String> {
    let mut lines = Vec::new();
    for index in selected {
        if lines.is_empty() {
            lines.clone_from(&session.notes);
        }
        let question = &session.questions()[index];
        let scenes = session.scenes(question, Detail::Line);
        lines.extend(scenes.first().map(|scene| format!("{}. {}", index + 1, address(&session.name, scene))));
        lines.extend(explanation(question).iter().map(|line| format!("   {line}")));
        for (position, scene) in scenes.iter().enumerate() {
            let heading = subheading(question, position, scene);
            let indent = if heading.is_some() { "     " } else { "   " };
            lines.extend(heading.map(|heading| format!("   {heading}")));
            let line =
                |pane: &Pane| format!("{indent}{:7} {}", format!("{}:", pane.name), on_one_line(&pane.body));
            lines.extend(scene.panes.iter().map(line));
        }
        lines.extend(question.advice().map(|advice| format!("   Suggested: {advice}")));
    }
    lines
}

fn on_one_line(body: &Body) -> String {
    match body {
        Body::Remark(remark) => format!("({remark})"),
        Body::Text(runs) => collapsed(&runs.iter().map(|run| run.text.as_str()).collect::<String>()),
    }
}
