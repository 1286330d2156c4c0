"""The publishers' layouts, with made-up figures: women's rates are 0.2, 0.5, 1 from age 0."""

import re
import warnings

import pytest
from xlsxwriter import Workbook

from calc import read_life_table, read_remarriage

AXIS = '"Row, Column (if applicable)->{}:"'
SOA = f"""Table Name:,"Made Up Select and Ultimate – Female, ANB",
Content Type:,CSO / CET,
Comments:,"Said, at length.",

Table # ,1,
Table Description:,Minimum Select Age: 0.,
Scaling Factor:,0,
{AXIS.format("AxisName")},Age,Duration

Row\\Column,1,2
0,,0.01
1,0.01,0.02

Table # ,2,
Table Description:,Minimum Ultimate Age: 0.,
Scaling Factor:,0,
{AXIS.format("AxisName")},Age,

Row\\Column,1,
0,0.2,
1,0.5,
2,1,
"""
HMD = """Nowhere, Life tables (period 1x1), Females\tLast modified: 11 Jul 2020;  Methods: v6

  Year    Age       mx       qx    ax      lx      dx      Lx       Tx     ex
  1922     0         .        .     .       .       .       .        .      .
  1922     1         .        .     .       .       .       .        .      .
  1922     2+        .        .     .       .       .       .        .      .
  1923     0   0.22222  0.20000  0.50  100000   20000   90000   170000   1.70
  1923     1   0.66667  0.50000  0.50   80000   40000   60000    80000   1.00
  1923     2+  2.00000  1.00000  0.50   40000   40000   20000    20000   0.50
"""
CDC = """"Table 3. Life table for females: Nowhere, 2021",,,,
,"Probability of dying
between ages x and x + 1",Number surviving to age x,Person-years lived,Expectation of life
Age (years),qx,lx,Lx,ex
0–1,0.200000,"100,000","90,000",1.7
1?2,0.500000,"80,000","60,000",1.0
2 and over,1.000000,"40,000","20,000",0.5
"SOURCE: Made up, 2021.",,,,
"""
SSA_PAGE = """Period Life Table, 2021
Exact age\tMale\t\t\tFemale\t\t
\tDeath probability a\tNumber of lives b\tLife expectancy\tDeath probability a\tNumber of lives b\tx
0\t0.300000\t100,000\t1.5\t0.200000\t100,000\t1.7
1\t0.600000\t70,000\t0.9\t0.500000\t80,000\t1.0
2\t1.000000\t28,000\t0.5\t1.000000\t40,000\t0.5
a Probability of dying within one year.
""".replace("\tx\n", "\tLife expectancy\n")
SSA_FILE = """Life table functions and actuarial functions at 2.3 percent interest
Females
,,,,,o,,..    (12)
Year,x,q(x),l(x),L(x),e(x),A(x),12a(x)
1900,0,0.3,100000,85000,1.5,0.96,9.1
1900,1,0.6,70000,49000,0.9,0.97,7.1
1900,2,1.0,28000,14000,0.5,0.98,6.5
1901,0,0.2,100000,90000,1.7,0.96,9.1
1901,1,0.5,80000,60000,1.0,0.97,7.1
1901,2,1.0,40000,20000,0.5,0.98,6.5
"""
ONS = """"National Life Tables, Nowhere, period expectation of life, years 2020-2022"
Males,,,,,Females,,,
age,mx,qx,lx,,age,mx,qx,lx
0,0.35,0.3,100000.0,,0,0.22,0.2,100000.0
1,0.86,0.6,70000.0,,1,0.67,0.5,80000.0
2,2,1,28000.0,,2,2,1,40000.0
"""


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read_table(text, part=""):
        """Return the rates of death, and the notes."""
        if text:
            (tmp_path / "t").write_text(text, "utf-8")
        with warnings.catch_warnings(record=True, action="always") as notes:
            table = read_life_table(f"t{part}")
        rates = 1 - table.close().survival(table.ages)
        return rates.round(9).tolist(), " ".join(str(note.message) for note in notes)

    return read_table


LAYOUTS = {
    "SOA": (SOA, "", "ultimate"),
    "HMD": (HMD, "#1923", "stops"),
    "HMD, with the sex": (HMD, "#female#1923", "stops"),
    "CDC": (CDC, "", "stops"),
    "CDC, in words": (re.sub("Age .*\n", "", CDC).replace('\n,"', '\nAge,"'), "", "stops"),
    "SSA page": (SSA_PAGE, "#female", ""),
    "SSA file": (SSA_FILE, "#1901", ""),
    "SSA ages across": ("Deaths\nYear,0,1,2\n1900,0.3,0.6,1\n1901,0.2,0.5,1\n", "#1901", ""),
    "ONS": (ONS, "#women", ""),
    "ONS, survivors": (ONS, "#female#lx", ""),
    "ONS, centred": (ONS.replace("Males,,,,,Females,,,", ",,,Males,,,,,Females"), "#2", ""),
    "kinds over sexes": (
        "age,qx,,lx,\n,M,F,M,F\n0,0.3,0.2,100,100\n1,0.6,0.5,70,80\n2,1,1,28,40\n", "#f", "",
    ),
    "suffixes": ("x,qx_m,qx_f\n0,0.3,0.2\n1,1,0.5\n2,,1\n", "#female", ""),
    "a column of sex": ("sex,age,q\nM,0,0.3\nF,0,0.2\nM,1,1\nF,1,0.5\nF,2,1\n", "#female", ""),
    "stacked": ("Males\nage,q\n0,0.3\n1,1\n\nFemales\nage,q\n0,0.2\n1,0.5\n2,1\n", "#female", ""),
    "unknown headings": ("age,Employee,Retiree\n0,0.3,0.2\n1,1,0.5\n2,,1\n", "#retiree", ""),
    "years across": ("age,2019,2020\n0,0.3,0.2\n1,1,0.5\n2,1,1\n", "#2020", ""),
    "select": ("x,q[x],q[x-1]+1,qx\n0,0.1,,0.2\n1,0.1,0.2,0.5\n2,,,1\n", "", "ultimate"),
    "a shorter column": ("age,qx,qy\n0,0.3,0.2\n1,0.4,0.5\n2,0.5,1\n3,1,\n", "#qy", ""),
    "a looser name": ("age,mortality,lx\n0,0.22,100\n1,0.67,80\n2,2,40\n3,,0", "", "'mortality'"),
    "units": ("age,qx,lx,Lx\nyears,-,lives,\n0,0.2,100,90\n1,0.5,80,60\n2,1,40,20\n", "", ""),
    "a second rate": ("age,q,smoker\n0,0.2,0.3\n1,0.5,0.6\n2,1,1\n", "", "not 'smoker'"),
    "a second sex": ("age,q,q male\n0,0.2,0.3\n1,0.5,0.6\n2,1,1\n", "", "not 'q male'"),
    "another table": ("age,q,l\n0,0.2,900\n1,0.5,500\n2,1,9\n", "", "'l' disagrees"),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_womens_rates(read, layout):
    text, part, note = LAYOUTS[layout]
    rates, notes = read(text, part)
    assert rates == [0.2, 0.5, 1]
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    "layout", [name for name in LAYOUTS if LAYOUTS[name][1] not in ("", "#qy")]
)
def test_a_choice_that_is_needed_can_be_pasted(read, layout):
    with pytest.raises(ValueError, match="choose") as refusal:
        read(LAYOUTS[layout][0])
    last = re.findall(r"^  t(#\S+)", str(refusal.value), re.MULTILINE)[-1]
    assert read("", last)[0] == [0.2, 0.5, 1]


def test_a_workbook_of_periods_needs_a_sheet_and_a_sex(read):
    with Workbook("t") as book:
        book.add_worksheet("Notation").write_column(0, 0, ["age", "qx", "is the rate"])
        for title in ("2020-2022", "2019-2021"):
            sheet = book.add_worksheet(title)
            for line, row in enumerate(ONS.splitlines()[1:]):
                cells = [float(c) if c[:1].isdigit() else c for c in row.split(",")]
                sheet.write_row(line + 4, 1, cells)
    with pytest.raises(ValueError, match="2 sheets; choose one:\n  t#2020-2022\n  t#2019-2021"):
        read("")
    with pytest.raises(ValueError, match="t#2020-2022#female"):
        read("", "#2020-2022")
    assert read("", "#2020-2022#female") == ([0.2, 0.5, 1], "")


def test_cells_formatted_as_percentages_are_not_divided_twice(read):
    with Workbook("t") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate([["age", "q (%)"], [0, 0.2], [1, 1]]):
            sheet.write_row(line, 0, row)
    with pytest.raises(ValueError, match="formatted as percentages"):
        read("")


def test_a_name_may_hold_the_sign_of_a_part(tmp_path):
    (tmp_path / "table #2.csv").write_text("age,qx,qy\n0,0.3,0.2\n1,1,1\n")
    assert read_life_table(f"{tmp_path}/table #2.csv#qy").survival(0) == 0.8


@pytest.mark.parametrize(
    "text",
    [
        "age,0,1,r\n20,0.01,0.2,\n21,0.02,0.1,\n22,,,0.05\n23,,,0.004\n",
        "[x],r[x],r[x]+1,r(x+2),x+2\n20,0.01,0.2,0.05,22\n21,0.02,0.1,0.004,23\n",
        "x,r[x],r[x]+1,rx+2\n20,0.01,0.2,0.05\n21,0.02,0.1,0.004\n",
        "Age at widowhood,Years elapsed,,Ultimate,Attained age\n,1,2,,\n"
        "20,0.01,0.2,0.05,22\n21,0.02,0.1,0.004,23\n",
    ],
)
def test_select_remarriage_as_it_is_printed(tmp_path, text):
    (tmp_path / "r").write_text(text)
    rates = read_remarriage(tmp_path / "r")
    assert rates.rate([20, 21, 22, 23], [0, 1, 2, 3]).tolist() == [0.01, 0.2, 0.05, 0.004]
