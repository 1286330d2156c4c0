"""The calculators' forms, and the values that their scripts look up.

Python computes every value here, at each rate of interest. The scripts in docs/assets/calculators
look them up, scale them by a wage or a pension, and add.
"""
