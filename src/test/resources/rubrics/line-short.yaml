# For tests of how a line server is started, which need a few games and no more.
format: 1
scenarios:
  ending.win: skip
  ending.loss: skip
  ending.draw: skip
  ending.lines-win: skip
  ending.lines-loss: skip
  ending.ninth: skip
  stray-bytes: skip
  several-games: skip
  several-games.slot: skip
  half-message: skip
  closes: skip
  bare-move: skip
  taken-cell.own: skip
  position: skip
  position.word: skip
  position.missing: skip
  position.high: skip
  split: skip
  joined: skip
  drop.last-move: skip
  drop.afresh: skip
  drop.slot: skip
  series: skip
  random-marks: skip
