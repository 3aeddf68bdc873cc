"""Unit charges: what a kW costs for a month at each voltage."""
