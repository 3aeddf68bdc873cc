# TEMPORARY: delete once nothing imports it.
from projections.kernel.corrections import MAIN_SUBJECT, Correction, carried, carry_key, corrections_of
from projections.kernel.regulation import StandardRegistry

__all__ = ["CORRECTIONS", "MAIN_SUBJECT", "Correction", "carried", "carry_key", "corrections_of"]

CORRECTIONS = StandardRegistry(lambda regulation: regulation.corrections)
