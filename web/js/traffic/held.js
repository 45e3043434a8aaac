/** @import { Held } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { act, inputOf, onSubmit, segmented } from "../controls.js";
import { counted, hexPairs } from "../format.js";

/** The user's changes to the held message of this number. */
let edit = { number: 0, flow: "", form: "text", text: "" };

/** @param {Held} held @param {string} form */
const written = (held, form) => (form === "hex" ? hexPairs(held.hex).join(" ") : held.text);

/** The oldest held message, which is put into the editor if it is new. @param {Timeline} timeline */
function oldestHeld(timeline) {
  const held = timeline.own.status?.faults?.held[0];
  if (held && (edit.number !== held.number || edit.flow !== timeline.own.id)) {
    const form = timeline.protocol.binary ? "hex" : "text";
    edit = { number: held.number, flow: timeline.own.id, form, text: written(held, form) };
  }
  return held;
}

/** @param {Timeline} timeline */
const release = (timeline) => timeline.tryPost("release", { [edit.form]: edit.text });

/** @param {Timeline} timeline */
const drop = (timeline) => timeline.tryPost("release", { drop: true });

/** @param {Timeline} timeline @param {Held} held */
function buttons(timeline, held) {
  const edited = edit.text !== written(held, edit.form);
  const rewrite = (/** @type {string} */ form) => Object.assign(edit, { form, text: written(held, form) });
  // Only the server reads escapes, so an edit cannot be turned into the other form here.
  const forms = [
    { value: "text", label: "Text", disabled: edited && edit.form !== "text" },
    { value: "hex", label: "Hex", disabled: edited && edit.form !== "hex" },
  ];
  return html`<div class="row">${segmented("Edit as", forms, edit.form, (form) => form === edit.form || rewrite(form))}
    <button type="button" class="quiet" ?disabled=${!edited} @click=${act(() => rewrite(edit.form))}>Undo</button><span class="grow"></span>
    <button type="button" title="B or full stop" @click=${() => drop(timeline)}>Drop it</button><button class="primary" title="Enter or Page Down">Release</button>
  </div>`;
}

/** The editor of the oldest held message. @param {Timeline} timeline */
export function heldMessage(timeline) {
  const held = oldestHeld(timeline);
  if (!held) return nothing;
  const behind = (timeline.own.status?.faults?.held.length ?? 1) - 1;
  const pressed = (/** @type {KeyboardEvent} */ event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // A line break would be sent as one, unseen; it is typed as an escape.
    event.preventDefault();
    if (timeline.maySetFaults) release(timeline);
  };
  return html`<form class="held" @submit=${onSubmit(() => release(timeline))}>
    <p><b>Held on its way from the ${held.from}</b> <span class="muted">${counted(held.hex.length / 2, "byte")}${behind > 0 ? ", with more behind it" : ""}</span></p>
    <textarea class="mono" aria-label="Held message" spellcheck="false" autocapitalize="off" rows=${Math.min(6, Math.ceil((edit.text.length + 1) / 40))} ?readonly=${!timeline.maySetFaults}
      .value=${edit.text} @keydown=${pressed} @input=${act((event) => Object.assign(edit, { text: inputOf(event).value }))}></textarea>
    ${timeline.maySetFaults ? buttons(timeline, held) : nothing}
  </form>`;
}

/**
 * A presenter's clicker: forward releases a held message, and its blank key drops it. Says whether the key was used.
 * @param {KeyboardEvent} event
 * @param {Timeline} timeline
 */
export function heldKey({ key }, timeline) {
  if (!timeline.maySetFaults || !oldestHeld(timeline)) return false;
  if (key === "PageDown" || key === "ArrowRight") release(timeline);
  else if (key === "b" || key === ".") drop(timeline);
  else return false;
  return true;
}
