
// Choosing an entry: it is marked in the text and the apparatus, and shown in full in the panel.

let chosen = null;

function runsOf(entry, within = main) {
  return [...within.querySelectorAll(`.text:not([hidden]) a:is([href="#${entry.id}"], [data-within~="${entry.id}"])`)];
}

function markLemma(on, within = main) {
  if (!chosen) return;
  for (const element of [chosen, ...runsOf(chosen, within)]) element.classList.toggle("chosen", on);
}

// The other entries whose lemmata share some text with this one's.
function overlapping(entry) {
  const ids = runsOf(entry).flatMap((run) => [run.hash.slice(1), ...(run.dataset.within?.split(" ") ?? [])]);
  return [...new Set(ids)].filter((id) => id !== entry.id).map(byId);
}

function fillPanel(entry) {
  const copy = entry.cloneNode(true);
  copy.removeAttribute("id");
  byId("entry").replaceChildren(copy);
  byId("entry").dir = entry.closest(".sheet").dir;
  byId("reference").textContent = entry.dataset.ref;
  const { source } = entry.dataset;
  byId("source").textContent = /^line \d+$/.test(source) ? `${byId("file").textContent}, ${source}` : source;
  byId("permalink").setAttribute("href", `#${entry.id}`);
  const links = overlapping(entry).slice(0, 12).map((other) => other.querySelector("a").cloneNode(true));
  byId("overlapping").replaceChildren(...(links.length ? ["Shares text with", ...links] : []));
}

function choose(entry) {
  setSheets();
  markLemma(false);
  chosen = entry;
  byId("chosen").hidden = !entry;
  if (entry) fillPanel(entry);
  markLemma(true);
  history.replaceState(null, "", entry ? `#${entry.id}` : location.href.split("#")[0]);
}

function inSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= byId("tools").offsetHeight && bottom <= innerHeight - byId("chosen").offsetHeight;
}

// Sheets out of sight have only a guessed height. Those that will be in sight above the target are
// laid out first, or they would push it away after the jump.
function layOutAbove(sheet) {
  for (const laid of main.querySelectorAll(".laid")) laid.classList.remove("laid");
  sheet.classList.add("laid");
  for (let i = sheets.indexOf(sheet) - 1, height = 0; i >= 0 && height < innerHeight; i--) {
    sheets[i].classList.add("laid");
    height += sheets[i].offsetHeight;
  }
}

function reveal(element) {
  if (inSight(element)) return;
  layOutAbove(element.closest(".sheet"));
  element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? "start" : "center" });
}

// Chooses an entry and brings its lemma into sight, or the entry itself if the text shown lacks it.
function goTo(entry, focus) {
  choose(entry);
  const place = runsOf(entry)[0] ?? entry.querySelector("a");
  if (focus) place.focus({ preventScroll: true });
  reveal(place);
}

function step(by, focus) {
  const inView = () => [...main.querySelectorAll(".entry")].find((e) => e.closest(".sheet").getBoundingClientRect().bottom > 0);
  const entry = chosen ? byId(`e${Number(chosen.id.slice(1)) + by}`) : inView();
  if (entry) goTo(entry, focus);
}

function entryNamed(hash) {
  return /^#e\d+$/.test(hash) ? byId(hash.slice(1)) : null;
}

byId("previous").addEventListener("click", () => step(-1, false));
byId("next").addEventListener("click", () => step(1, false));
byId("dismiss").addEventListener("click", () => choose(null));
