
// Choosing an entry: it is marked in the text and the apparatus, and shown in full in the panel.

const entries = [...main.querySelectorAll(".entry")];
const entryNamed = (id) => (/^e\d+$/.test(id) ? byId(id) : null);

let chosen = null;

function runsOf(entry, within = main) {
  return [...within.querySelectorAll(`.text:not([hidden]) a:is([href="#${entry.id}"], [data-within~="${entry.id}"])`)];
}

// The lemma of an entry, or the entry itself if the text shown lacks it.
const lemmaOf = (entry, within) => runsOf(entry, within)[0] ?? entry.querySelector("a");

function markLemma(within = main) {
  for (const element of within.querySelectorAll(".chosen")) element.classList.remove("chosen");
  if (chosen) for (const element of [chosen, ...runsOf(chosen, within)]) element.classList.add("chosen");
}

// The other entries whose lemmata share some text with this one's.
const overlapping = (entry) => [...new Set(runsOf(entry).flatMap(entriesOf))].filter((id) => id !== entry.id).map(byId);

function copyOf(entry) {
  const copy = entry.cloneNode(true);
  copy.removeAttribute("id");
  copy.classList.remove("chosen");
  copy.dir = entry.closest(".sheet").dir;
  return copy;
}

function fillPanel(entry) {
  byId("entry").replaceChildren(copyOf(entry));
  byId("entry").dir = entry.closest(".sheet").dir;
  byId("reference").textContent = entry.dataset.ref;
  const { source } = entry.dataset;
  byId("source").textContent = /^line \d+$/.test(source) ? `${byId("file").textContent}, ${source}` : source;
  const links = overlapping(entry).slice(0, 12).map((other) => other.querySelector("a").cloneNode(true));
  byId("overlapping").replaceChildren(...(links.length ? ["Shares text with", ...links] : []));
  byId("details").scrollTop = 0;
  showPosition();
}

function choose(entry) {
  setSheets();
  chosen = entry;
  markPlace(null);
  byId("chosen").hidden = !entry;
  if (entry) fillPanel(entry);
  markLemma();
}

function goToEntry(entry, focus) {
  choose(entry);
  if (focus) lemmaOf(entry).focus({ preventScroll: true });
  reveal(lemmaOf(entry));
}

// Returns the index of the first entry after the place gone to, or else in sight.
function firstAhead() {
  const target = targetElement();
  const top = target && inSight(target) ? boxOf(target).top : sightTop();
  const first = topSheet();
  const isAhead = (entry) => sheetOf(entry) >= first && boxOf(lemmaOf(entry, entry.closest(".sheet"))).bottom > top + 8;
  const index = entries.findIndex(isAhead);
  return index < 0 ? entries.length : index;
}

function step(by, focus) {
  let index = chosen ? entries.indexOf(chosen) + by : firstAhead() + Math.min(by, 0);
  while (entries[index] && !selection.has(entries[index])) index += by;
  if (entries[index]) navigate(() => goToEntry(entries[index], focus), { replace: Boolean(chosen) });
}

byId("previous").addEventListener("click", () => step(-1, false));
byId("next").addEventListener("click", () => step(1, false));
byId("dismiss").addEventListener("click", () => navigate(() => choose(null), { replace: true }));
