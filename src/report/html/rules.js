// The report of rules: what each type becomes, and the rules of each class.

/** A page with more classes starts with their cards closed. */
const OPEN_CLASSES = 5;

const javaOf = (choice) => choice.expression ?? choice.statement;

function differenceText({ kind, when, original, replacement }) {
  const condition = when ? ` when ${when}` : "";
  if (kind === "message") return `${shortType(original)} has ${replacement}${condition}`;
  if (kind !== "throws") return `${kind}${condition}: before, ${original}; now, ${replacement}`;
  if (!original) return `declares ${shortType(replacement)}`;
  return `${replacement ? `throws ${shortType(replacement)}` : "returns"} instead of throwing ${shortType(original)}${condition}`;
}

function choiceParts(choice, lead) {
  const remark = (...text) => el("p", { class: "terms" }, text);
  return el("div", {}, lead && muted(lead), code(javaOf(choice)), " ", tag(choice.verdict, VERDICT_TONES[choice.verdict]),
    tag(choice.found_by),
    Object.entries(choice.requires ?? {}).map(([placeholder, type]) => remark(`only if ${placeholder} is a ${type}`)),
    choice.caveats.map(({ when, counterexample }) => el("details", {},
      el("summary", {}, `not when ${when}`), el("pre", {}, counterexample))),
    choice.detail && remark(choice.detail), choice.counterexample && el("pre", {}, choice.counterexample),
    choice.differences?.map((difference) => remark(differenceText(difference))));
}

function classRulesCard(name, rules, open) {
  const rows = rules.map((rule) => row(rowHead(signature(rule.member)), cell(javaOf(rule)
    ? [choiceParts(rule), rule.alternatives?.map((choice) => choiceParts(choice, "or "))]
    : muted(`No rule, since ${rule.reason}`))));
  const found = rules.filter(javaOf).length;
  return card({ open: open && "" }, [el("span", {}, className(name)), muted(`${found} of ${counted(rules.length, "member")}`)],
    table(`Rules of ${name}`, "rules", ["Member", "Becomes"], rows));
}

function rulesReport({ types, rules, notes }, view) {
  const classes = new Map();
  for (const rule of rules.filter((each) => view.shows(each.class, each.member, javaOf(each), each.verdict))) {
    if (!classes.has(rule.class)) classes.set(rule.class, []);
    classes.get(rule.class).push(rule);
  }
  const typeRows = types.filter(({ from, to }) => view.shows(from, to)).map(({ from, to, differences }) => row(
    rowHead(className(from)), cell(className(to)), cell(differences?.map((each) => el("div", {}, differenceText(each))))));
  const agreeing = rules.filter((rule) => rule.verdict === "agrees").length;
  return el("section", {}, heading(`Rules for ${counted(rules.length, "member")}`, el("b", {}, `${agreeing} agree`)),
    notes.map((text) => note(text)), typeRows.length > 0 && table("Types", "types", ["Type", "Becomes", "Differences"], typeRows),
    [...classes].map(([name, own]) => classRulesCard(name, own, classes.size <= OPEN_CLASSES)));
}
