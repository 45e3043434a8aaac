import { html, nothing } from "../vendor/lit-html.js";
import { site } from "./api.js";
import { act } from "./controls.js";
import { showKeys } from "./keys.js";
import { running } from "./play/session.js";
import { href, redraw } from "./screen.js";

const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
/** On a small screen the views and tools fold into a menu. */
let menuIsOpen = false;

export function closeMenu() {
  menuIsOpen = false;
}

function applyTheme() {
  root.dataset.theme = localStorage.getItem("theme") ?? (prefersDark.matches ? "dark" : "light");
  redraw();
}

export function followTheme() {
  applyTheme();
  prefersDark.addEventListener("change", applyTheme);
}

function switchTheme() {
  localStorage.setItem("theme", root.dataset.theme === "dark" ? "light" : "dark");
  closeMenu();
  applyTheme();
}

export const present = (/** @type {boolean} */ on) => act(() => root.classList.toggle("presenting", on));

/**
 * @param {Record<string, {title: string, needsKey?: boolean}>} tabs
 * @param {string} current
 * @param {unknown} bar what a small screen shows in place of the tabs
 */
export function header(tabs, current, bar) {
  const { session } = running;
  const game = session?.href ?? "./";
  const isYourTurn = current !== "play" && session?.game.state?.yourTurn && !session.game.closed;
  const links = Object.entries(tabs)
    .filter(([, { needsKey }]) => site.info.key || !needsKey)
    .map(
      ([name, { title }]) =>
        html`<a href=${name === "play" ? game : href({ view: name })} aria-current=${name === current ? "page" : nothing}>${title}${
          name === "play" && isYourTurn
            ? html`<span class="dot" role="img" aria-label=", your turn" title="Your turn"></span>`
            : nothing
        }</a>`,
    );
  const toggleMenu = () => {
    menuIsOpen = !menuIsOpen;
  };
  return html`<header class=${menuIsOpen ? "top chrome open" : "top chrome"}>
    <h1><a href=${game}><img src="icon.svg" alt="" width="28" height="28"><span>Tictacwire</span></a></h1>
    <div class="bar compact-only">${bar ?? html`<b class="grow">${tabs[current].title}</b>`}
      ${current !== "play" && session?.isUnderWay ? html`<a class="button" href=${game}>${isYourTurn ? "Your turn" : "Your game"}</a>` : nothing}
      <button type="button" aria-expanded=${menuIsOpen} @click=${act(toggleMenu)}>Menu</button></div>
    <div class="destinations">
      <nav aria-label="Views">${links}</nav>
      <div class="row tools">
        ${site.info.key ? html`<span class="badge wide-only" title="This browser holds the key">Key holder</span>` : nothing}
        <a class="button quiet" href="manual/" target="_blank">Manual</a>
        <button type="button" class="quiet wide-only" title="?" @click=${showKeys}>Keys</button>
        <button type="button" class="quiet wide-only" @click=${present(true)}>Present</button>
        <button type="button" class="quiet" @click=${switchTheme}>${root.dataset.theme === "dark" ? "Light" : "Dark"}</button>
      </div>
    </div>
  </header>`;
}
