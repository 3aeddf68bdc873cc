"""What a distributor earns, and the tariffs that bring it in (arts. 20-21 and 60-79)."""
