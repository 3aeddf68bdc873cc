"""Low voltage: the VADE BT and its charges, by the URSEA study of 2020 (Informe 3)."""
