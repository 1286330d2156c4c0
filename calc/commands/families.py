"""Value a CSV file of claims, adding a column with each value in money."""

import argparse

from calc.commands import options as shared
from calc.commands.output import csv_rows, whole_or_nothing
from calc.commands.progress import progress_bar
from calc.inputs.claims import ClaimsFile
from calc.inputs.problems import note
from calc.valuation.claims import value_claims


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=shared.path,
        metavar="FILE",
        help="claims with the columns id, widow_age, child_ages, wage; - for standard input",
    )
    parser.add_argument(
        "--out", type=shared.path, metavar="FILE", help="write here instead of standard output"
    )
    shared.add_basis(parser)


def run(options: argparse.Namespace) -> None:
    basis, rules = shared.basis_and_rules(options)
    claims = ClaimsFile(options.file, options.encoding, shared.decimal_mark(options))
    tables = (options.mortality, options.child_mortality, options.remarriage, options.rules)
    count = worthless = 0
    with whole_or_nothing(options.out, [options.file, *tables]) as out:
        out.write(csv_rows([heading] for heading in (*claims.headings, "value")))
        with progress_bar("families") as show:
            try:
                for batch, values in value_claims(basis, rules, claims):
                    figures = ("%.4f " * values.size % tuple(values.tolist())).split()
                    out.write(csv_rows([*batch.cells, figures]))
                    count += values.size
                    worthless += int((values == 0).sum())
                    show(batch.done, count)
            except ValueError as error:
                raise ValueError(shared.for_the_command(error)) from None
    if not claims.has_years:
        shared.note_new_widows(basis, "a years_widowed column")
    if not count:
        note(f"{claims.name} has a header and no claims")
    if worthless:
        note(f"{worthless:,} of the {count:,} claims have no wage or nobody to pay")
