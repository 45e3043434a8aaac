// The smallest fair relay on Node's ws, as a peer in the benchmark: ws-relay.mjs LISTEN-PORT TARGET-PORT
import { connect } from "node:net";
import { WebSocketServer } from "ws";

const [port, target] = process.argv.slice(2).map(Number);

new WebSocketServer({ host: "127.0.0.1", port, perMessageDeflate: false }).on("connection", (socket) => {
  const tcp = connect({ host: "127.0.0.1", port: target, noDelay: true });
  socket.on("message", (bytes) => tcp.write(bytes));
  tcp.on("data", (bytes) => socket.send(bytes));
  for (const ending of ["close", "error"]) {
    socket.on(ending, () => tcp.destroy());
    tcp.on(ending, () => socket.terminate());
  }
});
