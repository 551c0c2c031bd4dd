"""Phrase trees, dependency trees and their file formats."""
