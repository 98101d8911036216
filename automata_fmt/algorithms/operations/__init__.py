"""The closure properties of regular languages."""
