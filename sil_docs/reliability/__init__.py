"""What is achieved: PFDavg, PFH, trips and architecture. Pure functions; times in hours, rates per hour."""
