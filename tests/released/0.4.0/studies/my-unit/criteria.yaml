# Your company's criteria. LOPA rows look these up by name, so each number is typed once.
source: Illustrative

tolerable_frequencies: # per year, by category and severity
  People: {1: 1e-2, 2: 1e-3, 3: 1e-4, 4: 1e-5}
  Asset: {1: 1e-1, 2: 1e-2, 3: 1e-3, 4: 1e-4}

initiating_events:
  Control loop fails: {frequency: 0.1, type: BPCS}

modifiers:
  ignition: 0.3
  presence: {probability: 0.5, categories: [People]}
