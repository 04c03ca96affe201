local changing = require "changing"

lut.params{push = "300 ms", pulses = 3}

return {
  description = "The push in pulses, for " .. panel.name,
  temperatures = lut.temperatures(),
  phases = lut.balance{
    lut.times("push", params.pulses, {
      lut.pulse(nil, lut.frames(params.push) // params.pulses, changing),
      lut.pulse(nil, 1),
    }),
    lut.pulse("firm", 2, {white_to_white = "low", black_to_black = "high"}),
  },
}
