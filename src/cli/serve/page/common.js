// What all parts of the page use. Users' text reaches the page only as text nodes, or inside the server's escaped SVG.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

export function shape(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const note = (...children) => element("p", { className: "note" }, ...children);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function table(rows) {
  const cell = (value) => typeof value === "number"
    ? element("td", { className: "number" }, value.toFixed(2))
    : element("td", {}, value);
  return element("table", {}, ...rows.map((row) => element("tr", {}, ...row.map(cell))));
}

export function showError(id, message) {
  Object.assign(byId(id), { textContent: message ?? "", hidden: !message });
}

export async function call(route, body, signal) {
  const post = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, { ...post, signal })
    .catch(() => { throw new Error("The server does not answer. Is `hurma serve` still running?"); });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

// A click handler whose failure is shown on the page.
export const reporting = (action) => async () => {
  showError("error", null);
  await action().catch((error) => showError("error", error.message));
};
