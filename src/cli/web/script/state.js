// What the server has put into the page, and what the user has done since.

/** A key, or a typed text for each place.
 * @typedef {string | string[] | null} Reply */
/** @typedef {{file: string, notes: string[], name: string, advice: string | null, choices: {key: string, label: string}[],
 *   heading: string, scenes: string, whole: string | null, draft: string[] | null}} Question */
/** Typed text is unused until it becomes a reply, or another reply is given in its place.
 * @typedef {{texts: string[], isUnused: boolean}} Draft */
/** The history has one entry for each step that can be undone. The revision counts all changes.
 * @typedef {{revision: number, current: number, replies: Reply[], drafts: Record<number, Draft>,
 *   history: {index: number, before: Reply}[][]}} State */
/** @typedef {{refused: {index: number, why: string, kept: Reply}[], warnings: string[],
 *   result: {source: string, rendered: string}}} Checked */
/** @typedef {{stage: "deciding" | "saved" | "closed", lines: string[], offer: string | null}} Summary */

export const SUGGESTION = "Enter";

/** @type {{noun: string, questions: Question[], state: State | null, report: Summary | null}} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
export const { noun, questions } = data;

/** Uses the tab's own copy of the state, which survives a reload that comes before the server has heard of a change.
 * A browser may forbid or limit such copies, and the server's must then do.
 * @type {(use: (storage: Storage) => unknown) => string} */
export const withStorage = (use) => {
  try {
    return String(use(sessionStorage));
  } catch {
    return "null";
  }
};

/** @type {State} */
export const state = [data.state, JSON.parse(withStorage((storage) => storage.getItem(location.search)))].reduce(
  (newest, found) => (found?.revision > newest.revision ? found : newest),
  { revision: 0, current: 0, replies: questions.map(() => null), drafts: {}, history: [] },
);
/** Why the last reply to a question was refused.
 * @type {Map<number, string>} */
export const refusals = new Map();

/** What need not survive a reload.
 * @type {{stage: Summary["stage"], warnings: string[], showsWhole: boolean}} */
export const view = { stage: "deciding", warnings: [], showsWhole: false };

/** @type {(test: (index: number) => unknown) => number[]} */
const indexesWhere = (test) => [...questions.keys()].filter(test);
export const openOnes = () => indexesWhere((index) => state.replies[index] === null);
export const unusedDrafts = () => indexesWhere((index) => state.drafts[index]?.isUnused);
export const openSuggestions = () => openOnes().filter((index) => questions[index].advice && !state.drafts[index]?.isUnused);
