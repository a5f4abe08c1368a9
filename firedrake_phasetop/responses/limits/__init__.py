"""Goals with limits: one response made of terms, each with its value and its gradient."""
