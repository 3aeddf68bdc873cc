peaje template tables.xlsx
peaje template planillas.xlsx --spanish --with assets --with indexation
peaje demo --ledger demo.db
peaje export audit-2011.xlsx --year 2011 --ledger demo.db
