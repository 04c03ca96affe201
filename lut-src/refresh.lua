-- A fast update that also renews the pixels that stay.
--
-- Pixels that are left alone fade while their neighbors are driven. Many fast
-- tables push them toward their color at every update, and that one-way drive
-- piles up until the picture sticks. Here they get a short nudge away from
-- their color and then an equal one back, so they end firm and net zero. Both
-- nudges fall inside the push, and so cost no time.
lut.params{push = "300 ms", nudge = "2 frames", shake = "2 frames", shakes = 1}

local changing = {white_to_black = "high", black_to_white = "low"}

local function push_with(name, frames, white, black)
  local phase = lut.pulse(name, frames, changing)
  phase.white_to_white, phase.black_to_black = white, black
  return phase
end

local frame_rate = lut.frame_rate(params.rate)
local push = lut.frames(params.push)
local nudge = math.min(lut.frames(params.nudge), push // 2)

return {
  description = "A fast update with a balanced nudge on the pixels that stay.",
  kind = "fast",
  evidence = {basis = "inferred",
              detail = "its times are typical of vendors' tables"},
  frame_rate = frame_rate,
  temperatures = lut.temperatures(),
  phases = lut.balance{
    lut.shake("shake", params.shakes, params.shake, lut.opposite(changing)),
    push_with("push", push - 2 * nudge, "ground", "ground"),
    push_with("nudge", nudge, "high", "low"),
    push_with("renew", nudge, "low", "high"),
    lut.pulse("settle", 1),
  },
}
