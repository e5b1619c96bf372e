// The scores on the gold file, and what the sliders or the last edit fixed and broke there.
import { byId, call, element, note } from "./common.js";
import { movedSliders, on, open, view } from "./view.js";

// The last answer for moved sliders, with the question that it answers.
let rescored = null;
let busy = false;

const question = () => JSON.stringify([view.server.revision, view.k]);
const isMoved = () => movedSliders().length > 0;

function summary(change) {
  if (!change) return "Move a slider, add a rule or save the grammar file, to see what that fixes and breaks.";
  const { fixed, broken, las_before: before, las_after: after, p_value: p } = change;
  return `${isMoved() ? "The sliders" : "The last edit"} fixed ${fixed.length} and broke ${broken.length}: LAS ${before} → ${after}, p = ${p.toFixed(3)}`;
}

function draw() {
  const { gold } = view.server;
  byId("gold").hidden = !gold;
  if (!gold) return;
  const { scores, change, error } = isMoved() ? rescored ?? { scores: gold.scores } : gold;
  const upToDate = isMoved() ? rescored?.question === question() : gold.up_to_date;
  const figures = scores && `UAS ${scores.uas.toFixed(2)} · LAS ${scores.las.toFixed(2)} · whole trees ${scores.whole_trees.toFixed(2)}`;
  byId("scores").textContent = [figures, !upToDate && "scoring…"].filter(Boolean).join(" · ");
  const sentence = (kind) => ({ index, text, links, words }) => element("button", {
    className: kind,
    onclick: () => open({ text, item: { list: "gold", index } }),
  }, `${links > 0 ? "+" : ""}${links} ${text}`, ...words.map((word) => element("small", {}, word)));
  byId("summary").replaceChildren(note(error ?? summary(change)));
  byId("change").replaceChildren(...(change?.broken ?? []).map(sentence("broken")), ...(change?.fixed ?? []).map(sentence("fixed")));
}

// One request is out at a time, and the last position is always scored.
async function rescore() {
  draw();
  if (busy) return;
  busy = true;
  while (view.server.gold && isMoved() && rescored?.question !== question()) {
    const asked = question();
    const answer = await call("score", { k: view.k }).catch((error) => ({ error: error.message }));
    rescored = { ...answer, question: asked };
    draw();
  }
  busy = false;
}

on("server", draw);
on("k", rescore);
