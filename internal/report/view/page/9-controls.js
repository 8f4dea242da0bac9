
// The drawers, links and keys.

const drawerLinks = [...document.querySelectorAll(".drawers a")];
const openedLink = () => drawerLinks.find((link) => link.getAttribute("aria-expanded") === "true");
const fillers = { "#contents": showContents, "#entries": listSelection, "#agreement": drawMap };

function openDrawer(opener) {
  if (!opener && document.activeElement.closest(".drawer")) openedLink()?.focus({ preventScroll: true });
  keepingPlace(() => {
    for (const link of drawerLinks) {
      link.setAttribute("aria-expanded", link === opener);
      byId(link.hash.slice(1)).classList.toggle("open", link === opener);
    }
    document.body.classList.toggle("with-drawer", Boolean(opener) && opener.hash !== "#agreement");
  });
  if (!opener) return;
  fillers[opener.hash]?.();
  const drawer = byId(opener.hash.slice(1));
  drawer.style.top = `${sightTop()}px`;
  drawer.focus({ preventScroll: true });
}

function uncoverText() {
  const isBeside = document.body.classList.contains("with-drawer") && matchMedia("(min-width: 60rem)").matches;
  if (openedLink() && !isBeside) openDrawer(null);
}

function markItem(link) {
  link.closest(".drawer").querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "true");
}

// A link in the panel is about to be replaced, so the focus moves on to the lemma.
function followLink(link, target) {
  if (!link.closest(".text")) return goTo(target, Boolean(link.closest("#chosen")));
  choose(target);
  reveal(link);
}

// Without the script a link can lead only to a sheet, so its place stands apart.
const linkedTarget = ({ hash, dataset }) => targetNamed(hash.slice(1) + (dataset.place ? `_${dataset.place}` : ""));

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  const opener = drawerLinks.find(({ hash }) => hash === link.hash);
  if (opener) return openDrawer(opener === openedLink() ? null : opener);
  if (link.id === "permalink") return copyLink();
  if (link.closest(".drawer")) {
    markItem(link);
    uncoverText();
  }
  if (link.view) navigate(() => setView(link.view));
  else if (link.matches(".note-mark")) showNote(byId(link.hash.slice(1)));
  else navigate(() => followLink(link, linkedTarget(link)));
});

function showNote(note) {
  main.querySelector(".marked")?.classList.remove("marked");
  note.classList.add("marked");
  reveal(note);
}

// The letters work in a menu too, where they would choose a witness; a capital still does.
const keys = {
  j: () => step(1, true),
  k: () => step(-1, true),
  g: () => placeBox.focus(),
  Escape: () => (openedLink() ? openDrawer(null) : byId("dismiss").click()),
};

document.addEventListener("keydown", (event) => {
  if (event.target === placeBox && event.key === "Escape") return placeBox.blur();
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === placeBox || !keys[event.key]) return;
  event.preventDefault();
  keys[event.key]();
});

document.documentElement.classList.add("scripted");
for (const link of drawerLinks) link.setAttribute("aria-expanded", false);
if (location.hash || history.state) followAddress(false);

// Until the page has loaded, the browser itself scrolls to what the address names: the entry, not its lemma.
addEventListener("load", () => requestAnimationFrame(() => targetElement() && bring(targetElement())));
