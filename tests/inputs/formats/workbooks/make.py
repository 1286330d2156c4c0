"""Make the workbooks in this folder, as LibreOffice saves them. It needs `soffice`."""

import subprocess
import tempfile
from datetime import date
from pathlib import Path

from xlsxwriter import Workbook

HEADER = ["ID", "Widow's\nage", "Children's ages", "Wage"]
OFFICER = "reference name rank entry birth marriage death exit wife_birth wife_death"


def fill(book):
    day = book.add_format({"num_format": "dd/mm/yyyy"})
    sheets = {
        "Claims": [
            ["Claims"],
            [],
            HEADER,
            ["Zoë", 30, "11,17", "=1200+0.5"],
            ["007", 45, '=""', 900],
        ],
        "Errors": [HEADER, ["A", "=NA()", 4, 900], ["B", 30, "=1/0", 900], ["C", 30, 4, 900]],
        "Merged": [HEADER, ["", "", 4, 1200], ["B", "", 7, 1200]],
        "Officers": [OFFICER.split(), ["A 1", "Made Up", "Captain"]],
        "Life": [["age", "q"], [60, 0.2], [61, 0.5], [62, 1]],
    }
    for title, rows in sheets.items():
        sheet = book.add_worksheet(title)
        for line, row in enumerate(rows):
            for place, cell in enumerate(row):
                formula = str(cell).startswith("=")
                sheet.write(line, place, cell, *([None, ""] if formula else []))
    book.get_worksheet_by_name("Merged").write("A2", "A")
    book.get_worksheet_by_name("Merged").merge_range("B2:B3", 30, book.add_format())
    for place, when in ((3, date(1871, 10, 20)), (4, date(1846, 8, 9))):
        serial = (when - date(1899, 12, 30)).days
        book.get_worksheet_by_name("Officers").write(1, place, serial, day)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, "saved.xlsx")
        with Workbook(draft) as workbook:
            fill(workbook)
        for form in ("xlsx", "xls", "ods"):
            profile = f"-env:UserInstallation={Path(scratch, 'profile').as_uri()}"
            convert = ["--headless", "--convert-to", form, "--outdir", Path(__file__).parent]
            subprocess.run(["soffice", profile, *convert, draft], check=True)
