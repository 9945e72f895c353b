"""Simulated and downloadable example networks."""
