"""Mermaid's state diagrams and flowcharts."""
