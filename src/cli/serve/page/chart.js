// The CYK chart.
import { byId, element, table } from "./common.js";
import { currentTree, on, parse, view } from "./view.js";

function drawChart() {
  const [cells, tree] = [view.result?.chart, currentTree()];
  byId("cell").replaceChildren();
  if (!cells) {
    byId("chart").replaceChildren();
    return;
  }
  const forms = tree.tokens.map((token) => token.form);
  const span = ({ first, last }) => `${first}-${last}`;
  const bySpan = new Map(cells.map((cell) => [span(cell), cell]));
  const used = new Set(tree.constituents.map(span));
  const button = (cell) => element("button", {
    className: used.has(span(cell)) ? "used" : "",
    title: forms.slice(cell.first - 1, cell.last).join(" "),
    onclick: () => byId("cell").replaceChildren(table(cell.constituents.map((one) => [one.category, forms[one.head - 1], one.weight]))),
  }, cell.constituents[0].category.split("[")[0], cell.constituents.length > 1 ? ` +${cell.constituents.length - 1}` : "");
  const row = (length) => element("tr", {}, ...forms.slice(length - 1).map((_, start) => {
    const cell = bySpan.get(span({ first: start + 1, last: start + length }));
    return element("td", {}, ...(cell ? [button(cell)] : []));
  }));
  const words = element("tr", {}, ...forms.map((form) => element("th", {}, form)));
  byId("chart").replaceChildren(element("table", {}, ...forms.map((_, index) => row(forms.length - index)), words));
}

on("tree", drawChart);
byId("chart-box").ontoggle = parse;
