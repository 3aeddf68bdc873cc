# TEMPORARY: delete once nothing imports it.
from projections.kernel.stating import respelt_agent, respelt_figure

__all__ = ["respelt_agent", "respelt_figure"]
