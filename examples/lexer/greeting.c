// café if
if (size <= 1.5e3) return "olá"; /* done */
