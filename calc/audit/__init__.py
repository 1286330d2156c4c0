"""Printed against computed: a verdict and a cause for every cell."""

from calc.audit.cells import AuditedTable, Cell, Tally, Verdict
from calc.audit.run import audit

__all__ = ["AuditedTable", "Cell", "Tally", "Verdict", "audit"]
