/** @import { Session } from "./session.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { mayNameServer, randomToken, site } from "../api.js";
import { choices, inputOf, select } from "../controls.js";
import { describeActivity } from "../format.js";
import { href, navigate } from "../screen.js";
import { connectMenu } from "../views/connect.js";
import { nameField } from "./name.js";

const OPPONENTS = choices({
  random: "Random bot",
  easy: "Easy bot",
  medium: "Medium bot",
  perfect: "Perfect bot",
  anyone: "A person: anyone",
  friend: "A person: by invite",
  demo: "Bot against bot",
});

/** @param {URLSearchParams} query */
function opponentOf(query) {
  if (query.has("pace")) return "demo";
  if (query.has("invite")) return "friend";
  return query.get("opponent") === "human" ? "anyone" : (query.get("level") ?? site.info.level);
}

/** @param {string} opponent @returns {Record<string, string>} */
function opponentQuery(opponent) {
  if (opponent === "demo") return { opponent: "bot", pace: "900" };
  if (opponent === "friend") return { opponent: "human", invite: randomToken(4) };
  return opponent === "anyone" ? { opponent: "human" } : { opponent: "bot", level: opponent };
}

/** What is being played, in a few words. @param {Session} session */
export function setupSummary({ protocol, settings, isDemo, wantsPerson, joined }) {
  const person = joined ? "a classmate" : "a person";
  const bot = isDemo ? "bot against bot" : `${settings.level ?? site.info.level} bot`;
  return html`<code>${protocol.id}</code>${protocol.kind === "raw" ? nothing : ` · ${wantsPerson ? person : bot}`}`;
}

/** A name is given when a connection opens, so it waits for the next game if this one has begun. @param {Session} session */
const ownName = (session) => nameField(() => session.isUntouched && session.restart());

/** In a class the teacher chooses the game. @param {Session} session */
const classSetup = (session) => html`<div class="row">
  <p class="grow chosen">The class plays ${describeActivity(site.class.activity)}.</p>${ownName(session)}
  <a class="button" href=${href({ protocol: session.protocol.id })}>Choose my own game</a>
</div>`;

/**
 * Chooses the game. The choice lives in the URL, except for a server's address: a link must not make a key holder dial.
 * @param {Session} session
 */
function ownSetup(session) {
  const { query, protocol } = session;
  const opponent = opponentOf(query);
  const options = Object.fromEntries(
    protocol.options.flatMap(({ name }) => query.getAll(name).map((value) => [name, value])),
  );
  const go = (/** @type {Record<string, string>} */ change, who = opponent) =>
    navigate(href({ protocol: protocol.id, ...opponentQuery(who), ...options, ...change }));
  const setServer = (/** @type {Event} */ event) => {
    sessionStorage.setItem(`server.${protocol.id}`, inputOf(event).value.trim());
    session.restart();
  };
  const links = (/** @type {boolean} */ builtIn) =>
    site.protocols
      .filter(({ kind }) => (kind === "built_in") === builtIn)
      .filter(({ kind, upstream }) => kind !== "raw" || upstream || mayNameServer())
      .map(
        ({ id, title }) =>
          html`<a href=${href({ protocol: id, ...(id === "raw" ? {} : opponentQuery(opponent)) })} title=${title} aria-current=${id === protocol.id ? "true" : nothing}><code>${id}</code><span>${title}</span></a>`,
      );
  const isGame = protocol.kind !== "raw";
  const ownServer = isGame ? "hosted here" : "host:port";
  return html`<div class="protocol-bar"><nav class="protocols" aria-label="Protocol">${links(true)}</nav><nav class="more-protocols" aria-label="More protocols">${links(false)}</nav></div>
    <div class="row">
      ${isGame ? select("Opponent", OPPONENTS, opponent, (who) => go({}, who)) : nothing}
      ${protocol.options.map((option) => select(option.label, option.choices, options[option.name] ?? option.choices[0].value, (value) => go({ [option.name]: value })))}
      ${ownName(session)}
      ${
        mayNameServer()
          ? html`<label class="field"><span>Server</span><input class="mono server" spellcheck="false" placeholder=${protocol.upstream ?? ownServer} .value=${session.server} @change=${setServer}></label>`
          : nothing
      }
      <div class="about"><p class="muted blurb" title=${protocol.blurb}>${protocol.blurb}</p>
        ${connectMenu(protocol, protocol.tcpPort ? `Port ${protocol.tcpPort}` : "No port")}</div>
    </div>`;
}

/** @param {Session} session */
export const setup = (session) => (session.joined ? classSetup(session) : ownSetup(session));
