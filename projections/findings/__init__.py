"""What `check` looks for. A finding changes no figure: it says where money is, or may be, astray."""
