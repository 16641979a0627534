"""The checker, and what an instructor needs to add a task to a lab."""

from alignlab.checker.report import Report
from alignlab.checker.task import AnswerTask, FunctionTask, Grade, Mistake
from alignlab.labs.marking import check, mark

__all__ = ["AnswerTask", "FunctionTask", "Grade", "Mistake", "Report", "check", "mark"]
