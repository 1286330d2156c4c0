"""Olifiers (1915): the recovered basis, and a function for each table."""
