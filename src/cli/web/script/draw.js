// Draws the state. Text from a file arrives as HTML that the server has escaped, or is inserted as text.

import { SUGGESTION, noun, openOnes, openSuggestions, questions, refusals, state, view, withStorage } from "./state.js";

/** @import {Checked, Summary} from "./state.js" */

const BACK = "Go back";
const KEY_ORDER = [SUGGESTION, ..."otbraynv"];

/** @type {(id: string) => HTMLElement} */
export const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
export const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
export const editor = /** @type {HTMLDetailsElement} */ (part("editor"));

/** @type {(name: string, properties: object, ...children: (Node | string)[]) => HTMLElement} */
const make = (name, properties, ...children) => {
  const element = Object.assign(document.createElement(name), properties);
  element.append(...children);
  return element;
};

/** @type {(key: string, label: string) => HTMLElement} */
const keyButton = (key, label) => {
  const button = make("button", { type: "button" }, `${label} `, make("kbd", {}, key));
  button.dataset.key = key;
  return button;
};

/** @type {(id: string, lines: string[]) => void} */
export const showLines = (id, lines) => part(id).replaceChildren(...lines.map((line) => make("li", {}, line)));

/** @type {(text: string) => void} */
export const say = (text) => part("message").replaceChildren(text);

/** @type {(count: number) => string} */
export const counted = (count) => `${count} ${noun}${count === 1 ? "" : "s"}`;

const entries = questions.map(({ file, name }, index) => {
  if (file !== questions[index - 1]?.file) part("list").append(make("h2", {}, file));
  const status = make("small", {});
  const button = make("button", { type: "button", value: index }, `${index + 1}.\u00a0${name}`, status);
  part("list").append(button);
  return { button, status };
});

/** @type {(index: number) => string} */
const statusOf = (index) => {
  const reply = state.replies[index];
  if (refusals.has(index)) return "refused";
  if (state.drafts[index]?.isUnused) return "text not used";
  if (reply === null) return questions[index].advice ? "has a suggestion" : "open";
  return questions[index].choices.find(({ key }) => key === reply)?.label ?? "edited";
};

export const drawList = () => {
  for (const [index, { button, status }] of entries.entries()) {
    const [text, isCurrent] = [statusOf(index), String(index === state.current)];
    if (status.textContent !== text) status.textContent = text;
    if (button.ariaCurrent !== isCurrent) button.ariaCurrent = isCurrent;
  }
  part("progress").textContent = `${openOnes().length} of ${counted(questions.length)} open`;
  part("accept-all").hidden = openSuggestions().length === 0;
};

// There is a button for each choice that any question has. So no button ever moves, or takes the focus with it.
const allKeys = new Map(questions.flatMap(({ choices }) => choices).map(({ key, label }) => [key, label]));
if (questions.some(({ whole }) => whole)) allKeys.set("v", "view all");
const choiceButtons = [...allKeys].map(([key, label]) => ({ key, button: keyButton(key, label) }));
choiceButtons.sort((a, b) => KEY_ORDER.indexOf(a.key) - KEY_ORDER.indexOf(b.key));
part("choices").append(...choiceButtons.map(({ button }) => button));

export const drawChoices = () => {
  const { choices, whole } = questions[state.current];
  for (const { key, button } of choiceButtons) {
    const choice = choices.find((offered) => offered.key === key);
    if (choice && button.firstChild) button.firstChild.textContent = `${choice.label} `;
    button.ariaDisabled = String(key === "v" ? !whole : !choice);
    button.ariaPressed = String(key === "v" ? view.showsWhole : key === state.replies[state.current]);
  }
};

export const drawQuestion = () => {
  const { notes, heading, advice, scenes, whole, draft } = questions[state.current];
  part("notes").textContent = notes.join("\n");
  part("heading").innerHTML = heading;
  part("advice").textContent = advice ? `Suggested: ${advice}. Enter accepts it.` : "";
  part("scenes").innerHTML = (view.showsWhole && whole) || scenes;
  const texts = state.drafts[state.current]?.texts ?? draft ?? [];
  /** @type {(value: string, place: number) => HTMLElement} */
  const box = (value, place) =>
    make("textarea", { value, rows: 4, ariaLabel: texts.length > 1 ? `Your text at place ${place + 1}` : "Your text" });
  part("boxes").replaceChildren(...texts.map(box));
  editor.hidden = !draft;
  editor.open = state.current in state.drafts;
  part("question").scrollTop = 0;
  entries[state.current].button.scrollIntoView({ block: "nearest" });
};

/** The HTML that each part of the result holds. Setting it again would lose the user's place in it.
 * @type {Record<string, string>} */
const drawnResult = {};

/** @type {(result: Checked["result"]) => void} */
export const drawResult = (result) => {
  for (const [id, html] of Object.entries(result).filter(([id, html]) => drawnResult[id] !== html)) {
    drawnResult[id] = html;
    part(id).innerHTML = html;
    const mark = part(id).querySelector("mark");
    if (mark) part(id).scrollTop = mark.offsetTop - part(id).clientHeight / 3;
  }
};

/** @type {(report: Summary) => void} */
export const drawReport = ({ stage, lines, offer }) => {
  view.stage = stage;
  if (stage === "deciding") return say(`Saving failed. ${lines.join(". ")}. Your choices are still here.`);
  withStorage((storage) => storage.removeItem(location.search));
  part("work").hidden = true;
  part("tools").hidden = true;
  part("report").hidden = false;
  showLines("report-lines", lines);
  part("offer").replaceChildren(...(offer ? [keyButton("g", offer), keyButton("q", "Close without adding")] : []));
  part("farewell").textContent = "You can close this page.";
};

/** Shows a dialog, and gives the label of the button that was pressed.
 * @type {(title: string, lines: string[], labels: string[]) => Promise<string>} */
export const ask = (title, lines, labels) =>
  new Promise((resolve) => {
    // The dialog's own `close` event comes late, and could be taken for the answer to the next dialog.
    /** @type {(label: string) => void} */
    const answer = (label) => {
      dialog.close();
      resolve(label);
    };
    const buttons = [BACK, ...labels].map((label) => make("button", { type: "button", onclick: () => answer(label) }, label));
    part("dialog-title").textContent = title;
    showLines("dialog-lines", lines);
    part("dialog-buttons").replaceChildren(...buttons);
    dialog.oncancel = () => answer(BACK);
    dialog.showModal();
  });
