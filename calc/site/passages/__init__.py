"""A report's prose: the passages as retold, and the original wording beside them."""
