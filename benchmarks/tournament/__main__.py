"""Run the tournament, or the jobs of some kinds or numbers."""

import argparse

from threadpoolctl import threadpool_limits

from ..machine import describe
from .jobs import KINDS, chosen_jobs
from .report import Result, summary
from .scoring import our_score, rival_scores
from .verdict import judge


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.tournament", description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"job numbers, or kinds: {', '.join(KINDS)}")
    parser.add_argument("--seed", type=int, default=0, help="draws another list of jobs")
    arguments = parser.parse_args()
    try:
        jobs = chosen_jobs(arguments.jobs, arguments.seed)
    except ValueError as error:
        parser.error(str(error))
    print(describe(), end="\n\n")
    results = []
    for number, job in jobs.items():
        verdict = judge(our_score(job), rival_scores(job))
        results.append(Result(number, job, verdict))
        print(results[-1], flush=True)
    print(f"\n{summary(results)}")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
