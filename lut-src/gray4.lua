-- Four grays, made by stopping the ink part of the way.
--
-- A gray is only as even as its starting point, so every pixel is first swung
-- to black and then to white. From there each is pushed toward black for its
-- share of a full swing: `light`, `dark`, or all of it. That last push is paid
-- for at the very start, by an equal one toward white, which the swings then
-- erase. The shares depend on the film: sweep them.
lut.params{push = "300 ms", dark = 0.4, light = 0.2, flashes = 1}

assert(0 < params.light and params.light < params.dark and params.dark < 1,
       "the shares must keep their order: 0 < light < dark < 1")

local frame_rate = lut.frame_rate(params.rate)

-- However short the push, each gray stays a frame from its neighbors.
local push = math.max(lut.frames(params.push), 3)
local function share(part, least, most)
  return math.max(least, math.min(math.floor(push * part + 0.5), most))
end
local light = share(params.light, 1, push - 2)
local dark = share(params.dark, light + 1, push - 1)

return {
  description = "Four grays: a flash to white, then a timed push toward black.",
  kind = "full",
  evidence = {basis = "inferred",
              detail = "its times are typical of vendors' tables"},
  frame_rate = frame_rate,
  temperatures = lut.temperatures(),
  phases = lut.balance{
    lut.shake("flash", params.flashes, push, {all = "high"}),
    lut.times("shade", 1, {
      lut.pulse(nil, light,
                {black = "high", dark_gray = "high", light_gray = "high"}),
      lut.pulse(nil, dark - light, {black = "high", dark_gray = "high"}),
      lut.pulse(nil, push - dark, {black = "high"}),
    }),
    lut.pulse("settle", 1),
  },
}
