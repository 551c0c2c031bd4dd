"""What a page shows, apart from any browser: the stuff of links, saved files and exports."""
