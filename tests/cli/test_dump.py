"""`lutc dump`: every byte with its meaning, and commands by name."""

import re

from harness import Case

PANEL = ("-p", "gdem0122t61")


class Dump(Case):
    def test_every_byte_that_is_built_is_listed(self):
        text = self.lutc("dump", "quick", *PANEL, "-t", "25").stdout
        table = text.split("\n\n")[0]
        sections = re.findall(r"^(0x..) .*\n((?: .*\n?)+)", table, re.M)
        listed = {
            command: " ".join(
                line[8:43].strip() for line in lines.splitlines()
            ).split()
            for command, lines in sections
        }
        built = self.lutc_json("build", "quick", *PANEL, "--modes", "quick")
        registers = built["modes"][0]["bands"][-1]["registers"]
        self.assertEqual(listed, {c: r.split() for c, r in registers.items()})
        self.assertIn("(shake)", table)
        self.assertRegex(text, r"0x01 +driver-output-control +af 00 00\n")
        self.assertRegex(text, r"0x24 +write-ram +\(4224 bytes")
        self.assertRegex(text, r"0x10 +deep-sleep")

    def test_a_mode_in_otp_has_a_sequence_only(self):
        text = self.lutc("dump", *PANEL, "--mode", "full").stdout
        self.assertIn("from OTP", text)
        self.assertNotIn("write-lut", text)

    def test_a_short_table_is_not_padded_in_silence(self):
        table = "10 " * 20 + "11 " * 9
        done = self.lutc("dump", "-", "-c", "ssd1608", input=table)
        self.assertIn("write-lut, 29 bytes", done.stdout)
        self.assertIn("[table-length]", done.stderr)

    def test_a_trace(self):
        self.write("t.trace", (
            "reset\ndelay 10\nmark go\ncmd 12\nbusy\ncmd 91 03\ncmd 7d 01\n"
            "read 2\ncmd 24" + " ff" * 100 + "\n"
        ))
        text = self.lutc("dump", "t.trace", "-c", "ssd1683").stdout
        done = self.lutc("plot", "t.trace", "-c", "ssd1683", status=1)
        self.assertIn("holds no waveform table", done.stderr)
        self.assertRegex(
            " ".join(text.split()),
            r"reset pin delay 10 ms mark go 0x12 software-reset wait for BUSY "
            r"0x91 data-entry-mode \(chip 2\) 03 0x7d unknown command 01 "
            r"read 2 bytes 0x24 \S+ (ff )+\.\.\. \(100 bytes\)",
        )
