
// Places, such as 4.60: finding one by what is typed, going there, and the contents.

// So that "A1", "a 1" and "A.01" are the same place.
const stepsOf = (label) => (label.toLowerCase().match(/\d+|[\p{L}\p{M}]+/gu) ?? []).map((s) => s.replace(/^0+\B/, ""));
const keyOf = (label) => stepsOf(label).join(".");
const divisionOf = (index) => sheets[index].querySelector("h2")?.textContent ?? "";

let allPlaces;
let marked = null; // the place gone to

function places() {
  allPlaces ??= data().places.flatMap((own, sheet) => (own ?? []).map(({ label, number = "", slot }, index) => (
    { sheet, index, slot, number, label, key: keyOf(label), path: keyOf(`${divisionOf(sheet)} ${number}`) }
  )));
  return allPlaces;
}

// The index of the sheet that is being read.
function currentSheet() {
  const target = targetElement();
  return target && inSight(target) ? sheetOf(target) : topSheet();
}

// Of several that fit, that in the division being read is meant, or else the nearest.
function nearest(found) {
  const here = currentSheet();
  const isAway = (sheet) => divisionOf(sheet) !== divisionOf(here);
  const distance = ({ sheet }) => Math.abs(sheet - here) + (isAway(sheet) ? sheets.length : 0);
  return found.reduce((best, place) => (distance(place) < distance(best) ? place : best), found[0]);
}

// Returns the place that a label means: as it is cited, a division, or a line without some or all of its divisions.
function placeAmong(among, label) {
  const key = keyOf(label);
  const [outermost, ...inner] = stepsOf(label);
  return among.find((place) => place.key === key) ??
    among.find((place) => `${place.path}.`.startsWith(`${key}.`)) ??
    among.find((place) => place.key.startsWith(`${key}.`)) ??
    among.find(({ path }) => path.startsWith(`${outermost}.`) && path.endsWith(`.${inner.join(".")}`)) ??
    nearest(among.filter((place) => place.key.endsWith(`.${key}`))) ??
    nearest(among.filter((place) => place.path.endsWith(`.${key}`)));
}

// A preface may number its chapters as the text does, so the search begins with the division of the first entry.
function editedPlaces() {
  let first = entries.length ? sheetOf(entries[0]) : 0;
  while (first > 0 && divisionOf(first - 1) === divisionOf(first)) first--;
  return places().filter(({ sheet }) => sheet >= first);
}

// Returns a place, or an entry that is cited by a name of its own.
function findPlace(label) {
  if (!keyOf(label)) return undefined;
  const firstOfRange = label.replace(/[-–][^-–]*$/, "");
  return placeAmong(editedPlaces(), label) ?? placeAmong(places(), label) ??
    entries.find((entry) => keyOf(entry.dataset.ref) === keyOf(label)) ??
    (firstOfRange === label ? undefined : findPlace(firstOfRange));
}

// A label that would lead elsewhere gives way to the place's sheet and its index there.
function nameOf(place) {
  const leadsThere = (name) => name && !byId(name) && findPlace(name) === place;
  return [place.label, place.path].find(leadsThere) ?? `s${place.sheet}_${place.index}`;
}

// Returns the line of a place, or its number where that stands inside a line. In a text that lacks
// the place, it is the last thing before it.
function elementOf({ sheet, slot, number }) {
  const parts = sheets[sheet].querySelector(".witness")?.slotParts ?? baseSlots(sheet).map(([first]) => first);
  const line = parts[slot]?.closest("p");
  if (!line) return parts.slice(0, slot).findLast(Boolean) ?? sheets[sheet];
  const isOwn = (sign) => `.${keyOf(number)}`.endsWith(`.${keyOf(sign.dataset.sign)}`);
  const signs = line.dataset.n === number ? [] : [...line.querySelectorAll(".milestone, .subsection")];
  return signs.find(isOwn) ?? line;
}

function markPlace(place) {
  main.querySelector(".marked")?.classList.remove("marked");
  marked = place;
  const element = place && elementOf(place);
  if (element?.matches("p, [data-sign]")) element.classList.add("marked");
}

// What the address names.
const targetElement = () => (chosen ? lemmaOf(chosen) : marked && elementOf(marked));

function goTo(target, focus) {
  if (entries.includes(target)) return goToEntry(target, focus);
  choose(null);
  markPlace(target);
  bring(elementOf(target));
}

function placeAt(sheet, index) {
  return places().find((place) => place.sheet === sheet && place.index === index) ?? { sheet, index, number: "" };
}

// Words of a line, to tell it by.
function opening(line) {
  const words = line?.textContent.trim() ?? "";
  return words.length > 70 ? `${words.slice(0, 60).replace(/\s\S*$/, "")} …` : words;
}

// The contents are the divisions and headings; in a long stretch without any, some of its lines.
function listContents() {
  const mostPassed = Math.min(Math.ceil(sheets.length / 12), 12);
  let listed = -Infinity;
  let slots, lastLine;
  places().forEach((place, i) => {
    const beginsSheet = place.sheet !== places()[i - 1]?.sheet;
    if (beginsSheet) slots = baseSlots(place.sheet);
    const line = slots[place.slot][0]?.closest("p");
    const division = divisionOf(place.sheet);
    const divides = beginsSheet && (i === 0 || division !== divisionOf(places()[i - 1].sheet));
    const isHeading = line !== lastLine && line?.matches(".head:not(.runs-on, .head + .head)");
    lastLine = line;
    if (!divides && !isHeading && !(beginsSheet && place.sheet - listed >= mostPassed)) return;
    listed = place.sheet;
    const number = divides && division ? division : isHeading ? "" : place.label;
    const words = make("bdi", { className: isHeading ? "words bold" : "words", lang: line?.lang ?? "" }, opening(line));
    const link = make("a", { href: `#s${place.sheet}_${place.index}` });
    link.append(make("bdi", { className: "number" }, number), words);
    link.dataset.depth = Math.min(division.split(".").length, 4);
    byId("divisions").append(make("li", {}, link));
  });
}

function showContents() {
  if (!byId("divisions").firstChild) listContents();
  const top = currentSheet();
  const here = [...byId("divisions").querySelectorAll("a")].findLast((link) => parseInt(link.hash.slice(2)) <= top);
  if (here) markItem(here);
  here?.scrollIntoView({ block: "nearest" });
}

const placeBox = byId("place");

function sayNotFound(label) {
  placeBox.value = label;
  placeBox.setCustomValidity(`The text has no place “${label}”.`);
  placeBox.reportValidity();
}

placeBox.addEventListener("input", () => placeBox.setCustomValidity(""));
placeBox.form.addEventListener("submit", (event) => {
  event.preventDefault();
  const target = findPlace(placeBox.value) ?? entryNamed(placeBox.value.trim());
  if (!target) return sayNotFound(placeBox.value);
  placeBox.value = "";
  placeBox.blur();
  uncoverText();
  navigate(() => goTo(target));
});
if (entries.length) placeBox.title = `A place, such as ${entries[entries.length >> 1].dataset.ref} (g)`;
