// What the user can do, and the keys and buttons for it. A reply shows the next question at once.

import { ask, counted, dialog, drawChoices, drawQuestion, drawReport, editor, part, say } from "./draw.js";
import { changed, checked, finish } from "./server.js";
import { SUGGESTION, data, noun, openOnes, openSuggestions, questions, refusals, state, unusedDrafts, view } from "./state.js";

/** @import {Reply} from "./state.js" */

/** @type {(index: number) => void} */
const goTo = (index) => {
  state.current = Math.min(Math.max(index, 0), questions.length - 1);
  view.showsWhole = false;
  const why = refusals.get(state.current);
  if (why) say(`Refused at ${noun} ${state.current + 1}: ${why}.`);
  drawQuestion();
  drawChoices();
  changed();
};

const goToNextOpen = () => {
  const open = openOnes();
  if (open.length === 0) say("All is decided. Press s to save.");
  goTo(open.find((index) => index > state.current) ?? open[0] ?? state.current);
};

/** Gives replies as one step that can be undone.
 * @type {(indexes: number[], replyTo: (index: number) => Reply) => void} */
const reply = (indexes, replyTo) => {
  state.history.push(indexes.map((index) => ({ index, before: state.replies[index] })));
  for (const index of indexes) {
    state.replies[index] = replyTo(index);
    refusals.delete(index);
    if (state.drafts[index]) state.drafts[index].isUnused = false;
  }
  say("");
};

const undo = () => {
  const step = state.history.pop();
  say(step ? "" : "There is nothing to undo.");
  for (const { index, before } of step ?? []) {
    // Typed text stays in its box.
    if (Array.isArray(state.replies[index])) state.drafts[index].isUnused = true;
    state.replies[index] = before;
  }
  if (step) goTo(step[0].index);
};

const keepTypedText = () => {
  const texts = Array.from(editor.querySelectorAll("textarea"), (box) => box.value);
  state.drafts[state.current] = { texts, isUnused: true };
  changed();
};

/** Makes replies of typed texts. Tells whether the server has accepted them.
 * @type {(indexes: number[]) => Promise<boolean>} */
const useTypedText = async (indexes) => {
  reply(indexes, (index) => state.drafts[index].texts);
  changed();
  await checked();
  return indexes.every((index) => !refusals.has(index));
};

/** Stays at the question until the text is accepted, since a refused text is best corrected at once. */
const useCurrentText = async () => {
  const index = state.current;
  keepTypedText();
  if ((await useTypedText([index])) && state.current === index && !state.drafts[index].isUnused) goToNextOpen();
};

const save = async () => {
  await checked();
  if (view.stage !== "deciding" || dialog.open) return;
  const [open, unused] = [openOnes(), unusedDrafts()];
  const fate = noun === "edit" ? "will be left out" : "will stay marked in the file";
  const concerns = [
    ...[...refusals].map(([index, why]) => `Your choice at ${noun} ${index + 1} was refused: ${why}.`),
    ...unused.map((index) => `The text that you typed at ${noun} ${index + 1} is not used, and would be lost.`),
    ...(open.length > 0 ? [`${counted(open.length)} of ${questions.length} still open ${fate}.`] : []),
    ...view.warnings,
  ];
  const [anyway, withText] = ["Save anyway", "Use my text and save"];
  const labels = unused.length > 0 ? [withText, anyway] : [anyway];
  const answer = concerns.length > 0 ? await ask("Before you save", concerns, labels) : anyway;
  if (answer === anyway) await finish({ action: "save", state });
  if (answer === withText && (await useTypedText(unused))) await save();
};

const quit = async () => {
  const [decided, typed] = [questions.length - openOnes().length, unusedDrafts().length];
  const losses = [
    ...(decided > 0 ? [`Your choices for ${counted(decided)} are not saved.`] : []),
    ...(typed > 0 ? [`The text that you typed for ${counted(typed)} is not saved.`] : []),
  ];
  const discard = "Quit without saving";
  const answer = losses.length > 0 ? await ask("Before you quit", losses, ["Save", discard]) : discard;
  if (answer === discard) await finish({ action: "quit" });
  if (answer === "Save") await save();
};

/** @type {Record<string, () => unknown>} */
const commands = {
  j: () => goTo(state.current + 1),
  k: () => goTo(state.current - 1),
  u: undo,
  s: save,
  q: quit,
  "Control+Enter": useCurrentText,
  e: () => {
    editor.open = true;
    editor.querySelector("textarea")?.focus();
  },
  v: () => {
    view.showsWhole = !view.showsWhole && questions[state.current].whole !== null;
    drawQuestion();
    drawChoices();
  },
  A: () => {
    const indexes = openSuggestions();
    if (indexes.length === 0) return;
    reply(indexes, () => SUGGESTION);
    goToNextOpen();
  },
};

/** Does what a key, or the button for that key, stands for. Tells whether it stands for anything.
 * @type {(key: string) => boolean} */
const press = (key) => {
  if (view.stage === "saved" && (key === "g" || key === "q")) {
    finish({ action: key === "g" ? "add" : "quit" });
  } else if (view.stage !== "deciding") {
    return false;
  } else if (questions[state.current].choices.some((choice) => choice.key === key)) {
    reply([state.current], () => key);
    goToNextOpen();
  } else if (Object.hasOwn(commands, key)) {
    commands[key]();
  } else {
    return false;
  }
  return true;
};

// A button that was clicked has the focus, but Enter is then still meant for the suggestion.
let focusIsByMouse = false;

document.addEventListener("click", (event) => {
  if (event.detail > 0) focusIsByMouse = true;
  const key = event.target instanceof Element && event.target.closest("button")?.dataset.key;
  // The second click of a double click would decide the next question, unseen.
  if (key && event.detail < 2) press(key);
});

document.addEventListener("keydown", (event) => {
  const { key, target, repeat } = event;
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  if (key === "Tab") focusIsByMouse = false;
  if (dialog.open || document.body.inert) return;
  if (target instanceof HTMLTextAreaElement) {
    if (key === "Enter" && hasModifier && !repeat) press("Control+Enter");
    if (key === "Escape") target.blur();
    return;
  }
  const isForControl = key === "Enter" && !focusIsByMouse && target instanceof Element && target.matches("button, summary");
  if (hasModifier || isForControl) return;
  // A key that is held down may move through the list, but must not decide one question after another.
  const isIgnored = repeat && key !== "j" && key !== "k";
  if ((!isIgnored && press(key)) || key === "Enter") event.preventDefault();
});

part("list").addEventListener("click", ({ target }) => {
  const button = target instanceof Element && target.closest("button");
  if (button) goTo(Number(button.value));
});

editor.addEventListener("input", keepTypedText);

window.addEventListener("pagehide", () => {
  if (view.stage === "saved") fetch(location.href, { method: "POST", body: '{"action":"leave"}', keepalive: true });
});

part("title").textContent = document.title;
part("caption").textContent = `what is still open is ${noun === "edit" ? "left out" : "shown as ours has it"}`;
if (data.report) drawReport(data.report);
else goTo(state.current);
