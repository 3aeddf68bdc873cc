"""What each sheet of the audit workbook shows."""
