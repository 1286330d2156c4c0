"""The data behind the search box's look-ups and the "Cite" buttons.

The scripts in docs/assets/reference/ load it when it is first wanted.
"""
