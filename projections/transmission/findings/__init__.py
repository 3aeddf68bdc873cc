"""What `check` says of the transmitter's year: its bills, its recovery, its readings and its inputs."""
