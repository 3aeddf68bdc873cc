peaje init
printf 'year,regime,currency,return_rate,correction_rate\n2025,2015,UYU,0.0917,0.06\n' > years.csv
printf 'agent,name\nGC,A synthetic consumer\n' > agents.csv
{
  echo timestamp,agent,kw
  for day in $(seq -w 1 28); do for hour in $(seq 0 23); do echo "2025-02-$day $hour:00,GC,$((900 + hour))"; done; done
} > curve.csv
peaje import years.csv agents.csv curve.csv
