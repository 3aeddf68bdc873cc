"""The checks that span every subject. A subject's own are beside its formulas."""
