"""Slow reference implementations, written without sight of xl_rc, to test it against."""
