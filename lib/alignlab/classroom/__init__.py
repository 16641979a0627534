"""Teach a whole class: the work behind `alignlab handout` and `alignlab grade`.

handout/              make the students' folder, and bring corrections to them
run                   grade a class: the steps below, in order
files, tables         list a folder or zip; read a CSV file
masters, notebooks    read the masters; read a student's notebook and recognise its lab
handins/              tell whose each file is, and which files are marked
marks/                run a notebook and score it
overrides             the instructor's own marks and comments
reports/, gradebook/  the CSV files and pages; the roster with its marks filled in
"""
