"""The macros and further files of the pages on Hannyngton. See `calc.site.macros`."""
