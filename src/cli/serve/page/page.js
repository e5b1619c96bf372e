// The workbench page: it starts the other parts, follows the server, and draws the sliders.
import "./tree.js";
import "./link.js";
import "./mend.js";
import "./walk.js";
import "./chart.js";
import { byId, element, showError } from "./common.js";
import { open, parse, refresh, restore, view } from "./view.js";

const POLL_MS = 600;

function drawSliders() {
  const showFlags = () => {
    byId("flags").textContent = `--k ${Object.entries(view.k).map((pair) => pair.join("=")).join(",")}`;
  };
  byId("sliders").replaceChildren(...Object.entries(view.k).map(([name, value]) => {
    const usual = view.server.k[name];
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

async function start() {
  await restore();
  drawSliders();
}

let started = false;

async function poll() {
  try {
    const isNew = await refresh();
    const { error, grammar } = view.server;
    showError("grammar-error", error && `${error}\n\nThe last good grammar is still in use.`);
    byId("grammar").textContent = grammar ? `Watching ${grammar}` : "The built-in grammar. Start with --grammar to edit one.";
    if (!started) {
      started = true;
      await start();
    } else if (isNew) {
      drawSliders();
      parse();
    }
  } catch (error) {
    showError("grammar-error", error.message);
    view.server.revision = 0;
  }
  setTimeout(poll, POLL_MS);
}

byId("sentence").oninput = () => open({});
byId("reset").onclick = () => {
  view.k = { ...view.server.k };
  drawSliders();
  parse();
};
addEventListener("hashchange", start);
poll();
