"""Value a file of claims, with one family a row or one dependant a row."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calc.commands import cash_flows
from calc.commands import options as shared
from calc.commands.progress import progress_bar
from calc.commands.results import Results, is_workbook_name, results
from calc.commands.terms import Terms, add_claim_terms
from calc.inputs.claims.dependant_rows import DependantsFile
from calc.inputs.claims.family_rows import ClaimsFile, open_claims
from calc.inputs.problems import note
from calc.life.family import CashFlows
from calc.valuation.claims import Valued, tells_sexes_apart, value_claims
from calc.valuation.members import past_their_limit, too_old

_File = ClaimsFile | DependantsFile


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=shared.path,
        metavar="FILE",
        help="CSV or a workbook, with the columns id, widow_age, child_ages, wage, or else "
        "id, relation, born, status, weekly_wage; - for standard input",
    )
    shared.add_out(parser)
    shared.add_dates(parser)
    add_claim_terms(parser)


def run(options: argparse.Namespace) -> None:
    terms = Terms.read(options)
    file = open_claims(
        options.file,
        options.encoding,
        shared.decimal_mark(options),
        options.on,
        options.dates,
        tells_sexes_apart(terms.basis),
    )
    if file.weekly:
        terms.check_weekly()
    about = [("Claims", file.name), *terms.for_a_workbook()]
    with results(options.out, [options.file, *terms.files], about) as out:
        tally = _write(out, terms, file)

    plain = terms.are_plain and file.released_form
    if not file.has_years:
        his = terms.basis.widower_remarriage
        basis = replace(terms.basis, remarriage=his) if his and his.select_years else terms.basis
        shared.note_new_widows(basis, "a years_widowed column")
    if not tally["claims"]:
        note(f"{file.name} has a header and no claims")
    if worthless := tally["worthless"]:
        note(f"{worthless:,} of the {tally['claims']:,} claims have no wage or nobody to pay")
    if tally["too old"] and not plain:
        note(f"{too_old(terms.rules)}; the file has {tally['too old']:,} past their limit")
    # A script that values whole ages on plain terms may take any word here for a fault.
    if not plain or options.cash_flows or sys.stderr.isatty():
        terms.tell()


def _write(out: Results, terms: Terms, file: _File) -> Counter[str]:
    """Write the values, the payments in their place, or in a workbook both. Count the claims."""
    options, tally, flows = terms.options, Counter[str](), CashFlows(*np.zeros((4, 0)))
    write = None
    if is_workbook_name(options.out) or not options.cash_flows:
        headings = [*file.headings, "value"]
        figures = [*file.number_columns, len(file.headings)]
        write = out.table("Values", headings, text=file.text_columns, numbers=figures)
    for batch in _valued(terms, file):
        values = batch.values
        if write:
            write([*batch.claims.cells, ("%.4f " * values.size % tuple(values.tolist())).split()])
        if batch.flows:
            flows += batch.flows
        tally["claims"] += values.size
        tally["worthless"] += int((values == 0).sum())
        tally["too old"] += int(np.count_nonzero(past_their_limit(terms.rules, batch.family)))
    if options.cash_flows:
        every = range(len(cash_flows.HEADINGS))
        write = out.table("Cash flows", cash_flows.HEADINGS, numbers=every)
        write(cash_flows.as_text(flows, ".4f"))
    return tally


def _valued(terms: Terms, file: _File) -> Iterator[Valued]:
    count, wanted = 0, terms.options.cash_flows
    with progress_bar("families") as show:
        try:
            for batch in value_claims(terms.basis, terms.rules, file, wanted, lambda d: show(d, 0)):
                yield batch
                count += batch.values.size
                show(batch.claims.done, count)
        except ValueError as error:
            raise ValueError(shared.for_the_command(error)) from None
