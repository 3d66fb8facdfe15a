"""`publish` beside that of an earlier commit, on the same results.

Arguments: the commit, and results folders such as out/board. Each side first publishes once
untimed, so that neither compiles or verifies in the timed run.
"""

import common  # isort: skip

import sys
import tempfile
from pathlib import Path


def main(commit, folders, scratch):
    sides = {commit: common.checkout(commit, scratch / "earlier"), "now": common.ROOT}
    seconds = {}
    for name, code in sides.items():
        for _ in range(2):
            command = "publish", *folders, "--out", "out"
            seconds[name] = common.command_seconds(code, scratch, *command)
        size = sum(file.stat().st_size for file in (scratch / "out").rglob("*") if file.is_file())
        print(f"{name}: {seconds[name]:.1f} s, {size / 1e6:.1f} MB", flush=True)
    print(f"A ratio of {seconds['now'] / seconds[commit]:.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(sys.argv[1], [Path(each).resolve() for each in sys.argv[2:]], Path(folder))
