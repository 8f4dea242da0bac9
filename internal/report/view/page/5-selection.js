
// The entries of one witness or one type. They are listed, and the arrows pass over the others.

let selection = new Set(entries);

const isSelecting = () => menus.entries.selectedIndex > 0 || menus.type.selectedIndex > 0;
const kindsOf = (entry) => [...entry.children].flatMap((part) => part.dataset.kind?.split(" ") ?? []);

// Returns the ids of the entries that the first menu asks for, or null for all.
function wantedIds() {
  const [siglum, relation] = menus.entries.value.split(" ");
  if (relation === "differ") return differences;
  if (relation === "named") return entryIds("named", textNamed(siglum));
  if (relation !== "departs") return null;
  const text = textOf(textNamed(siglum));
  const departing = [...readingsOf(text)].filter(([id, { departs }]) => departs && !text.uncited.has(id));
  return new Set(departing.map(([id]) => id));
}

function select() {
  if (!isSelecting() && !byId("selected").textContent) return; // all were selected, and still are
  const ids = wantedIds();
  const isOfType = (entry) => menus.type.selectedIndex === 0 || kindsOf(entry).includes(menus.type.value);
  selection = new Set(entries.filter((entry) => (!ids || ids.has(entry.id)) && isOfType(entry)));
  for (const entry of entries) entry.classList.toggle("passed", !selection.has(entry));
  byId("selected").textContent = isSelecting() ? selection.size : "";
  byId("selection").replaceChildren();
  if (byId("entries").classList.contains("open")) listSelection();
  showPosition();
}

function listSelection() {
  byId("tally").textContent = isSelecting() ? `${selection.size} of ${entries.length} entries.` : "";
  if (!isSelecting() || byId("selection").firstChild) return;
  for (const entry of selection) {
    const copy = copyOf(entry);
    const lemma = copy.querySelector("a");
    lemma.replaceWith(make("b", {}, ...lemma.childNodes));
    const reference = make("bdi", { className: "number" }, entry.dataset.ref);
    byId("selection").append(make("li", {}, make("a", { href: `#${entry.id}` }, reference, copy)));
  }
}

function showPosition() {
  const position = [...selection].indexOf(chosen) + 1;
  const among = isSelecting() ? `${selection.size} selected` : selection.size;
  byId("position").textContent = position ? `${position} of ${among}` : "";
}

function addWitnessOptions(label, relation, words) {
  const options = witnesses.map(({ name, siglum }) => new Option(`${name} ${words}`, `${siglum} ${relation}`));
  menus.entries.append(make("optgroup", { label }, ...options));
}

addWitnessOptions("From the base text", "departs", "departs");
addWitnessOptions("For any reading", "named", "is named");

const kinds = new Set([...main.querySelectorAll("[data-kind]")].flatMap((part) => part.dataset.kind.split(" ")));
menus.type.append(...[...kinds].sort().map((kind) => new Option(kind)));
menus.type.parentNode.hidden = kinds.size === 0;
