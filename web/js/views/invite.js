/** @import { Invitation, View } from "../types.js" */
import { html } from "../../vendor/lit-html.js";
import { getJson, poll, protocolById } from "../api.js";
import { nameField } from "../play/name.js";
import { href, redraw } from "../screen.js";

/** Lets the invited friend pick a protocol that can take the free seat. @param {URLSearchParams} query @returns {View} */
export function inviteView(query) {
  const invite = query.get("invite") ?? "";
  /** @type {Invitation | null} */
  let invitation = null;
  let problem = "";
  const load = async () => {
    invitation = await getJson(`api/invites/${encodeURIComponent(invite)}`).catch((error) => {
      problem = error.message;
      return null;
    });
    redraw();
  };
  const offer = (/** @type {Invitation} */ { name, protocol, protocols }) => html`
    <h2>${name || "Someone"} is waiting to play you</h2>
    <p class="muted">They speak <code>${protocol}</code>. Pick your own protocol; these can take the free seat.</p>
    ${nameField()}
    <div class="tiles">${protocols
      .map(protocolById)
      .map(
        ({ id, title, blurb }) =>
          html`<a class="card tile" href=${href({ protocol: id, opponent: "human", invite })}><code>${id}</code><b>${title}</b><span class="muted">${blurb}</span></a>`,
      )}</div>`;
  return {
    render: () =>
      html`<section class="page">${invitation ? offer(invitation) : html`<h2>An invitation</h2><p class="muted">${problem} This page keeps looking. Meanwhile you can <a href="./">play the bot</a>.</p>`}</section>`,
    dispose: poll(load, 1500),
  };
}
