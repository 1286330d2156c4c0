"""What the headings and the ages of a life table mean, as publishers write them."""

import re
from dataclasses import dataclass
from functools import lru_cache

from calc.inputs.formats.labels import SEXES, key
from calc.inputs.problems import quoted
from calc.inputs.tables.figures import ABRIDGED
from calc.inputs.values import numbers

AGE, ATTAINED = AGES = "age", "attained age"
DEATH, REMARRIAGE, ULTIMATE, SURVIVORS, SELECT = "q", "r", "ultimate", "l", "select"
EXPECTATION, OTHER = "e", "other"  # functions of a life table that are not read
FIGURES = (REMARRIAGE, ULTIMATE, DEATH, SURVIVORS)  # those that are, in order of preference

_PER = re.compile(r"per ?(100[, .]?000|10[, .]?000|1[, .]?000|thousand|mille|100|cent)\b|‰|%|^1000")
_SCALES = {"thousand": 1000, "mille": 1000, "‰": 1000, "cent": 100, "%": 100}
# Each is matched against the `key` of a heading without its sex and its unit, in this order.
# A last letter or figure may mark a footnote.
_KINDS = {
    AGE: r"x|(?:exact|iss|issue|entry|select)?ages?"
    r"(?:x|exact|(?:in)?years|at(?:entry|issue|widowhood)|(?:last|nearest|next)birthday)?",
    ATTAINED: r"(?:att(?:ained)?age|ageattained)(?:x[0-9]*)?|x[0-9]{1,2}",
    DEATH: r"1?q[xy]?|nqx|rates?|(?:mortality|death)(?:rates?|prob(?:ability)?[a-z0-9]?)(?:qx)?"
    r"|mortality|prob(?:ability)?of(?:dying|death).*",
    REMARRIAGE: r"r[xy]?|remarriage(?:rates?)?|rateofremarriage",
    ULTIMATE: r"ult(?:imate)?(?:rates?)?",
    SURVIVORS: r"l[xy]?|survivors(?:lx)?|living|number(?:of)?(?:lives[a-z0-9]?|living|surviv.*)",
    EXPECTATION: r"e[o0]?[xy]?|.*expecta(?:ncy|tion).*",
    OTHER: r"(?:n|12)?[acdmnpst][xy]|[dpt]|[mµμ]u?x?|deaths|numberdying.*|.*personyears.*",
}
_DURATION = re.compile(r"(?:year|yr|duration|dur|t)?([0-9]{1,2})(?:(?:st|nd|rd|th)year)?")
_OPEN = r"\+|(?:years )?(?:and|or|&) (?:over|older|above|more|up)[0-9]?"
# A dash that has been through the wrong encoding may be any sign.
_AGE = re.compile(
    rf"([0-9]+)(?: ?({_OPEN})|(?: to | ?(?:[^\w\s.,]{{1,3}}|â€.) ?)([0-9]+))?(?: years?)?"
)


@dataclass(frozen=True)
class Meaning:
    """What one heading says of its column."""

    kind: str | None = None
    sex: str | None = None
    scale: int | None = None  # the rates are per this many
    years: int = 0  # a select column's duration, or how much older the ultimate rates are
    bare: bool = False  # it names nothing but a sex or a unit


@lru_cache(maxsize=2000)
def meaning(heading: str) -> Meaning:
    """Read a heading.

    >>> found = meaning("Female qx (per 1,000)")
    >>> found.kind, found.sex, found.scale
    ('q', 'female', 1000)
    """
    text = re.sub("(?<=[a-z])(?=[A-Z][a-z])|_", " ", numbers.tidy(heading)).casefold()
    scale = None
    text = re.sub("(?<=[a-z])(?=per ?(1|thousand|mille))", " ", text)
    if unit := _PER.search(text):
        word = re.sub("[, .]", "", unit[1] or unit[0])
        scale, text = _SCALES.get(word) or int(word), _PER.sub(" ", text)
    if found := re.fullmatch(r"[qr] ?(\[x[^]]*\]|\(?x) ?(?:\+ ?([0-9]{1,2}))?\)? *", text):
        if "[" in found[1]:
            return Meaning(SELECT, None, scale, int(found[2] or 0))
        if found[2]:
            return Meaning(ULTIMATE, None, scale, int(found[2]))
    if found := _DURATION.fullmatch(key(text)):
        return Meaning(SELECT, None, scale, int(found[1]))
    if kind := _kind(key(text)):
        return Meaning(kind, "female" if key(text) in ("qy", "ly", "ry") else None, scale)
    words = re.findall(r"[^\W_]+", re.sub(r"^([qlr]x?)([mf]|(?:fe)?males?)$", r"\1 \2", text))
    sexes = {SEXES[word] for word in words if word in SEXES}
    rest = "".join(word for word in words if word not in SEXES and word != "sexes")
    kind = _kind(rest)
    if len(sexes) != 1 or (rest and kind in (None, AGE, ATTAINED)):
        return Meaning(scale=scale, bare=not words)
    return Meaning(kind, sexes.pop(), scale, bare=not rest)


def _kind(text: str) -> str | None:
    return next((kind for kind, form in _KINDS.items() if re.fullmatch(form, text)), None)


def read_age(text: str) -> tuple[int, bool]:
    """Return an age, and whether it stands for all older ages too.

    >>> read_age("0–1"), read_age("100 and over"), read_age("110+")
    ((0, False), (100, True), (110, True))
    """
    plain = re.sub(r"[*†‡]+$|[. ]{3,}$", "", numbers.tidy(text).lower())
    if re.fullmatch(r"(under|<) ?1( year)?", plain):
        return 0, False
    found = _AGE.fullmatch(plain)
    if not found:
        return numbers.years(text), False
    if found[3] and int(found[3]) != int(found[1]) + 1:
        raise ValueError(f"{quoted(text)} is not a span of one year; {ABRIDGED}")
    return numbers.years(found[1]), bool(found[2])
