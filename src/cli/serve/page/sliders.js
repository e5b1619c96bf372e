// A slider for each coefficient, with the curve of LAS on the gold file above it.
import { byId, call, element, shape } from "./common.js";
import { announce, on, parse, view } from "./view.js";

// A slider starts at 0, has the grammar's own value in its middle, and ends at this many times that.
const REACH = 20;
const STEEPNESS = 2 * Math.acosh(REACH / 2);
// The middle of a slider whose coefficient the grammar leaves at 0.
const SMALL = 0.1;
const POINTS = 9;
// A curve is at least this many points of LAS high, so that noise looks flat, and is cut off this far below its peak.
const [LEAST_SPAN, MOST_SPAN] = [1, 5];
const [WIDTH, HEIGHT] = [100, 26];
// The curves wait until the sliders have stood still for this long.
const REST_MS = 400;

const middle = (name) => view.server.k[name] || SMALL;

function valueAt(name, position) {
  if (position === 0.5) return middle(name);
  return Number((middle(name) * Math.sinh(STEEPNESS * position) / Math.sinh(STEEPNESS / 2)).toPrecision(2));
}

const positionOf = (name, value) => Math.asinh(value / middle(name) * Math.sinh(STEEPNESS / 2)) / STEEPNESS;

function drawCurve(name, values, las) {
  const best = Math.max(...las);
  const span = Math.min(Math.max(best - Math.min(...las), LEAST_SPAN), MOST_SPAN);
  const points = las.map((score, index) => [WIDTH * index / (POINTS - 1), 3 + (HEIGHT - 3) * (best - score) / span]);
  const dot = ([x, y], index) => shape("path", { class: las[index] === best ? "dot best" : "dot", d: `M${x} ${y}h0` },
    shape("title", {}, `${name} = ${values[index]}: LAS ${las[index].toFixed(2)}`));
  const svg = byId(`curve-${name}`);
  svg.replaceChildren(shape("polyline", { points: points.join(" ") }), ...points.map(dot));
  svg.classList.remove("stale");
  // Of equal peaks, the one nearest to the slider is named.
  const distance = (value) => Math.abs(positionOf(name, value) - positionOf(name, view.k[name]));
  const [peak] = values.filter((_, index) => las[index] === best).sort((one, other) => distance(one) - distance(other));
  byId(`peak-${name}`).textContent = `${best.toFixed(2)} at ${peak}`;
}

// For each curve, the grammar and the other coefficients for which it was drawn.
let drawn = {};
let asking = new AbortController();
let resting;

function askForCurves() {
  asking.abort();
  clearTimeout(resting);
  if (!view.server.gold) return;
  const [k, { signal }] = [{ ...view.k }, (asking = new AbortController())];
  const key = (name) => JSON.stringify([view.server.revision, { ...k, [name]: null }]);
  const stale = Object.keys(k).filter((name) => drawn[name] !== key(name));
  Object.keys(k).forEach((name) => byId(`curve-${name}`).classList.toggle("stale", stale.includes(name)));
  resting = setTimeout(async () => {
    for (const criterion of stale) {
      const values = Array.from({ length: POINTS }, (_, index) => valueAt(criterion, index / (POINTS - 1)));
      // Whatever the server has against these coefficients, the tree's request shows it.
      const answer = await call("curve", { criterion, values, k }, signal).catch(() => null);
      if (!answer || signal.aborted) return;
      drawn[criterion] = key(criterion);
      drawCurve(criterion, values, answer.las);
    }
  }, REST_MS);
}

function row([name, value]) {
  const slider = element("input", { type: "range", id: `k-${name}`, min: 0, max: 1, step: 0.01, value: positionOf(name, value) });
  const number = element("input", { type: "number", id: `value-${name}`, step: "any", value, ariaLabel: name });
  const set = (next) => {
    slider.ariaValueText = view.k[name] = next;
    announce("k");
    parse();
  };
  slider.ariaValueText = value;
  slider.oninput = () => set(number.value = valueAt(name, slider.valueAsNumber));
  number.oninput = () => {
    if (Number.isNaN(number.valueAsNumber)) return;
    slider.value = positionOf(name, number.valueAsNumber);
    set(number.valueAsNumber);
  };
  const { gold } = view.server;
  const curve = gold && shape("svg", { id: `curve-${name}`, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, preserveAspectRatio: "none" });
  return element("div", { className: "slider" },
    element("label", { htmlFor: slider.id }, name, gold && element("small", { id: `peak-${name}`, title: "The best LAS on the curve" })),
    element("div", {}, curve, slider),
    number);
}

export function drawSliders() {
  drawn = {};
  byId("sliders").replaceChildren(...Object.entries(view.k).map(row));
  byId("curves").hidden = !view.server.gold;
  announce("k");
}

on("k", askForCurves);
on("k", () => {
  byId("flags").textContent = `--k ${Object.entries(view.k).map((pair) => pair.join("=")).join(",")}`;
});

byId("reset").onclick = () => {
  view.k = { ...view.server.k };
  drawSliders();
  parse();
};
