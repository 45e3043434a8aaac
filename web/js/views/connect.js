/** @import { Protocol } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";

/** A first exchange with a protocol's port, by the plainest tool that can have one. @param {Protocol} protocol */
function howToConnect({ id, kind, binary, terminator, opening, tcpPort }) {
  const host = location.hostname.replace(/^\[|]$/g, "");
  if (kind === "raw") return { advice: "Point your own client at", command: `${location.hostname}:${tcpPort}` };
  if (id === "xmpp")
    return {
      advice: "An XMPP library, logged in anonymously and without TLS:",
      command: `host ${host}, port ${tcpPort}, domain localhost, room lobby@games.localhost`,
    };
  if (!binary && terminator.endsWith("\\n"))
    return {
      advice: opening.text
        ? `In a terminal; then type ${opening.text.replace(/(\\r)?\\n$/, "")}`
        : "In a terminal; the server speaks first.",
      command: `nc ${host} ${tcpPort}`,
    };
  const bytes = binary || /['"$`!]/.test(opening.text) ? `bytes.fromhex('${opening.hex}')` : `b'${opening.text}'`;
  const send = opening.hex ? `s.send(${bytes}); ` : "";
  return {
    advice: `${binary ? "It is binary" : "No line break ends a message"}, so it takes a program:`,
    command: `python3 -c "import socket; s = socket.create_connection(('${host}', ${tcpPort})); ${send}print(s.recv(99)${binary ? ".hex(' ')" : ""})"`,
  };
}

/** @param {Protocol} protocol */
export function connectHint(protocol) {
  const { advice, command } = protocol.tcpPort
    ? howToConnect(protocol)
    : { advice: "It has no TCP port now. Whoever runs Tictacwire can give it one.", command: "" };
  return html`<p class="muted">${advice}</p>${command ? html`<code class="command">${command}</code>` : nothing}`;
}

/** The port, which opens to show how to use it. @param {Protocol} protocol @param {string} label */
export const connectMenu = (protocol, label) =>
  html`<details class="menu connect" name="connect"><summary>${label}</summary>
    <section>${connectHint(protocol)}<a href=${`manual/protocols/${protocol.id}`} target="_blank">What goes on the wire in ${protocol.id}</a></section>
  </details>`;
