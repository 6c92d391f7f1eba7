"""Qt's SVG, made fit for other programs: sized in points, without its clutter, and carrying its typeface.

Text stays text. Browsers show it in the embedded face. Programs that ignore embedded faces (librsvg,
Inkscape, Office) fall back on Helvetica or Arial, which run a tenth wider. So text is set a tenth smaller and
the embedded face is drawn a tenth larger: either way a label fills the room that was kept for it.
"""

import base64
import io
import re
from functools import lru_cache
from importlib.resources import files
from xml.etree.ElementTree import Element, SubElement, register_namespace, tostring

from defusedxml.ElementTree import fromstring
from fontTools import subset
from fontTools.ttLib import TTFont
from PySide6.QtCore import QBuffer
from PySide6.QtSvg import QSvgGenerator

from optiwind_desktop.drawing.core.fonts import FAMILY
from optiwind_desktop.export.page import Page

NAMESPACE = "http://www.w3.org/2000/svg"
SVG = f"{{{NAMESPACE}}}"
EMBEDDED = "OptiWind Text"
FAMILIES = f"'{EMBEDDED}', Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif"
NARROWING = 0.9
FACES = {"400": "Regular", "600": "Semibold"}
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def generator(buffer: QBuffer, page: Page) -> QSvgGenerator:
    """A device that writes a page as SVG to a buffer."""
    device = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)  # the Tiny profile cannot clip
    device.setOutputDevice(buffer)
    device.setSize(page.sheet.size().toSize())
    device.setViewBox(page.sheet)
    return device


def finished(raw: bytes, page: Page, title: str) -> bytes:
    """Qt's SVG, with its true size, its title and its typeface."""
    root: Element = fromstring(NOT_XML.sub("\ufffd", raw.decode(errors="replace")))
    root.set("width", f"{page.points[0]}pt")
    root.set("height", f"{page.points[1]}pt")
    for child in [*root.findall(f"{SVG}title"), *root.findall(f"{SVG}desc")]:
        root.remove(child)
    _prune(root)
    if faces := _set_text(root):
        SubElement(root, f"{SVG}style").text = faces
    if title:
        root.insert(0, Element(f"{SVG}title"))
        root[0].text = NOT_XML.sub("\ufffd", title)
    register_namespace("", NAMESPACE)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document


def _prune(parent: Element) -> None:
    """Qt opens a group at every change of pen, and spells out the font on each."""
    for child in parent:
        _prune(child)
        child.tail = "\n"
    parent[:] = [child for child in parent if len(child) or child.tag not in (f"{SVG}g", f"{SVG}defs")]
    if parent.tag == f"{SVG}g":
        parent.text = None
        parent.attrib = {key: value for key, value in parent.items() if not key.startswith("font-")}
    for key, default in (("vector-effect", "none"), ("transform", "matrix(1,0,0,1,0,0)")):
        if parent.get(key) == default:
            del parent.attrib[key]


def _set_text(root: Element) -> str:
    """Point all text at the embedded face. Returns the rules that embed the letters used."""
    letters: dict[str, set[str]] = {}
    for text in root.iter(f"{SVG}text"):
        if text.get("font-family") == FAMILY:
            text.set("font-family", FAMILIES)
            text.set("font-size", f"{float(text.attrib['font-size']) * NARROWING:g}")
            letters.setdefault(text.attrib["font-weight"], set()).update(text.text or "")
    return "\n".join(
        f"@font-face {{ font-family: '{EMBEDDED}'; font-weight: {weight}; "
        f"size-adjust: {1 / NARROWING:.2%}; "
        f"src: url(data:font/woff;base64,{_face(FACES[weight], frozenset(letters[weight]))}); }}"
        for weight in FACES
        if weight in letters
    )


@lru_cache(maxsize=4)
def _face(name: str, letters: frozenset[str]) -> str:
    source = files("font_source_sans_pro") / "files" / f"SourceSansPro-{name}.ttf"
    face = TTFont(io.BytesIO(source.read_bytes()), recalcTimestamp=False)
    options = subset.Options(layout_features=["kern"], hinting=False, name_IDs=[0, 13, 14, 1, 2])
    options.drop_tables += ["GSUB", "BASE", "SVG"]
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(letters))
    cutter.subset(face)
    face.flavor = "woff"
    packed = io.BytesIO()
    face.save(packed)
    return base64.b64encode(packed.getvalue()).decode()
