"""The site: macros, tables, charts and downloads.

mkdocs.yml names the three ways in: `hooks`, `macro_module` and `markup.extension`.
"""
