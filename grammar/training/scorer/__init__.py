"""Fitting the scorer's weights and thresholds."""
