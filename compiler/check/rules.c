#include "check/rules.h"

const struct rule rules[RULE_COUNT] = {
    [DC_BALANCE] =
        {"dc-balance", SEVERITY_WARNING, false,
         "a loop of updates leaves a net impulse on the ink",
         "Charge that a pixel gains on every pass through the same "
         "updates piles up, and shows as lasting image retention. So "
         "white-to-white, black-to-black, and white-to-black with "
         "black-to-white must each net zero. With target rows, each row "
         "must. The sum is in volt-seconds, against VCOM.\n"
         "\n"
         "A loop may leave one frame of the strong rail, as vendors' "
         "tables do. More is a warning, and 3 V*s or more for each "
         "update is an error. A panel file can change both limits. Loops"
         " that mix two modes, or drive the border, get a note.",
         "phases:\n"
         "  - {time: 300 ms, white-to-white: low}\n",
         "Give the row as much drive the other way before its last push,"
         " or run `lutc balance`."},
    [POLARITY] =
        {"polarity", SEVERITY_WARNING, false,
         "a row ends up driven away from its color",
         "`high` darkens and `low` lightens. A row whose last push goes "
         "the wrong way, and undoes most of the push before it, leaves "
         "the wrong color. In driver code the usual cause is two arrays "
         "that were swapped because their names mislead.",
         "phases:\n"
         "  - {time: 300 ms, white-to-black: low, black-to-white: "
         "high}\n",
         "End rows that go to black with `high`, and rows that go to "
         "white with `low`. For a raw table, `--as` says what its rows "
         "mean."},
    [GRAY_ORDER] =
        {"gray-order", SEVERITY_WARNING, false,
         "the four grays do not come out in order",
         "By a simple model of the ink, `black` must end darkest, then "
         "`dark-gray`, `light-gray` and `white`. The model cannot tell "
         "whether the steps are even.",
         "phases:\n"
         "  - {time: 300 ms, all: high}\n"
         "  - {time: 60 ms, white: low, light-gray: low, dark-gray: "
         "low}\n"
         "  - {time: 80 ms, white: low, dark-gray: low}\n"
         "  - {time: 160 ms, white: low}\n",
         "Swap the two rows, or change the length of their last pushes."},
    [WEAK_DRIVE] =
        {"weak-drive", SEVERITY_NOTE, false,
         "a row drives too little to change a pixel fully",
         "Where the panel file gives the impulse of a full swing, each "
         "row that changes a pixel is held to 90 % of it at room "
         "temperature. Less gives gray blacks or whites, which may be a "
         "fair price for speed.",
         "phases:\n"
         "  - {time: 20 ms, white-to-black: high, black-to-white: low}\n",
         "Push for longer, or accept the lower contrast."},
    [CAPACITY] =
        {"capacity", SEVERITY_ERROR, true,
         "the controller cannot play the drive",
         "A table has a fixed number of groups, frames and repeats, and "
         "not every controller has every row and level. lutc never "
         "changes a drive to make it fit.",
         "# with -c ssd1608, whose table holds 300 frames\n"
         "phases:\n"
         "  - {time: 400 frames, white-to-black: high, black-to-white: "
         "low}\n",
         "Use fewer or more regular phases, or a lower frame rate for "
         "long ones."},
    [VOLTAGE_RANGE] =
        {"voltage-range", SEVERITY_ERROR, false,
         "a voltage is outside what the controller or panel allows",
         "Each rail has a list of codes, the panel file may narrow it, "
         "and the SSD168x needs `weak` to be no higher than `high`. A "
         "voltage that no code gives cannot be encoded, so it cannot be "
         "waived either.",
         "voltages: {high: 25 V}\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Use one of the values that the finding names."},
    [FRAME_RATE] =
        {"frame-rate", SEVERITY_WARNING, false,
         "a rate or a time cannot be played as written",
         "A rate that the controller lacks moves to the nearest one, and"
         " a time rounds to whole frames. A rate that moves by over 1 %,"
         " or a time by over 5 %, is a warning. So is line timing that "
         "gives a rate which the datasheet does not allow. Asking for a "
         "rate outside the controller's range is an error.",
         "frame-rate: 55 Hz\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Write the rate that is played, and times that are whole "
         "frames."},
    [ROW_LENGTH] =
        {"row-length", SEVERITY_WARNING, false,
         "rows that keep their own time differ in length",
         "Rows of unequal length usually mean a slip in a repeat count, "
         "and most datasheets do not say what a row does once it has "
         "ended. Where VCOM swings, the rows also fall out of step with "
         "it. lutc pads a source's short rows with ground, so a source "
         "trips this only if VCOM swings or the table has no room for "
         "the padding.",
         "rows:\n"
         "  vcom: [low 10 frames, high 10 frames]\n"
         "  white-to-black: [high 30 frames]\n"
         "  black-to-white: [low 30 frames]\n",
         "Make the rows equally long, with `ground` where one has "
         "nothing to do."},
    [TABLE_LENGTH] =
        {"table-length", SEVERITY_WARNING, false,
         "a table has too few or too many bytes",
         "No datasheet says what the unsent part of a short table holds,"
         " or where the extra bytes of a long one go. lutc reads the "
         "first as zeros and ignores the second. A wrong length often "
         "means a table for another controller.",
         "# with -c ssd1680, whose table has 153 bytes\n"
         "cmd 32 80 48 40\n",
         "Send exactly the register's length, and check the controller's"
         " name."},
    [UNDEFINED_CODE] =
        {"undefined-code", SEVERITY_WARNING, false,
         "a level, rate or voltage code is in no datasheet",
         "lutc keeps the code, but has to guess what it does, and its "
         "times and sums rest on that guess. A rail that the waveform "
         "never uses is not reported, nor is a VCOM code between two "
         "listed ones.",
         "voltages: {high: code 0x7f}\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Use a listed code. In a source, give volts or hertz."},
    [TEMPERATURE_GAP] =
        {"temperature-gap", SEVERITY_WARNING, false,
         "temperature bands overlap or leave a gap",
         "The runtime refuses to update at a temperature that no band "
         "holds, and where two bands overlap only the first is used. A "
         "source with no bands gets no finding.",
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n"
         "temperatures:\n"
         "  - {from: 0 C, to: 10 C, scale: 2}\n"
         "  - {from: 15 C, to: 50 C}\n",
         "Start each band where the one before it ends, and cover the "
         "panel's range."},
    [MAX_TIME] =
        {"max-time", SEVERITY_ERROR, false,
         "a mode drives for longer than its budget",
         "`max-time:` in a source, or `--max-time`, holds a mode to its "
         "speed in CI. The budget is for the drive time of every band, "
         "without power switching or the bus. Where waveforms are named,"
         " `--max-time` leaves the panel's own modes alone.",
         "max-time: 250 ms\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Shorten the waveform, or raise the budget."},
    [OTP_WRITE] =
        {"otp-write", SEVERITY_ERROR, true,
         "a command can burn the controller's OTP",
         "Burning cannot be undone, and can replace the panel's factory "
         "waveform or VCOM. The same numbers are harmless on other "
         "families, so a sequence for the wrong controller often holds "
         "one. Only command bytes are judged, those for a cascade's "
         "second chip too.",
         "# with -c ssd1680; on UltraChip parts, 0x30 sets the frame "
         "rate\n"
         "cmd 30 3c\n",
         "Take the command out, and check the controller's name."},
    [LUT_UNUSED] =
        {"lut-unused", SEVERITY_WARNING, false,
         "a table is written, but the refresh uses OTP",
         "The controller still has its OTP waveform selected, or loads "
         "it over the table before the refresh. Changes to the table "
         "then have no effect.",
         "cmd 32 ...\n"
         "cmd 22 f7\n"
         "cmd 20\n",
         "On Solomon parts clear bit 4 of 0x22, as in c7. On UltraChip "
         "parts set bit 5 of 0x00."},
    [LUT_MISSING] =
        {"lut-missing", SEVERITY_ERROR, false,
         "a refresh runs with no waveform loaded",
         "After a reset the table holds nothing known, and a refresh "
         "drives the glass with whatever is there.",
         "reset\n"
         "cmd 22 c7\n"
         "cmd 20\n",
         "Write the table, or load the OTP waveform, after each reset."},
    [REGISTER_OVERWRITTEN] =
        {"register-overwritten", SEVERITY_WARNING, false,
         "a setting is replaced before any refresh uses it",
         "A later write, often in shared set-up code, undoes the frame "
         "rate or a voltage that belongs with the table.",
         "cmd 30 39\n"
         "cmd 30 3a\n"
         "cmd 12\n",
         "Write the register once, after the set-up."},
    [BUSY_WAIT] = {"busy-wait", SEVERITY_WARNING, false,
                   "a command or a reset comes during a refresh",
                   "A busy controller drops commands, and a reset cuts the "
                   "waveform short, which leaves the ink unbalanced.",
                   "cmd 20\n"
                   "cmd 10 01\n",
                   "Wait for BUSY after each refresh, with a timeout that is "
                   "longer than the refresh."},
    [POWER_LEFT_ON] =
        {"power-left-on", SEVERITY_WARNING, false,
         "the rails stay on after the last update",
         "High voltage that stays on the glass makes the picture fade or"
         " darken, and drains the battery.",
         "cmd 04\n"
         "busy\n"
         "cmd 12\n"
         "busy\n",
         "Switch the rails off after the last update."},
    [ASLEEP] = {"asleep", SEVERITY_WARNING, false,
                "commands follow deep sleep with no reset",
                "Only a hardware reset ends deep sleep. Until then the "
                "controller ignores every command.",
                "cmd 10 01\n"
                "cmd 24 ...\n",
                "Pulse the reset pin, and initialize the controller again."},
    [RAM_WINDOW] =
        {"ram-window", SEVERITY_WARNING, false,
         "picture data does not match its RAM window",
         "A counter outside the window, a window outside the RAM, or "
         "more data than the window holds puts pixels in the wrong "
         "place. Most Solomon parts count X in bytes, not pixels.",
         "cmd 44 02 09\n"
         "cmd 4e 10\n"
         "cmd 24 ...\n",
         "Set the counters to the window's first corner, in the window's"
         " own units."},
    [STALE_OLD_PICTURE] =
        {"stale-old-picture", SEVERITY_WARNING, false,
         "a differential refresh starts from the wrong old picture",
         "The controller picks each pixel's row by its old and new "
         "value. If the old picture is not what the glass shows, pixels "
         "get the wrong drive. Deep sleep often loses it.",
         "cmd 10 03\n"
         "reset\n"
         "cmd 24 ...\n"
         "cmd 22 ff\n"
         "cmd 20\n",
         "Write the old picture again, or do a full refresh first."},
    [NO_REFRESH] =
        {"no-refresh", SEVERITY_WARNING, false,
         "a picture is sent and never shown",
         "No refresh follows the picture. On Solomon parts the cause is "
         "often a value of 0x22 that lacks the display bit.",
         "cmd 24 ...\n"
         "cmd 22 c0\n"
         "cmd 20\n",
         "Refresh after the picture. On Solomon parts, set bit 2 of "
         "0x22."},
    [UNKNOWN_COMMAND] =
        {"unknown-command", SEVERITY_WARNING, false,
         "the controller has no such command",
         "It is not in the controller's file. It may be meant for "
         "another controller, or be one that the vendor does not "
         "document.",
         "# with -c uc8176; only the UC8179 has a border table\n"
         "cmd 25 ...\n",
         "Take it out, or add it in a controller file of your own with "
         "`like:`."},
    [DATA_LENGTH] =
        {"data-length", SEVERITY_WARNING, false,
         "a command has too few or too many data bytes",
         "A missing byte leaves part of the register as it was. A wrong "
         "length often means a sequence for a related controller.",
         "# with -c ssd1680, where the window has four bytes\n"
         "cmd 45 00 27\n",
         "Send the number of bytes that the datasheet gives."},
    [INFERRED_FACT] =
        {"inferred", SEVERITY_NOTE, false,
         "the result leans on a fact that no datasheet states",
         "Each controller, panel and waveform says what it rests on. "
         "This note names what was inferred, such as a table layout or a"
         " frame-rate code, so that you know what to watch on real "
         "glass.",
         "# with -c ssd1680, whose datasheet lists no rates\n"
         "frame-rate: 100 Hz\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Measure it on your panel, or keep to what is established."},
    [NO_FULL_MODE] =
        {"no-full-mode", SEVERITY_NOTE, false,
         "a pack has no mode of kind `full`",
         "The runtime runs a full refresh when the old picture is lost "
         "or the panel's budget of fast updates is spent. Without such a"
         " mode it can only return its \"needs full\" code.",
         "lutc build -p gdeh029a1 --modes partial\n",
         "Keep a full mode in the pack."},
    [UNUSED_WAIVER] =
        {"unused-waiver", SEVERITY_WARNING, false,
         "a waiver has nothing to waive",
         "A waiver that outlives its finding would hide the next real "
         "one. An unused `--allow` is only a note, since one command "
         "line may serve many files.",
         "allow: {dc-balance: \"a leftover\"}\n"
         "phases:\n"
         "  - {time: 300 ms, white-to-black: high, black-to-white: "
         "low}\n",
         "Take the waiver out."},
    [OUTPUT_FORMAT] =
        {"format", SEVERITY_WARNING, true,
         "another stack will not play the output as lutrt would",
         "Other drivers cannot hold everything that a pack can, and some "
         "send settings of their own. `lutc build` says what the chosen "
         "format leaves out, or what that stack will do differently.",
         "lutc build quick.yaml -p gdeh029a1 -f esphome\n",
         "Follow the finding's help, or choose another format."},
    [BAD_INPUT] =
        {RULE_INPUT, SEVERITY_ERROR, true, "a file cannot be read as it is",
         "A syntax error, an unknown key, a missing unit or a file past "
         "a limit. lutc does not guess. As a note or a warning, it says "
         "how a file was read.",
         "phases:\n"
         "  - {time: 300, white-to-black: high}\n",
         "Follow the finding's help."},
    [INTERNAL_FAULT] =
        {RULE_INTERNAL, SEVERITY_ERROR, true,
         "lutc's output failed its own test",
         "Every build decodes the bytes that it wrote and compares them "
         "with the source. A difference is a fault in lutc, and nothing "
         "is written.",
         "(no input should trip this)\n", "Report it, with the input."},
};

const struct rule *rule_find(const char *name)
{
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (name_equal(rules[i].name, name))
            return &rules[i];
    return NULL;
}

const struct rule *rule_require(struct context *ctx, const char *name,
                                struct origin origin)
{
    const struct rule *rule = rule_find(name);
    const char *names[RULE_COUNT];

    if (rule)
        return rule;
    for (size_t i = 0; i < RULE_COUNT; i++)
        names[i] = rules[i].name;
    diag_unknown(ctx, origin, "rule", name, names, RULE_COUNT);
    return NULL;
}

void rule_report(struct context *ctx, enum rule_id id, struct origin origin,
                 const char *format, ...)
{
    va_list values;

    va_start(values, format);
    const char *message = text_vformat(ctx, format, values);
    va_end(values);
    diag_report(ctx, rules[id].severity, rules[id].name, origin, "%s", message);
}
