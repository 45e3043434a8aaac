/** @import { View } from "../types.js" */
import { html } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { inputOf, onSubmit } from "../controls.js";
import { describeActivity } from "../format.js";
import { afterDraw } from "../screen.js";

// The player's name stays in this browser, and out of links.

/** An empty name is an answer too. */
export const isNameAsked = () => localStorage.getItem("name") !== null;

/** @param {() => void} [changed] */
export function nameField(changed = () => {}) {
  const store = (/** @type {Event} */ event) => {
    localStorage.setItem("name", inputOf(event).value.trim());
    changed();
  };
  return html`<label class="field"><span>Your name</span><input class="name" maxlength="24" autocomplete="nickname" placeholder="optional" .value=${localStorage.getItem("name") ?? ""} @change=${store}></label>`;
}

/** What someone sees first after scanning the class's code. @param {() => void} named @returns {View} */
export function nameView(named) {
  const input = () => /** @type {HTMLInputElement} */ (document.querySelector(".welcome input"));
  const submit = () => {
    localStorage.setItem("name", input().value.trim());
    named();
  };
  afterDraw(() => input()?.focus());
  return {
    render: () => html`<form class="card pad welcome" @submit=${onSubmit(submit)}>
      <h2>Join the class</h2>
      <p class="muted">You will play ${describeActivity(site.class.activity)}. Everyone can see your name and your game on the class's screen.</p>
      <div class="row"><input class="grow" aria-label="Your name" placeholder="Your name" maxlength="24" autocomplete="nickname" enterkeyhint="go"><button class="primary">Join</button></div>
    </form>`,
  };
}
