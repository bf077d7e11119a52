"""ReqLoom: linguistic analysis of requirements."""
