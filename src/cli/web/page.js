// The server holds all state and draws all HTML. This script sends the user's clicks and keys to the server
// as actions (see action.rs), and puts each answer into the page.

/** @typedef {{html: string | null, message: string, done: boolean}} Answer */

/** @type {(selector: string) => HTMLElement | null} */
const find = (selector) => document.querySelector(selector);

/** The index of the item that is shown.
 * @type {() => number} */
const current = () => Number(find("section[data-index]")?.dataset.index);

/** @type {(text: string) => void} */
const say = (text) => find("#message")?.replaceChildren(text);

/** Sends an action and shows the answer. Returns false if the server refused the action or is gone.
 * @type {(action: object) => Promise<boolean>} */
const send = async (action) => {
  try {
    const response = await fetch(location.href, { method: "POST", body: JSON.stringify(action) });
    /** @type {Answer} */
    const answer = await response.json();
    const main = find("main");
    if (main && answer.html !== null) main.innerHTML = answer.html;
    if (answer.done) find("#tools")?.remove();
    find("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
    say(answer.message);
    return answer.html !== null;
  } catch {
    say("xmldelta is no longer running, so nothing more can be saved.");
    return false;
  }
};

/** Carries out a request. Saving, or showing another item, would lose text that the user has typed,
 * so that text is sent first. If the server refuses the text, the request is dropped.
 * @type {(request: {action?: string, key?: string, index: number}) => Promise<void>} */
const perform = async (request) => {
  const editor = document.querySelector("textarea");
  const edit = { action: "edit", index: current(), text: editor?.value };
  const wouldLoseText = ["save", "show"].includes(request.action ?? "") && editor?.value !== editor?.defaultValue;
  if (!wouldLoseText || (await send(edit))) await send(request.action === "edit" ? edit : request);
};

/** @type {(button: HTMLElement) => Promise<void>} */
const pressButton = ({ dataset: { action, key, index } }) =>
  perform({ action, key, index: index === undefined ? current() : Number(index) });

/** @type {(key: string) => Promise<void>} */
const pressKey = async (key) => {
  const control = find(`[data-key="${key}"]`);
  if (key === "j" || key === "k") {
    await perform({ action: "show", index: Math.max(0, current() + (key === "j" ? 1 : -1)) });
  } else if (control && key === "e") {
    control.parentElement?.setAttribute("open", "");
    find("textarea")?.focus();
  } else if (control) {
    await pressButton(control);
  }
};

let queue = Promise.resolve();

/** Runs a step once all earlier steps have their answers. Otherwise two keys that are typed quickly would
 * both decide the same item.
 * @type {(step: () => Promise<void>) => void} */
const inTurn = (step) => {
  queue = queue.then(step);
};

document.addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  if (button) inTurn(() => pressButton(button));
});

document.addEventListener("keydown", (event) => {
  const editor = find("textarea");
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  if (event.target === editor) {
    if (event.key === "Enter" && hasModifier) find("[data-action=edit]")?.click();
    if (event.key === "Escape") editor?.blur();
  } else if (!hasModifier && /^[a-z]$/.test(event.key)) {
    event.preventDefault();
    inTurn(() => pressKey(event.key));
  }
});
