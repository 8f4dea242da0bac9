
// The heat map and the ranking. They are drawn when first opened, since there may be tens of thousands of pairs.

const heats = 8;
const mostWithFigures = 24;
const mostRanked = 100;

const mapped = () => data().agreement.witnesses.map((index) => witnesses[index]);
const siglumOf = (witness) => witness.printed.firstChild.cloneNode(true);

// A pair's figure means little unless they are compared at enough entries, and named at enough:
// two that are each cited once agree wherever the apparatus is silent.
let enough;
let timesNamed;

function pairAt(row, column) {
  if (row === column) return { shared: 0, agreed: 0 };
  const [high, low] = row > column ? [row, column] : [column, row];
  const i = (high * (high - 1)) / 2 + low;
  const shared = data().agreement.shared[i];
  const thin = Math.min(shared, timesNamed[row] + timesNamed[column]) < enough;
  return { row, column, shared, agreed: data().agreement.agreed[i], thin };
}

// Returns the pairs that were compared at all: those of one witness, or all.
function pairsOf(row) {
  const all = [...data().agreement.witnesses.keys()];
  const later = (y) => all.slice(y + 1).map((x) => pairAt(y, x));
  const pairs = row >= 0 ? all.map((x) => pairAt(row, x)) : all.flatMap(later);
  return pairs.filter(({ shared }) => shared);
}

// Rounded down, so that 100 means always.
const percent = ({ shared, agreed }) => Math.floor((100 * agreed) / shared);

// The colours span the figures that occur, but for the lowest few: witnesses mostly agree.
function heatRange() {
  const figures = pairsOf().filter(({ thin }) => !thin).map(percent).sort((a, b) => a - b);
  return { low: figures[Math.floor(figures.length / 50)] ?? 0, high: figures.at(-1) ?? 100 };
}

function addSquare(row, pair, { low, high }, withFigure) {
  const square = row.appendChild(document.createElement("td"));
  if (!pair.shared) return;
  const share = high > low ? Math.max(percent(pair) - low, 0) / (high - low) : 0.5;
  square.dataset.heat = pair.thin ? "thin" : Math.round(share * (heats - 1));
  if (withFigure) square.textContent = percent(pair);
}

function drawMap() {
  if (byId("map").firstChild) return;
  const most = data().agreement.shared.reduce((a, b) => Math.max(a, b), 0);
  enough = Math.min(Math.max(Math.ceil(most / 4), 5), 30);
  const shown = mapped();
  timesNamed = shown.map(({ index }) => (data().named[index] ?? []).reduce((sum, [, count]) => sum + count, 0));
  const range = heatRange();
  const dense = shown.length > mostWithFigures;
  const table = document.createElement("table");
  const headings = shown.map((witness) => make("th", { scope: "col" }, siglumOf(witness)));
  table.createTHead().insertRow().append(make("th"), ...headings);
  const body = table.createTBody();
  shown.forEach((witness, y) => {
    const row = body.appendChild(make("tr", {}, make("th", { scope: "row" }, siglumOf(witness))));
    shown.forEach((_, x) => addSquare(row, pairAt(y, x), range, !dense));
  });
  body.rows[1].cells[1].tabIndex = 0;
  byId("map").classList.toggle("dense", dense);
  byId("map").classList.toggle("short-names", !dense && shown.every(({ name }) => name.length <= 3));
  byId("map").append(table);
  const left = witnesses.length - shown.length;
  byId("scale").textContent = `The colours run from ${range.low}% to ${range.high}%. ` +
    `A pair that is compared or named at fewer than ${enough} entries has none, and comes last in the list.` +
    (left ? ` Left out, as never or least often cited: ${left} of ${witnesses.length} witnesses.` : "");
  byId("ranked").replaceChildren(new Option("all pairs"), ...shown.map(optionFor));
  rank();
}

// A link that sets two witnesses side by side.
function comparison(left, right, ...content) {
  const view = { text: left.siglum, beside: right.siglum };
  return make("a", { href: `#?${new URLSearchParams(view)}`, view }, ...content);
}

// Among all pairs, the hands of one manuscript would fill the top of the list.
function rank() {
  const shown = mapped();
  const areTwo = ({ row, column }) => shown[row].manuscript !== shown[column].manuscript;
  const pairs = pairsOf(byId("ranked").selectedIndex - 1);
  pairs.sort((a, b) => a.thin - b.thin || b.agreed / b.shared - a.agreed / a.shared || b.shared - a.shared);
  const items = (byId("ranked").selectedIndex ? pairs : pairs.filter(areTwo).slice(0, mostRanked)).map((pair) => {
    const [left, right] = [shown[pair.row], shown[pair.column]];
    const link = comparison(left, right, make("span", { className: "words" }, siglumOf(left), " · ", siglumOf(right)),
      make("b", {}, `${percent(pair)}%`), make("small", {}, `${pair.agreed} of ${pair.shared}`));
    return make("li", { className: pair.thin ? "thin" : "" }, link);
  });
  byId("ranking").replaceChildren(...items);
}

const positionOf = (square) => [square.parentNode.sectionRowIndex, square.cellIndex - 1];

function describePair(square) {
  const pair = pairAt(...positionOf(square));
  const [left, right] = positionOf(square).map((i) => mapped()[i]);
  const caution = pair.thin ? ", on thin evidence" : "";
  const figures = `agree at ${pair.agreed} of ${pair.shared} entries (${percent(pair)}%)${caution}. `;
  if (left === right) return byId("pair").replaceChildren(siglumOf(left));
  byId("pair").replaceChildren(siglumOf(left), " and ", siglumOf(right), " ",
    pair.shared ? figures : "are nowhere both attested. ", comparison(left, right, "Compare"));
}

function focusSquare(square) {
  byId("map").querySelector("[tabindex]").removeAttribute("tabindex");
  square.tabIndex = 0;
  square.focus();
}

// A finger cannot hover, so its first touch only gives the figures.
function chooseSquare(square, event) {
  focusSquare(square);
  describePair(square);
  if (event.pointerType !== "touch") byId("pair").querySelector("a")?.click();
}

function moveInMap(square, event) {
  const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!move && event.key !== "Enter") return;
  event.preventDefault();
  if (!move) return chooseSquare(square, event);
  const [row, column] = positionOf(square);
  const next = square.closest("tbody").rows[row + move[0]]?.cells[column + 1 + move[1]];
  if (next?.localName === "td") focusSquare(next);
}

function onSquare(type, handle) {
  byId("map").addEventListener(type, (event) => event.target.localName === "td" && handle(event.target, event));
}

for (const type of ["mouseover", "focusin"]) onSquare(type, describePair);
onSquare("click", chooseSquare);
onSquare("keydown", moveInMap);
byId("ranked").addEventListener("change", rank);
