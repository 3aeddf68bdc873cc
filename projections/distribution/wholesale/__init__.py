"""The wholesale costs that a distributor passes on to its tariffs (arts. 47-56)."""
