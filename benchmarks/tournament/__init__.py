"""Each design against the simple rivals with the same hardware: python -m benchmarks.tournament

The hardware is a phase shifter and an amplifier for each antenna, and any delay lines. So an idle
antenna's power is lost.
"""
