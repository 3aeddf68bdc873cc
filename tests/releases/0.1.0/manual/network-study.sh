peaje study examples/network --out estimate > report.txt
printf 'year,regime,currency,return_rate,correction_rate\n2011,2007,USD,0.0917,0.06\n' > years.csv
printf 'month,substage,avnr,caoym,canon,other,reliability\n2011-01,L500,36000000,12000000,0,0,0\n' > remuneration.csv
peaje init
peaje import years.csv remuneration.csv estimate
peaje figures PLM --period 2011-01
