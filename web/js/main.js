/** @import { View } from "./types.js" */
import { html, nothing, render } from "../vendor/lit-html.js";
import { loadSite, site } from "./api.js";
import { openCapture } from "./capture.js";
import { act } from "./controls.js";
import { href, navigate, notice, redraw, takeOver } from "./screen.js";
import { checkView } from "./views/check.js";
import { classView } from "./views/classroom.js";
import { compareView } from "./views/compare.js";
import { flowsView } from "./views/flows.js";
import { inviteView } from "./views/invite.js";
import { lessonsView } from "./views/lessons.js";
import { playView } from "./views/play.js";
import { portsView } from "./views/ports.js";
import { watchView } from "./views/watch.js";

/** @type {Record<string, {title: string, open: (query: URLSearchParams) => View}>} */
const TABS = {
  play: {
    title: "Play",
    open: (query) => (query.has("invite") && !query.has("protocol") ? inviteView(query) : playView(query)),
  },
  flows: { title: "Flows", open: (query) => (query.has("flow") ? watchView(query) : flowsView()) },
  check: { title: "Check", open: checkView },
  compare: { title: "Compare", open: compareView },
  lessons: { title: "Lessons", open: lessonsView },
  class: { title: "Class", open: classView },
  ports: { title: "Ports", open: portsView },
};

const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
let tab = "play";
let dragging = false;
/** @type {View} */
let view = { render: () => nothing };

function route() {
  const query = new URLSearchParams(location.search);
  const wanted = query.has("flow") ? "flows" : (query.get("view") ?? "play");
  tab = Object.hasOwn(TABS, wanted) ? wanted : "play";
  view.dispose?.();
  view = TABS[tab].open(query);
  document.title = `${TABS[tab].title} · Tictacwire`;
  redraw();
}

function applyTheme() {
  root.dataset.theme = localStorage.getItem("theme") ?? (prefersDark.matches ? "dark" : "light");
  redraw();
}

function switchTheme() {
  localStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
  applyTheme();
}

const present = (/** @type {boolean} */ on) => act(() => root.classList.toggle("presenting", on));

function draw() {
  const links = Object.entries(TABS).map(
    ([name, { title }]) =>
      html`<a href=${href(name === "play" ? {} : { view: name })} aria-current=${name === tab ? "page" : nothing}>${title}</a>`,
  );
  render(
    html`<header class="top chrome">
        <h1><a href="./"><img src="icon.svg" alt="" width="28" height="28">Tictacwire</a></h1>
        <nav aria-label="Views">${links}</nav>
        <div class="row tools">
          ${site.info.key ? html`<span class="badge wide-only" title="This browser holds the key">Key holder</span>` : nothing}
          <a class="button quiet" href="manual/" target="_blank">Manual</a>
          <button type="button" class="quiet wide-only" @click=${present(true)}>Present</button>
          <button type="button" class="quiet" @click=${switchTheme}>${root.dataset.theme === "dark" ? "Light" : "Dark"}</button>
        </div>
      </header>
      <main>
        ${view.render()}
        <button type="button" class="leave-presenting" @click=${present(false)}>Stop presenting</button>
        <div class=${notice.bad ? "notice bad" : "notice"} role="status">${notice.text || nothing}</div>
        ${dragging ? html`<div class="drop-zone">Drop a pcapng or pcap file to decode it</div>` : nothing}
      </main>`,
    document.body,
  );
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const typing =
    event.target instanceof Element && event.target.matches("input, select, textarea") && !event.key.startsWith("Page");
  if (event.key === "Escape") root.classList.remove("presenting");
  if (!event.defaultPrevented && !typing && !event.ctrlKey && !event.metaKey && !event.altKey && view.key?.(event))
    event.preventDefault();
  redraw();
}

/** @param {MouseEvent} event */
function onClick(event) {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (link && !link.hasAttribute("download") && !link.target && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    navigate(link.href);
  }
}

/** @param {DragEvent} event */
function onDrag(event) {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  dragging = event.type === "dragover";
  if (event.type === "drop" && event.dataTransfer.files.length > 0) openCapture(event.dataTransfer.files[0]);
  redraw();
}

async function start() {
  try {
    await loadSite();
    route();
  } catch (error) {
    view = { render: () => html`<p class="alert" role="alert">${String(error)} Reload to try again.</p>` };
    redraw();
  }
}

takeOver({ draw, route });
applyTheme();
prefersDark.addEventListener("change", applyTheme);
addEventListener("keydown", onKey);
addEventListener("click", onClick);
addEventListener("resize", redraw);
// Opening the link with the key in this very tab changes only the fragment.
addEventListener("popstate", () => (location.hash ? start() : route()));
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) addEventListener(type, onDrag);
start();
