"""Life contingencies for survivor pensions, and the two reports recomputed with them."""
