// The page's scripts are joined, in the order of their names, into one module.
// This one shows a witness's text, by applying its changes to the base text.

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const sheets = [...main.querySelectorAll(".sheet")];
const selector = byId("witness");
const besideSelector = byId("beside");

let parsed;
const data = () => (parsed ??= JSON.parse(byId("data").textContent));

// A sheet is a row of parts: each line as an empty paragraph, followed by its runs.
function baseParts(sheet) {
  const lines = [...sheet.querySelector(".base").children];
  return lines.flatMap((line) => [line, ...line.children]);
}

// The variants are HTML that teiconv wrote, with all that comes from the edition escaped.
// They are parsed many at a time, which is several times faster than one by one.
const variants = new Map();

function parseVariants(changes) {
  const wanted = [...new Set(changes.map(([, , , variant]) => variant))].filter((variant) => !variants.has(variant));
  const template = document.createElement("template");
  const whole = (part) => (part.startsWith("<p") ? `${part}</p>` : part);
  template.innerHTML = wanted.map((variant) => `<div>${data().variants[variant].map(whole).join("")}</div>`).join("");
  [...template.content.children].forEach((holder, i) => variants.set(wanted[i], [...holder.children]));
}

function applyChanges(base, changes) {
  const stretches = [];
  let done = 0;
  for (const [, first, count, variant] of changes) {
    stretches.push(base.slice(done, first), variants.get(variant));
    done = first + count;
  }
  return [...stretches, base.slice(done)].flat();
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

// Adds a column to every sheet. The empty string stands for the base text.
function addColumns(witness) {
  const changes = witness === "" ? [] : data().changes[witness];
  parseVariants(changes);
  const bySheet = sheets.map(() => []);
  for (const change of changes) bySheet[change[0]].push(change);
  const name = witness === "" ? "Base text" : witnessName(witness);
  sheets.forEach((sheet, i) => {
    sheet.querySelector(".texts").append(setColumn(applyChanges(baseParts(sheet), bySheet[i]), name));
  });
}

// Sheets change their height, so the one at the top of the window is put back where it was.
function keepingPlace(change) {
  const sheet = sheets.find((s) => s.getBoundingClientRect().bottom > byId("tools").offsetHeight);
  const top = sheet?.getBoundingClientRect().top;
  change();
  if (sheet && scrollY > 0) scrollBy(0, sheet.getBoundingClientRect().top - top);
}

function showWitnesses() {
  const comparing = besideSelector.value !== "none";
  const shown = comparing ? [selector.value, besideSelector.value] : [selector.value].filter(Boolean);
  keepingPlace(() => {
    markLemma(false);
    for (const column of main.querySelectorAll(".witness")) column.remove();
    for (const base of main.querySelectorAll(".base")) base.hidden = shown.length > 0;
    main.classList.toggle("comparing", comparing);
    shown.forEach(addColumns);
    markLemma(true);
  });
}

if (selector) {
  besideSelector.append(...[...selector.options].map((option) => option.cloneNode(true)));
  selector.addEventListener("change", showWitnesses);
  besideSelector.addEventListener("change", showWitnesses);
}
