format: 1
id: deitel
title: Java How to Program
blurb: The textbook's sentences on lines. It has no message for the end of a game.
notes: |
  The book leaves the end of a game to its reader, so any text or none may follow the last move, and the result is
  worked out from the board. Our server adds a line that the book's client just displays.

  The book's server takes two connections in its life. Check it with --run, which starts it again for each game.

  The older edition with binary strings and integers is another protocol, and is not read.
port: 12345
players: 2
framing: lines
cells: { from: 0 }
seats: on-arrival
closes: client
games: one
pause: 25
clients-may-err: true

client:
  move: "{cell}"

server:
  seated:
    first: ["{mark}", { server: "{text=Player X connected}", optional: true }]
    second: ["{mark}", { server: "{text=Player O connected, please wait}", optional: true }]
  waiting: { you: "{text=Waiting for another player}", optional: true }
  started: { first: "{text=Other player connected. Your move.}", optional: true }
  moved: { mover: "Valid move.", other: "Opponent moved\n{cell}" }
  won: { winner: "Game over: you win.", loser: "Game over: you lose.", optional: true }
  drawn: { both: "Game over: a draw.", optional: true }
  refused: "Invalid move, try again"
  opponent-left: { other: "Other player left.", optional: true }

mistakes:
  taken: refused
  out-of-turn: [held, refused]
  off-board: [closes, refused, ignored]
  malformed: [closes, refused, ignored]

ignore:
  server: ["{text}"]
  client: [""]
