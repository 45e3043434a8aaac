# A login and a subscription, players known by name, and the column before the row.
format: 1
id: names
players: 2
framing: lines
cells: { cols: [A, B, C] }
unique-names: true
opening:
  - server: "HELLO {text=version 1}"
  - client: "login {name}"
  - server: "OK"
  - client: "subscribe tictactoe"
  - server: "OK"
client:
  move: "move {col}{row}"
  resign: "forfeit"
  leave: "logout"
server:
  started: "MATCH {game} {first-name} vs {second-name}"
  your-turn: "TURN {name}"
  moved: { mover: ["OK", "MOVE {name} {col}{row}"], other: "MOVE {name} {col}{row}" }
  won: "WINNER {name}"
  drawn: "NO WINNER"
  refused: "ERR {text=no}"
mistakes: { taken: loses }
