// Draws the report, and draws it again whenever the filter changes.

const REPORTS = {
  search: searchReport, map: pairReport, verify: pairReport, scan: scanReport, rules: rulesReport,
  migrate: migrationReport, eval: evalReport,
};
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

/** Only a frame that scrolls needs to be a stop for the Tab key. */
function markScrollingFrames() {
  const frames = [...document.querySelectorAll(".scroll")].filter((frame) => !frame.closest("details:not([open])"));
  const scrolling = frames.filter((frame) => frame.scrollWidth > frame.clientWidth || frame.scrollHeight > frame.clientHeight);
  for (const frame of scrolling) frame.tabIndex = 0;
}

function draw() {
  const view = new View(byId("filter").value, byId("changes").checked);
  byId("report").replaceChildren(el("div", {}, REPORTS[data.command](data.report, view, data.plots)));
  const found = byId("report").querySelector("tbody tr");
  byId("status").textContent = view.filtered && !found ? "Nothing matches the filter." : "";
  markScrollingFrames();
}

/** A link to a closed card opens it, and takes the keyboard there. */
function reveal(hash) {
  const target = byId(hash.slice(1));
  if (target?.tagName !== "DETAILS") return false;
  target.open = true;
  target.scrollIntoView();
  target.querySelector("summary").focus();
  return true;
}

byId("controls").hidden = false;
byId("changes-label").hidden = !["search", "map", "verify", "scan"].includes(data.command);
byId("controls").addEventListener("input", draw);
byId("controls").addEventListener("submit", (event) => event.preventDefault());
byId("report").addEventListener("toggle", markScrollingFrames, true);
byId("report").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link && reveal(link.hash)) event.preventDefault();
});
window.addEventListener("resize", markScrollingFrames);
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === byId("filter")) return;
  event.preventDefault();
  byId("filter").focus();
});

draw();
reveal(location.hash);
const subject = data.report.results?.[0]?.query.name;
if (subject) document.title = `${shortType(subject)} · ${document.title}`;
