"""A table in XTbML, the format of the Society of Actuaries' collection."""

import re
from collections.abc import Iterable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from calc.inputs import numbers
from calc.inputs.problems import quoted
from calc.inputs.series import Figures, consecutive


def read_figures(text: str, remarriage: bool) -> Figures:
    """Read one table by age, or for remarriage a select table and its ultimate table."""
    root = _parse(text)
    tables = root.findall("{*}Table")
    shapes = [[_axis_name(axis) for axis in _axes(table)] for table in tables]
    _check_content(_text(root, "ContentClassification/ContentType"), remarriage)
    _check_shape(shapes, remarriage)
    for table in tables:
        scaling = _text(table, "MetaData/ScalingFactor")
        if not re.fullmatch(r"0*\.?0*", scaling):
            raise ValueError(
                f"its ScalingFactor is {quoted(scaling)}; only rates per unit, with 0, are read"
            )
    ultimate = tables[shapes.index(["age"])]
    by_age = _rates(ultimate.iterfind("{*}Values/{*}Axis/{*}Y"), _axes(ultimate)[0], "age")
    if len(tables) == 1:
        return Figures(by_age)
    return Figures(by_age, select=_select_rates(tables[shapes.index(["age", "duration"])]))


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


def _axes(table: Element) -> list[Element]:
    return table.findall("{*}MetaData/{*}AxisDef")


def _axis_name(axis: Element) -> str:
    name = (_text(axis, "AxisName") or axis.get("id", "") or _text(axis, "ScaleType")).lower()
    return "age" if re.search(r"\bage\b", name) else name


def _check_shape(shapes: list[list[str]], remarriage: bool) -> None:
    select = sorted(shapes) == [["age"], ["age", "duration"]]
    if shapes == [["age"]] or (select and remarriage):
        return
    axes = {axis for shape in shapes for axis in shape}
    if not axes:
        raise ValueError("it defines no table with an axis of age")
    if any("year" in axis for axis in axes):
        reason = "its rates vary by calendar year as well as age, so a year or cohort"
    elif axes - {"age", "duration"}:
        reason = f"its rates vary by {quoted(min(axes - {'age', 'duration'}))}, so a value of that"
    elif select:
        reason = "it is a select table, which is read for remarriage only; for mortality a duration"
    elif len(shapes) > 1:
        reason = f"it holds {len(shapes)} tables, so one"
    else:
        raise ValueError("it has rates by duration but no ultimate table by age to follow them")
    raise ValueError(f"{reason} must be chosen; save the rates you want as CSV with age and q")


def _check_content(content: str, remarriage: bool) -> None:
    wanted, words = ("remarriage", "marriage") if remarriage else ("mortality", "mortal|life|cso")
    if content and not re.search(words, content, re.IGNORECASE):
        raise ValueError(f"its content type is {quoted(content)}, not {wanted}")


def _by_place(elements: Iterable[Element], axis: Element, label: str) -> dict[int, Element]:
    """Key elements by their place on an axis, which they must fill as it is declared."""
    found: dict[int, Element] = {}
    for element in elements:
        try:
            place = numbers.years(element.get("t", ""))
        except ValueError as error:
            raise ValueError(f"each {label} {error}") from None
        if found.setdefault(place, element) is not element:
            raise ValueError(f"{label} {place} is given twice")
    if not found:
        raise ValueError(f"no rates are given by {label}")
    for tag, actual in (("MinScaleValue", min(found)), ("MaxScaleValue", max(found))):
        declared = _text(axis, tag)
        if declared and not re.fullmatch(rf"0*{actual}(\.0*)?", declared):
            raise ValueError(
                f"its {tag} for {label} is {quoted(declared)}, but the rates run from "
                f"{min(found)} to {max(found)}"
            )
    return found


def _rates(elements: Iterable[Element], axis: Element, label: str) -> dict[int, float]:
    rates = {}
    for place, element in _by_place(elements, axis, label).items():
        try:
            rates[place] = float(numbers.plain_number("".join(element.itertext()), lambda: "."))
        except ValueError as error:
            raise ValueError(f"the rate at {label} {place} {error}") from None
    return rates


def _select_rates(table: Element) -> dict[int, list[float]]:
    ages, durations = _axes(table)
    rows = {
        age: _rates(row.iterfind("{*}Axis/{*}Y"), durations, f"age {age}, duration")
        for age, row in _by_place(table.iterfind("{*}Values/{*}Axis"), ages, "age").items()
    }
    first = rows[consecutive(rows)[0]]
    # Files number the first year of widowhood either 0 or 1.
    start = min(*first, 1)
    years = range(start, start + len(first))
    for age, rates in rows.items():
        if sorted(rates) != list(years):
            raise ValueError(f"age {age} needs a rate for each duration {start} to {years[-1]}")
    return {age: [rates[year] for year in years] for age, rates in rows.items()}
