
// The confusion matrices, and the lists of sentences that they open.

const {names, sentences} = JSON.parse(document.getElementById("data").textContent);
const RIGHT = 2, PAGE = 15, NO_WORD = "other tokens";
const byId = id => document.getElementById(id);
const sideClass = side => `side${names.length - side}`;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The places of the words that a side got wrong.
function errors(sentence, side) {
  return sentence.sides[side].marks.flatMap((mark, at) => mark < RIGHT ? [at] : []);
}

// A run of the first version holds no trees.
const hasTrees = side => sentences.every(sentence => sentence.sides[side].words.length > 0);
const sides = names.map((_, side) => side), drawn = sides.filter(hasTrees);

function article({sentence, chosen}) {
  const {forms, gold} = sentence, trees = drawn.map(side => sentence.sides[side].words);
  const places = layOut(forms, [gold, ...trees]);
  const figure = (name, className, tree, marked, kind) => [
    element("h3", {className}, name),
    drawTree(forms, tree, places, at => `${marked.includes(at) ? kind : ""} ${chosen.includes(at) ? "chosen" : ""}`),
  ];
  const view = element("div", {className: "scroll"},
    ...figure("gold", "", gold, sides.flatMap(side => errors(sentence, side)), "missed"),
    ...drawn.flatMap((side, at) => figure(names[side], sideClass(side), trees[at], errors(sentence, side), "wrong")));
  const made = element("article", {},
    element("small", {}, `${sentence.id} in ${sentence.file}`), element("p", {lang: "ru"}, sentence.text), view);
  byId("list").append(made);
  view.scrollLeft = chosen.length ? places[chosen[0]].middle - view.clientWidth / 2 : 0;
}

// Lists sentences, each with the words that it is listed for. An error is easiest to see in a short one.
function show(title, items, button) {
  document.querySelector("[aria-pressed]")?.removeAttribute("aria-pressed");
  button.setAttribute("aria-pressed", "true");
  const length = item => Math.max(5, item.sentence.forms.length);
  const rest = [...items].sort((one, other) => length(one) - length(other));
  byId("shown").textContent = `${title}: ${items.length} ${items.length === 1 ? "sentence" : "sentences"}`;
  byId("list").replaceChildren();
  byId("more").onclick = () => {
    rest.splice(0, PAGE).forEach(article);
    byId("more").hidden = rest.length === 0;
    byId("more").textContent = `more (${rest.length} left)`;
  };
  byId("more").onclick();
}

// A map from a gold relation and a found one, as JSON, to the sentences that have them.
function confusions(side) {
  const cells = new Map();
  for (const sentence of sentences) {
    for (const at of errors(sentence, side)) {
      const key = JSON.stringify([sentence.gold[at][1], sentence.sides[side].words[at]?.[1] ?? NO_WORD]);
      const items = cells.get(key) ?? cells.set(key, []).get(key);
      if (items.at(-1)?.sentence !== sentence) items.push({sentence, chosen: []});
      items.at(-1).chosen.push(at);
    }
  }
  return cells;
}

const links = items => items.reduce((sum, item) => sum + item.chosen.length, 0);

// The matrices have the same rows, columns and colours, so that they can be compared at a glance.
function drawMatrices() {
  const all = drawn.map(confusions), totals = new Map();
  const cells = all.flatMap(cells => [...cells].map(([key, items]) => [JSON.parse(key), links(items)]));
  cells.forEach(([pair, count]) => pair.forEach(name => totals.set(name, (totals.get(name) ?? 0) + count)));
  const isOn = (axis, name) => cells.some(([pair]) => pair[axis] === name);
  // Relations that are both a row and a column come first, which keeps the diagonal straight.
  const axes = name => isOn(0, name) + isOn(1, name);
  const order = [...totals.keys()].sort((one, other) => axes(other) - axes(one) || totals.get(other) - totals.get(one));
  const [rows, columns] = [0, 1].map(axis => order.filter(name => isOn(axis, name)));
  const most = Math.max(2, ...cells.filter(([[gold, found]]) => gold !== found).map(([, count]) => count));
  drawn.forEach((side, at) => {
    const cell = (gold, found) => {
      const items = all[at].get(JSON.stringify([gold, found]));
      if (!items) return element("td", {});
      const title = gold === found ? `${gold} with the wrong head` : `${gold} taken for ${found}`;
      const button = element("button", {title}, links(items)), heat = Math.min(1, Math.sqrt(links(items) / most));
      button.style.background = gold === found ? `rgb(89 99 110 / ${0.1 + 0.3 * heat})` : `rgb(234 88 12 / ${0.8 * heat})`;
      button.onclick = () => {
        show(names.length > 1 ? `${title} by ${names[side]}` : title, items, button);
        // A new address, so that the browser's Back returns to the matrix.
        location.hash = "confusions";
        location.hash = "sentences";
      };
      return element("td", {}, button);
    };
    const table = element("table", {className: "matrix"},
      element("tr", {}, element("th", {}), ...columns.map(name => element("th", {}, element("span", {}, name)))),
      ...rows.map(gold => element("tr", {}, element("th", {}, gold), ...columns.map(found => cell(gold, found)))));
    const content = all[at].size ? table : element("p", {}, "No link is wrong.");
    byId("matrices").append(element("div", {className: "scroll"}, element("h3", {className: sideClass(side)}, names[side]), content));
  });
  for (const side of sides.filter(side => !hasTrees(side))) {
    byId("matrices").after(element("p", {}, `${names[side]} is a run of version 1, which holds no trees. Save it again to see them.`));
  }
}

function drawLists() {
  const lists = [["With an error", sentences.map(sentence => ({sentence, chosen: []}))]];
  for (const side of names.length > 1 ? [1, 0] : []) {
    const better = sentences.filter(sentence => errors(sentence, side).length < errors(sentence, 1 - side).length);
    const mended = sentence => errors(sentence, 1 - side).filter(at => sentence.sides[side].marks[at] === RIGHT);
    lists.push([`Better in ${names[side]}`, better.map(sentence => ({sentence, chosen: mended(sentence)}))]);
  }
  for (const [title, items] of lists) {
    const button = element("button", {onclick: () => show(title, items, button)}, `${title} (${items.length})`);
    byId("lists").append(button);
  }
  byId("lists").firstChild.click();
}

drawMatrices();
drawLists();
