// The picture of the tree, and dragging a word to another head.
import { byId, shape } from "./common.js";
import { SMALLEST, address, choose, currentTree, on, parse, pin, pinOf, view } from "./view.js";
import { wrap } from "./wrap.js";

// A pointer that has moved less than this many pixels is clicking.
const DRAG = 6;
// Within this many pixels of an edge, a drag scrolls.
const EDGE = 40;

const groups = () => [...byId("tree").querySelectorAll(".link")];

function describeRank(tree) {
  const { trees } = view.result;
  return [
    trees.length > 1 ? `analysis ${view.rank + 1} of ${trees.length}` : "no other likely analysis",
    `weight ${tree.weight.toFixed(2)}`,
    !tree.full && "fragments",
    tree.search === "exact" && view.rank === 0 && "proved the heaviest",
  ].filter(Boolean).join(" · ");
}

// The server's picture, in rows if it is a line that does not fit.
function laidOut(tree) {
  const svg = document.adoptNode(new DOMParser().parseFromString(tree.svg, "image/svg+xml").documentElement);
  const room = byId("stage").clientWidth;
  if (view.layout === "auto" && !svg.querySelector(".column") && svg.getAttribute("width") * SMALLEST > room) wrap(svg, tree, room);
  return svg;
}

// Links that differ from those of `before` are marked.
function picture(tree, before) {
  const svg = laidOut(tree);
  svg.style.setProperty("--natural", `${svg.getAttribute("width")}px`);
  svg.querySelectorAll(".link").forEach((group, index) => {
    const [now, old] = [tree.tokens[index], before?.tokens[index]];
    group.classList.toggle("changed", Boolean(old) && (old.head !== now.head || old.deprel !== now.deprel));
    group.classList.toggle("pinned", Boolean(pinOf(index + 1)));
    group.tabIndex = 0;
    group.onclick = group.onfocus = () => choose(index + 1);
    group.onpointerdown = (event) => drag(event, index + 1);
    // A finger scrolls the page, except on the word that it has chosen.
    group.addEventListener("touchstart", (event) => view.word === index + 1 && event.preventDefault(), { passive: false });
  });
  return svg;
}

// Gives each word a box that a finger can hit.
function addHandles() {
  for (const group of groups()) {
    const { x, y, width, height } = group.querySelector(".word").getBBox();
    const box = { class: "handle", x: x - 5, y: y - 3, width: width + 10, height: height + 6, rx: 5 };
    group.querySelector("title").after(shape("rect", box));
  }
}

// The word that the pointer is on or next to.
function wordAt({ clientX: x, clientY: y }) {
  const isColumn = byId("main").classList.contains("beside");
  const distances = groups().map((group) => {
    const box = group.querySelector(".handle").getBoundingClientRect();
    const across = Math.max(box.left - x, x - box.right, 0);
    return Math.hypot(isColumn ? across / 10 : across, Math.max(box.top - y, y - box.bottom, 0));
  });
  const least = Math.min(...distances);
  return least < 20 ? distances.indexOf(least) + 1 : null;
}

function drag(start, word) {
  if (start.button !== 0 || (start.pointerType === "touch" && view.word !== word)) return;
  const [svg, listening] = [byId("tree").querySelector("svg"), new AbortController()];
  const place = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const [from, line] = [place(start), shape("path", { class: "band" })];
  let last = null;
  const follow = () => {
    const [to, target] = [place(last), wordAt(last)];
    line.setAttribute("d", `M${from.x} ${from.y}L${to.x} ${to.y}`);
    svg.append(line);
    groups().forEach((group, index) => group.classList.toggle("target", index + 1 === target && target !== word));
  };
  const scrolling = setInterval(() => {
    if (!last) return;
    const step = (at, low, high) => (at < low + EDGE ? -12 : at > high - EDGE ? 12 : 0);
    const box = byId("tree").getBoundingClientRect();
    byId("tree").scrollBy(step(last.clientX, box.left, box.right), 0);
    scrollBy(0, step(last.clientY, 0, innerHeight));
    follow();
  }, 30);
  const stop = () => {
    listening.abort();
    clearInterval(scrolling);
    line.remove();
    groups().forEach((group) => group.classList.remove("target"));
  };
  const listen = (name, listener) => addEventListener(name, listener, { signal: listening.signal });
  listen("pointermove", (event) => {
    if (!last && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < DRAG) return;
    last = event;
    follow();
  });
  listen("pointerup", (event) => {
    const target = last && wordAt(event);
    stop();
    if (target && target !== word) pin(word, { head: target });
  });
  listen("pointercancel", stop);
  listen("keydown", (event) => event.key === "Escape" && stop());
}

function markChosen() {
  groups().forEach((group, index) => group.classList.toggle("chosen", index + 1 === view.word));
}

on("word", markChosen);
on("tree", (before) => {
  const tree = currentTree();
  byId("download").disabled = !tree;
  byId("rank").textContent = tree ? describeRank(tree) : "";
  byId("tree").replaceChildren(...(tree ? [picture(tree, before)] : []));
  byId("main").classList.toggle("beside", Boolean(byId("tree").querySelector(".column")));
  addHandles();
  markChosen();
});

byId("layout").onchange = ({ target }) => {
  view.layout = target.value;
  parse();
};
byId("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(laidOut(currentTree()))], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "tree.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
};
for (const event of ["tree", "word"]) on(event, () => { byId("share").href = address(); });
byId("share").onclick = async (event) => {
  event.preventDefault();
  const copied = await navigator.clipboard?.writeText(address()).then(() => true, () => false);
  byId("status").textContent = copied ? "The link is copied." : "The address bar holds the link to this view.";
};

// A phone's bars come and go as it scrolls, which changes only the height.
let width = innerWidth;
addEventListener("resize", () => {
  if (width !== innerWidth && view.layout === "auto") parse();
  width = innerWidth;
});
