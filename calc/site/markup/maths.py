"""LaTeX to MathML at build time, so that formulae need no script."""

import re
from functools import cache
from html import unescape
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

_MARKED = re.compile(
    r'<(?:span|div) class="arithmatex">\\([(\[])(.*?)\\[)\]]</(?:span|div)>', re.DOTALL
)
_TAG = re.compile(r"<[^>]+>")
_ESCAPE = re.compile(r"\\(?=[%&_#])")
_ARGUMENTS = {"mfrac": 2, "msub": 2, "msup": 2, "msubsup": 3, "mover": 2, "munder": 2}
_FUNCTIONS = {"log", "ln", "exp"}
_OVERLINE, _MACRON = "\N{HORIZONTAL BAR}", "\N{MACRON}"

# Spellings that latex2mathml gets wrong, and what to give it instead.
_RESPELLINGS = [
    (re.compile(r"\\(begin|end)\{aligned\}"), r"\\\1{align*}"),
    (re.compile(r"\\mathrm(?:\{([A-Za-z])\}| ([A-Za-z]))"), r"{\\text{\1\2}}"),
    (re.compile(r"(?<=\d)\{,\}(?=\d)"), r"\\text{,}"),
]


@cache
def mathml(latex: str, block: bool = False) -> str:
    r"""Typeset one formula. `\overline{n}|` and `\overline{n|}` give the actuarial angle.

    >>> mathml("v^t")
    '<math><mrow><msup><mi>v</mi><mi>t</mi></msup></mrow></math>'
    """
    source = latex
    for pattern, replacement in _RESPELLINGS:
        source = pattern.sub(replacement, source)
    try:
        root = convert_to_element(source, display="block" if block else "inline")
    except Exception as error:  # Its exceptions have no common base.
        raise ValueError(f"Cannot typeset ${latex}$: {type(error).__name__}.") from error
    root.attrib = {"display": "block"} if block else {}
    for element in list(root.iter()):
        _mend(element, latex)
    markup = tostring(root, encoding="unicode", short_empty_elements=False)
    return f'<div class="formula" tabindex="0">{markup}</div>' if block else markup


def _mend(element: Element, latex: str) -> None:
    """Refuse what the converter passed over in silence, and adapt the rest to browsers."""
    text = element.text = _ESCAPE.sub("", unescape(element.text or ""))
    if "\\" in text or (text == "&" and element.tag == "mi"):
        raise ValueError(f"Cannot typeset ${latex}$: {text} is not a known command.")
    if len(element) != _ARGUMENTS.get(element.tag, len(element)):
        raise ValueError(f"Cannot typeset ${latex}$: an argument is missing.")
    if element.tag == "mi" and text in _FUNCTIONS:
        element.tag, element.attrib = "mo", {"lspace": "0.1em", "rspace": "0.17em"}
    elif text == "\N{PRIME}":
        element.set("class", "prime")
    elif element.tag == "mo" and text in ("/", "|") and element.get("stretchy") != "true":
        element.attrib.update(lspace="0.05em", rspace="0.05em")
    elif element.tag in ("msub", "msup", "msubsup"):
        for operator in (mo for script in element[1:] for mo in script.iter("mo")):
            operator.attrib.update(lspace="0.05em", rspace="0.05em")
    for child, following in zip(list(element), [*element[1:], None], strict=False):
        accent = unescape(child[-1].text or "") if child.tag == "mover" else ""
        if accent in (_OVERLINE, _MACRON):
            # Browsers do not stretch a bar, so the style sheet draws it as a border.
            del child[-1]
            angle = accent == _OVERLINE and _take_stroke(child[0], element, following)
            child.tag, child.attrib = "mrow", {"class": "bar angle" if angle else "bar"}


def _take_stroke(barred: Element, parent: Element, following: Element | None) -> bool:
    """Remove the upright stroke that ends or follows a bar, if there is one."""
    for holder, stroke in ((barred, barred[-1] if len(barred) else None), (parent, following)):
        if holder.tag == "mrow" and stroke is not None and unescape(stroke.text or "") == "|":
            holder.remove(stroke)
            return True
    return False


def flatten(latex: str) -> str:
    """A formula as bare characters, for places that take no markup."""
    return unescape(_TAG.sub("", mathml(latex)))


def typeset_page(html: str) -> str:
    """Typeset the formulae that Markdown has marked in a page."""
    return _MARKED.sub(lambda found: mathml(unescape(found[2]).strip(), found[1] == "["), html)
