// Like Docker's port proxy: accepts on PORT at once, and closes while nobody listens behind it.
// Its arguments are the command of the server, which it starts a second after the first connection.
import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";

const [command, ...words] = process.argv.slice(2);
const port = Number(process.env.PORT);
const start = () => spawn(command, words, { stdio: "inherit" }).on("exit", (status) => process.exit(status));

createServer({ allowHalfOpen: true }, (client) => {
  const server = connect({ port, host: "127.0.1.1", allowHalfOpen: true });
  server.on("error", () => client.destroy());
  client.on("error", () => server.destroy());
  client.pipe(server).pipe(client);
})
  .once("connection", () => setTimeout(start, 1000))
  .listen(port, "127.0.0.1");
