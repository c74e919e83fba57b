"""Singularities, residues and D-modules: a session with the `logres` program.

>>> import logres
>>> with logres.Session() as s:
...     s.eval("ring r = 0,(x,y),ds; milnor(x^5 + x^2*y^2 + y^5);")
11
"""

from ._session import Error, Session
from ._values import Container, Expression, Proc, Ring

__all__ = ["Container", "Error", "Expression", "Proc", "Ring", "Session"]
