// Breaks the picture of a long tree into rows, as a paragraph is broken into lines. A link between two rows leaves
// one at its edge and comes into the other, where its label names the head.
import { shape } from "./common.js";

// The sizes of the server's picture: one level of arcs, the room for the words under them, and a label's letter.
const [LEVEL, WORDS, LETTER] = [22, 46, 7];
// The room at both ends of a row for the links that come and go.
const EDGE = 20;

const xOf = (text) => Number(text.getAttribute("x"));

// Each word's row and its place in it. The rows are about equally long.
function breakIntoRows(middles, whole, room) {
  const cuts = [0, ...middles.slice(1).map((middle, index) => (middle + middles[index]) / 2), whole];
  const fill = (length) => {
    let [row, start] = [0, 0];
    return middles.map((middle, index) => {
      if (cuts[index + 1] - start > length && cuts[index] > start) [row, start] = [row + 1, cuts[index]];
      return { row, x: EDGE + middle - start };
    });
  };
  const longest = room - 2 * EDGE;
  const rows = fill(longest).at(-1).row + 1;
  let length = whole / rows;
  while (length < longest && fill(length).at(-1).row >= rows) length += 10;
  return fill(Math.min(length, longest));
}

// The parts of an arc, one for each row that it is drawn in. The last has the label and the arrow.
function piecesOf({ word, head, aside, label }, places, width) {
  const [own, other] = [places[word], places[head]];
  const to = own.x + aside;
  if (!other) return [{ row: own.row, from: to, to, at: to, isRoot: true, span: [to, to] }];
  const between = (one, two) => [Math.min(one, two), Math.max(one, two)];
  const from = other.x + 6 * Math.sign(word - head);
  if (own.row === other.row) return [{ row: own.row, from, to, at: (from + to) / 2, span: between(own.x, other.x) }];
  const [entry, exit] = head < word ? [0, width] : [width, 0];
  const half = label.length * LETTER / 2 + 4;
  const at = Math.min(Math.max((entry + to) / 2, half), width - half);
  return [
    { row: other.row, from, to: exit, leaves: true, span: between(other.x, exit) },
    { row: own.row, from: entry, to, at, enters: true, span: [Math.min(entry, own.x, at - half), Math.max(entry, own.x, at + half)] },
  ];
}

// Puts each piece one level above the shorter ones under it, and returns each row's baseline.
function stack(pieces, rows) {
  const length = ({ span, isRoot }) => (isRoot ? Infinity : span[1] - span[0]);
  let bottom = 0;
  return Array.from({ length: rows }, (_, row) => {
    const own = pieces.filter((piece) => piece.row === row).sort((one, other) => length(one) - length(other));
    own.forEach((piece, index) => {
      const under = own.slice(0, index).filter(({ span }) => piece.isRoot || (span[0] < piece.span[1] && piece.span[0] < span[1]));
      piece.level = 1 + Math.max(0, ...under.map(({ level }) => level));
    });
    const base = bottom + 18 + LEVEL * Math.max(...own.map(({ level }) => level));
    bottom = base + WORDS;
    return base;
  });
}

function pathOf({ from, to, level, isRoot, enters, leaves }, base) {
  const [y, bend] = [base - level * LEVEL, 7 * Math.sign(to - from)];
  if (isRoot) return `M${to} ${y}V${base - 5}`;
  const start = enters ? `M${from} ${y}` : `M${from} ${base}V${y + 7}q0 -7 ${bend} -7`;
  return start + (leaves ? `H${to}` : `H${to - bend}q${bend} 0 ${bend} 7V${base - 5}`);
}

// Redraws the server's picture of `tree` in a line so that it is `width` pixels wide.
export function wrap(svg, tree, width) {
  const words = [...svg.querySelectorAll(".link .word")];
  const places = breakIntoRows(words.map(xOf), Number(svg.getAttribute("width")), width);
  const arcs = [...svg.querySelectorAll(".link, .gold")].map((group) => {
    const [word, isGold] = [group.dataset.token - 1, group.matches(".gold")];
    const link = isGold ? tree.differences.find((gold) => gold.word === word + 1) : tree.tokens[word];
    const [head, [text, ...texts]] = [link.head - 1, group.querySelectorAll("text")];
    const origin = head >= 0 && places[head].row !== places[word].row ? ` of ${tree.tokens[head].form}` : "";
    const aside = isGold ? 8 * Math.sign(head - word) : 0;
    return { group, word, text, texts, origin, pieces: piecesOf({ word, head, aside, label: text.textContent + origin }, places, width) };
  });
  const bases = stack(arcs.flatMap(({ pieces }) => pieces), places.at(-1).row + 1);
  const down = bases.map((base) => base + 17 - Number(words[0].getAttribute("y")));
  for (const { group, word, text, texts, origin, pieces } of arcs) {
    const [[line, arrow], { row, to, at, level }] = [group.querySelectorAll("path"), pieces.at(-1)];
    line.setAttribute("d", pieces.map((piece) => pathOf(piece, bases[piece.row])).join(""));
    arrow.setAttribute("d", `M${to} ${bases[row]}l-3.5 -7h7z`);
    text.setAttribute("x", at);
    text.setAttribute("y", bases[row] - level * LEVEL - 4);
    if (origin) text.append(shape("tspan", { fill: "#666" }, origin));
    for (const own of texts) {
      own.setAttribute("x", places[word].x);
      own.setAttribute("y", Number(own.getAttribute("y")) + down[row]);
    }
  }
  const height = bases.at(-1) + WORDS;
  Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }).forEach((pair) => svg.setAttribute(...pair));
}
