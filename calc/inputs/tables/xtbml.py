"""XTbML, the format of the Society of Actuaries' collection of tables."""

import re
from collections.abc import Iterable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calc.inputs.problems import quoted
from calc.inputs.tables.soa import Axis, Collection, Table, place


def read_collection(text: str) -> Collection:
    """Return what an XTbML file holds."""
    root = _parse(text)
    content = root.find("{*}ContentClassification/{*}ContentType")
    return Collection(
        title=_text(root, "ContentClassification/TableName"),
        code="" if content is None else content.get("tc", "").strip(),
        content=_text(root, "ContentClassification/ContentType"),
        tables=[_table(table) for table in root.iterfind("{*}Table")],
    )


def _parse(text: str) -> Element:
    # Entities can be declared only in a document type, which XTbML never needs.
    if re.search("<!(DOCTYPE|ENTITY)", text, re.IGNORECASE):
        raise ValueError("XML entities and document type declarations (DOCTYPE) are refused")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise ValueError(f"the XML is not well formed: {error}") from None
    if root.tag.rpartition("}")[2] != "XTbML":
        raise ValueError(f"the XML is not XTbML: its root is {quoted(root.tag)}")
    return root


def _text(element: Element, path: str) -> str:
    return element.findtext("/".join("{*}" + tag for tag in path.split("/")), "").strip()


def _table(table: Element) -> Table:
    axes = [
        Axis(
            _text(axis, "AxisName") or axis.get("id", "") or _text(axis, "ScaleType"),
            _text(axis, "MinScaleValue"),
            _text(axis, "MaxScaleValue"),
        )
        for axis in table.iterfind("{*}MetaData/{*}AxisDef")
    ]
    if len(axes) > 2:
        raise ValueError(f"its rates vary by {quoted(axes[2].name)} as well as two other things")
    if table.find("{*}Values/{*}Axis/{*}Axis") is None:
        figures = _figures(table.iterfind("{*}Values/{*}Axis/{*}Y"), "age")
        rows = {age: {1: text} for age, text in figures.items()}
    elif len(axes) < 2:
        raise ValueError("its figures have two axes, but it defines fewer")
    else:
        rows = {
            age: _figures(row.iterfind("{*}Axis/{*}Y"), f"age {age}, duration")
            for age, row in _by_place(table.iterfind("{*}Values/{*}Axis"), "age").items()
        }
    description = " ".join(_text(table, "MetaData/TableDescription").split())
    return Table(description, _text(table, "MetaData/ScalingFactor"), axes, rows)


def _figures(elements: Iterable[Element], label: str) -> dict[int, str]:
    return {at: "".join(y.itertext()).strip() for at, y in _by_place(elements, label).items()}


def _by_place(elements: Iterable[Element], label: str) -> dict[int, Element]:
    found: dict[int, Element] = {}
    for element in elements:
        at = place(element.get("t", ""), label)
        if found.setdefault(at, element) is not element:
            raise ValueError(f"{label} {at} is given twice")
    if not found:
        raise ValueError(f"no rates are given by {label}")
    return found
