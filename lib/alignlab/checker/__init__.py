"""Run a learner's function, judge it and explain it. Nothing here knows any lab.

task                  what a task is
examine               from an answer to its report
trials, explain       find a smallest failure and its cause; put it in words
report                the result, as text and as HTML
values                compare and show learners' values
guard/                run a learner's function without being hurt by it
"""
