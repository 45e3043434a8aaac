format: 1
id: liang2
players: 2
binary: true
framing: { client: { size: 8 }, server: { size: 4 } }
marks: [1, 2]
cells: { from: 0 }
seats: on-arrival
last-move: replaced
games: many
client:
  move: "{row:uint32}{col:uint32}"
server:
  seated: "{mark:uint32}"
  started: { first: "{number:uint32=1}" }
  moved: { other: ["{4:uint32}", "{row:uint32}", "{col:uint32}"] }
  won: { winner: "{mark:uint32}", loser: ["{mark:uint32}", "{row:uint32}", "{col:uint32}"] }
  drawn: { mover: "{3:uint32}", other: ["{3:uint32}", "{row:uint32}", "{col:uint32}"] }
mistakes: { taken: closes, off-board: closes, out-of-turn: held }
