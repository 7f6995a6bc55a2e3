"""From a reading to a COR id."""
