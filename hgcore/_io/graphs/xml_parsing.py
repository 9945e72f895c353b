"""XML as a stream of elements, safely and with line numbers."""

import re
from collections.abc import Mapping
from xml.sax import ContentHandler, SAXException
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException

from hgcore._errors import HgcoreError
from hgcore._io.files.source import MAX_DOCUMENT, Source
from hgcore._io.graphs.graph_document import MAX_DEPTH, GraphDocument, too_deep

_EXTERNAL_DTD = re.compile(r"<!DOCTYPE graph(?:ml)?\s+(?:PUBLIC|SYSTEM)[^>\[]*>")


class Dialect:
    """Collects the nodes and edges of one XML format. Tags come without their namespace."""

    def start(self, tag: str, attributes: Mapping[str, str], line: int) -> None:
        raise NotImplementedError

    def text(self, content: str) -> None:
        pass

    def end(self, tag: str) -> None:
        raise NotImplementedError

    def document(self) -> GraphDocument:
        raise NotImplementedError


class _Handler(ContentHandler):
    def __init__(self, name: str, dialects: Mapping[str, type[Dialect]]) -> None:
        from defusedxml.expatreader import create_parser  # Slow, and most files are not XML.

        super().__init__()
        self.name, self.dialects = name, dialects
        self.dialect = Dialect()
        self.parser = create_parser()
        self.parser.setContentHandler(self)
        self._depth = 0

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        if self._depth == 1:
            if tag not in self.dialects:
                what = "a web page" if tag.lower() == "html" else "XML but not GraphML or XGMML"
                raise HgcoreError(
                    f"{self.name} is {what}: download or export the network as a table, "
                    "PSI-MITAB or GraphML."
                )
            self.dialect = self.dialects[tag]()
        if self._depth > MAX_DEPTH:
            raise too_deep(self.name)
        self.dialect.start(tag, dict(attrs.items()), self.parser.getLineNumber())

    def characters(self, content: str) -> None:
        self.dialect.text(content)

    def endElement(self, name: str) -> None:
        self._depth -= 1
        self.dialect.end(name.rpartition(":")[2])


def parse_xml(source: Source, dialects: Mapping[str, type[Dialect]]) -> GraphDocument:
    """Read a file by the dialect that its root element names."""
    handler = _Handler(source.name, dialects)
    parser = handler.parser
    declared = re.match(rb"""<\?xml[^>]*encoding=["']((?!utf)[\w-]+)""", source.magic, re.I)
    if declared and not source.encoding:
        source.encoding = declared[1].decode()
    started = False
    try:
        for text in source.blocks(whole_lines=False, limit=MAX_DOCUMENT):
            if not started and text.strip():
                # The declaration must come first; its blank lines go after it, to keep the count.
                text = re.sub(r"^(\s+)(<\?xml.*?\?>)", r"\2\1", text)
                # Old XGMML names its DTD, which is not needed and must not be fetched.
                text = _EXTERNAL_DTD.sub(lambda found: "\n" * found[0].count("\n"), text, count=1)
                started = True
            parser.feed(text)
        parser.close()
    except DefusedXmlException:
        raise HgcoreError(
            f"{source.name} declares XML entities, which are not read: export it without them."
        ) from None
    except SAXException as error:
        if re.search(rb"(?i)<(!doctype )?html", source.magic):
            raise HgcoreError(f"{source.name} is a web page: download the file itself.") from None
        raise HgcoreError(
            f"{source.name} is not well-formed XML ({error.getMessage()}, line "
            f"{parser.getLineNumber()}): export it again."
        ) from None
    return handler.dialect.document()
