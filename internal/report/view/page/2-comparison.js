
// Two texts side by side: where they differ, and how their lines are kept level.

let differences = new Set(); // the ids of the entries at which the two texts shown differ

// Returns what a text has at each entry. It has nothing where it is lost, or lacks the whole passage.
function readingsOf(text) {
  const readings = new Map();
  for (const run of sheets.flatMap((_, i) => text.slots(i).flat())) {
    entriesOf(run).forEach((id, depth) => {
      const reading = readings.get(id) ?? readings.set(id, { words: "", departs: false }).get(id);
      reading.words += run.textContent;
      if (depth > 0 || !run.classList.contains("departs")) return;
      reading.departs = true;
      reading.number = run.dataset.variant;
    });
  }
  return readings;
}

// Some collations only number their readings, and give no words.
const wording = ({ words, number }) => words.replace(/\s+/g, " ").trim() || number;

// An entry at which both have the lemma is no difference, though an entry inside it may be one.
function differencesBetween(left, right) {
  const others = readingsOf(right);
  const differ = ([id, own]) => {
    const other = others.get(id);
    if (!other || [left, right].some((text) => text.uncited.has(id) || text.partlyLost.has(id))) return false;
    return (own.departs || other.departs) && wording(own) !== wording(other);
  };
  return new Set([...readingsOf(left)].filter(differ).map(([id]) => id));
}

// How many characters one column may run ahead inside a paragraph before both begin a new row.
const mostAhead = 60;

// Returns for each slot whether the line before it is complete.
function linesComplete(slots) {
  const complete = [];
  for (let k = slots.length - 1; k >= 0; k--) {
    complete[k] = slots[k].length ? isLine(slots[k][0]) : (complete[k + 1] ?? true);
  }
  return complete;
}

// Returns a run of plain text in two, cut at its first space; null if there is none to cut at.
function cutAtSpace(run) {
  const at = run?.localName === "span" && !run.className ? run.firstChild.data?.indexOf(" ") : -1;
  if (!(at >= 0)) return null;
  const rest = run.cloneNode(true);
  rest.firstChild.deleteData(0, at);
  return [make("span", {}, run.firstChild.data.slice(0, at)), rest];
}

// Deals the slots of one text or two into rows, of pairs of a part and its slot. A row begins
// where both texts begin a line, and inside a paragraph after one has run ahead.
function inRows(texts) {
  const columns = texts.map((slots) => ({ slots, complete: linesComplete(slots), rows: [[]], length: 0 }));
  const beginRow = (column) => {
    if (columns.length < 2) return;
    column.rows.push([]);
    column.length = 0;
  };
  const put = (column, part, k) => {
    column.rows.at(-1).push([part, k]);
    if (isLine(part)) column.line = part;
    else column.length += part.textContent.length;
  };
  texts[0]?.forEach((_, k) => {
    const beginsLine = columns.every(({ complete }) => complete[k]) && columns.some(({ slots }) => slots[k].length);
    const drifted = Math.abs(columns[0].length - columns.at(-1).length) > mostAhead;
    const cuts = drifted && columns.map(({ slots }) => cutAtSpace(slots[k][0]));
    columns.forEach((column, side) => {
      let parts = column.slots[k];
      if (beginsLine) {
        beginRow(column);
      } else if (cuts && cuts.every(Boolean)) {
        const [head, rest] = cuts[side];
        put(column, head, k);
        beginRow(column);
        const { lang, dir } = column.line;
        parts = [make("p", { className: "runs-on", lang, dir }), rest, ...parts.slice(1)];
      }
      for (const part of parts) put(column, part, k);
    });
  });
  return columns.map(({ rows }) => rows);
}
