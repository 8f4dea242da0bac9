// The page's scripts are joined, in the order of their names, into one module.
// This one shows a witness's text, by applying its changes to the base text.

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const sheets = [...main.querySelectorAll(".sheet")];
const selector = byId("witness");
const besideSelector = byId("beside");
const stateSelector = byId("state");

let parsed;
const data = () => (parsed ??= JSON.parse(byId("data").textContent));

// A sheet is a row of slots, and a slot a row of parts: the start of a line, as an empty paragraph, or a run.
function baseSlots(i) {
  const lines = [...sheets[i].querySelector(".base").children];
  const parts = lines.flatMap((line) => [line, ...line.children]);
  let done = 0;
  return data().parts[i].map((count) => parts.slice(done, (done += count)));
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

function setColumn(parts, name) {
  const column = document.createElement("div");
  column.className = "text witness";
  column.dataset.name = name;
  for (const part of parts) {
    if (part.localName === "p") column.append(part.cloneNode(false));
    else column.lastChild.append(part.cloneNode(true));
  }
  return column;
}

const witnessName = (index) => selector.options[Number(index) + 1].dataset.name;

const state = () => Number(stateSelector?.value ?? 0);

function changesOf(witness) {
  if (witness === "") return data().texts[state()].base ?? [];
  const { unnamed, own } = data().texts[data().states[state()][witness]];
  return [...(unnamed ?? []), ...(own[witness] ?? [])];
}

// Returns what makes a witness's column for a sheet. The empty string stands for the base text.
function columnMaker(witness) {
  const changes = changesOf(witness);
  parseVariants(changes);
  const bySlot = replacements(changes);
  let slots = 0;
  const firstSlots = data().parts.map(({ length }) => (slots += length) - length);
  const name = (witness === "" ? "Base text" : witnessName(witness)) + (state() ? `, ${stateSelector.selectedOptions[0].text}` : "");
  return (i) => setColumn(baseSlots(i).flatMap((parts, k) => variants.get(bySlot[firstSlots[i] + k]) ?? parts), name);
}

let columnMakers = [];
let staleSheets = []; // the indexes of those that show the text chosen before, the nearest last
let timer;

function setSheet(i) {
  const texts = sheets[i].querySelector(".texts");
  markLemma(false, texts);
  for (const column of texts.querySelectorAll(".witness")) column.remove();
  texts.firstChild.hidden = columnMakers.length > 0;
  texts.append(...columnMakers.map((make) => make(i)));
  markLemma(true, texts);
}

// The sheets in sight are set at once and the others in batches, so a long text is as quick as a short one.
function setSheets(count = staleSheets.length) {
  clearTimeout(timer);
  staleSheets.splice(-count).forEach(setSheet);
  main.setAttribute("aria-busy", staleSheets.length > 0);
  if (staleSheets.length) timer = setTimeout(() => setSheets(100), 20);
}

const topSheet = () => sheets.find((sheet) => sheet.getBoundingClientRect().bottom > byId("tools").offsetHeight);

// Sheets change their height, so the one at the top of the window is put back where it was.
function keepingPlace(change) {
  const sheet = topSheet();
  const top = sheet?.getBoundingClientRect().top;
  change();
  if (sheet && scrollY > 0) scrollBy(0, sheet.getBoundingClientRect().top - top);
}

function showWitnesses() {
  const first = selector?.value ?? "";
  const comparing = Boolean(selector) && besideSelector.value !== "none";
  const shown = comparing ? [first, besideSelector.value] : [first].filter((witness) => witness || state());
  const top = sheets.indexOf(topSheet());
  columnMakers = shown.map(columnMaker);
  staleSheets = [...sheets.keys()].sort((a, b) => Math.abs(b - top) - Math.abs(a - top));
  keepingPlace(() => {
    main.classList.toggle("comparing", comparing);
    setSheets(30);
  });
}

addEventListener("beforeprint", () => setSheets());

stateSelector?.addEventListener("change", showWitnesses);

if (selector) {
  besideSelector.append(...[...selector.options].map((option) => option.cloneNode(true)));
  selector.addEventListener("change", showWitnesses);
  besideSelector.addEventListener("change", showWitnesses);
}
