"""Files of death claims, with one family or one dependant in a row."""
