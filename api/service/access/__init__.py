"""Who may do what: roles, and the tokens that carry them."""

from api.service.access.roles import Permission, Principal, Role
from api.service.access.tokens import Token, Tokens

__all__ = ["Permission", "Principal", "Role", "Token", "Tokens"]
