inlet valves: {vote: 1oo2, of: [XV-1, XV-2]}
