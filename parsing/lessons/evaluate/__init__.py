"""The lesson on scoring parsers against gold trees."""
