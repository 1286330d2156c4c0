"""Hannyngton's scheme of 1870 for the widows and orphans of the Indian Staff Corps."""
