// Walking the gold file or the corpus.
import { byId, call, counted, reporting } from "./common.js";
import { currentTree, on, open, view } from "./view.js";

// The order is fixed when a walk starts, so that a rule accepted on the way does not shuffle it.
let walk = null;

const position = () => (walk && walk.list === view.item?.list ? walk.order.indexOf(view.item.index) : -1);
const go = (to) => open({ item: { list: walk.list, index: walk.order[to] } });

async function load(list) {
  byId("place").textContent = "parsing…";
  walk = { list, order: (await call("walk", { list })).order };
}

function drawWalk() {
  const [at, { gold, corpus }, list] = [position(), view.server, view.item?.list];
  byId("walk").hidden = !gold && !corpus;
  for (const name of ["gold", "corpus"]) {
    Object.assign(byId(`walk-${name}`), { hidden: !view.server[name], ariaPressed: list === name });
  }
  byId("back").disabled = at < 1;
  byId("forth").disabled = at < 0 || at + 1 === walk.order.length;
  const differences = currentTree()?.differences.length;
  const kind = list === "corpus" ? "least confident first" : differences ? `${counted(differences, "link")} in red; gold is green` : "as in gold";
  byId("place").textContent = at < 0 ? "" : `${at + 1} of ${walk.order.length} · ${kind}`;
}

on("server", drawWalk);
on("tree", () => {
  drawWalk();
  // A link, or an example under a rule, leads into the middle of a file.
  if (view.result && view.item && walk?.list !== view.item.list) load(view.item.list).then(drawWalk, drawWalk);
});

for (const list of ["gold", "corpus"]) {
  byId(`walk-${list}`).onclick = reporting(() => load(list).then(() => go(0)));
}
byId("back").onclick = () => go(position() - 1);
byId("forth").onclick = () => go(position() + 1);
