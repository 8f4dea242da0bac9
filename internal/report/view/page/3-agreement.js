
// The heat map. It is drawn when it is first opened, since it may have tens of thousands of squares.

const heats = 8;
const mostWithFigures = 24;

function pairAt(row, column) {
  if (row === column) return { shared: 0, agreed: 0 };
  const [high, low] = row > column ? [row, column] : [column, row];
  const i = (high * (high - 1)) / 2 + low;
  return { shared: data().agreement.shared[i], agreed: data().agreement.agreed[i] };
}

// Rounded down, so that 100 means always.
const percent = ({ shared, agreed }) => Math.floor((100 * agreed) / shared);

// The colours span the figures that occur, but for the lowest few: witnesses mostly agree.
function heatRange() {
  const { shared, agreed } = data().agreement;
  const figures = shared.flatMap((count, i) => (count ? [percent({ shared: count, agreed: agreed[i] })] : []));
  figures.sort((a, b) => a - b);
  return { low: figures[Math.floor(figures.length / 50)] ?? 0, high: figures.at(-1) ?? 100 };
}

function addHeading(row, name, scope) {
  const heading = row.appendChild(document.createElement("th"));
  heading.scope = scope;
  heading.appendChild(document.createElement("bdi")).textContent = name;
}

function addSquare(row, pair, { low, high }, withFigure) {
  const square = row.appendChild(document.createElement("td"));
  if (!pair.shared) return;
  const share = high > low ? Math.max(percent(pair) - low, 0) / (high - low) : 0.5;
  square.dataset.heat = Math.round(share * (heats - 1));
  if (withFigure) square.textContent = percent(pair);
}

function drawMap() {
  if (byId("map").firstChild) return;
  const names = data().agreement.witnesses.map(witnessName);
  const range = heatRange();
  const table = document.createElement("table");
  const head = table.createTHead().insertRow();
  for (const name of ["", ...names]) addHeading(head, name, "col");
  const body = table.createTBody();
  names.forEach((name, y) => {
    const row = body.insertRow();
    addHeading(row, name, "row");
    names.forEach((_, x) => addSquare(row, pairAt(y, x), range, names.length <= mostWithFigures));
  });
  body.rows[1].cells[1].tabIndex = 0;
  byId("map").classList.toggle("dense", names.length > mostWithFigures);
  byId("map").classList.toggle("short-names", names.length <= mostWithFigures && names.every((name) => name.length <= 3));
  byId("map").append(table);
  const left = data().states[0].length - names.length;
  byId("scale").textContent = `The colours run from ${range.low}% to ${range.high}%.` +
    (left ? ` Left out, as never or least often cited: ${left} of ${data().states[0].length} witnesses.` : "");
}

const positionOf = (square) => [square.parentNode.sectionRowIndex, square.cellIndex - 1];
const witnessesOf = (square) => positionOf(square).map((i) => data().agreement.witnesses[i]);

function describePair(square) {
  const [x, y] = witnessesOf(square).map((index) => `\u2068${witnessName(index)}\u2069`);
  const [row, column] = positionOf(square);
  const pair = pairAt(row, column);
  if (row === column) return x;
  if (!pair.shared) return `${x} and ${y} are nowhere both extant.`;
  return `${x} and ${y} agree at ${pair.agreed} of ${pair.shared} entries (${percent(pair)}%).`;
}

function comparePair(square) {
  const [x, y] = witnessesOf(square);
  if (x === y) return;
  selector.value = x;
  besideSelector.value = y;
  openDrawer(null);
  showWitnesses();
}

function moveInMap(square, event) {
  const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (event.key === "Enter") comparePair(square);
  if (!move) return;
  event.preventDefault();
  const [row, column] = positionOf(square);
  const next = square.closest("tbody").rows[row + move[0]]?.cells[column + 1 + move[1]];
  if (next?.localName !== "td") return;
  next.tabIndex = 0;
  next.focus();
  square.removeAttribute("tabindex");
}

function onSquare(type, handle) {
  byId("map").addEventListener(type, (event) => event.target.localName === "td" && handle(event.target, event));
}

for (const type of ["mouseover", "focusin"]) onSquare(type, (square) => (byId("pair").textContent = describePair(square)));
onSquare("click", comparePair);
onSquare("keydown", moveInMap);
