# 2,850 km is within reach of QPSK but of nothing denser: 4 slots carry 100 Gb/s.
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata:
  name: lisbon-berlin
spec:
  network: europe
  path: [Lisbon, Madrid, Paris, Berlin]
  modulation: QPSK
  firstSlot: 0
  slots: 4
---
# This one fills the rest of the spectrum east of Madrid, and must never be interrupted.
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata:
  name: madrid-berlin
spec:
  network: europe
  path: [Madrid, Paris, Berlin]
  modulation: 8QAM
  firstSlot: 4
  slots: 4
  protected: true
