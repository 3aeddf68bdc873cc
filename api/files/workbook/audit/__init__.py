"""The workbook of one year that an auditor can recalculate."""
