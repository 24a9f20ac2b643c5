//! Puts the page together, with each question drawn as HTML. It shares its styles with the HTML diff in `view::html`.

use serde::Serialize;

use super::action::{Report, SUGGESTION_KEY, State};
use crate::cli::draw;
use crate::review::{Body, Detail, Pane, Question, Run, Scene, Session, Tone};
use crate::view::html::{self, escaped};
use crate::view::path::shortened;

/// In the list of questions, a path is shortened to this many characters.
const LIST_WIDTH: usize = 28;

/// Each comes after those that it imports.
const MODULES: [&str; 4] = [
    include_str!("script/state.js"),
    include_str!("script/draw.js"),
    include_str!("script/server.js"),
    include_str!("script/main.js"),
];

/// What the script starts from.
#[derive(Serialize)]
struct Data<'a> {
    /// `conflict` or `edit`.
    noun: &'static str,
    questions: Vec<DrawnQuestion<'a>>,
    state: Option<&'a State>,
    report: Option<Report>,
}

#[derive(Serialize)]
struct DrawnQuestion<'a> {
    file: &'a str,
    notes: &'a [String],
    /// What the list calls it.
    name: String,
    advice: Option<String>,
    choices: Vec<Button>,
    /// HTML.
    heading: String,
    /// HTML, in which long versions are trimmed.
    scenes: String,
    /// The same untrimmed, if that differs.
    whole: Option<String>,
    /// What a hand edit starts from, for each place. `None` if the answer cannot be typed.
    draft: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Button {
    key: String,
    label: &'static str,
}

/// The content security policy of the HTML diff, widened so that the page's own script may run and may talk
/// to the server. No other page may show this one in a frame.
pub fn policy(nonce: &str) -> String {
    format!("{}; script-src 'nonce-{nonce}'; connect-src 'self'; frame-ancestors 'none'", html::POLICY)
}

pub fn whole(
    title: &str,
    sessions: &[Session],
    state: Option<&State>,
    report: Option<Report>,
    nonce: &str,
) -> serde_json::Result<String> {
    let questions = sessions
        .iter()
        .flat_map(|session| session.questions().iter().map(|question| drawn(session, question)));
    let noun = sessions.first().map_or("", |session| session.topic().noun());
    let data = Data { noun, questions: questions.collect(), state, report };
    // Without any `<`, nothing in the data can end the element that holds it.
    let json = serde_json::to_string(&data)?.replace('<', "\\u003c");
    Ok(format!(
        "{}<style>\n{}</style>\n{}<script type=\"application/json\" id=\"data\">{json}</script>\n\
         <script type=\"module\" nonce=\"{nonce}\">\n{}</script>\n</html>\n",
        html::head(&escaped(title), ""),
        include_str!("page.css"),
        include_str!("page.html"),
        script(),
    ))
}

/// The modules as one, since the server gives out nothing but the page. They then need no imports.
fn script() -> String {
    MODULES.concat().split_inclusive('\n').filter(|line| !line.starts_with("import ")).collect()
}

fn drawn<'a>(session: &'a Session, question: &Question) -> DrawnQuestion<'a> {
    let scenes = session.scenes(question, Detail::Glance);
    let (line, path) = scenes.first().map_or((0, ""), |scene| (scene.line, &scene.path));
    let suggestion =
        question.proposal.as_ref().map(|_| Button { key: SUGGESTION_KEY.into(), label: "suggested" });
    let choices =
        question.choices.iter().map(|choice| Button { key: choice.key.into(), label: choice.label });
    let places = match question.places.len() {
        1 => String::new(),
        count => format!(" ({count} places, decided together)"),
    };
    DrawnQuestion {
        file: &session.name,
        notes: &session.notes,
        name: match (line, path) {
            (0, "") => question.cause.clone(),
            (_, "") => format!("line {line}"),
            _ => shortened(path, LIST_WIDTH),
        },
        advice: question.advice(),
        choices: choices.chain(suggestion).collect(),
        heading: format!(
            "<h2>{}</h2><p>{}{places}</p><p class=\"path\">{} {}</p>",
            escaped(question.story.as_ref().unwrap_or(&question.cause)),
            if question.story.is_some() { escaped(&question.cause) } else { String::new() },
            escaped(&draw::place(&session.name, line)),
            escaped(path)
        ),
        whole: scenes
            .iter()
            .any(Scene::is_trimmed)
            .then(|| all_scenes(question, &session.scenes(question, Detail::Whole))),
        scenes: all_scenes(question, &scenes),
        draft: question.is_editable.then(|| session.draft(question)),
    }
}

fn all_scenes(question: &Question, scenes: &[Scene]) -> String {
    let context = |text: &str| match text {
        "" => String::new(),
        _ => format!("<pre class=\"context\">{}</pre>", escaped(text)),
    };
    let mut out = String::new();
    for (position, scene) in scenes.iter().enumerate() {
        out.extend(
            draw::subheading(question, position, scene).map(|text| format!("<h3>{}</h3>", escaped(&text))),
        );
        let panes: String = scene.panes.iter().map(|version| pane(version, scene)).collect();
        out +=
            &format!("{}<div class=\"panes\">{panes}</div>{}", context(&scene.above), context(&scene.below));
    }
    out
}

/// One version under its name, with the changed words marked.
fn pane(pane: &Pane, scene: &Scene) -> String {
    let drawn_run = |Run { tone, text }: &Run| match tone {
        Tone::Same => escaped(text),
        Tone::Changed if pane.is_old => format!("<del>{}</del>", escaped(text)),
        Tone::Changed => format!("<ins>{}</ins>", escaped(text)),
        Tone::Omitted => format!("<span class=\"gap\">{}</span>", escaped(text)),
    };
    let version = match &pane.body {
        Body::Remark(remark) => format!("<i>{}</i>", escaped(remark)),
        Body::Text(runs) => {
            format!("<span class=\"version\">{}</span>", runs.iter().map(drawn_run).collect::<String>())
        }
    };
    format!(
        "<div data-version=\"{}\"><h4>{}</h4><pre class=\"context\">{}{version}{}</pre></div>",
        pane.name,
        escaped(&pane.title),
        escaped(&scene.lead),
        escaped(&scene.trail)
    )
}
