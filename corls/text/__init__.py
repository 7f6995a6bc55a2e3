"""Markup to prose with source offsets; tokens; sentences."""
