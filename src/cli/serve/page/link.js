// The chosen word: its rule and weights, and the lists from which its head, relation and reading are pinned.
import { byId, element, note, table } from "./common.js";
import { currentTree, on, pin, pinOf, setPins, view } from "./view.js";

const PARTS_OF_SPEECH = "NOUN PROPN PRON ADJ DET NUM VERB AUX ADV ADP CCONJ SCONJ PART INTJ PUNCT SYM X".split(" ");
const OTHER = "other…";

const describe = ({ lemma, upos, feats }) => `${lemma} ${upos} ${feats.replaceAll("=Yes", "").replace(/\w+=/g, "").replaceAll("|", " ")}`.trim();

// A row with a list. Choosing `OTHER` opens the `own` fields in its place.
function choice(name, options, current, pinned, pick, own) {
  const list = element("select", { id: `pick-${name}` }, ...[...options, ...(own ? [OTHER] : [])].map((option) => element("option", {}, option)));
  list.selectedIndex = current;
  list.onchange = () => {
    if (list.selectedIndex < options.length) return pick(list.selectedIndex);
    list.replaceWith(own);
    own.querySelector("input").focus();
  };
  return element("div", { className: pinned ? "choice pinned" : "choice" }, element("label", { htmlFor: list.id }, name), list);
}

function form(submit, ...fields) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit(...fields.map((field) => field.value.trim()));
  };
  return element("form", { onsubmit }, ...fields, element("button", {}, "pin"));
}

function choices(word, token, tokens) {
  const own = pinOf(word) ?? {};
  const heads = [0, ...tokens.map((other) => other.id).filter((id) => id !== word)];
  const relations = [...new Set([...view.server.relations, token.deprel])];
  const known = view.result.readings[word - 1];
  const isChosen = (reading) => ["lemma", "upos", "feats"].every((key) => reading[key] === token[key]);
  const readings = known.some(isChosen) ? known : [...known, token];
  // Another relation cannot stay on a word that is pinned as the root.
  const relate = (relation) => pin(word, { relation, head: own.head || undefined });
  const read = (lemma, upos, feats) => pin(word, { lemma, upos, feats });
  const input = (ariaLabel, value = "") => element("input", { ariaLabel, placeholder: ariaLabel, value, autocapitalize: "none" });
  const upos = element("select", { ariaLabel: "part of speech" }, ...PARTS_OF_SPEECH.map((name) => element("option", { selected: name === token.upos }, name)));
  return [
    choice("head", heads.map((id) => (id ? `${id} ${tokens[id - 1].form}` : "root")), heads.indexOf(token.head), own.head !== undefined,
      (index) => pin(word, { head: heads[index] })),
    choice("relation", relations, relations.indexOf(token.deprel), own.relation,
      (index) => relate(relations[index]), form(relate, input("relation"))),
    choice("reading", readings.map(describe), readings.findIndex(isChosen), own.upos,
      (index) => read(readings[index].lemma, readings[index].upos, readings[index].feats),
      form(read, input("lemma", token.lemma), upos, input("Case=Gen|Number=Sing"))),
  ];
}

function draw() {
  const [tree, { word }] = [currentTree(), view];
  const token = tree?.tokens[word - 1];
  if (!token) {
    byId("link").replaceChildren(note("Click a word to see its rule and weights, and to correct it. Drag it onto another word to make that its head."));
    return;
  }
  const formOf = (id) => tree.tokens[id - 1]?.form ?? "root";
  const rule = `${token.rule ?? "no rule: a fragment"}${token.relaxed ? " (relaxed)" : ""}`;
  const confidence = token.confidence === null ? "" : `, confidence ${token.confidence.toFixed(2)}`;
  const gold = tree.differences.find((difference) => difference.word === word);
  const focused = document.activeElement?.id;
  byId("link").replaceChildren(element("div", {},
    element("p", {}, element("b", {}, `${formOf(token.head)} → ${token.form}`), ` ${token.deprel}, by ${rule}${confidence}`),
    token.fault && note(`It breaks ${token.fault.rule}: ${token.fault.reason}`),
    ...choices(word, token, tree.tokens),
    element("p", { className: "buttons" },
      gold && element("button", { id: "take-gold", onclick: () => pin(word, gold) }, `pin gold: ${formOf(gold.head)} → ${token.form} ${gold.relation}`),
      pinOf(word) && element("button", { id: "unpin", onclick: () => setPins(view.pins.filter((one) => one.word !== word)) }, "unpin")),
    element("div", { className: "weights" }, table([...Object.entries(token.weights), ["total", token.weight]])),
  ));
  if (focused?.startsWith("pick-")) byId(focused).focus({ preventScroll: true });
}

on("tree", draw);
on("word", draw);
on("word", () => byId("link-box").classList.toggle("floating", view.word !== null));
on("tree", () => view.word === null && byId("link-box").classList.remove("floating"));
byId("close").onclick = () => byId("link-box").classList.remove("floating");
