"""What the readers of all grammars share: tokens, comments and start symbols."""
