# A length in front, a counter, little-endian integers and padded names.
format: 1
id: packets
players: 1
binary: true
framing: { header: "{length:uint16le}", counts-header: true }
marks: [1, 2]
board: { empty: 0 }
opens: either
first-mark: client
opening:
  - client: "\x01{name:8}"
client:
  move: "\x02{count:uint8}{player:uint32}{cell:uint8}"
server:
  seated: "\x81{player:uint32=77}{next-mark:uint8}"
  moved: { other: "\x82{count:uint8}{board:uint8}" }
  won: ["\x83{mark:uint8}", { client: "\x03" }]
  drawn: "\x83\x00"
