// The workbench page. Users' text reaches the page only as text nodes, or inside the server's escaped SVG.
"use strict";

const TREES = 10;
const POLL_MS = 600;

const byId = (id) => document.getElementById(id);
const view = { revision: 0, grammarK: {}, k: {}, gold: "", result: null, rank: 0, token: null };

function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function table(rows) {
  const cell = (value) => typeof value === "number"
    ? element("td", { className: "number" }, value.toFixed(2))
    : element("td", {}, value);
  return element("table", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell))));
}

function showError(id, message) {
  Object.assign(byId(id), { textContent: message ?? "", hidden: !message });
}

async function call(route, body) {
  const response = await fetch(`api/${route}`, body && { method: "POST", body: JSON.stringify(body) })
    .catch(() => { throw new Error("The server does not answer. Is `hurma serve` still running?"); });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

// One request is out at a time, and the last change is never lost, however fast a slider moves.
let busy = false;
let stale = false;

async function parse() {
  stale = true;
  if (busy) return;
  busy = true;
  while (stale) {
    stale = false;
    const text = byId("sentence").value;
    let result = null;
    try {
      if (text.trim()) result = await call("parse", { text, k: view.k, kbest: TREES, chart: byId("chart-box").open });
      showError("error", null);
    } catch (error) {
      showError("error", error.message);
    }
    const before = view.result?.text === result?.text ? currentTree() : undefined;
    Object.assign(view, { result, rank: 0, token: before ? view.token : null });
    draw(before);
  }
  busy = false;
}

const currentTree = () => view.result?.trees[view.rank];

// Links that differ from those of `before` are marked.
function draw(before) {
  const tree = currentTree();
  byId("previous").disabled = !tree || view.rank === 0;
  byId("next").disabled = !tree || view.rank + 1 === view.result.trees.length;
  byId("rank").textContent = tree ? describeRank(tree) : "";
  byId("tree").replaceChildren(...(tree ? [picture(tree, before)] : []));
  drawLink();
  drawChart();
}

function describeRank(tree) {
  const { trees } = view.result;
  return [
    `tree ${view.rank + 1} of the best ${trees.length}`,
    `weight ${tree.weight.toFixed(2)}`,
    view.rank > 0 && `lost by ${(trees[0].weight - tree.weight).toFixed(2)}`,
    !tree.full && "fragments",
    tree.search === "beam" && "found by the beam",
  ].filter(Boolean).join(" · ");
}

function picture(tree, before) {
  const svg = document.adoptNode(new DOMParser().parseFromString(tree.svg, "image/svg+xml").documentElement);
  svg.style.setProperty("--natural", `${svg.getAttribute("width")}px`);
  svg.querySelectorAll(".link").forEach((group, index) => {
    const [now, old] = [tree.tokens[index], before?.tokens[index]];
    group.classList.toggle("changed", Boolean(old) && (old.head !== now.head || old.deprel !== now.deprel));
    group.tabIndex = 0;
    group.onclick = group.onfocus = () => {
      view.token = index;
      drawLink();
    };
  });
  return svg;
}

function drawLink() {
  const tree = currentTree();
  const token = tree?.tokens[view.token];
  byId("tree").querySelectorAll(".link").forEach((group, index) => group.classList.toggle("chosen", index === view.token));
  if (!token) {
    byId("link").replaceChildren(element("p", { className: "note" }, "Click a link or a word to see its rule and weights."));
    return;
  }
  const head = tree.tokens[token.head - 1]?.form ?? "root";
  const rule = `${token.rule ?? "no rule: a fragment"}${token.relaxed ? " (relaxed)" : ""}`;
  const confidence = token.confidence === null ? "" : `, confidence ${token.confidence.toFixed(2)}`;
  byId("link").replaceChildren(
    element("p", {}, element("b", {}, `${head} → ${token.form}`), ` ${token.deprel}, by ${rule}${confidence}`),
    element("p", { className: "note" }, `${token.lemma} ${token.upos} ${token.feats}`),
    table([...Object.entries(token.weights), ["total", token.weight]]),
  );
}

function drawChart() {
  const [cells, tree] = [view.result?.chart, currentTree()];
  byId("cell").replaceChildren();
  if (!cells) {
    byId("chart").replaceChildren();
    return;
  }
  const forms = tree.tokens.map((token) => token.form);
  const span = ({ first, last }) => `${first}-${last}`;
  const bySpan = new Map(cells.map((cell) => [span(cell), cell]));
  const used = new Set(tree.constituents.map(span));
  const button = (cell) => element("button", {
    className: used.has(span(cell)) ? "used" : "",
    title: forms.slice(cell.first - 1, cell.last).join(" "),
    onclick: () => byId("cell").replaceChildren(table(cell.constituents.map((one) => [one.category, forms[one.head - 1], one.weight]))),
  }, cell.constituents[0].category.split("[")[0], cell.constituents.length > 1 ? ` +${cell.constituents.length - 1}` : "");
  const row = (length) => element("tr", {}, ...forms.slice(length - 1).map((_, start) => {
    const cell = bySpan.get(span({ first: start + 1, last: start + length }));
    return element("td", {}, ...(cell ? [button(cell)] : []));
  }));
  const words = element("tr", {}, ...forms.map((form) => element("th", {}, form)));
  byId("chart").replaceChildren(element("table", {}, ...forms.map((_, index) => row(forms.length - index)), words));
}

function drawSliders() {
  const showFlags = () => {
    byId("flags").textContent = `--k ${Object.entries(view.k).map((pair) => pair.join("=")).join(",")}`;
  };
  byId("sliders").replaceChildren(...Object.entries(view.k).map(([name, value]) => {
    const usual = view.grammarK[name];
    const max = Math.ceil(Math.max(4, 4 * Math.abs(usual), value));
    const slider = element("input", { type: "range", id: `k-${name}`, min: Math.min(0, value), max, step: 0.01, value });
    const number = element("input", { type: "number", step: "any", value, ariaLabel: name });
    slider.oninput = number.oninput = ({ target }) => {
      if (Number.isNaN(target.valueAsNumber)) return;
      view.k[name] = (target === slider ? number : slider).value = target.valueAsNumber;
      showFlags();
      parse();
    };
    return element("label", {}, name, slider, number);
  }));
  showFlags();
}

function drawGold({ up_to_date: upToDate, scores, change }) {
  byId("gold").hidden = false;
  const figures = scores && `UAS ${scores.uas.toFixed(2)} · LAS ${scores.las.toFixed(2)} · whole trees ${scores.whole_trees.toFixed(2)}`;
  byId("scores").textContent = [figures, !upToDate && "scoring…"].filter(Boolean).join(" · ");
  const sentence = (kind) => ({ text, links, words }) => element("button", {
    className: kind,
    onclick: () => {
      byId("sentence").value = text;
      parse();
    },
  }, `${links > 0 ? "+" : ""}${links} ${text}`, ...words.map((word) => element("small", {}, word)));
  const summary = change
    ? `The last edit fixed ${change.fixed.length} and broke ${change.broken.length}: LAS ${change.las_before} → ${change.las_after}, p = ${change.p_value.toFixed(3)}`
    : "Save the grammar file to see what an edit fixes and breaks. Sliders do not count here.";
  byId("change").replaceChildren(
    element("p", { className: "note" }, summary),
    ...(change?.broken ?? []).map(sentence("broken")),
    ...(change?.fixed ?? []).map(sentence("fixed")),
  );
}

async function poll() {
  try {
    const state = await call("state");
    showError("grammar-error", state.error && `${state.error}\n\nThe last good grammar is still in use.`);
    byId("grammar").textContent = state.grammar ? `Watching ${state.grammar}` : "The built-in grammar. Start with --grammar to edit one.";
    if (state.revision !== view.revision) {
      // A slider keeps its place unless the edit changed that very coefficient.
      for (const [name, value] of Object.entries(state.k)) if (view.grammarK[name] !== value) view.k[name] = value;
      Object.assign(view, { revision: state.revision, grammarK: state.k });
      drawSliders();
      parse();
    }
    if (state.gold && JSON.stringify(state.gold) !== view.gold) {
      view.gold = JSON.stringify(state.gold);
      drawGold(state.gold);
    }
  } catch (error) {
    showError("grammar-error", error.message);
    view.revision = 0;
  }
  setTimeout(poll, POLL_MS);
}

function step(by) {
  view.rank += by;
  draw(view.rank > 0 ? view.result.trees[0] : undefined);
}

byId("sentence").oninput = parse;
byId("chart-box").ontoggle = parse;
byId("previous").onclick = () => step(-1);
byId("next").onclick = () => step(1);
byId("fit").onchange = ({ target }) => byId("tree").classList.toggle("fit", target.checked);
byId("reset").onclick = () => {
  view.k = { ...view.grammarK };
  drawSliders();
  parse();
};
poll();
