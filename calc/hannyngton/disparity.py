"""The layout of the scale of larger donations for a wife who is much the younger."""

from dataclasses import dataclass

LAST_AGE = 60


@dataclass(frozen=True)
class Scale:
    """One column of the scale: its ages, and the first of the three ages that he computed."""

    rank: str
    gap: int
    ages: range
    first_pivot: int

    @property
    def key(self) -> str:
        return f"{self.rank}_{self.gap}"

    @property
    def pivots(self) -> range:
        return range(self.first_pivot, self.first_pivot + 11, 5)


SCALES = (
    Scale("captain", 15, range(34, 46), 40),
    Scale("captain", 20, range(36, 46), 40),
    Scale("major", 15, range(39, 49), 40),
    Scale("major", 20, range(39, 49), 40),
    Scale("lieutenant-colonel", 15, range(43, 53), 45),
    Scale("lieutenant-colonel", 20, range(44, 53), 45),
    Scale("lieutenant-colonel", 25, range(45, 53), 45),
    *(Scale("colonel", gap, range(50, 61), 50) for gap in (15, 20, 25, 30)),
)
