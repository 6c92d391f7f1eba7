"""Formatting and parsing of numbers, times and lists, and the words for orders and events."""
