id: SIF-1
typical: high-pressure
