"""Writes the GL entry points from the Khronos registry and the functions that gl/ defines."""
