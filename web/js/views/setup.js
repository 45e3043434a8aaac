import { html, nothing } from "../../vendor/lit-html.js";
import { protocolById, randomToken, site } from "../api.js";
import { choices, inputOf, select } from "../controls.js";
import { href, navigate } from "../screen.js";
import { connectMenu } from "./connect.js";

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

/** The player's name, which stays in this browser and out of links. @param {() => void} [changed] */
export function nameField(changed = () => {}) {
  const store = (/** @type {Event} */ event) => {
    localStorage.setItem("name", inputOf(event).value.trim());
    changed();
  };
  return html`<label class="field"><span>Your name</span><input class="name" maxlength="24" autocomplete="nickname" placeholder="optional" .value=${localStorage.getItem("name") ?? ""} @change=${store}></label>`;
}

/**
 * Chooses the game. The choice lives in the URL, except for a server's address: a link must not make a key holder dial.
 * @param {URLSearchParams} query
 * @param {() => void} restart
 * @param {() => void} renamed
 */
export function setupBar(query, restart, renamed) {
  const protocol = protocolById(query.get("protocol"));
  const opponent = opponentOf(query);
  const options = Object.fromEntries(
    protocol.options.flatMap(({ name }) => query.getAll(name).map((value) => [name, value])),
  );
  const go = (/** @type {Record<string, string>} */ change, who = opponent) =>
    navigate(href({ protocol: protocol.id, ...opponentQuery(who), ...options, ...change }));
  const setServer = (/** @type {Event} */ event) => {
    sessionStorage.setItem(`server.${protocol.id}`, inputOf(event).value.trim());
    restart();
  };
  const links = (/** @type {boolean} */ builtIn) =>
    site.protocols
      .filter(({ kind }) => (kind === "built_in") === builtIn)
      .map(
        ({ id, title }) =>
          html`<a href=${href({ protocol: id, ...(id === "raw" ? {} : opponentQuery(opponent)) })} title=${title} aria-current=${id === protocol.id ? "true" : nothing}><code>${id}</code><span>${title}</span></a>`,
      );
  const isGame = protocol.kind !== "raw";
  const ownServer = isGame ? "hosted here" : "host:port";
  return html`<section class="setup chrome" aria-label="Choose a game">
    <div class="protocol-bar"><nav class="protocols" aria-label="Protocol">${links(true)}</nav><nav class="more-protocols" aria-label="More protocols">${links(false)}</nav></div>
    <div class="row">
      ${isGame ? select("Opponent", OPPONENTS, opponent, (who) => go({}, who)) : nothing}
      ${protocol.options.map((option) => select(option.label, option.choices, options[option.name] ?? option.choices[0].value, (value) => go({ [option.name]: value })))}
      ${nameField(renamed)}
      ${
        site.info.key || site.info.someUpstreams
          ? html`<label class="field"><span>Server</span><input class="mono server" spellcheck="false" placeholder=${protocol.upstream ?? ownServer} .value=${sessionStorage.getItem(`server.${protocol.id}`) ?? ""} @change=${setServer}></label>`
          : nothing
      }
      <div class="about"><p class="muted blurb" title=${protocol.blurb}>${protocol.blurb}</p>
        ${connectMenu(protocol, protocol.tcpPort ? `Port ${protocol.tcpPort}` : "No port")}</div>
    </div>
  </section>`;
}
