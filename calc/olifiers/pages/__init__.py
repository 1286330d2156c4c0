"""The macros and further files of the pages on Olifiers. See `calc.site.macros`."""
