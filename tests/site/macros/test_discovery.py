import sys

import pytest

from calc.site import macros


@pytest.fixture
def add_module(tmp_path, monkeypatch):
    monkeypatch.setattr(macros, "__path__", [*macros.__path__, str(tmp_path)])
    yield (tmp_path / "added.py").write_text
    sys.modules.pop("calc.site.macros.added", None)


def test_a_new_module_gives_its_listed_functions(add_module):
    add_module("__all__ = ['shown']\ndef shown(): return 'yes'\ndef unlisted(): pass")
    found = macros.all_macros()
    assert found["shown"]() == "yes"
    assert "unlisted" not in found


def test_a_name_cannot_be_taken_twice(add_module):
    add_module("__all__ = ['table']\ndef table(): pass")
    with pytest.raises(ValueError, match="second macro called table"):
        macros.all_macros()


def test_a_failed_import_is_not_swallowed(add_module):
    add_module("import no_such_package")
    with pytest.raises(ImportError, match="no_such_package"):
        macros.all_macros()
