# The whole board in place of a move, drawn on several lines, and no word of the seats.
format: 1
id: boards
players: 2
framing: lines
board: { empty: "{cell}", separator: "|", row-separator: "\n-----\n" }
last-move: replaced
client:
  move: "{c1},{c2},{c3},{c4},{c5},{c6},{c7},{c8},{c9}"
server:
  your-turn: "{board}\nYour move:"
  won: { winner: "You won", loser: "You lost" }
  drawn: "Nobody won"
  refused: "Try again:"
