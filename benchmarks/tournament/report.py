"""The tournament's results, as Markdown."""

import statistics
from typing import NamedTuple

from .jobs import KINDS, Job
from .verdict import TOLERANCE, Verdict


class Result(NamedTuple):
    number: int
    job: Job
    verdict: Verdict

    def __str__(self) -> str:
        return f"Job {self.number}, {self.job.kind}, {self.job.name}: {self.verdict}"


def _row(kind: str, verdicts: list[Verdict]) -> str:
    leads = [verdict.lead for verdict in verdicts]
    n_lost = sum(verdict.is_lost for verdict in verdicts)
    median = statistics.median(leads)
    return f"| {kind} | {len(leads)} | {median:+.1%} | {min(leads):+.1%} | {n_lost} |"


def summary(results: list[Result]) -> str:
    """A table with a row for each kind of job that was run, and a list of the jobs lost."""
    by_kind = {kind: [r.verdict for r in results if r.job.kind == kind] for kind in KINDS}
    lost = [f"- {result}" for result in results if result.verdict.is_lost]
    lines = [
        f"| Kind | Jobs | Median lead | Least lead | Lost by over {TOLERANCE:.0%} |",
        "| --- | ---: | ---: | ---: | ---: |",
        *(_row(kind, verdicts) for kind, verdicts in by_kind.items() if verdicts),
        "",
        *(["Jobs lost:", "", *lost] if lost else ["No job was lost."]),
    ]
    return "\n".join(lines)
