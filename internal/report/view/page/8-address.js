
// The address holds the whole view, as in "#4.60?text=G&beside=N". The history also holds how far it is scrolled.

function address() {
  const set = Object.values(menus).filter((menu) => menu.selectedIndex > 0).map((menu) => [menu.name, menu.value]);
  const target = chosen?.id ?? (marked ? nameOf(marked) : "");
  const hash = encodeURIComponent(target) + (set.length ? `?${new URLSearchParams(set)}` : "");
  return location.href.split("#")[0] + (hash && `#${hash}`);
}

let spotTimer;

function saveSpot() {
  clearTimeout(spotTimer);
  history.replaceState({ spot: currentSpot() }, "");
}

// Makes a change that Back undoes, unless it replaces the last one.
function navigate(change, { replace = false } = {}) {
  if (!replace) saveSpot();
  change();
  const save = replace || address() === location.href ? "replaceState" : "pushState";
  history[save]({ spot: currentSpot() }, "", address());
  offerLink();
}

function offerLink() {
  byId("permalink").setAttribute("href", new URL(address()).hash || "#");
  byId("permalink").textContent = "copy link";
}

function copyLink() {
  const say = (words) => () => (byId("permalink").textContent = words);
  const copying = navigator.clipboard?.writeText(address()) ?? Promise.reject();
  copying.then(say("copied"), say("copy it from the address bar"));
}

let shownView = "0,0,0"; // what was chosen in the three menus when the texts were set

// Sets those menus that are given a value, and shows what they all say.
function setView(view) {
  for (const [name, value] of Object.entries(view)) {
    menus[name].value = value;
    menus[name].selectedIndex = Math.max(menus[name].selectedIndex, 0);
  }
  byId("differing").disabled = menus.beside.selectedIndex === 0;
  if (menus.entries.selectedOptions[0].disabled) menus.entries.selectedIndex = 0;
  const texts = [menus.text, menus.beside, menus.state].map((menu) => menu.selectedIndex).join();
  if (texts !== shownView) showTexts();
  shownView = texts;
  markPlace(marked);
  select();
}

function decoded(name) {
  try {
    return decodeURIComponent(name);
  } catch {
    return name; // a percent sign that was typed as it is
  }
}

// Returns the entry or place that a name in an address stands for.
function targetNamed(name) {
  const [, sheet, index = 0] = name.match(/^s(\d+)(?:_(\d+))?$/) ?? [];
  if (sheets[sheet]) return placeAt(Number(sheet), Number(index));
  return entryNamed(name) ?? (name && !byId(name) ? findPlace(name) : undefined);
}

// Back returns to the spot that was left; a link, even when reloaded, leads to what it names.
function followAddress(returning) {
  clearTimeout(spotTimer);
  const saved = history.state;
  const [, name, query] = location.hash.match(/^#?([^?]*)\??(.*)/);
  const asked = new URLSearchParams(query);
  setView(Object.fromEntries(Object.keys(menus).map((menu) => [menu, asked.get(menu)])));
  const target = targetNamed(decoded(name));
  const opener = drawerLinks.find((link) => link.hash === `#${name}`);
  if (target) goTo(target);
  else if (chosen || marked) choose(null);
  if (opener) openDrawer(opener);
  if (saved && (returning || !target)) returnTo(saved.spot);
  if (name && !target && !byId(name)) sayNotFound(decoded(name));
  offerLink();
}

history.scrollRestoration = "manual";
addEventListener("hashchange", () => followAddress(true));
addEventListener("scroll", () => {
  clearTimeout(spotTimer);
  spotTimer = setTimeout(saveSpot, 300);
});
for (const menu of Object.values(menus)) menu.addEventListener("change", () => navigate(() => setView({})));
