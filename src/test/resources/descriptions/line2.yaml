format: 1
id: line2
players: 1
framing: { lines: crlf }
opens: lots
last-move: replaced
closes: server
client:
  move: "{cell}"
server:
  seated: "WELCOME TO TICTACTOE! PLAYER IS {mark}"
  your-turn: ["BOARD IS {board}", "YOUR TURN"]
  won:
    winner: ["BOARD IS {board}", "PLAYER WINS"]
    loser: ["BOARD IS {board}", "SERVER WINS"]
  drawn: ["BOARD IS {board}", "NOBODY WINS"]
  refused:
    taken: ["ILLEGAL MOVE", "YOUR TURN"]
    off-board: ["ILLEGAL INPUT", "YOUR TURN"]
mistakes: { off-board: refused, malformed: refused, out-of-turn: held }
