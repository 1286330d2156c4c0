"""Files of death claims, with one family or one dependant in a row.

`reader` is the way in. It takes these turns, each in a module of its own:

1. `columns` gives each column a *field*, such as `born` or `wage`, by the headings in `fields`.
2. `other_rows` passes over totals and footnotes.
3. `cells` reads each field, in the same way for both layouts.
4. `family_rows` or `dependant_rows` puts the fields together as a `batch.Claims`.
"""
