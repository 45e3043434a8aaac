format: 1
id: toal
title: Ray Toal's TTTP
blurb: Keywords on lines, from a much-copied Java example. The first to connect is X.
notes: |
  There is no written specification: the example programs are the reference. An older generation listens on port
  8901, sends empty lines and has no OTHER_PLAYER_LEFT. Both are read, and our server is the newer one.

  Copies translate the MESSAGE texts, so any wording and any number of them pass. The stock client sends every click,
  which makes a taken cell or a move out of turn no fault of a client.

  The stock servers look for a win outside their lock, so the checker pauses before each move.
port: 58901
players: 2
framing: lines
cells: { from: 0 }
seats: on-arrival
closes: client
games: many
pause: 25
clients-may-err: true

client:
  move: "MOVE {cell}"
  leave: "QUIT"

server:
  seated: "WELCOME {mark}"
  waiting: { you: "MESSAGE {text=Waiting for opponent to connect}", optional: true }
  started: { first: "MESSAGE {text=Your move}", optional: true }
  moved: { mover: "VALID_MOVE", other: "OPPONENT_MOVED {cell}" }
  won: { winner: "VICTORY", loser: "DEFEAT" }
  drawn: "TIE"
  refused:
    taken: "MESSAGE {text=Cell already occupied}"
    out-of-turn: "MESSAGE {text=Not your turn}"
    no-opponent: "MESSAGE {text=You don't have an opponent yet}"
  opponent-left: { other: "OTHER_PLAYER_LEFT", optional: true }

mistakes:
  taken: [refused, ignored, closes]
  out-of-turn: [refused, ignored, closes]
  no-opponent: [refused, held, ignored]
  off-board: [closes, ignored, refused]
  malformed: [closes, ignored, refused]
  unknown: [ignored, refused, closes]

ignore:
  server: ["MESSAGE {text}", ""]
  client: [""]
