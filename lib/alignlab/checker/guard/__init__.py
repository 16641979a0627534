"""Call a learner's function so that whatever it does ends in a message.

This protects against accidents. It is no sandbox.
"""

from alignlab.checker.guard.call import Outcome, guarded_call
from alignlab.checker.guard.variables import preserved

__all__ = ["Outcome", "guarded_call", "preserved"]
