"""The site: macros, tables, charts and downloads. Only `build` knows MkDocs."""
