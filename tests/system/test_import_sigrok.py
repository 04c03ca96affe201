"""`lutc import` reads what the real sigrok-cli writes."""

from harness import Case, need

PANEL = "like: gdeh029a1\nwidth: 8\nheight: 2\ngates: 296\n"
DECODE = ("-P", "spi:cs=cs:clk=sck:mosi=mosi:miso=dc")


class Exports(Case):
    def test_each_export_gives_the_table_back(self):
        need("sigrok-cli")
        self.write("tiny.yaml", PANEL)
        self.write("a.pbm", b"P4 8 2\n\x00\xff")
        self.lutc("run", "-p", "tiny.yaml", "--show", "full=a.pbm",
                  "--vcd", "bus.vcd")
        for name, flags in (
            ("data.txt", (*DECODE, "-A", "spi=mosi-data:miso-data")),
            ("samples.txt", (*DECODE, "-A", "spi=mosi-data:miso-data",
                             "--protocol-decoder-samplenum")),
            ("transfers.txt", (*DECODE, "-A",
                               "spi=mosi-transfer:miso-transfer")),
            ("pins.csv", ("-O", "csv")),
            ("pins.vcd", ("-O", "vcd")),
        ):
            with self.subTest(name):
                done = self.call("sigrok-cli", "-I", "vcd:compress=100",
                                 "-i", "bus.vcd", *flags)
                self.write(name, done.stdout)
                self.lutc("import", name, "-c", "ssd1608", "-o", "back.yaml")
                self.lutc("diff", "full", "back.yaml", "-p", "gdeh029a1")
