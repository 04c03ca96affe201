-- The helpers that every Lua source sees as `lut`; docs/lua.md describes them.
-- They round each time to frames first and then count, so that what they
-- balance stays balanced at any frame rate and in any band. lutc itself adds
-- lut.quantity(), which reads a value with its unit.
local lut = {}

local rate_hz = panel.frame_rate
local volts = {high = panel.voltages.high, low = panel.voltages.low,
               weak = panel.voltages.weak}

local OPPOSITE = {high = "low", low = "high", ground = "ground",
                  float = "float"}
local TARGET_ROWS = {"black", "dark_gray", "light_gray", "white", "red",
                     "yellow"}

-- Cold ink is slower. How much depends on the film, so this is only a start.
local STRETCH = {{to = 10, by = 2}, {to = 18, by = 1.4}, {by = 1}}

local function round(number)
  return math.floor(number + 0.5)
end

-- Names ignore letter case, `-` for `_`, and `grey` for `gray`.
local function plain(name)
  return (name:lower():gsub("-", "_"):gsub("grey", "gray"))
end

local function value_of(value)
  if type(value) == "string" and value:sub(1, 1) == "$" then
    return params[value:sub(2)]
  end
  return value
end

local function refuse(value, what, example)
  error(("expected %s such as `%s`, not `%s`"):format(what, example, value))
end

local function measure(text, unit, what, example)
  local number, found = lut.quantity(tostring(value_of(text)))
  if found ~= unit then refuse(value_of(text), what, example) end
  return number
end

local function unstretched(time)
  local number, unit = lut.quantity(tostring(value_of(time)))
  if unit == "ms" and number >= 0 then return number * rate_hz / 1000 end
  if unit == "frames" and number >= 0 then return number end
  refuse(value_of(time), "a time with its unit,", "300 ms")
end

-- A number counts frames already.
local function time_text(time)
  local frames = type(time) == "number" and round(time) or lut.frames(time)
  return frames .. " frames"
end

function lut.params(defaults)
  for name, default in pairs(defaults) do
    local value = params[name]
    if value == nil then
      params[name] = default
    elseif type(default) == "number" and type(value) ~= "number" then
      refuse(value, ("for `%s` a number"):format(name), default)
    elseif type(default) == "string" and type(value) == "number"
        and not tonumber(default) then
      refuse(value, ("for `%s` a value with its unit,"):format(name), default)
    end
  end
  return params
end

function lut.frame_rate(rate)
  if rate == nil then return nil end
  rate_hz = measure(rate, "Hz", "a rate", "50 Hz")
  return rate
end

function lut.voltages(rails)
  for rail, voltage in pairs(rails) do
    volts[plain(rail)] = measure(voltage, "V", "a voltage", "15 V")
  end
  return rails
end

function lut.frames(time)
  local frames = unstretched(time) * (params.stretch or 1)
  return frames > 0 and math.max(round(frames), 1) or 0
end

function lut.temperatures(curve)
  local bands, from = {}, panel.from
  lut.params{stretch = 1}
  for _, step in ipairs(curve or STRETCH) do
    local to = math.min(step.to or panel.to, panel.to)
    if to > from then
      bands[#bands + 1] = {from = from .. " C", to = to .. " C",
                           params = {stretch = step.by}}
      from = to
    end
  end
  return bands
end

function lut.opposite(levels)
  local opposite = {}
  for row, level in pairs(levels) do
    opposite[row] = OPPOSITE[plain(value_of(level))]
      or error(("the level `%s` has no opposite"):format(level))
  end
  return opposite
end

function lut.pulse(name, time, levels)
  local phase = {name = name, time = time_text(time)}
  for row, level in pairs(levels or {}) do phase[row] = level end
  return phase
end

function lut.times(name, count, phases)
  return {name = name, ["repeat"] = count, phases = phases}
end

function lut.shake(name, count, time, levels)
  return lut.times(name, count, {lut.pulse(nil, time, levels),
                                 lut.pulse(nil, time, lut.opposite(levels))})
end

-- Calls visit(phase, frames) for each phase that has a time, with the frames
-- of all its runs at the waveform's rate.
local function each_pulse(phase, runs, visit)
  local keys = {}
  for key, value in pairs(phase) do
    keys[type(key) == "string" and plain(key) or key] = value
  end
  if keys.frame_rate then
    error("the helpers cannot count a phase that has its own frame rate")
  end
  runs = runs * (value_of(keys["repeat"]) or 1)
  if keys.time then return visit(keys, runs * round(unstretched(keys.time))) end
  for _, inner in ipairs(keys.phases or phase) do
    if inner then each_pulse(inner, runs, visit) end
  end
end

local function net_volt_frames(phases, row)
  local stays = row == "white_to_white" or row == "black_to_black"
  local net = 0
  each_pulse(phases, 1, function(phase, frames)
    local level = phase[row] or stays and phase.unchanged or phase.all
    local ink = volts[plain(value_of(level) or "")] or 0
    net = net + frames * (ink - (volts[plain(value_of(phase.vcom) or "")] or 0))
  end)
  return net
end

function lut.net(phases, row)
  return net_volt_frames(phases, plain(row)) / rate_hz
end

-- The loops of a waveform, each as a list of its rows.
local function loops_of(phases)
  local named, loops = {}, {}
  each_pulse(phases, 1, function(phase)
    for key in pairs(phase) do named[key] = true end
  end)
  if named.unchanged or named.white_to_white or named.black_to_black
      or named.white_to_black or named.black_to_white then
    return {{"white_to_white"}, {"black_to_black"},
            {"white_to_black", "black_to_white"}}
  end
  named.black, named.white = true, true
  if named.dark_gray or named.light_gray then
    named.dark_gray, named.light_gray = true, true
  end
  for _, row in ipairs(TARGET_ROWS) do
    if named[row] then loops[#loops + 1] = {row} end
  end
  return loops
end

-- What each row owes, shared out over the rows of its loop.
local function debts_of(phases)
  local debts = {}
  for _, loop in ipairs(loops_of(phases)) do
    local net = 0
    for _, row in ipairs(loop) do net = net + net_volt_frames(phases, row) end
    local level = net > 0 and "low" or "high"
    if net ~= 0 and volts[level] == 0 then
      error(("there is no `%s` rail to balance with"):format(level))
    end
    local frames = net == 0 and 0 or round(math.abs(net / volts[level]))
    for i, row in ipairs(loop) do
      debts[#debts + 1] = {row = row, level = level,
                           frames = (frames + i - 1) // #loop}
    end
  end
  table.sort(debts, function(a, b) return a.frames < b.frames end)
  return debts
end

function lut.balance(phases)
  local debts, pulses, paid = debts_of(phases), {}, 0
  for first, debt in ipairs(debts) do
    if debt.frames > paid then
      local levels = {}
      for i = first, #debts do levels[debts[i].row] = debts[i].level end
      pulses[#pulses + 1] = lut.pulse(nil, debt.frames - paid, levels)
      paid = debt.frames
    end
  end
  return {paid > 0 and {name = "balance", phases = pulses}, phases}
end

return lut
