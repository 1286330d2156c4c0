"""Checks a sum as a reader would: from its text alone, and with none of the project's code."""

import math
import re

_SIGNS = {"×": "*", "÷": "/", "−": "-", "^": "**", "size of ": "abs", "whole part of ": "whole"}
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_FUNCTIONS = {"ln": math.log, "log": math.log10, "whole": lambda x: math.floor(round(x, 9))}


def value_of(text):
    return eval(_SIGN.sub(lambda sign: _SIGNS[sign[0]], text), _FUNCTIONS)


def is_true(step, result):
    """Whether the step, rounded to the last place of the result, is the result."""
    half_a_unit = 0.5 * 10.0 ** -len(result.partition(".")[2])
    value = value_of(step)
    return abs(value - value_of(result)) <= half_a_unit + 1e-11 * abs(value)
