"""What a distributor and its customers owe each other, besides the tariff. All of it is in pesos."""
