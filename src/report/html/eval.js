// The reports of eval: measures with their intervals, every miss, and a sweep's plots.

const MEASURES = {
  first: "First", top_5: "Top 5", top_10: "Top 10", mrr: "MRR", reached: "Reached",
  P: "P", C: "C", precision: "Precision", recall: "Recall",
};
const MISTAKES = { E1: "E1: the wrong method", E2: "E2: has no replacement", E3: "E3: not mapped" };

function measureCell(name, measure) {
  if (!measure) return cell(muted("–"));
  const figure = (value) => (name === "mrr" ? value.toFixed(2) : percent(value));
  return cell(meter([[measure.value, "good"]]), el("b", {}, figure(measure.value)), " ",
    el("span", { class: "terms" }, `${figure(measure.low)}–${figure(measure.high)}`));
}

/** `rows` are [the cells that name it, its scores]. */
function scoresTable(group, leads, rows, view) {
  const [, sample] = rows[0];
  const measures = Object.keys(MEASURES).filter((name) => name in sample);
  const categories = Object.keys(sample.categories ?? {});
  const shown = rows.filter(([names]) => view.shows(names, group.file, group.kind)).map(([names, scores]) => row(
    names.map((name) => rowHead(String(name))), measures.map((name) => measureCell(name, scores[name])),
    categories.map((name) => numberCell(scores.categories[name]))));
  const title = [group.file, group.kind].filter(Boolean).join(", ");
  const headings = [...leads, ...measures.map((name) => MEASURES[name]), ...categories.map((name) => [name])];
  return shown.length > 0 && [
    el("h3", {}, title, el("span", { class: "legend muted" }, counted(group.labels, group.type === "maps" ? "method" : "ranking"))),
    table(title, "measures", headings, shown)];
}

function rankingMisses(rankings, view) {
  const scored = (type) => type && [muted(` ${type.score.toFixed(2)}`), termsLine(type.terms)];
  const rows = rankings
    .filter(({ expected, systems }) => expected && systems[0].rank !== 1)
    .filter(({ query, expected, systems }) => view.shows(query.name, expected, systems[0].first?.name))
    .map(({ query, expected, systems: [{ rank, first }], miss }) => row(rowHead(className(query.name)),
      cell(className(expected), scored(miss?.expected)), numberCell(rank ?? tag("not found", "bad")),
      cell(first && className(first.name), scored(miss?.first))));
  return rows.length > 0 && [el("h3", {}, "Successors that were not first"),
    table("Ranking misses", "misses", ["Query", "Expected", ["Rank"], "First instead"], rows)];
}

function mapMisses({ query, candidate, methods = [] }, view) {
  const rows = methods
    .filter(({ method, systems }) => systems[0]?.category in MISTAKES && view.shows(query.name, candidate.name, method))
    .map(({ method, accepted, expected, systems: [answer] }) => row(rowHead(signature(method)),
      cell(accepted.length > 0 ? accepted.map((each) => el("div", {}, code(each))) : muted("none"), termsLine(expected?.terms)),
      cell(answer.to ? replacement(answer) : muted(answer.reason ?? "none"), termsLine(answer.terms)),
      cell(tag(MISTAKES[answer.category], "bad"))));
  return rows.length > 0 && card({ open: view.filtered && "" },
    [className(query.name), " → ", className(candidate.name), tag(counted(rows.length, "miss", "misses"), "bad")],
    table("Method misses", "misses", ["Method", "Accepted", "Answer", "Category"], rows));
}

function evaluationPart(report, view) {
  const pairs = report.maps.map((pair) => mapMisses(pair, view)).filter(Boolean);
  return [
    report.groups.map((group) => scoresTable(group, ["System"], group.systems.map((each) => [[each.system], each]), view)),
    rankingMisses(report.rankings, view), pairs.length > 0 && [el("h3", {}, "Methods that were mapped wrongly"), pairs]];
}

/** As an image, a plot can run nothing, whatever its labels hold. */
function sweepPart({ settings, cells }, view, plots) {
  const image = el("img", { src: `data:image/svg+xml,${encodeURIComponent(plots)}`, alt: "Plots of the tables below" });
  const rowsOf = (index) => cells.map((each) => [settings.map((name) => each.values[name]), each.groups[index].systems[0]]);
  return [el("h3", {}, "Quality against each setting"), el("div", { class: "scroll plots" }, image),
    cells[0]?.groups.map((group, index) => scoresTable(group, settings, rowsOf(index), view))];
}

function evalReport(report, view, plots) {
  return el("section", {},
    heading("Measured against labels", el("b", {}, report.cells ? `Sweep of ${counted(report.cells.length, "cell")}` : "Evaluation")),
    el("p", { class: "where" }, "Each figure is followed by its 95% interval."),
    report.notes.map((text) => note(text)),
    report.problems.map(({ file, line, message }) => note(`${file}, line ${line}: ${message}`, "bad")),
    report.cells ? sweepPart(report, view, plots) : evaluationPart(report, view));
}
