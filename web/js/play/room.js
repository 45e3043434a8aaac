/** @import { Game } from "../game.js" */
/** @import { DetailTab, Surroundings } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { glyph } from "../board.js";
import { act, inputOf, onSubmit } from "../controls.js";
import { afterDraw } from "../screen.js";

// An XMPP game's rooms, occupants, invitations and chat. Each action goes over the player's own stream.

const draft = { text: "", to: "", room: "", password: "" };
/** @type {WeakMap<Game, {listed: boolean, read: string}>} */
const seen = new WeakMap();

/** @param {keyof draft} name @param {string} label */
const input = (name, label) =>
  html`<input class="grow" aria-label=${label} placeholder=${label} maxlength="1000" autocomplete="off" .value=${draft[name]} @input=${act((event) => Object.assign(draft, { [name]: inputOf(event).value }))}>`;

/** @param {Game} game @param {string} action @param {keyof draft} name */
const submit = (game, action, name) =>
  onSubmit(() => {
    if (draft[name].trim()) game.act(action, { [name]: draft[name], password: draft.password });
    draft[name] = "";
  });

/** @param {Game} game @param {string} room */
const entering = (game, room) =>
  html`<button type="button" class="chip" @click=${() => game.act("join", { room, password: draft.password })}>Play</button><button type="button" class="chip" @click=${() => game.act("watch", { room, password: draft.password })}>Watch</button>`;

/** @param {Surroundings} around */
function inside({ room, nick, occupants, rooms }) {
  return html`<h3>${rooms.find((one) => one.jid === room)?.name || room?.split("@")[0]}</h3>
    <ul class="plain row occupants" aria-label="Occupants">${occupants.map(
      (one) =>
        html`<li>${one.role ? glyph(one.role.toUpperCase()) : nothing} ${one.nick} <span class="muted">${[one.nick === nick && "you", one.owner && "owner", !one.role && "watching"].filter(Boolean).join(", ")}</span></li>`,
    )}</ul>`;
}

/** @param {Game} game */
const chatBox = (game) =>
  site.info.chat
    ? html`<form class="row" @submit=${submit(game, "chat", "text")}>${input("text", "Say something")}<button>Say</button></form>`
    : html`<p class="muted">Chat is turned off.</p>`;

/** @param {Game} game @param {Surroundings} around */
function panel(game, around) {
  const { room, rooms, chat, address } = around;
  const before = seen.get(game);
  if (!before?.listed && game.state?.actions.length) game.send({ type: "act", action: "list-rooms" });
  const read = JSON.stringify(chat);
  if (read !== before?.read) afterDraw(() => document.querySelector(".chat")?.scrollTo(0, 1e6));
  seen.set(game, { listed: true, read });
  return html`<section class="room">
      ${room ? inside(around) : html`<p class="muted">You are in no room. Pick one below.</p>`}
      <ol class="plain chat" aria-label="Chat" aria-live="polite" tabindex=${chat.length > 0 ? 0 : nothing}>${chat.map(
        (line) =>
          html`<li class=${line.nick ? "" : "muted"}><b>${line.nick}${line.whispered ? ", to you" : ""}</b> <bdi>${line.text}</bdi></li>`,
      )}</ol>
      ${room ? chatBox(game) : nothing}
    </section>
    <section class="room">
      <div class="row"><h3 class="grow">Rooms</h3><button type="button" class="chip" @click=${() => game.act("list-rooms")}>Refresh</button></div>
      <ul class="plain rooms" aria-label="Rooms">${rooms.map(
        (one) =>
          html`<li class="row"><bdi class="grow" title=${one.jid}>${one.name || one.jid}</bdi>${one.jid === room ? html`<span class="badge good">here</span>` : nothing}${entering(game, one.jid)}</li>`,
      )}</ul>
      <form class="row" @submit=${submit(game, "join", "room")}>${input("room", "Another room")}${input("password", "Its password")}<button>Enter</button></form>
    </section>
    <section class="room">
      ${room ? html`<form class="row" @submit=${submit(game, "invite", "to")}>${input("to", "A friend's address")}<button>Invite</button></form>` : nothing}
      <p class="muted">Your address is <code class="command">${address}</code></p>
    </section>`;
}

/** @param {Game} game @returns {DetailTab[]} */
export function roomTab(game) {
  const around = game.state?.surroundings;
  if (!around || game.closed) return [];
  const hasNew =
    game.timeline?.tab !== "room" && around.chat.length > 0 && JSON.stringify(around.chat) !== seen.get(game)?.read;
  return [
    {
      id: "room",
      label: "Room",
      badge: hasNew ? { text: "new", tone: "good" } : undefined,
      draw: () => panel(game, around),
    },
  ];
}

/** @param {Game} game */
export const invitations = (game) =>
  game.state?.surroundings?.invitations.map(
    ({
      room,
      from,
      reason,
    }) => html`<div class="row offer" role="status"><span class="grow"><bdi>${from.split("/")[0]}</bdi> invites you. <bdi>${reason}</bdi></span>${entering(game, room)}
      <button type="button" class="chip" @click=${() => game.act("decline", { room })}>Decline</button></div>`,
  );
