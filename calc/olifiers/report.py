"""The report's tables, in the book's order."""

from calc.book import Report, Working

REPORT: Report[Working] = Report("olifiers", lambda working: working, {})
