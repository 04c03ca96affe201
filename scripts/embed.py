"""Write the shipped data files as C: embed.py OUTPUT ROOT FILE..."""

import os
import sys
from pathlib import Path


def array(index: int, data: bytes) -> str:
    values = ",".join(str(byte) for byte in data + b"\0")
    return f"static const unsigned char data_{index}[] = {{{values}}};\n"


def main(output: str, root: str, *names: str) -> None:
    paths = sorted(Path(os.path.relpath(name, root)) for name in names)
    source = '#include "base/file.h"\n\n'
    entries = ""
    for index, path in enumerate(paths):
        data = (root / path).read_bytes()
        source += array(index, data)
        entries += (
            f'    {{"{path.as_posix()}", (const char *)data_{index}, '
            f"{len(data)}, true}},\n"
        )
    source += f"\nconst struct file shipped_files[] = {{\n{entries}{{0}}}};\n"
    source += f"const size_t shipped_file_count = {len(paths)};\n"
    Path(output).write_text(source, encoding="ascii")


if __name__ == "__main__":
    main(*sys.argv[1:])
