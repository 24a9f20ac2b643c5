// Talks to the server in the background. After each change it sends all that the user has done (see action.rs).
// The server may refuse a reply, and draws the result.

import { drawChoices, drawList, drawReport, drawResult, part, say, showLines } from "./draw.js";
import { noun, refusals, state, view, withStorage } from "./state.js";

/** @import {Checked, Reply, Summary} from "./state.js" */

const GONE = "xmldelta is no longer running, so nothing more can be saved.";

/** @type {(action: object) => Promise<Checked | Summary>} */
const post = async (action) => (await fetch(location.href, { method: "POST", body: JSON.stringify(action) })).json();

/** Saves, adds or quits, and shows what came of it.
 * @type {(action: object) => Promise<void>} */
export const finish = async (action) => {
  // A choice that was made while the others are being saved would be lost.
  if (document.body.inert) return;
  document.body.inert = true;
  try {
    drawReport(/** @type {Summary} */ (await post(action)));
  } catch {
    part(view.stage === "deciding" ? "message" : "farewell").textContent = GONE;
  }
  document.body.inert = false;
};

/** @type {(answer: Checked, sent: Reply[]) => void} */
const takeAnswer = (answer, sent) => {
  for (const { index, why, kept } of answer.refused.filter(({ index }) => state.replies[index] === sent[index])) {
    if (Array.isArray(sent[index])) state.drafts[index].isUnused = true;
    state.replies[index] = kept;
    const step = state.history.filter((changes) => changes.some((change) => change.index === index)).pop();
    state.history = state.history
      .map((changes) => (changes === step ? changes.filter((change) => change.index !== index) : changes))
      .filter((changes) => changes.length > 0);
    refusals.set(index, why);
    say(`Refused at ${noun} ${index + 1}: ${why}.`);
    drawChoices();
    changed();
  }
  view.warnings = answer.warnings;
  showLines("warnings", view.warnings);
  drawResult(answer.result);
};

let checkedRevision = -1;
/** The checks that are under way. There is one request at a time, and each carries the newest state.
 * @type {Promise<void>} */
let checking = Promise.resolve();

const check = async () => {
  try {
    while (view.stage === "deciding" && checkedRevision !== state.revision) {
      const [revision, sent] = [state.revision, [...state.replies]];
      const answer = await post({ action: "check", state });
      checkedRevision = revision;
      if ("stage" in answer) drawReport(answer);
      else takeAnswer(answer, sent);
    }
    part("result").ariaBusy = "false";
  } catch {
    say(GONE);
  }
};

/** Waits until the server has answered all changes so far. */
export const checked = () => checking;

/** To be called after each change to the state. */
export const changed = () => {
  state.revision += 1;
  drawList();
  part("result").ariaBusy = "true";
  checking = checking.then(check);
  withStorage((storage) => storage.setItem(location.search, JSON.stringify(state)));
};
