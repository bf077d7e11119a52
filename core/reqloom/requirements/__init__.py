"""What an analysis is for: a glossary, a domain model and findings. English only."""
