"""The first release's names for what is now `projections.admission.closing`."""
