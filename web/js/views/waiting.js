/** @import { Invitation } from "../types.js" */
import { repeat } from "../../vendor/directives/repeat.js";
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, poll, request, site } from "../api.js";
import { href, redraw, showError } from "../screen.js";

/** Lists the raw TCP clients that wait for an opponent. @param {number} most */
export function waitingClients(most) {
  /** @type {{id: string, invitation: Invitation}[]} */
  let waiting = [];
  const load = async () => {
    waiting = await getJson("api/waiting");
    redraw();
  };
  const giveBot = (/** @type {string} */ id) =>
    request(`api/waiting/${id}/bot`, { method: "POST" }).then(load).catch(showError);
  return {
    dispose: poll(load, 2000),
    render: () =>
      waiting.length === 0 || site.gone
        ? nothing
        : html`<ul class="plain waiting chrome" aria-label="Waiting clients">${repeat(
            waiting.slice(0, most),
            ({ id }) => id,
            ({ id, invitation }) => html`<li class="row">
              <span class="grow">A <code>${invitation.protocol}</code> client is waiting for an opponent.</span>
              <a class="button primary" href=${href({ invite: id })}>Play it</a>
              <button type="button" @click=${() => giveBot(id)}>Give it a bot</button>
            </li>`,
          )}</ul>`,
  };
}
