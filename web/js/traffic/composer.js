/** @import { Game } from "../game.js" */
/** @import { Protocol, Template } from "../types.js" */
import { html } from "../../vendor/lit-html.js";
import { act, choices, inputOf, onSubmit, segmented, select, toggle } from "../controls.js";
import { inspector } from "./inspector.js";

const TERMINATORS = choices({ "": "None", "\\n": "LF", "\\r\\n": "CRLF" });

/** What is in the box. It outlives a game, so that nothing typed is lost. */
const draft = { protocol: "", text: "", mode: "text", terminator: "" };

/**
 * Sends the user's own bytes on their own connection.
 * @param {Game} game
 * @param {Protocol} protocol
 * @param {(on: boolean) => void} setManual
 */
export function composer(game, protocol, setManual) {
  if (draft.protocol !== protocol.id)
    Object.assign(draft, {
      protocol: protocol.id,
      mode: protocol.binary ? "hex" : "text",
      terminator: protocol.terminator,
    });
  if (!game.wantsTemplates) game.refreshTemplates();
  const send = () => {
    game.timeline?.goLive();
    game.send({ type: "send", [draft.mode]: draft.text, terminator: draft.terminator });
    game.refreshTemplates();
  };
  const fill = (/** @type {Template} */ template) => {
    const ending = draft.mode === "text" ? (/(\\r)?\\n$/.exec(template.text)?.[0] ?? "") : "";
    Object.assign(draft, {
      text: draft.mode === "hex" ? template.hex : template.text.slice(0, template.text.length - ending.length),
      terminator: ending,
    });
  };
  const chips = (/** @type {boolean} */ mistake) =>
    game.templates
      .filter((template) => template.mistake === mistake)
      .map(
        (template) =>
          html`<button type="button" class="chip" @click=${act(() => fill(template))}>${template.name}</button>`,
      );
  return html`<form class="row composer" @submit=${onSubmit(send)}>
      ${segmented("Write as", choices({ text: "Text", hex: "Hex" }), draft.mode, (mode) => Object.assign(draft, { mode }))}
      <input class="mono grow" aria-label="Bytes to send" autocomplete="off" autocapitalize="off" spellcheck="false" placeholder=${draft.mode === "hex" ? "05 00 00 FF FF" : "Any text; \\r \\n \\x05 are escapes"}
        .value=${draft.text} @input=${act((event) => Object.assign(draft, { text: inputOf(event).value }))}>
      ${select("Ending", TERMINATORS, draft.terminator, (terminator) => Object.assign(draft, { terminator }))}
      <button class="primary">Send</button>
    </form>
    ${
      protocol.kind === "raw" && game.timeline
        ? inspector(game.timeline)
        : html`<p class="row chips"><span class="label">Messages</span>${chips(false)}</p>
          <p class="row chips"><span class="label">Mistakes</span>${chips(true)}</p>
          <p class="row">${toggle("Manual mode", game.state?.manual ?? false, setManual)}<span class="muted">Turns our client off. A new game then starts with your first byte.</span></p>`
    }`;
}
