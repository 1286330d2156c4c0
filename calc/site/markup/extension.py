"""A Markdown extension that typesets the formulae which `pymdownx.arithmatex` has marked."""

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor

from calc.site.markup.maths import typeset_page

_AFTER_RAW_HTML = 5  # Markdown puts raw HTML back at priority 30, and lower ones run later.


class _Typesetter(Postprocessor):
    def run(self, text: str) -> str:
        return typeset_page(text)


class MathML(Extension):
    def extendMarkdown(self, md: Markdown) -> None:
        md.postprocessors.register(_Typesetter(md), "mathml", _AFTER_RAW_HTML)
