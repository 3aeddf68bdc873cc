peaje init
cat > años.csv <<'END'
Año;Régimen;Moneda;Tasa de retorno;Tasa de corrección
2025;2007;USD;9,17%;6%
END
cat > ingreso.csv <<'END'
Ingreso tarifario (datos sintéticos)

Mes;Ingreso tarifario;Observaciones
set-25;1.234.567,89;
oct-25;(120,00);ajuste
Total;1.234.447,89;
END
peaje import años.csv ingreso.csv
