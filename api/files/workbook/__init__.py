"""The workbooks that peaje writes: one to fill in, and one to audit."""

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
