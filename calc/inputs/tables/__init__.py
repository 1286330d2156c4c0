"""Tables of mortality and remarriage, as users and publishers lay them out."""
