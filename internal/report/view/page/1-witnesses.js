// The page's scripts are joined, in the order of their names, into one module.
// This one shows a witness's text, by applying its changes to the base text.

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const sheets = [...main.querySelectorAll(".sheet")];
const menus = Object.fromEntries([...document.querySelectorAll("select[name]")].map((menu) => [menu.name, menu]));

let parsed;
const data = () => (parsed ??= JSON.parse(byId("data").textContent));

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// A menu shows no markup, so a raised hand is spelled with the characters that Unicode has for it.
const level = "0123456789abcdefghijklmnoprstuvwxyz+";
const raised = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ⁺";

function plainName(node) {
  const letters = [...node.textContent].map((letter) => raised[level.indexOf(letter)]);
  if (node.matches?.("sup, .raised") && letters.every(Boolean)) return letters.join("");
  return node.data ?? [...node.childNodes].map(plainName).join("");
}

const witnesses = [...byId("key").querySelectorAll("[data-siglum]")].map((printed, index) => {
  const { siglum, manuscript = siglum } = printed.dataset;
  return { index, siglum, manuscript, printed, name: plainName(printed) };
});
const baseText = { siglum: "base text", name: "Base text" };
const textNamed = (siglum) => witnesses.find((witness) => witness.siglum === siglum) ?? baseText;
const optionFor = ({ name, siglum }) => new Option(name, siglum);

// A sheet is a row of slots, and a slot a row of parts: the start of a line, as an empty paragraph, or a run.
const knownSlots = [];
const baseSlots = (i) => (knownSlots[i] ??= readSlots(i));

function readSlots(i) {
  const lines = [...sheets[i].querySelector(".base").children];
  const parts = lines.flatMap((line) => [line, ...line.children]);
  let done = 0;
  return data().parts[i].map((count) => parts.slice(done, (done += count)));
}

const isLine = (part) => part.localName === "p";

// The ids of the entries in whose lemmata a run lies, the innermost first.
function entriesOf(run) {
  const href = run.getAttribute("href");
  return href?.startsWith("#e") ? [href.slice(1), ...(run.getAttribute("data-within")?.split(" ") ?? [])] : [];
}

// The variants are HTML that teiconv wrote, with all that comes from the edition escaped.
// They are parsed many at a time, which is several times faster than one by one.
const variants = new Map();

function parseVariants(changes) {
  const wanted = [...new Set(changes.map(([, , variant]) => variant))].filter((variant) => !variants.has(variant));
  const template = document.createElement("template");
  const whole = (part) => (part.startsWith("<p") ? `${part}</p>` : part);
  template.innerHTML = wanted.map((variant) => `<div>${data().variants[variant].map(whole).join("")}</div>`).join("");
  [...template.content.children].forEach((holder, i) => variants.set(wanted[i], [...holder.children]));
}

// Returns, by slot, the variant that takes its place. A later change wins.
function replacements(changes) {
  const bySlot = [];
  for (const [first, count, variant] of changes) {
    for (let slot = first; slot < first + count; slot++) bySlot[slot] = variant;
  }
  return bySlot;
}

function changesOf(witness, state) {
  if (witness === baseText) return data().texts[state].base ?? [];
  const { unnamed, own } = data().texts[data().states[state][witness.index]];
  return [...(unnamed ?? []), ...(own[witness.index] ?? [])];
}

// Returns the ids of a witness's entries of one kind. They are stored as ranges of numbers.
function entryIds(kind, witness) {
  const ranges = data()[kind][witness.index] ?? [];
  return new Set(ranges.flatMap(([first, count]) => Array.from({ length: count }, (_, i) => `e${first + i}`)));
}

// Returns a witness's text in the chosen state.
function textOf(witness) {
  const state = menus.state.selectedIndex;
  const changes = changesOf(witness, state);
  parseVariants(changes);
  const bySlot = replacements(changes);
  let slots = 0;
  const firstSlots = data().parts.map(({ length }) => (slots += length) - length);
  return {
    name: witness.name + (state ? `, ${menus.state.value}` : ""),
    uncited: entryIds("uncited", witness),
    partlyLost: entryIds("partlyLost", witness),
    slots: (i) => baseSlots(i).map((parts, k) => variants.get(bySlot[firstSlots[i] + k]) ?? parts),
  };
}

let shownTexts = []; // none for the base text as the file has it
let staleSheets = []; // the indexes of those that show the text chosen before, the nearest last
let sheetTimer;

// A column's rows are level with those of the column beside it.
function setColumn(text, rows) {
  const column = make("div", { className: "text witness" });
  column.dataset.name = text.name;
  column.slotParts = []; // the first of each slot, by which a place is found
  for (const parts of rows) {
    const row = column.appendChild(document.createElement("div"));
    for (const [part, slot] of parts) {
      const copy = (isLine(part) ? row : row.lastChild).appendChild(part.cloneNode(!isLine(part)));
      const ids = entriesOf(part);
      if (ids.some((id) => differences.has(id))) copy.classList.add("differs");
      if (text.uncited.has(ids[0])) copy.classList.add("uncited");
      column.slotParts[slot] ??= copy;
    }
  }
  if (shownTexts.length > 1) column.style.gridRow = `1 / span ${rows.length + 2}`;
  return column;
}

function setSheet(i) {
  const texts = sheets[i].querySelector(".texts");
  for (const column of texts.querySelectorAll(".witness")) column.remove();
  texts.firstChild.hidden = shownTexts.length > 0;
  texts.append(...inRows(shownTexts.map((text) => text.slots(i))).map((rows, k) => setColumn(shownTexts[k], rows)));
  markLemma(texts);
}

// The sheets in sight are set at once and the others in batches, so a long text is as quick as a short one.
function setSheets(count = staleSheets.length) {
  clearTimeout(sheetTimer);
  staleSheets.splice(-count).forEach(setSheet);
  main.setAttribute("aria-busy", staleSheets.length > 0);
  if (staleSheets.length) sheetTimer = setTimeout(() => setSheets(100), 20);
}

function showTexts() {
  const first = textNamed(menus.text.value);
  const comparing = menus.beside.selectedIndex > 0;
  const asInFile = !comparing && first === baseText && menus.state.selectedIndex === 0;
  const top = topSheet();
  shownTexts = (asInFile ? [] : comparing ? [first, textNamed(menus.beside.value)] : [first]).map(textOf);
  differences = comparing ? differencesBetween(...shownTexts) : new Set();
  staleSheets = [...sheets.keys()].sort((a, b) => Math.abs(b - top) - Math.abs(a - top));
  keepingPlace(() => {
    main.classList.toggle("comparing", comparing);
    setSheets(30);
  });
}

addEventListener("beforeprint", () => setSheets());
for (const menu of [menus.text, menus.beside]) menu.append(...[baseText, ...witnesses].map(optionFor));
