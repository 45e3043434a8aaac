/** @import { ClassSettings, FaultSettings, Protocol, ServerInfo } from "./types.js" */

/** @type {FaultSettings} */
export const NO_FAULTS = { delay: 0, jitter: 0, slice: 0, join: 0, stall: false, hold: false };

/** What the server offers; filled, before the first view. */
export const site = {
  /** @type {Protocol[]} */
  protocols: [],
  /** @type {ServerInfo} */
  info: {
    key: false,
    someUpstreams: false,
    level: "medium",
    uploadMegabytes: 0,
    addresses: [],
    chat: true,
    site: "",
    proxyProblem: "",
  },
  /** @type {ClassSettings} */
  class: {
    activity: { protocol: "line", opponent: "bot", level: "medium" },
    faults: { client: NO_FAULTS, server: NO_FAULTS },
  },
  /** Whether the server has stopped answering. */
  gone: false,
};

export async function loadSite() {
  // The key comes in the fragment, which no request carries, and leaves the address bar at once.
  const given = new URLSearchParams(location.hash.slice(1)).get("key");
  if (given) {
    localStorage.setItem("key", given);
    history.replaceState(null, "", location.pathname + location.search);
  }
  await refreshSite();
}

export async function refreshSite() {
  [site.protocols, site.info, site.class] = await Promise.all(
    ["api/protocols", "api/server", "api/class"].map(getJson),
  );
}

/** Whether this browser may name a server of its own. */
export const mayNameServer = () => site.info.key || site.info.someUpstreams;

/** The protocols that have rules. */
export const games = () => site.protocols.filter((protocol) => protocol.kind !== "raw");

/** A browser does not tell why a WebSocket failed, so the server is asked. */
export async function explainFailedSocket() {
  try {
    await refreshSite();
    await request("api/server", { method: "POST" });
    return (
      site.info.proxyProblem ||
      "The server answers, but no WebSocket reaches it. A proxy in between must pass on the Upgrade and Connection headers."
    );
  } catch (error) {
    return /** @type {Error} */ (error).message;
  }
}

/** @param {string | null | undefined} id */
export function protocolById(id) {
  return site.protocols.find((protocol) => protocol.id === id?.toLowerCase()) ?? site.protocols[0];
}

/**
 * Throws an error with the server's own explanation, and the status as its cause.
 * @param {string} path
 * @param {{method?: string, body?: BodyInit, token?: string | null, signal?: AbortSignal}} [options]
 */
export async function request(path, { token, ...options } = {}) {
  const secret = token ?? localStorage.getItem("key");
  const response = await fetch(path, {
    ...options,
    // Authorization is left to a proxy that asks for a password.
    headers: { "X-Tictacwire-Site": site.info.site, ...(secret ? { "X-Tictacwire-Token": secret } : {}) },
  }).catch(() => {
    throw new Error("The Tictacwire server cannot be reached.");
  });
  if (!response.ok) {
    const body = await response.json().catch(() => ({}));
    throw new Error(body.message ?? `The server answered ${response.status}.`, { cause: response.status });
  }
  return response;
}

/** @param {string} path */
export async function getJson(path) {
  return (await request(path)).json();
}

/**
 * Secrets go as subprotocols, so that they stay out of any proxy's log.
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {string[]} [secrets]
 */
export function openSocket(path, query, secrets = []) {
  const url = new URL(`${path}?${new URLSearchParams(query)}`, document.baseURI);
  url.protocol = url.protocol === "https:" ? "wss:" : "ws:";
  const key = site.info.key ? localStorage.getItem("key") : null;
  return new WebSocket(url, [
    "tictacwire",
    `site.${site.info.site}`,
    ...secrets,
    ...(key ? [`key.${toHex(new TextEncoder().encode(key))}`] : []),
  ]);
}

/** The secret by which the wall knows this browser again. */
export function playerToken() {
  if (!localStorage.getItem("player")) localStorage.setItem("player", randomToken(16));
  return localStorage.getItem("player");
}

/** @param {number} bytes */
export function randomToken(bytes) {
  return toHex(crypto.getRandomValues(new Uint8Array(bytes)));
}

/** @param {Uint8Array} bytes */
function toHex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * Asks again and again while the tab is visible, until the returned function is called.
 * @param {() => Promise<void>} task
 * @param {number} millis
 */
export function poll(task, millis) {
  let stopped = false;
  const run = async () => {
    if (stopped) return;
    // A failed round is simply followed by the next.
    if (!document.hidden) await task().catch(() => {});
    setTimeout(run, millis);
  };
  run();
  return () => {
    stopped = true;
  };
}
