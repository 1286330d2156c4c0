"""Readers for the files that users bring: tables, rules, claims and registers."""
