"""The asset register, from which remuneration and performance can be derived."""
