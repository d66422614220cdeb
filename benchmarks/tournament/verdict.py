"""Who won a job, and by how much."""

import math
from typing import NamedTuple

from .scoring import Score

#: A job is lost if a rival wins by more than this share.
TOLERANCE = 0.01


class Verdict(NamedTuple):
    """Our score, and the name and the score of the best rival."""

    ours: Score
    rival: str
    theirs: Score

    @property
    def lead(self) -> float:
        """The share by which we are ahead. It is negative when the rival is."""
        return _ratio(1, _standing(self.theirs, self.ours)) - 1

    @property
    def is_lost(self) -> bool:
        return _standing(self.theirs, self.ours) > 1 + TOLERANCE

    def __str__(self) -> str:
        return f"{self.ours} against {self.theirs} of {self.rival}, {self.lead:+.1%}"


def _ratio(top: float, bottom: float) -> float:
    if top == bottom:
        return 1.0
    return top / bottom if bottom else math.inf


def _standing(theirs: Score, ours: Score) -> float:
    """The rival's score over ours. Its mean counts only if its worst user does no worse."""
    worst = _ratio(theirs.worst, ours.worst)
    if theirs.mean is None or ours.mean is None or worst < 1:
        return worst
    return max(worst, _ratio(theirs.mean, ours.mean))


def judge(ours: Score, rivals: dict[str, Score]) -> Verdict:
    best = max(rivals, key=lambda name: _standing(rivals[name], ours))
    return Verdict(ours, best, rivals[best])
