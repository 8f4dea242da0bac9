
// The drawers, links and keys.

const drawerLinks = [...document.querySelectorAll(".drawers a")];
const openedLink = () => drawerLinks.find((link) => link.getAttribute("aria-expanded") === "true");

function openDrawer(opener) {
  if (!opener && document.activeElement.closest(".drawer")) openedLink()?.focus();
  keepingPlace(() => {
    for (const link of drawerLinks) {
      link.setAttribute("aria-expanded", link === opener);
      byId(link.hash.slice(1)).classList.toggle("open", link === opener);
    }
    document.body.classList.toggle("with-drawer", Boolean(opener) && opener.hash !== "#agreement");
  });
  if (!opener) return;
  if (opener.hash === "#agreement") drawMap();
  const drawer = byId(opener.hash.slice(1));
  drawer.style.top = `${byId("tools").offsetHeight}px`;
  drawer.focus({ preventScroll: true });
}

// Where the drawer covers the text, following an item closes it.
function followReview(link) {
  byId("review").querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "true");
  if (!matchMedia("(min-width: 60rem)").matches) openDrawer(null);
}

// A link in the panel is about to be replaced, so the focus moves on to the lemma.
function followEntryLink(link, entry) {
  if (!link.closest(".text")) return goTo(entry, Boolean(link.closest("#chosen")));
  choose(entry);
  reveal(link);
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (link.closest("#review")) followReview(link);
  const entry = entryNamed(link.hash);
  if (drawerLinks.includes(link)) openDrawer(link === openedLink() ? null : link);
  else if (entry) followEntryLink(link, entry);
  else return;
  event.preventDefault();
});

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.localName === "select") return;
  if (event.key === "j") step(1, true);
  else if (event.key === "k") step(-1, true);
  else if (event.key === "Escape" && openedLink()) openDrawer(null);
  else if (event.key === "Escape") choose(null);
});

function followAddress() {
  const entry = entryNamed(location.hash);
  const opener = drawerLinks.find((link) => link.hash === location.hash);
  if (entry) goTo(entry, false);
  else if (opener) openDrawer(opener);
}

document.documentElement.classList.add("scripted");
for (const link of drawerLinks) link.setAttribute("aria-expanded", false);
addEventListener("hashchange", followAddress);
followAddress();
