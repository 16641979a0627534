"""From a notebook to its points. docs/grading.md states the rules.

batch             many notebooks side by side
marker            one notebook: its runs, and what is settled from them
plan, run_all     the order of the cells and tests; one run through them
process, worker   the two ends of the process in which a student's code runs
scoring, remarks  points from a test's reply; notes and doubts from the notebook's text
results           what came of it, stored so that a run can resume
"""
