"""A few small jobs of the tournament, and the rules by which it is judged."""

from collections import Counter

import numpy as np
import pytest

import thzlib as thz
from benchmarks.tournament.designs import line_design
from benchmarks.tournament.jobs import KINDS, LineJob, PanelJob, all_jobs, chosen_jobs
from benchmarks.tournament.report import Result, summary
from benchmarks.tournament.scoring import Score, our_score, rival_scores, score
from benchmarks.tournament.verdict import judge

NARROW = thz.Band(140e9, 7e9)
WIDE = thz.Band(140e9, 28e9)
LOPSIDED = thz.Geometry(sector_deg=(-20, 70))
OFF_AXIS = (30, 60), (20, 45)
SMALL_JOBS = [
    LineJob(WIDE, 24, 12, LOPSIDED),
    LineJob(NARROW, 16, 12, link=thz.Rate("coded", -10)),
    LineJob(WIDE, 16, 8, LOPSIDED, link=thz.Rate("common", 5)),
    PanelJob(WIDE, (8, 8), 6, OFF_AXIS),
    PanelJob(NARROW, (4, 8), 6, ((-10, 50), (-30, 5)), link=thz.Rate("adaptive", -5)),
    LineJob(WIDE, 16, 12, LOPSIDED, n_delays=2),
]


@pytest.mark.slow
@pytest.mark.parametrize("job", SMALL_JOBS, ids=lambda job: job.kind)
def test_no_rival_wins_by_over_one_percent(job):
    verdict = judge(our_score(job), rival_scores(job))
    assert not verdict.is_lost, f"{job.name}: {verdict}"


def test_a_poor_design_is_reported_as_lost():
    job = LineJob(WIDE, 16, 6)
    poor = score(job, line_design(job, method="narrowband"))
    result = Result(1, job, judge(poor, rival_scores(job)))
    assert result.verdict.is_lost
    assert result.verdict.lead < -0.5
    assert f"- Job 1, line, {job.name}" in summary([result])


@pytest.mark.parametrize(
    ("theirs", "is_lost"),
    [
        (Score(1.02, 1.0), True),
        (Score(1.005, 2.01), False),
        (Score(1.0, 2.04), True),
        (Score(0.99, 3.0), False),
        (Score(0.0, 3.0), False),
    ],
)
def test_a_mean_rate_counts_only_if_the_worst_is_no_lower(theirs, is_lost):
    assert judge(Score(1.0, 2.0), {"rival": theirs}).is_lost == is_lost


def test_rates_agree_with_a_far_finer_grid():
    job = LineJob(NARROW, 32, 20, LOPSIDED, link=thz.Rate("adaptive", -5))
    book = line_design(job, method="narrowband")
    gains = thz.subcarrier_gains(book, job.band, np.linspace(-20, 70, 10_001))
    rates = thz.adaptive_rate(gains, -5).max(axis=-1)
    assert score(job, book) == pytest.approx((rates.min(), rates.mean()), rel=5e-3)


def test_the_jobs_span_every_kind_and_the_bands_and_snrs():
    jobs = list(all_jobs().values())
    bands = [job.band.fractional_bandwidth for job in jobs]
    snrs_db = [job.link.snr_db for job in jobs if job.link]
    assert jobs == list(all_jobs().values())
    assert len({job.name for job in jobs}) >= 60
    assert Counter(job.kind for job in jobs) == KINDS
    assert (min(bands), max(bands)) == pytest.approx((0.02, 0.25))
    assert (min(snrs_db), max(snrs_db)) == (-20, 10)


def test_jobs_are_chosen_by_kind_or_number():
    assert len(chosen_jobs(["delay", "1"])) == KINDS["delay"] + 1
    with pytest.raises(ValueError, match="no job is called 'ring'"):
        chosen_jobs(["ring"])
