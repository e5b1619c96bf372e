"use strict";

// A tree is a list with [head, relation, part of speech] for each gold word. Heads count from 1, and the root's is 0.
// A word that the parser cut otherwise is null, and so is a head that is no gold word of the sentence.

const LEVEL = 21;
const ruler = document.createElement("canvas").getContext("2d");

function textWidth(text, size) {
  ruler.font = `${size}px system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

// The middle and the half width of each word, with room for what any of the trees writes there.
function layOut(forms, trees) {
  const places = [];
  forms.forEach((form, at) => {
    const tags = trees.map(tree => textWidth(tree[at]?.[2] ?? "", 11));
    const half = Math.max(textWidth(form, 14), ...tags) / 2 + 6;
    const between = trees.flatMap(tree => [[tree[at], at], [tree[at - 1], at + 1]]);
    const labels = between.filter(([word, head]) => word?.[0] === head).map(([word]) => textWidth(word[1], 11) + 20);
    const last = places.at(-1);
    places.push({half, middle: last ? last.middle + Math.max(last.half + half, ...labels) : half + 8});
  });
  return places;
}

// The level of each arc, from 1: the least that clears the shorter arcs under it.
function stack(tree) {
  const heights = tree.map(() => 0), levels = tree.map(() => 0);
  const arcs = tree.flatMap((word, at) => word?.[0] ? [[at, Math.min(at, word[0] - 1), Math.max(at, word[0] - 1)]] : []);
  for (const [at, first, last] of arcs.sort((one, other) => one[2] - one[1] - (other[2] - other[1]))) {
    levels[at] = Math.max(0, ...heights.slice(first, last)) + 1;
    heights.fill(levels[at], first, last);
  }
  return levels;
}

// `classOf` gives the classes of a word and its arc.
function drawTree(forms, tree, places, classOf) {
  const levels = stack(tree), top = Math.max(0, ...levels) + 1, base = 14 + top * LEVEL;
  const groups = forms.map((form, at) => {
    const [head, relation, upos] = tree[at] ?? [null, "other tokens", ""];
    const {middle: x, half} = places[at], kind = classOf(at), level = head === 0 ? top : levels[at] || 0.6;
    const y = base - level * LEVEL, way = head ? Math.sign(at + 1 - head) : 0;
    const from = head ? places[head - 1].middle + way * (4 + 8 / level) : x;
    const arc = head ? `M${from} ${base}V${y + 6}q0 -6 ${6 * way} -6H${x - 6 * way}q${6 * way} 0 ${6 * way} 6` : `M${x} ${y}`;
    const text = (name, x, y, text) => shape("text", {class: name, x, y}, text);
    return shape("g", {class: kind},
      ...kind.includes("chosen") ? [shape("rect", {x: x - half, y: base + 2, width: 2 * half, height: 31, rx: 4})] : [],
      shape("path", {class: "arc", d: `${arc}V${base - 6}`}),
      shape("path", {d: `M${x} ${base - 1}l-3 -6h6z`}),
      text("relation", (from + x) / 2, y - 4, tree[at] && head === null ? `${relation} of ?` : relation),
      text("form", x, base + 16, form),
      text("upos", x, base + 29, upos));
  });
  const last = places.at(-1);
  return shape("svg", {width: last.middle + last.half + 30, height: base + 35}, ...groups);
}
