// The sentence's analyses, each with how it differs from the first. A click shows its tree.
import { byId, element } from "./common.js";
import { on, showRank, view } from "./view.js";

// The sentence, with the words marked at which any of the others parts from the first.
function marked([first, ...others]) {
  const parts = new Set(others.flatMap((tree) => tree.differing_tokens));
  return first.tokens.flatMap(({ id, form, end }, index) => [
    parts.has(id) ? element("mark", {}, form) : form,
    first.tokens[index + 1]?.start === end ? "" : " ",
  ]);
}

function row(tree, rank, trees) {
  const margin = Math.abs(trees[0].weight - tree.weight).toFixed(2);
  const fate = rank === 0 ? "chosen" : tree.heavier ? `heavier by ${margin}` : `lost by ${margin}`;
  const onclick = () => {
    showRank(rank);
    byId("analyses").children[rank].focus();
  };
  return element("button", { ariaPressed: rank === view.rank, title: tree.differs ?? "", onclick },
    element("b", {}, rank + 1),
    element("span", {}, ...(rank === 0 ? marked(trees) : [tree.differs])),
    element("small", {}, fate));
}

on("tree", () => {
  const trees = view.result?.trees ?? [];
  byId("analyses").replaceChildren(...(trees.length > 1 ? trees.map(row) : []));
});
