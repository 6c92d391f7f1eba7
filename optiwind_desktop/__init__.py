"""OptiWind Desktop: one fire crew, a day of fires, and what any dispatcher can promise."""

__version__ = "1.0.0"
