"""The rust format, through rustc."""

from harness import need
from outputs import OutputCase, registers_of

MAIN = """\
mod epd;
fn main() {
    let _: [u8; 153] = epd::EPD_Q_INT_X_LUT;
    assert_eq!(epd::EPD_BANDED_M5_15C_FROM_C, -5);
    for (command, data) in epd::EPD_Q_INT_X_COMMANDS {
        println!("{}: {:?},", command, data);
    }
}
"""


class Rust(OutputCase):
    def test_it_compiles_without_warnings_or_std(self):
        need("rustc")
        words = "banded.yaml nasty.yaml -p gdem0122t61"
        self.build(f"{words} -f rust --prefix epd -o epd.rs")
        self.write("lib.rs", '#![no_std]\ninclude!("epd.rs");\n')
        self.call(*"rustc -Dwarnings --crate-type lib lib.rs".split())
        self.write("main.rs", MAIN)
        self.call("rustc", "-Dwarnings", "main.rs")
        self.assertEqual(
            self.call("./main").stdout.splitlines(),
            [
                f"{command}: {list(data)},"
                for command, data in registers_of(self.bands(words)[0]).items()
            ],
        )
