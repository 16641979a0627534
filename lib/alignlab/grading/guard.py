"""Call a learner's function as the checker does."""

from alignlab.checker.guard import Outcome, guarded_call, preserved

__all__ = ["Outcome", "guarded_call", "preserved"]
