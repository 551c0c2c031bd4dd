"""The lesson on searches, read off each search's own record."""
