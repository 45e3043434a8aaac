// A client that takes one read for one answer. Its arguments name its protocol and its habits.
import { appendFileSync, readSync, writeSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";

const has = (habit) => process.argv.includes(habit);

function ask(prompt) {
  if (!has("no-prompts")) writeSync(1, prompt);
  const buffer = Buffer.alloc(200);
  const answer = buffer.toString("utf8", 0, readSync(0, buffer));
  if (process.env.TYPED) appendFileSync(process.env.TYPED, answer);
  if (answer.indexOf("\n") !== answer.length - 1) throw new Error(`Not one line: ${answer}`);
  return answer.trim();
}

function dial() {
  if (!has("asks-address")) return connect(Number(process.env.PORT), "127.0.0.1");
  const host = ask("Server address: ");
  if (host !== "127.0.0.1") throw new Error(`No address: ${host}`);
  return connect(Number(ask("Port: ")), host);
}

function line() {
  const socket = dial();
  let mark;
  createInterface({ input: socket }).on("line", (text) => {
    if (text.startsWith("WELCOME")) {
      mark = text.at(-1);
      if (!has("no-name") && ask("Name: ") !== "Ann" && !has("any-name")) throw new Error("Wrong name");
    } else if (text === "YOUR TURN") {
      if (ask("Your mark: ") !== mark) throw new Error("Wrong mark");
      socket.write(`${ask("Cell: ")}\n`);
    }
  });
}

function tlv() {
  const move = ask(has("danish") ? "Dit felt: " : "Your move: ");
  dial().end(`0,13,1,1,${[..."123456789"].map((cell) => Number(cell === move))}\n`);
}

function ttts() {
  const socket = dial().on("connect", () => {
    const name = ask(has("danish") ? "Skriv dit navn\n" : "Name: ");
    socket.write(`PLAY|${name.length + 1}|${name}|`);
  });
}

if (has("line")) line();
else if (has("move-first")) tlv();
else if (has("name-first")) ttts();
else dial();
