"""Run a learner's function, judge it and explain it. Nothing here knows any lab.

task, recurrence      what a task is; the table that it is about
examine               from an answer to its report
trials, sitting       one input; all of them, and whether code is wrong or only slow
investigate           from a failure to its cause, with `shrinking` and `tracing/`
explain               put it in words
report, sheets        the result and its tables, as text and as HTML
values                compare and show learners' values
guard/                run a learner's function without being hurt by it
"""
