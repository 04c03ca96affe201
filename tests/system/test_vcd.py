"""sigrok's SPI decoder reads `lutc run --vcd` back to the trace's bytes."""

from harness import Case, need


class Decoding(Case):
    def run_panel(self, *words):
        """The 9-bit words of the trace: 0x100 marks data."""
        need("sigrok-cli")
        self.lutc("run", *words, "--trace", "t.trace", "--vcd", "t.vcd")
        sent = []
        for line in self.read("t.trace").splitlines():
            if line.startswith("cmd "):
                command, *data = (int(word, 16) for word in line.split()[1:])
                sent += [command] + [0x100 | byte for byte in data]
        return sent

    def decode(self, channels):
        done = self.call(
            "sigrok-cli", "-I", "vcd", "-i", "t.vcd",
            "-P", f"spi:clk=sck:cs=cs:{channels}", "-A", "spi=mosi-data",
        )
        return [int(line.split()[-1], 16) for line in done.stdout.splitlines()]

    def test_four_wires(self):
        sent = self.run_panel("-p", "gdeh029a1", "--show", "full")
        self.assertGreater(len(sent), 2 * 4736)
        self.assertEqual(self.decode("mosi=mosi"), [w & 0xFF for w in sent])
        levels = [0xFF if word > 0xFF else 0 for word in sent]
        self.assertEqual(self.decode("mosi=dc"), levels)

    def test_three_wires_on_a_segment_panel(self):
        sent = self.run_panel("-p", "gdew012", "--show", "full")
        self.assertGreater(len(sent), 3 * 15 + 13)
        self.assertEqual(self.decode("mosi=mosi:wordsize=9"), sent)

    def test_three_wires_on_request(self):
        sent = self.run_panel(
            "-p", "gdem0122t61", "--show", "full", "--three-wire"
        )
        self.assertNotIn(" dc ", self.read("t.vcd"))
        self.assertEqual(self.decode("mosi=mosi:wordsize=9"), sent)
