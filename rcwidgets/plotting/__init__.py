"""Figures described as plain data, and the one place where Matplotlib draws them."""
