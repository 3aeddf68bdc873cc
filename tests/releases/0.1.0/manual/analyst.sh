peaje init
peaje import examples/year
peaje status
peaje import examples/december --dry-run
peaje import examples/december
peaje report 2025
peaje check 2025
peaje statement CEMENTO 2025
peaje log --agent CEMENTO --month 2025-05
peaje import examples/amendment --amend --reason "The amount was typed with a digit missing"
peaje check 2025 --strict
peaje report 2025 --set correction_rate=9%
peaje figures CORRDEM --period 2025 --set "FACDEMR[2025-12]=7000000"
peaje report 2025 --format csv-es > 2025.csv
peaje export 2025.xlsx --year 2025
peaje close 2025
printf 'year,regime,currency,return_rate,correction_rate\n2026,2007,USD,9.17%%,6%%\n' > 2026.csv
peaje import 2026.csv
peaje status
