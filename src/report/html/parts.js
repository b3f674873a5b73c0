// The pieces that every report is made of. Strings only ever become text nodes and attribute values.

/** An element. Children may be nested in arrays; those that are null, undefined, false or "" are left out. */
function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

const code = (...text) => el("code", {}, text);
const muted = (...text) => el("span", { class: "muted" }, text);
const tag = (text, tone = "") => el("span", { class: `tag ${tone}` }, text);
const note = (text, tone = "") => el("p", { class: `note ${tone}` }, text);
const cell = (...content) => el("td", {}, content);
const numberCell = (...content) => el("td", { class: "number" }, content);
const rowHead = (...content) => el("th", { scope: "row" }, content);
const row = (...cells) => el("tr", {}, cells);
const percent = (share) => `${Math.round(share * 100)}%`;
const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** A table in a frame that the keyboard can scroll. A heading in an array is that of a column of numbers. */
function table(label, kind, headings, rows) {
  const heads = headings.map((heading) => el("th", { scope: "col", class: Array.isArray(heading) && "number" }, heading));
  return el("div", { class: `scroll ${kind}`, role: "group", "aria-label": label },
    el("table", {}, el("thead", {}, row(heads)), el("tbody", {}, rows)));
}

function card(attributes, summary, ...content) {
  return el("details", { class: "card", ...attributes }, el("summary", {}, summary), el("div", {}, content));
}

/** A bar of [share, tone] parts, and the figure that it shows. */
function meter(parts, ...figure) {
  const fills = parts.map(([share, tone]) => el("span", { class: tone, style: `width: ${100 * share}%` }));
  return el("span", { class: "meter" }, el("span", { class: "bar", "aria-hidden": "true" }, fills), figure);
}

/** `Map.Entry` for `java.util.Map.Entry`: the package is taken to be the parts that start in lower case. */
const shortType = (name) => name.replace(/^([a-z][^.]*\.)+/, "");

function className(name) {
  const short = shortType(name);
  return [muted(name.slice(0, name.length - short.length)), el("wbr", {}), el("b", {}, short)];
}

function heading(lead, ...title) {
  return el("h2", {}, el("span", { class: "lead" }, lead), title);
}

function whereToGet(type) {
  return el("p", { class: "where" }, [type.origin, type.coordinates, type.license].filter(Boolean).join(" · "));
}

function termsLine(terms) {
  const text = (term) => `${term.name} ${term.value.toFixed(2)}${term.weight ? ` × ${term.weight.toFixed(2)}` : ""}`;
  return terms?.length > 0 && el("p", { class: "terms" }, terms.map((term) => text(term).replaceAll(" ", "\u00a0")).join(" · "));
}

/** What the reader asked to see. */
class View {
  constructor(filter, changesOnly) {
    this.words = filter.toLowerCase().split(/\s+/).filter(Boolean);
    this.changesOnly = changesOnly;
  }

  get filtered() {
    return this.words.length > 0;
  }

  unfiltered() {
    return new View("", this.changesOnly);
  }

  /** Whether each word of the filter is in one of the texts. */
  shows(...texts) {
    if (!this.filtered) return true;
    const all = texts.flat().join(" ").toLowerCase();
    return this.words.every((word) => all.includes(word));
  }
}
