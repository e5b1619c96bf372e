// For a pinned word: why its link had lost, and the rules that would mend it. Also saving a corrected tree.
import { byId, call, counted, element, note, reporting } from "./common.js";
import { currentTree, on, open, parse, pinOf, refresh, sentence, setPins, view } from "./view.js";

const KINDS = { lexicon: "a lexicon entry", rewrites: "a rewrite of the finished tree", rules: "a rule with a weight" };

let asking = new AbortController();
let asked = "";

function changes(kind, list, { examples, count }) {
  const button = ({ index, text, link }) => element("button", { className: kind, onclick: () => open({ text, item: { list, index } }) }, text, element("small", {}, link));
  return [...examples.map(button), count > examples.length && note(`and ${count - examples.length} more`)];
}

async function write(route, body) {
  try {
    await call(route, body);
  } finally {
    if (await refresh()) await parse();
  }
}

function offer({ id, name, section, yaml, differences, fixed, broken, corpus }, index) {
  const { gold, corpus: hasCorpus, grammar } = view.server;
  const effects = [
    gold && `gold: fixes ${fixed.count}, breaks ${broken.count}`,
    hasCorpus && `corpus: changes ${counted(corpus.count, "link")}`,
  ].filter(Boolean).join(" · ");
  const accept = reporting(async () => {
    await write("accept", { offer: id });
    byId("status").textContent = `Added ${name} to ${grammar}.`;
  });
  return element("details", { className: "offer", open: index === 0 },
    element("summary", {}, name,
      element("small", {}, KINDS[section], differences.length ? "" : " · gives the pinned tree"),
      differences.length > 0 && element("small", { className: "harmful" }, `Unlike the pinned tree: ${differences.join("; ")}`),
      element("small", { className: broken.count > fixed.count ? "harmful" : "" }, effects)),
    element("pre", {}, grammar ? yaml : `${section}:\n${yaml}`),
    grammar && element("button", { className: "accept", onclick: accept }, "add to the grammar"),
    element("div", { className: "changes" }, ...changes("broken", "gold", broken), ...changes("fixed", "gold", fixed), ...changes("", "corpus", corpus)));
}

function showOffers({ needed, offers }) {
  const { gold, corpus, grammar } = view.server;
  const hints = [
    !needed && "The grammar gives this without the pin.",
    needed && !offers.length && "No rule can say this change. Save the tree, and `hurma train` can learn from it.",
    offers.length && !gold && !corpus && "Start with --gold or --corpus to see what else a rule would change.",
    offers.length && !grammar && "To add rules with a click, start with --grammar and a file that holds `extends: ru`.",
  ];
  byId("offers").replaceChildren(...offers.map(offer), ...hints.filter(Boolean).map((hint) => note(hint)));
}

function ask() {
  const request = { ...sentence(), word: view.word };
  const question = currentTree() && pinOf(view.word) ? JSON.stringify([request, view.server.revision]) : "";
  byId("mend").hidden = !question;
  if (question === asked) return;
  asked = question;
  asking.abort();
  if (!question) return;
  const { signal } = (asking = new AbortController());
  const fill = (id, route, show) => {
    byId(id).replaceChildren(note("…"));
    call(route, request, signal).then(show, (error) => signal.aborted || byId(id).replaceChildren(note(error.message)));
  };
  fill("why", "why", ({ why }) => byId("why").replaceChildren(why));
  fill("offers", "offers", showOffers);
}

function drawButtons() {
  const { corrections, undo } = view.server;
  byId("clear").hidden = !view.pins.length;
  byId("clear").textContent = `clear ${counted(view.pins.length, "pin")}`;
  Object.assign(byId("save"), { hidden: !corrections, disabled: !currentTree(), textContent: view.result?.saved ? "save again" : "save tree" });
  Object.assign(byId("undo"), { hidden: !undo, title: `Take ${undo} out of the grammar` });
}

on("word", ask);
on("tree", ask);
on("tree", drawButtons);
on("tree", () => { byId("status").textContent = ""; });
on("server", drawButtons);

byId("clear").onclick = () => setPins([]);
byId("undo").onclick = reporting(async () => {
  const { undo, grammar } = view.server;
  await write("undo", {});
  byId("status").textContent = `Took ${undo} out of ${grammar}.`;
});
byId("save").onclick = reporting(async () => {
  const { result } = view;
  const { sentences } = await call("save", { ...sentence(), rank: view.rank });
  result.saved = true;
  drawButtons();
  byId("status").textContent = `Saved. ${view.server.corrections} has ${counted(sentences, "sentence")}.`;
});
