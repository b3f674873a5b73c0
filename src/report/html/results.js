// The reports of search, map and verify.

function libraryOf(type) {
  const archive = type.origin.includes("!") && type.origin.slice(0, type.origin.lastIndexOf("!"));
  return type.coordinates ?? (archive ? archive.split(/[/!]/).pop() : type.origin.split("/").find(Boolean));
}

const replacesNothing = (candidate) => candidate.mapped === 0 && candidate.total > 0;

/** Where nothing fits, a note says so and no candidate is shown, unless the scores were to be explained. */
const shownCandidates = ({ candidates = [], nothing_fits: nothingFits }) =>
  (nothingFits && !candidates[0]?.terms ? [] : candidates);

const pairLink = (id, candidate, ...text) => el("a", { href: `#${id}-${candidate.rank}`, title: candidate.name }, text);

function rankingTable(id, query, candidates) {
  const reasoned = candidates.some((candidate) => candidate.why);
  const rows = candidates.map((candidate) => row(
    numberCell(muted(candidate.rank)),
    rowHead(pairLink(id, candidate, className(candidate.name))),
    reasoned && cell(candidate.why),
    cell(coverage(candidate)),
    numberCell(candidate.score.toFixed(2)),
    cell(el("span", { class: "where" }, [libraryOf(candidate), candidate.license !== query.license && candidate.license,
      candidate.copies.length > 0 && counted(candidate.copies.length, "copy", "copies")].filter(Boolean).join(" · "))),
    cell(el("span", { class: "where" }, candidate.notes.join("; ")))));
  const headings = [["#"], "Class", reasoned && "Why", "Methods replaced", ["Score"], "From", "Notes"].filter(Boolean);
  return table("Ranking", "ranking", headings, rows);
}

function gridCell(method) {
  const { change } = method;
  const { word, tone } = CHANGES[change];
  const signs = { none: "=", missing: "–", reordered: "⇄", retyped: "≈" };
  const label = method.to ? `${word}: ${method.to}` : word;
  const sign = signs[change] ?? signatureParts(method.to).name + (method.moves ? " ⇄" : "");
  return el("td", { class: tone, title: label, "aria-label": label }, sign);
}

/** The query's methods against the candidates. */
function methodGrid(id, candidates, view) {
  if (candidates.length === 0) return null;
  const shown = new Set(candidates.flatMap((candidate) => shownMethods(candidate, view).map((each) => each.from)));
  const maps = candidates.map((candidate) => new Map(candidate.methods.map((method) => [method.from, method])));
  const rows = [...maps[0].keys()].filter((from) => shown.has(from)).map((from) => row(
    rowHead(signature(from)), maps.map((map) => gridCell(map.get(from) ?? { change: "missing" }))));
  const breakable = (name) => name.split(/(?=[A-Z][a-z])/).map((word) => [word, el("wbr", {})]);
  const headings = candidates.map((candidate) =>
    pairLink(id, candidate, el("div", { class: "muted" }, candidate.rank), breakable(shortType(candidate.name))));
  const legend = el("span", { class: "legend" }, tag("= unchanged", "good"), tag("new name", "warn"),
    tag("⇄ arguments move", "warn"), tag("≈ other types", "warn"), tag("– no replacement", "plain"));
  return rows.length > 0 && [el("h3", {}, "Method by method", legend),
    table("Methods against candidates", "grid", ["Method", ...headings], rows)];
}

/** The ranking, the grid and each pair's maps; null if the view leaves no candidate. */
function candidatesPart(id, result, view) {
  const { query } = result;
  const candidates = shownCandidates(result).filter((candidate) => view.shows(candidate.name, candidate.origin) ||
    candidate.methods.some((method) => view.shows(candidate.name, candidate.origin, method.from, method.to)));
  if (candidates.length === 0) return null;
  const pairs = candidates.map((candidate, i) => card({ id: `${id}-${candidate.rank}`, open: i === 0 && !replacesNothing(candidate) && "" },
    [muted(`${candidate.rank}. `), className(candidate.name)], whereToGet(candidate), pairNotes(candidate),
    !replacesNothing(candidate) && pairMaps(query, candidate, view)));
  return [el("h3", {}, "Ranking"), rankingTable(id, query, candidates),
    methodGrid(id, candidates.filter((candidate) => !replacesNothing(candidate)), view), el("h3", {}, "Maps"), pairs];
}

function searchSection(result, id, view) {
  const part = candidatesPart(id, result, view);
  if (!part && !view.shows(result.query.name)) return null;
  return el("section", { id }, heading("Replacements for", className(result.query.name)), whereToGet(result.query),
    result.error && note(result.error, "bad"), result.notes?.map((text) => note(text)), part);
}

function contents(names) {
  return names.length > 1 && el("nav", { "aria-label": "Contents" },
    names.map(([id, name]) => el("a", { href: `#${id}`, title: name }, shortType(name))));
}

function searchReport({ results }, view) {
  return [!view.filtered && contents(results.map((result, i) => [`q${i}`, result.query.name])),
    results.map((result, i) => searchSection(result, `q${i}`, view))];
}

function verdictCounts(candidate) {
  return Object.entries(VERDICT_TONES).map(([verdict, tone]) => {
    const count = candidate.methods.filter((method) => method.verdict === verdict).length;
    return count > 0 && tag(`${verdict}: ${count}`, tone);
  });
}

function pairReport({ results: [result], seed }, view) {
  const { query, candidates: [candidate] } = result;
  return el("section", {},
    heading(seed === undefined ? "Map" : `Run side by side, with seed ${seed}`, className(query.name), " → ", className(candidate.name)),
    whereToGet(query), whereToGet(candidate), result.notes?.map((text) => note(text)),
    el("h3", {}, "Methods replaced"), el("p", {}, coverage(candidate)), el("p", {}, verdictCounts(candidate)),
    candidate.why && el("p", {}, `Why: ${candidate.why}`), pairNotes(candidate), pairMaps(query, candidate, view));
}
