peaje init
peaje import examples/distribution/deviation
peaje figures PEP PEE PEP_ZONE PEE_ZONE --period 2024
peaje report 2024
peaje explain DEP_MONTH 2024-03 NORTE
peaje check 2024
peaje close 2024
peaje init --ledger customers.db
peaje import examples/distribution/customers --ledger customers.db
peaje explain RATIONING_DISCOUNT 2024-04 HOME --ledger customers.db
peaje figures GUARANTEE_INSTALMENT GUARANTEE_CASH --period 2025 --ledger customers.db
peaje init --ledger tariffs.db
peaje import examples/distribution/tariffs --ledger tariffs.db
peaje explain SUPPLY_POWER 2024-01 BT --ledger tariffs.db
