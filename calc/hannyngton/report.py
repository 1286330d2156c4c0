"""The report's tables, in the book's order."""

from calc.book import Report, Working

REPORT: Report[Working] = Report("hannyngton", lambda working: working, {})
