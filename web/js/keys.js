import { html } from "../vendor/lit-html.js";

/** @type {[string, [string, string][]][]} */
const KEYS = [
  [
    "The board",
    [
      ["1 … 9", "Play that cell of a 3x3 board"],
      ["← ↑ → ↓", "Move between cells"],
      ["Enter", "Play the cell"],
    ],
  ],
  [
    "The traffic",
    [
      ["PgUp PgDn", "Step back and forward"],
      ["↑ ↓ Home End", "Select a row in the diagram"],
      ["N", "Go to the next problem"],
    ],
  ],
  [
    "A held message",
    [
      ["PgDn →", "Release it"],
      ["B .", "Drop it"],
    ],
  ],
  [
    "A lesson",
    [
      ["PgDn →", "Next step"],
      ["PgUp ←", "Previous step"],
    ],
  ],
  [
    "Everywhere",
    [
      ["?", "Show these keys"],
      ["Esc", "Close this list, or stop presenting"],
    ],
  ],
];

const dialog = () => /** @type {HTMLDialogElement} */ (document.querySelector("dialog.keys"));

export const showKeys = () => dialog().showModal();

export const areKeysShown = () => Boolean(dialog()?.open);

export const keysDialog = () => html`<dialog class="card keys" aria-label="Keys">
  <div class="row"><h2 class="grow">Keys</h2><button type="button" @click=${() => dialog().close()}>Close</button></div>
  <div class="columns">${KEYS.map(
    ([title, keys]) =>
      html`<section><h3>${title}</h3><dl>${keys.map(
        ([names, does]) =>
          html`<dt>${names.split(" ").map((name) => (name === "…" ? name : html`<kbd>${name}</kbd>`))}</dt><dd>${does}</dd>`,
      )}</dl></section>`,
  )}</div>
</dialog>`;
