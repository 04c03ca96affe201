"""Waveforms for the tests of lutc build, and readers of what it writes."""

import re

from harness import Case

QUICK = """\
kind: fast
phases:
  - {name: push, time: 300 ms, white-to-black: high, black-to-white: low}
"""
BANDED = (
    QUICK
    + """\
temperatures:
  - {from: -5 C, to: 15 C, scale: 2}
  - {from: 15 C, to: 50 C}
"""
)
# Text that would end a comment, or a line, in one of the languages.
NASTY = r"""name: "q*/ int x; /* ??/\\"
description: "coding: bad */ \n#error\r\nimport os /* ??/\n\u202e \"\"\" \\"
""" + QUICK.replace(
    "name: push", r'name: "p */ 9, /* \n 9, \\"'
)
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def registers_of(band):
    """A band of the JSON format, as {command: bytes}."""
    return {
        int(command, 16): bytes.fromhex(data)
        for command, data in band["registers"].items()
    }


class OutputCase(Case):
    def setUp(self):
        super().setUp()
        self.write("quick.yaml", QUICK)
        self.write("banded.yaml", BANDED)
        self.write("nasty.yaml", NASTY)

    def build(self, words, **more):
        return self.lutc("build", *words.split(), **more)

    def refusal(self, words, status=1):
        done = self.build(words, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def bands(self, words):
        """Those of the last mode."""
        return self.lutc_json("build", *words.split())["modes"][-1]["bands"]

    def c_arrays(self, words):
        """Every array of the output, as the C compiler sees it."""
        self.build(f"{words} --prefix epd -o out.h")
        names = re.findall(r"uint8_t epd_(\w+)\[", self.read("out.h"))
        self.write(
            "dump.c",
            '#include "out.h"\nint printf(const char *, ...);\n'
            "static void dump(const uint8_t *bytes, unsigned size)\n"
            '{ while (size--) printf("%02x", *bytes++); printf("\\n"); }\n'
            "int main(void) {\n"
            + "".join(f"dump(epd_{n}, sizeof epd_{n});\n" for n in names)
            + "}\n",
        )
        self.call("gcc", "-std=c99", *STRICT, "dump.c", "-o", "dump")
        lines = self.call("./dump").stdout.splitlines()
        return dict(zip(names, map(bytes.fromhex, lines)))

    def python_module(self, words):
        module = {}
        source = self.build(f"{words} --prefix epd").stdout.encode()
        exec(compile(source, "epd.py", "exec"), module)
        del module["__builtins__"]
        return {name.removeprefix("EPD_"): module[name] for name in module}
