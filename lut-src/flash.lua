-- A full refresh, which ends in the picture whatever the glass showed before.
--
-- Every pixel is driven to the opposite of its color and then to its color,
-- `flashes` times over. Each swing runs into the end of the ink's travel,
-- which is what makes the pixel forget its past. The two swings last equally
-- long, so each row nets zero by itself.
lut.params{push = "300 ms", flashes = 2}

local toward = {black = "high", white = "low"}

return {
  description = "A flashing full refresh.",
  kind = "full",
  evidence = {basis = "inferred",
              detail = "its times are typical of vendors' tables"},
  frame_rate = lut.frame_rate(params.rate),
  temperatures = lut.temperatures(),
  phases = lut.balance{
    lut.shake("flash", params.flashes, params.push, lut.opposite(toward)),
    lut.pulse("settle", 1),
  },
}
