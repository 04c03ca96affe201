"""What the tests of the examples share."""

import os
import shutil

from harness import LUTC, ROOT, Case

MAKE_FRAGMENT = f"LUTC_MK={ROOT}/packaging/lutc.mk"


def commands_of(trace):
    """The command lines of a trace, without its waits and marks."""
    return [line for line in trace.splitlines() if line.startswith("cmd ")]


def stripes(width, height, inverted=False):
    """The examples' picture, as a PBM: bands of 8 rows, black first."""
    rows = (
        (b"\x00" if (y // 8 + inverted) % 2 else b"\xff") * ((width + 7) // 8)
        for y in range(height)
    )
    return b"P4\n%d %d\n" % (width, height) + b"".join(rows)


class ExampleCase(Case):
    def copy_example(self, name, to="."):
        shutil.copytree(
            ROOT / "examples" / name,
            self.folder / to,
            dirs_exist_ok=True,
            ignore=shutil.ignore_patterns("build", "subprojects"),
        )

    def tool(self, *words, env=None, **more):
        """Runs a program with the lutc under test first on PATH."""
        path = f"{LUTC.parent}{os.pathsep}{os.environ['PATH']}"
        return self.call(*words, env={"PATH": path, **(env or {})}, **more)

    def played(self, *words):
        """The commands that `lutc run` sends to the virtual panel."""
        self.lutc("run", *words, "--trace", "expected.trace")
        return commands_of(self.read("expected.trace"))
