"""XML read safely: no entities, a limit to the nesting, and names without their namespaces."""

import io
from collections.abc import Iterator
from typing import IO, Literal
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from optiwind_desktop.errors import InputError
from optiwind_desktop.importing import limits


def walk(source: str | IO[bytes]) -> Iterator[tuple[Literal["start", "end"], Element]]:
    """Each element as it starts and as it ends. Clear those that have ended, to keep the tree small."""
    stream = io.StringIO(source) if isinstance(source, str) else source
    depth = 0
    try:
        for event, element in iterparse(stream, ("start", "end")):
            if event == "start":
                element.tag = element.tag.rpartition("}")[2]
                depth += 1
                limits.check_nesting(depth)
            else:
                depth -= 1
            yield event, element
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are refused as unsafe; export it again") from None
    except ParseError as error:
        raise InputError(f"not valid XML ({error}); correct it, or export it again") from None


def check_xml(text: str) -> None:
    """Raise InputError unless the text is sound. GDAL would read a broken file as far as the break."""
    for event, element in walk(text):
        if event == "end":
            element.clear()


def whole_tree(text: str) -> Element:
    """The root element, with all that is under it."""
    elements = walk(text)
    _, root = next(elements)
    for _ in elements:
        pass
    return root


def attribute(element: Element, name: str, default: str = "") -> str:
    """An attribute's value, whatever its namespace."""
    for key, value in element.attrib.items():
        if key.rpartition("}")[2] == name:
            return value
    return default
