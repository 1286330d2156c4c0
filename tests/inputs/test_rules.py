import pytest

from calc import Rules, Shares, read_rules
from calc.paths import DATA

LAW = (DATA / "rules" / "new-york-1914.toml").read_text()


def test_the_illustration_uses_every_key():
    assert read_rules("shared-pension") == Rules(
        name="Shared pension (an illustration)",
        widowed=Shares(widow=50, widow_with_children=40, among_children=25),
        remarried=Shares(among_children=35),
        orphaned=Shares(among_children=40, each_child=10),
        age_limit=21,
        cap=70,
        remarriage_sum=100,
        wage_ceiling=1500,
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_other_spellings_give_the_same_rules(tmp_path, encoding):
    text = LAW.replace('"30%"', "0.3").replace("66 2/3%", "66⅔ %").replace("\n", "\r\n")
    (tmp_path / "law.toml").write_bytes(text.encode(encoding))
    assert read_rules(tmp_path / "law.toml") == read_rules()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 1", "", "must begin with version"),
        ("version = 1", "version = 4", "version = 1 to 3, not 4"),
        ('"30%"', "30", "widowed.widow 30 is ambiguous"),
        ('"30%"', "30%", "straight quotes"),
        ('"30%"', '"-30%"', "zero or more"),
        ('"30%"', "nan", "must be written like"),
        ('"30%"', "[" * 2000, "deeply nested"),
        ('"66 2/3%"', "0", "cap must be above zero"),
        ("each_child", "each_chlid", r"in \[widowed\]; did you mean each_child"),
        ("age_limit = 18", "", "age_limit is missing"),
        ("age_limit = 18", "age_limit = 17.5", "whole number"),
        ("age_limit = 18", "age_limit = true", "must be a number"),
        ("age_limit = 18", "age_limit = 9000", "at most"),
        ("[orphaned]", '[orphaned]\nwidow = "5%"', "no widow to pay"),
        ("[orphaned]", '[orphaned]\ncap = "5%"', r"unknown key 'cap' in \[orphaned\]"),
        ('[remarried]\neach_child = "10%"', "", "remarried is missing"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_are_named(tmp_path, old, new, cause):
    (tmp_path / "law.toml").write_text(LAW.replace(old, new))
    with pytest.raises(ValueError, match=cause):
        read_rules(tmp_path / "law.toml")


FECA = (DATA / "rules" / "feca.toml").read_text()


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 3", "version = 1", "source needs version = 2"),
        ("version = 3", "version = 2", "assumes needs version = 3"),
        ("within_wage = true", "escalation_cap = 5", "escalation_cap 5 is ambiguous"),
        ("within_wage = true", 'escalation_cap = "-1%"', "escalation_cap must be zero or more"),
        ('"life"', '"forever"', 'an age without quotes or "life"'),
        ("student_age_limit = 23", "student_age_limit = 16", "at least age_limit"),
        ("remarriage_age_limit = 55", "remarriage_age_limit = 55.5", "whole number"),
        ("remarriage_years = 2", "remarriage_years = -2", "zero or more"),
        ("within_wage = true", 'within_wage = "no"', "true or false"),
        ("within_wage = true", "wage_floor = 9\nwage_ceiling = 8", "above its ceiling"),
        ('["wage_floor", ', '["floor", ', "yearly_limits may list"),
        ('widow = "50%"', 'widow = ["50%"]', "widowed.widow must be one share"),
        ('["40%", "55%", "70%", "75%"]', "[]", "remarried.among_children is an empty list"),
        ('"55%"', "55", "remarried.among_children 55 is ambiguous"),
    ],
    ids=lambda text: text[:20],
)
def test_mistakes_in_later_formats_are_named(tmp_path, old, new, cause):
    (tmp_path / "law.toml").write_text(FECA.replace(old, new))
    with pytest.raises(ValueError, match=cause):
        read_rules(tmp_path / "law.toml")


def test_format_2_reads_all_of_format_1_and_a_list_needs_it(tmp_path):
    file = tmp_path / "law.toml"
    file.write_text(LAW.replace("version = 1", "version = 2"))
    assert read_rules(file) == read_rules()
    file.write_text(LAW + 'among_children = ["5%", "8%"]')
    with pytest.raises(ValueError, match=r"a list for orphaned\.among_children needs version = 2"):
        read_rules(file)
