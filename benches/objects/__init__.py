"""The problems and timers of the suite `objects`."""
