// What the page shows, how it is fetched, and how it is kept in the address. Words count from 1.
import { byId, call, showError } from "./common.js";

const ANALYSES = 5;
// Arcs are shrunk to this share of their size before the words are set in rows or in a column.
export const SMALLEST = 0.85;
// In less room than this many pixels, rows would hold too few words.
const NARROW = 640;

export const view = {
  server: { revision: 0, k: {}, relations: [] },
  k: {},
  // A sentence of the gold file or the corpus, as {list, index}; otherwise the text is the one typed.
  item: null,
  pins: [],
  layout: "auto",
  result: null,
  rank: 0,
  word: null,
};

// Each part of the page redraws itself on these: "tree" with the tree shown before, "word", "server" and "k".
const listeners = { tree: [], word: [], server: [], k: [] };
export const on = (event, listener) => listeners[event].push(listener);
export function announce(event, detail) {
  listeners[event].forEach((listener) => listener(detail));
  if (event === "tree" || event === "word") history.replaceState(null, "", address());
}

export const currentTree = () => view.result?.trees[view.rank];
export const pinOf = (word) => view.pins.find((pin) => pin.word === word);
export const movedSliders = () => Object.entries(view.k).filter(([name, value]) => view.server.k[name] !== value);

export function sentence() {
  const source = view.item ? { item: view.item } : { text: byId("sentence").value };
  return { ...source, k: view.k, pins: view.pins, analyses: ANALYSES };
}

// One request is out at a time, and the last change is never lost, however fast a slider moves.
let busy = false;
let stale = false;
// The pins of the tree that is shown, to go back to if the next are refused.
let goodPins = [];
// What the shown analyses answer. If only the layout changes, the same one stays chosen.
let answered = "";

export async function parse() {
  stale = true;
  if (busy) return;
  busy = true;
  while (stale) {
    stale = false;
    const room = byId("stage").clientWidth;
    const width = { auto: room < NARROW ? room / SMALLEST : undefined, column: 0 }[view.layout];
    const request = { ...sentence(), width, chart: byId("chart-box").open };
    let result = null;
    try {
      if (request.item || request.text.trim()) result = await call("parse", request);
      if (stale) continue;
      goodPins = request.pins;
      showError("error", null);
    } catch (error) {
      if (stale) continue;
      showError("error", error.message);
      if (view.result && request.pins !== goodPins && request.pins.length) [view.pins, result] = [goodPins, view.result];
    }
    if (result && view.item) byId("sentence").value = result.text;
    const before = view.result?.text === result?.text ? currentTree() : undefined;
    const question = JSON.stringify([sentence(), view.server.revision]);
    Object.assign(view, { result, rank: question === answered && result?.trees[view.rank] ? view.rank : 0 });
    answered = question;
    announce("tree", before);
  }
  busy = false;
}

// Turns to another sentence: a text, or an item of a file.
export function open({ text, item = null }) {
  if (text !== undefined) byId("sentence").value = text;
  goodPins = [];
  Object.assign(view, { item, pins: [], word: null });
  parse();
}

export function choose(word) {
  if (view.word === word) return;
  view.word = word;
  announce("word");
}

export function setPins(pins) {
  view.pins = pins;
  parse();
}

// Adds to a word's pin; a value of `undefined` frees that part. An earlier pin that cannot stand beside it gives way.
export function pin(word, parts) {
  const own = { ...pinOf(word), ...parts, word };
  if (own.head === 0) delete own.relation;
  const others = view.pins.filter((other) => other.word !== word).map((other) => ({ ...other }));
  let above = others.find((other) => other.word === own.head);
  while (above && above.head !== word) above = others.find((other) => other.word === above.head);
  for (const other of others) if (other === above || (own.head === 0 && other.head === 0)) delete other.head;
  const isSet = (one) => Object.values(one).filter((value) => value !== undefined).length > 1;
  choose(word);
  setPins([...others, own].filter(isSet));
}

export function address() {
  const parts = {
    text: byId("sentence").value,
    item: view.item && `${view.item.list}-${view.item.index + 1}`,
    pins: view.pins.length && JSON.stringify(view.pins),
    k: movedSliders().map((pair) => pair.join(":")).join(","),
    rank: view.rank && view.rank + 1,
    word: view.word,
    layout: view.layout !== "auto" && view.layout,
  };
  return `${location.origin}${location.pathname}#${new URLSearchParams(Object.entries(parts).filter(([, value]) => value))}`;
}

// The opposite of `address`. Whatever makes no sense in it is passed over, or refused by the server.
export async function restore() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const [, list, number] = /^(gold|corpus)-([1-9]\d*)$/.exec(parts.get("item")) ?? [];
  byId("sentence").value = parts.get("text") ?? byId("sentence").value;
  view.item = view.server[list] ? { list, index: number - 1 } : null;
  try {
    view.pins = JSON.parse(parts.get("pins")).filter((one) => one.word);
  } catch {
    view.pins = [];
  }
  view.k = { ...view.server.k };
  for (const [name, value] of (parts.get("k") ?? "").split(",").map((pair) => pair.split(":"))) {
    if (Object.hasOwn(view.k, name) && Number.isFinite(Number(value))) view.k[name] = Number(value);
  }
  view.word = Number(parts.get("word")) || null;
  byId("layout").value = view.layout = ["line", "column"].find((name) => name === parts.get("layout")) ?? "auto";
  await parse();
  if (view.result?.trees[parts.get("rank") - 1]) showRank(parts.get("rank") - 1);
}

export function showRank(rank) {
  view.rank = rank;
  announce("tree");
}

// Asks how the server stands, and tells whether its grammar is another than before.
export async function refresh() {
  const state = await call("state");
  const before = view.server;
  // A slider keeps its place unless the edit changed that very coefficient.
  for (const [name, value] of Object.entries(state.k)) if (before.k[name] !== value) view.k[name] = value;
  view.server = state;
  if (JSON.stringify(state) !== JSON.stringify(before)) announce("server", before);
  return state.revision !== before.revision;
}
