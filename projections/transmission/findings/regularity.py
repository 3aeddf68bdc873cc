"""Invoices that are missing by the pattern of the other months."""
