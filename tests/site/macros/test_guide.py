import pytest

from calc.paths import DATA
from calc.site.macros.guide import command


def test_a_command_shows_its_output_without_the_path_of_the_samples():
    shown = command("family --widow 30 --mortality mortality.csv")
    assert "Sum on remarriage" in shown
    assert "Mortality   mortality.csv" in shown
    assert str(DATA) not in shown


@pytest.mark.parametrize(
    ("line", "fails"), [("family --widow 3", False), ("family --widow 30", True)]
)
def test_an_unexpected_status_fails_the_build(line, fails):
    with pytest.raises(ValueError, match="ended with status"):
        command(line, fails)
