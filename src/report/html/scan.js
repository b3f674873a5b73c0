// The report of scan: each class to replace, where it is used, and its replacements.

/** More would make a page of a large project slow; the filter finds the rest. */
const LISTED_USES = 200;

const memberName = (name) => name && signature(name);

function usesCard(uses, view) {
  const rows = uses.slice(0, LISTED_USES).map((use) => row(
    rowHead(code(use.line ? `${use.source}:${use.line}` : use.source)), cell(memberName(use.member)),
    cell(tag(use.kind), memberName(use.target))));
  return card({ open: (view.filtered || uses.length <= 10) && "" }, el("b", {}, counted(uses.length, "use")),
    table("Uses", "uses", ["Where", "In", "Use"], rows),
    uses.length > rows.length && el("p", { class: "where" }, `And ${uses.length - rows.length} more: narrow the filter.`));
}

function findingSection(finding, id, view) {
  const { query } = finding;
  const uses = finding.uses.filter((use) => view.shows(query.name, use.class, use.source, use.member, use.target));
  const ranked = candidatesPart(id, finding, view.shows(query.name) ? view.unfiltered() : view);
  if (uses.length === 0 && !ranked) return null;
  return el("section", { id }, heading(finding.deprecated ? "Deprecated" : "To replace", className(query.name)),
    whereToGet(query), finding.advice && !finding.notes?.some((text) => text.includes(finding.advice)) && note(finding.advice), finding.error && note(finding.error, "bad"),
    finding.notes?.map((text) => note(text)),
    el("p", {}, finding.called.map(({ method, uses: count }) => tag([signature(method), ` × ${count}`]))),
    finding.used_as.length > 0 && el("p", { class: "where" }, `Used as ${finding.used_as.join(", ")}`),
    uses.length > 0 && usesCard(uses, view), ranked);
}

function scanOverview(findings, view) {
  const rows = findings.map((finding, i) => {
    const { query, uses } = finding;
    const [first] = shownCandidates(finding);
    return view.shows(query.name, first?.name) && row(
      rowHead(el("a", { href: `#f${i}` }, className(query.name))), numberCell(uses.length),
      cell(first ? className(first.name) : muted("none")), cell(first && coverage(first)));
  }).filter(Boolean);
  return rows.length > 0 && table("Findings", "findings", ["Class", ["Uses"], "First result", "Methods replaced"], rows);
}

function memberSection({ class: owner, member, advice, rule, uses }, view) {
  const shown = uses.filter((use) => view.shows(owner, member, use.class, use.source));
  return shown.length > 0 && el("section", {}, heading("Deprecated", className(owner), ".", signature(member)),
    advice && note(advice), rule && choiceParts(rule, "It becomes "), usesCard(shown, view));
}

function scanReport({ class_files: files, notes, findings, members }, view) {
  const counts = [findings.length > 0 && counted(findings.length, "class", "classes"), members.length > 0 && counted(members.length, "member")];
  const found = `${counts.filter(Boolean).join(" and ") || "Nothing"} to replace`;
  return [
    el("section", {}, heading(`Scan of ${counted(files, "class file")}`, el("b", {}, found)), el("p", {}),
      scanOverview(findings, view), notes.map((text) => note(text))),
    findings.map((finding, i) => findingSection(finding, `f${i}`, view)), members.map((member) => memberSection(member, view))];
}
