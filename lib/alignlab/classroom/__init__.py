"""Mark a whole class: the work behind `alignlab grade`. docs/grading.md states its rules.

run                   the steps below, in order
files, roster         list a folder or zip; tell whose each file is
masters, notebooks    read the masters; read a student's notebook and recognise its lab
handins               decide which notebooks are marked, and report the rest
plan, marker          put the master's tests among the student's cells; run and score them
process, worker       the two ends of the process in which a student's code runs
results               what came of it, stored so that a run can resume
outputs, pages        the CSV files; the feedback and the summary
"""
