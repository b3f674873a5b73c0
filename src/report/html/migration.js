// The report of migrate: each file before and after, and the uses that are left, by reason.

/** A page with more files starts with their cards closed. */
const OPEN_FILES = 10;

const placeName = ({ file, line }) => code(`${file}:${line}`);
const useName = (use) => [shortType(use.class), use.member && [".", signature(use.member)]];

/** The hunks of a unified diff, as rows of old lines beside new ones. */
function sideBySide(diff) {
  const rows = [];
  for (const hunk of diff.split(/^(?=@@ )/m).slice(1)) {
    const [header, ...lines] = hunk.split("\n");
    let number = Number(header.match(/-(\d+)/)[1]);
    let [before, after] = [[], []];
    const flush = () => {
      if (before.length + after.length === 0) return;
      rows.push(row(rowHead(number), cell(el("del", {}, el("pre", {}, before.join("\n")))), cell(el("ins", {}, el("pre", {}, after.join("\n"))))));
      number += before.length;
      [before, after] = [[], []];
    };
    for (const line of lines) {
      if (line[0] === "-") before.push(line.slice(1));
      if (line[0] === "+") after.push(line.slice(1));
      if (line[0] !== " ") continue;
      flush();
      rows.push(row(rowHead(number++), cell(el("pre", {}, line.slice(1))), cell(el("pre", {}, line.slice(1)))));
    }
    flush();
  }
  return rows;
}

function usesListCard(title, uses, lastHeading, lastCell) {
  const rows = uses.slice(0, LISTED_USES).map((use) => row(rowHead(placeName(use)), cell(useName(use)), cell(lastCell(use))));
  return uses.length > 0 && card({ open: uses.length <= 10 && "" }, [el("b", {}, uses.length), el("span", {}, title)],
    table(title, "uses", ["Where", "Use", lastHeading], rows),
    uses.length > rows.length && el("p", { class: "where" }, `And ${uses.length - rows.length} more: narrow the filter.`));
}

function leftDetails({ detail, cause, suggestion, file, line }) {
  return [detail && el("div", {}, detail), (cause.file !== file || cause.line !== line) && el("div", {}, "See ", placeName(cause)),
    suggestion && el("div", {}, "By hand: ", code(suggestion))];
}

function migrationReport({ written, changed, left, signatures, files, notes }, view) {
  const shown = (uses) => uses.filter((use) => view.shows(use.file, use.class, use.member, use.reason));
  const reasons = [...new Set(shown(left).map((use) => use.reason))].sort();
  const shownFiles = files.filter(({ file, diff }) => view.shows(file, diff));
  return el("section", {},
    heading(`${written ? "Changed" : "Would change"} ${counted(changed.length, "use")} in ${counted(files.length, "file")}`, el("b", {}, `${left.length} left`)),
    notes.map((text) => note(text)),
    usesListCard("to review, whose rules could not be tested", shown(changed).filter((use) => use.review), "Becomes", (use) => code(use.after)),
    usesListCard("public signatures change", shown(signatures), "Class", (use) => use.class),
    reasons.map((reason) => usesListCard(`left, since ${reason}`, shown(left).filter((use) => use.reason === reason), "Details", leftDetails)),
    shownFiles.map(({ file, diff }) => card({ open: shownFiles.length <= OPEN_FILES && "" }, code(file),
      table(`Changes in ${file}`, "diff", ["Line", "Before", "After"], sideBySide(diff)))));
}
