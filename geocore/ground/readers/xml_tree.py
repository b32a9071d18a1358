"""XML within limits. Elements are matched by local name, since prefixes vary."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from geocore.core.errors import FileError
from geocore.core.messages import msg

MAX_XML_DEPTH = 100
MAX_XML_ELEMENTS = 250_000


def check_xml_size(depth: int, elements: int) -> None:
    if depth > MAX_XML_DEPTH:
        raise FileError("too_large", msg("The XML is nested more than {most} levels deep.", most=MAX_XML_DEPTH))
    if elements > MAX_XML_ELEMENTS:
        raise FileError("too_large", msg("The XML has more than {most} elements.", most=MAX_XML_ELEMENTS))


class _LimitedTree(TreeBuilder):
    depth = count = 0

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self.depth += 1
        self.count += 1
        check_xml_size(self.depth, self.count)
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag)


def xml_root(text: str) -> Element:
    parser = XMLParser(target=_LimitedTree())
    try:
        # The text is decoded already, so the encoding that it declares no longer applies.
        parser.feed(re.sub(r"^<\?xml[^>]*\?>", "", text.lstrip()))
        root: Element = parser.close()
    except ParseError as error:
        raise FileError("broken_xml", msg("The XML is damaged at line {line}.", line=error.position[0])) from error
    except DefusedXmlException as error:
        raise FileError("broken_xml", msg("The XML declares entities, which a CPT file never does.")) from error
    return root


def find(element: Element, *names: str) -> Element | None:
    return element.find("./" + "".join(f"/{{*}}{name}/" for name in names).rstrip("/"))


def text_of(element: Element, *names: str) -> str:
    found = find(element, *names)
    return "" if found is None else (found.text or "").strip()


def unit_of(element: Element, *names: str) -> str:
    found = find(element, *names)
    return "" if found is None else found.get("uom", "")


def reference_system(element: Element | None) -> str:
    return next((name for part in ([] if element is None else element.iter()) if (name := part.get("srsName"))), "")
