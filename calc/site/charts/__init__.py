"""Charts as inline SVG, coloured by the style sheet so that they follow the theme.

Each takes a `title`, shown above it, and a `description` of what it shows, for a reader who
cannot see it. Each also carries its figures as a table.
"""

from calc.site.charts.maps import category_map, heat_map
from calc.site.charts.plots import Series, bar_chart, line_chart

__all__ = ["Series", "bar_chart", "category_map", "heat_map", "line_chart"]
