"""The front door: check the input once, choose an algorithm, and dress its answer."""
