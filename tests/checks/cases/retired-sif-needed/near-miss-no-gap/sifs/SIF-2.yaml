id: SIF-2
retired: 2026-06-01
