peaje init
peaje template planillas.xlsx --spanish
peaje import planillas.xlsx --dry-run
peaje import planillas.xlsx
peaje demo --ledger demo.db
peaje report 2011 --ledger demo.db
peaje check 2011 --ledger demo.db
peaje explain CORRDEM 2011 --ledger demo.db
peaje export auditoria-2011.xlsx --year 2011 --ledger demo.db
