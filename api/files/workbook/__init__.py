"""The workbooks that peaje writes: one to fill in, and one to audit."""
