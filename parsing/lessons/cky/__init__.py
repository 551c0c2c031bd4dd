"""The CKY lesson. Every number in it is read off the chart that the kernel filled."""
