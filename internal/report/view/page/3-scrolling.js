
// What is in sight, and how something is brought there and kept there.

const sightTop = () => byId("tools").offsetHeight;
const sightBottom = () => innerHeight - byId("chosen").offsetHeight;
const sheetOf = (element) => Number(element.closest(".sheet").id.slice(1));
const topSheet = () => Math.max(sheets.findIndex((sheet) => sheet.getBoundingClientRect().bottom > sightTop()), 0);

// Of a lemma of several lines, the first counts.
const boxOf = (element) => element.getClientRects()[0] ?? element.getBoundingClientRect();

function inSight(element) {
  const { top, bottom } = boxOf(element);
  return top >= sightTop() && Math.min(bottom, top + 60) <= sightBottom();
}

// Sheets out of sight have only a guessed height. Those that will be in sight with the target are
// laid out first, or they would push it away after the jump.
function layOutRound(index) {
  const laid = new Set();
  for (const by of [-1, 1]) {
    for (let i = index, height = 0; sheets[i] && height < innerHeight; i += by) {
      laid.add(sheets[i]);
      sheets[i].classList.add("laid");
      if (i !== index) height += sheets[i].offsetHeight;
    }
  }
  for (const sheet of main.querySelectorAll(".laid")) sheet.classList.toggle("laid", laid.has(sheet));
}

// Scrolls an element to that height in the window; by default to where the eye looks first.
function bring(element, top = sightTop() + (sightBottom() - sightTop()) / 4) {
  layOutRound(sheetOf(element));
  scrollBy(0, boxOf(element).top - top);
}

function reveal(element) {
  const isNear = Math.abs(boxOf(element).top) < 2 * innerHeight;
  if (isNear) layOutRound(sheetOf(element));
  if (!inSight(element)) bring(element);
}

// A spot is the sheet at the top of the window and the share of it that is above; null on the title.
function currentSpot() {
  const index = topSheet();
  const { top, height } = sheets[index].getBoundingClientRect();
  return top > sightTop() ? null : { index, share: (sightTop() - top) / height };
}

function returnTo(spot) {
  const sheet = sheets[spot?.index];
  if (!sheet) return scrollTo(0, 0);
  layOutRound(spot.index);
  bring(sheet, sightTop() - spot.share * sheet.offsetHeight);
}

// Sheets change their height. What was chosen stays where it is on the screen, if it was in sight.
function keepingPlace(change) {
  const target = targetElement();
  const top = target && inSight(target) ? boxOf(target).top : null;
  const spot = currentSpot();
  change();
  if (top !== null) bring(targetElement(), top);
  else if (spot) returnTo(spot);
}
