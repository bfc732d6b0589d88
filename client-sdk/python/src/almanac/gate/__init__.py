"""Checks Globex orders in memory. docs/gate.md has the rules."""

from almanac.gate._findings import Verdict
from almanac.gate._gate import OrderGate, Terms

__all__ = ["OrderGate", "Terms", "Verdict"]
