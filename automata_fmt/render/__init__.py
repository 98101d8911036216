"""Output that is never read back: pictures, explanations, generated code."""
