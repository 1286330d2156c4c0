"""The reports' tables and examples as HTML, with their verdicts and their cells' cards."""
