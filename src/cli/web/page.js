// The server holds the state and draws the page; this only passes on what the user does.

/** @typedef {{html: string | null, message: string, done: boolean}} Answer */

/** @type {(selector: string) => HTMLElement | null} */
const find = (selector) => document.querySelector(selector);

/** @type {() => number} */
const current = () => Number(find("section[data-index]")?.dataset.index);

/** @type {(text: string) => void} */
const say = (text) => find("#message")?.replaceChildren(text);

/** Gives false if the action was refused.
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

/** Saving or moving on first takes the text that was typed, and stays if that is refused.
 * @type {(request: {action?: string, key?: string, index: number}) => Promise<void>} */
const perform = async (request) => {
  const editor = document.querySelector("textarea");
  const edit = { action: "edit", index: current(), text: editor?.value };
  const leavesText = ["save", "show"].includes(request.action ?? "") && editor?.value !== editor?.defaultValue;
  if (!leavesText || (await send(edit))) await send(request.action === "edit" ? edit : request);
};

/** @type {(button: HTMLElement) => Promise<void>} */
const use = ({ dataset: { action, key, index } }) =>
  perform({ action, key, index: index === undefined ? current() : Number(index) });

/** @type {(key: string) => Promise<void>} */
const obey = async (key) => {
  const control = find(`[data-key="${key}"]`);
  if (key === "j" || key === "k") {
    await perform({ action: "show", index: Math.max(0, current() + (key === "j" ? 1 : -1)) });
  } else if (control && key === "e") {
    control.parentElement?.setAttribute("open", "");
    find("textarea")?.focus();
  } else if (control) {
    await use(control);
  }
};

let queue = Promise.resolve();

/** Each step waits for the one before, so that quick keys reach the item that they were meant for.
 * @type {(step: () => Promise<void>) => void} */
const inTurn = (step) => {
  queue = queue.then(step);
};

document.addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  if (button) inTurn(() => use(button));
});

document.addEventListener("keydown", (event) => {
  const editor = find("textarea");
  const hasModifier = event.ctrlKey || event.metaKey || event.altKey;
  if (event.target === editor) {
    if (event.key === "Enter" && hasModifier) find("[data-action=edit]")?.click();
    if (event.key === "Escape") editor?.blur();
  } else if (!hasModifier && /^[a-z]$/.test(event.key)) {
    event.preventDefault();
    inTurn(() => obey(event.key));
  }
});
