# JSON with nothing between the messages.
format: 1
id: json
players: 2
framing: none
cells: { from: 0 }
first-mark: anyone
client:
  move: '{"type":"move","at":[{col},{row}]}'
server:
  started: '{"you":"{your-mark}","next":"{next-mark}"}'
  moved: '{"by":"{mark}","at":[{col},{row}]}'
  won: '{"winner":"{mark}"}'
  drawn: '{"winner":null}'
  refused: '{"error":"{text=illegal}"}'
