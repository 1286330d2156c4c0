"""Whatever a release offered is offered still. Each VERSION.json here is made by offered.py."""

import json
from pathlib import Path

import pytest

from tests.release import offered

HERE = Path(__file__).parent


@pytest.fixture(scope="module", params=sorted(HERE.glob("*.json")), ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text(encoding="utf-8"))


def test_every_page_cell_and_passage_keeps_its_address(release, site):
    now = offered.addresses(site)
    assert release["addresses"].keys() - now.keys() == set()
    gone = {
        f"{page}#{anchor}"
        for page, anchors in release["addresses"].items()
        for anchor in offered.unfolded(anchors) - set(now[page])
    }
    lines = (HERE / "withdrawn.txt").read_text(encoding="utf-8").splitlines()
    assert gone <= {line for line in lines if not line.startswith("#")}


def test_every_download_keeps_its_columns(release, site):
    now = offered.columns(site)
    assert {path: now.get(path) for path in release["columns"]} == release["columns"]


def test_every_command_keeps_its_flags(release):
    now = offered.flags()
    gone = [(c, f) for c, flags in release["flags"].items() for f in flags if f not in now[c]]
    assert gone == []


def takes_the_same_calls(before, now):
    """Whether every call that the parameters `before` took still binds in the same way."""
    in_order = [p.strip("=") for p in before if not p.startswith("*")]
    optional = {p.strip("*=") for p in before if p.endswith("=")}
    required = {p.strip("*") for p in now if not p.endswith("=")}
    earlier = {p.strip("*=") for p in before}
    return (
        [p.strip("=") for p in now[: len(in_order)]] == in_order
        and earlier <= {p.strip("*=") for p in now}
        and required <= earlier - optional
    )


@pytest.mark.parametrize(
    ("now", "same"),
    [
        ("a b= *c= *d=", True),
        ("a= b= c= d=", True),
        ("b= a *c=", False),
        ("a *b= *c=", False),
        ("a b *c=", False),
        ("a b=", False),
        ("a b= *c= *d", False),
    ],
)
def test_which_changes_break_a_call(now, same):
    assert takes_the_same_calls(["a", "b=", "*c="], now.split()) is same


def test_every_name_is_offered_and_takes_the_same_calls(release):
    now = offered.names()
    broken = {
        name: (before, now.get(name))
        for name, before in release["names"].items()
        if name not in now or not takes_the_same_calls(before, now[name])
    }
    assert broken == {}
