// A line server on the port in PORT. Its arguments name its faults.
import { spawn } from "node:child_process";
import { writeSync } from "node:fs";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

const has = (fault) => process.argv.includes(fault);
const LINES = ["012", "345", "678", "036", "147", "258", "048", "246"];
const winner = (board) =>
  board[LINES.find((line) => [...line].every((i) => board[i] !== "." && board[i] === board[line[0]]))?.[0]];
const isOver = (board) => winner(board) || !board.includes(".");

function play(socket) {
  const [player, own] = Math.random() < 0.5 ? "XO" : "OX";
  const board = Array(9).fill(".");
  const say = (...lines) => socket.write(lines.map((line) => `${line}\n`).join(""));
  const answer = () => {
    const free = [...board.keys()].filter((i) => board[i] === ".");
    board[free[Math.floor(Math.random() * free.length)]] = own;
  };
  const report = () => {
    const result = { [player]: "PLAYER", [own]: "SERVER" }[winner(board)] ?? "NOBODY";
    say(`BOARD IS ${board.join("")}`, isOver(board) ? `${result} WINS` : "YOUR TURN");
    if (isOver(board)) socket.end();
  };
  socket.on("error", () => {});
  say(`WELCOME TO TICTACTOE! PLAYER IS ${player}`);
  if (own === "X") answer();
  report();
  createInterface({ input: socket })
    .on("error", () => {})
    .on("line", (line) => {
      if (has("crashes-on-letters") && /[a-z]/.test(line)) throw new Error(`\u001b[2J<b>not a number: ${line}`);
      if (!/^[1-9]/.test(line)) return say("ILLEGAL INPUT", "YOUR TURN");
      if (board[line[0] - 1] !== ".") return say("ILLEGAL MOVE", "YOUR TURN");
      board[line[0] - 1] = player;
      if (!isOver(board)) answer();
      return report();
    });
}

const server = createServer((socket) => {
  if (has("one-game")) server.close();
  if (has("prints")) writeSync(1, "A client has come.\n");
  play(socket);
}).listen(Number(process.env.PORT), has("own-name") ? "127.0.1.1" : "127.0.0.1");

if (has("stubborn")) {
  process.on("SIGTERM", () => {});
  const child = spawn(process.execPath, ["-e", "process.on('SIGTERM', () => {}); setTimeout(() => {}, 100000)"], {
    detached: true,
    stdio: "ignore",
  });
  console.log(`${process.pid} ${child.pid}`);
}
