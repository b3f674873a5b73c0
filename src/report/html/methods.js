// One pair's field map and method map, side by side.

const CHANGES = {
  none: { word: "unchanged", tone: "good" },
  renamed: { word: "renamed", tone: "warn" },
  reordered: { word: "arguments move", tone: "warn" },
  retyped: { word: "other parameter types", tone: "warn" },
  missing: { word: "no replacement", tone: "" },
};
const VERDICT_TONES = { agrees: "good", differs: "bad", untested: "" };

// report/html.cpp takes the signatures apart, and gives each method its `change`, a key of CHANGES, and `moves`.
const signatureParts = (text) => (Object.hasOwn(data.signatures, text) ? data.signatures[text] : null);
const isConstructor = (method) => signatureParts(method.from)?.name === "new";

/** With `order`, each parameter has the number of the original argument that it takes. */
function signature(text, order) {
  if (!signatureParts(text)) return code(text);
  const { name, types } = signatureParts(text);
  const taken = (i) => (!order ? "" : order[i] < 0 ? " ?" : ` #${order[i] + 1}`);
  const parameters = types.map((type, i) => shortType(type) + taken(i));
  return el("code", { title: text }, name, muted(`(${parameters.join(", ")})`));
}

const replacement = (method) => signature(method.to, method.moves && method.arguments);

/** The methods of a pair that the view shows. One that differs when it is run is never "unchanged". */
function shownMethods(candidate, view) {
  return candidate.methods.filter((method) => (!method.incidental || method.verdict) &&
    view.shows(candidate.name, candidate.origin, method.from, method.to, method.verdict) &&
    !(view.changesOnly && method.verdict !== "differs" && method.change === "none"));
}

/** The share of the query's methods that are unchanged, that change, and that differ when they are run. */
function coverage(candidate) {
  const tones = candidate.methods.filter((method) => !isConstructor(method)).map((method) =>
    method.verdict === "differs" ? "bad" : CHANGES[method.change].tone);
  const share = (tone) => [tones.filter((each) => each === tone).length / Math.max(1, tones.length), tone];
  return meter(["good", "warn", "bad"].map(share), `${candidate.mapped} of ${candidate.total}`);
}

function verdictTags(method) {
  const calls = method.verdict === "agrees" && method.calls ? ` in ${counted(method.calls, "call")}` : "";
  return [method.verdict && tag(method.verdict + calls, VERDICT_TONES[method.verdict]),
    "repaired_from" in method && tag("found by running", "warn")];
}

function methodRows(method) {
  const { change } = method;
  const { word, tone } = CHANGES[change];
  const remarks = [
    method.to && !method.verdict && method.reason && el("p", { class: "where" }, method.reason),
    method.repaired_from && el("p", { class: "where" }, "Instead of ", signature(method.repaired_from)),
    method.detail && el("p", { class: "where" }, method.detail),
    method.counterexample && el("pre", { "aria-label": "Counterexample" }, method.counterexample),
    termsLine(method.terms),
  ].filter(Boolean);
  return [
    row(rowHead(signature(method.from)), cell(method.to ? replacement(method) : muted(method.reason ?? "")),
      cell(verdictTags(method), change === "none" ? !method.verdict && muted(word) : tag(word, tone)),
      numberCell(method.score?.toFixed(2))),
    remarks.length > 0 && el("tr", { class: "more" }, el("td", { colspan: 4 }, remarks)),
  ];
}

/** What needs attention comes first. */
function methodTable(query, candidate, view) {
  const order = ["renamed", "reordered", "retyped", "missing", "none"];
  const entries = shownMethods(candidate, view);
  const urgency = (method) => (method.verdict === "differs" ? -1 : order.indexOf(method.change));
  entries.sort((a, b) => urgency(a) - urgency(b));
  const headings = [`Method of ${shortType(query.name)}`, `Method of ${shortType(candidate.name)}`, "Change", ["Score"]];
  return entries.length > 0 && table("Method map", "map", headings, entries.map(methodRows));
}

function fieldTable(query, candidate, view) {
  const rows = candidate.fields
    .filter((field) => !field.incidental || candidate.terms)
    .filter((field) => view.shows(candidate.name, candidate.origin, field.from, field.to))
    .filter((field) => !view.changesOnly || field.from !== field.to)
    .map((field) => row(rowHead(code(field.from)), cell(code(field.to)),
      cell(field.from === field.to ? muted("unchanged") : tag("renamed", "warn"), termsLine(field.terms)),
      numberCell(field.score.toFixed(2))));
  const headings = [`Field of ${shortType(query.name)}`, `Field of ${shortType(candidate.name)}`, "Change", ["Score"]];
  return rows.length > 0 && table("Field map", "map", headings, rows);
}

function pairNotes(candidate) {
  return [
    candidate.copies.map((copy) => el("p", { class: "where" }, `Also ${copy.name} in ${copy.origin}`)),
    candidate.notes.map((text) => note(text)),
    termsLine(candidate.terms),
  ];
}

const pairMaps = (query, candidate, view) => [methodTable(query, candidate, view), fieldTable(query, candidate, view)];
