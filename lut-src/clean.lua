-- A deep clean for a panel that shows ghosts of earlier pictures.
--
-- The whole glass swings between black and white, the same for every pixel, so
-- that no edge of an old picture is driven in again. Short swings then stir
-- the particles that the long ones left packed. Only the last swing, away from
-- each pixel's color and back, depends on the picture. Every swing has its
-- equal and opposite. Run it again if a ghost is left.
lut.params{push = "300 ms", cycles = 2, shake = "2 frames", shakes = 2}

local toward = {black = "high", white = "low"}

return {
  description = "A deep clean: whole-panel swings, a shake, then the picture.",
  kind = "full",
  evidence = {basis = "inferred",
              detail = "its times are typical of vendors' tables"},
  frame_rate = lut.frame_rate(params.rate),
  temperatures = lut.temperatures{{to = 15, by = 1.4}, {by = 1}},
  phases = lut.balance{
    lut.shake("swing", params.cycles, params.push, {all = "high"}),
    lut.shake("stir", params.shakes, params.shake, {all = "high"}),
    lut.shake("picture", 1, params.push, lut.opposite(toward)),
    lut.pulse("settle", 1),
  },
}
