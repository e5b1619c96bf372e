// The workbench page: it starts the other parts and follows the server.
import "./tree.js";
import "./analyses.js";
import "./link.js";
import "./mend.js";
import "./walk.js";
import "./chart.js";
import "./scores.js";
import { byId, showError } from "./common.js";
import { drawSliders } from "./sliders.js";
import { open, parse, refresh, restore, view } from "./view.js";

const POLL_MS = 600;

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
addEventListener("hashchange", start);
poll();
