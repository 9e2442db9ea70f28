# Illustrative fixed-rate carriers: the figures describe no real product or network.
# Made by: lightsplit generate fixed-rate --only Lightpath
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0001}
spec:
  network: fixed-rate
  path: [n03, n04, n05, n07]
  modulation: 200G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0002}
spec:
  network: fixed-rate
  path: [n07, n08, n11]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0003}
spec:
  network: fixed-rate
  path: [n05, n07, n08]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0004}
spec:
  network: fixed-rate
  path: [n09, n10]
  modulation: 400G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0005}
spec:
  network: fixed-rate
  path: [n12, n11, n08, n07]
  modulation: 200G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0006}
spec:
  network: fixed-rate
  path: [n07, n05, n04]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0007}
spec:
  network: fixed-rate
  path: [n13, n14, n10]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0008}
spec:
  network: fixed-rate
  path: [n01, n03, n06, n10, n14]
  modulation: 100G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0009}
spec:
  network: fixed-rate
  path: [n03, n02]
  modulation: 400G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0010}
spec:
  network: fixed-rate
  path: [n04, n03, n01]
  modulation: 200G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0011}
spec:
  network: fixed-rate
  path: [n04, n03, n02]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0012}
spec:
  network: fixed-rate
  path: [n04, n05, n07, n08, n11, n12]
  modulation: 100G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0013}
spec:
  network: fixed-rate
  path: [n04, n05, n06, n10, n09, n13]
  modulation: 100G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0014}
spec:
  network: fixed-rate
  path: [n04, n03, n06, n10, n14]
  modulation: 100G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0015}
spec:
  network: fixed-rate
  path: [n05, n06]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0016}
spec:
  network: fixed-rate
  path: [n07, n10, n06]
  modulation: 200G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0017}
spec:
  network: fixed-rate
  path: [n08, n01, n02]
  modulation: 100G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0018}
spec:
  network: fixed-rate
  path: [n08, n01, n03]
  modulation: 100G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0019}
spec:
  network: fixed-rate
  path: [n08, n09, n10]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0020}
spec:
  network: fixed-rate
  path: [n09, n10, n06]
  modulation: 200G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0021}
spec:
  network: fixed-rate
  path: [n10, n06, n03]
  modulation: 200G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0022}
spec:
  network: fixed-rate
  path: [n10, n09, n08]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0023}
spec:
  network: fixed-rate
  path: [n10, n09]
  modulation: 400G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0024}
spec:
  network: fixed-rate
  path: [n10, n07, n08, n11]
  modulation: 200G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0025}
spec:
  network: fixed-rate
  path: [n10, n14, n13]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0026}
spec:
  network: fixed-rate
  path: [n11, n08]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0027}
spec:
  network: fixed-rate
  path: [n11, n12, n13, n14]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0028}
spec:
  network: fixed-rate
  path: [n12, n11]
  modulation: 400G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0029}
spec:
  network: fixed-rate
  path: [n12, n13]
  modulation: 400G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0030}
spec:
  network: fixed-rate
  path: [n14, n13, n09, n08, n01]
  modulation: 100G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0031}
spec:
  network: fixed-rate
  path: [n14, n13, n09, n08]
  modulation: 300G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0032}
spec:
  network: fixed-rate
  path: [n01, n02]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0033}
spec:
  network: fixed-rate
  path: [n01, n08, n07, n05]
  modulation: 100G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0034}
spec:
  network: fixed-rate
  path: [n02, n03, n04]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0035}
spec:
  network: fixed-rate
  path: [n02, n03, n04, n05]
  modulation: 200G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0036}
spec:
  network: fixed-rate
  path: [n04, n03, n01, n08, n09]
  modulation: 100G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0037}
spec:
  network: fixed-rate
  path: [n04, n05, n07, n08, n11]
  modulation: 200G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0038}
spec:
  network: fixed-rate
  path: [n05, n07]
  modulation: 400G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0039}
spec:
  network: fixed-rate
  path: [n05, n07, n08, n11, n12]
  modulation: 200G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0040}
spec:
  network: fixed-rate
  path: [n06, n03, n02]
  modulation: 200G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0041}
spec:
  network: fixed-rate
  path: [n06, n05]
  modulation: 300G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0042}
spec:
  network: fixed-rate
  path: [n09, n08, n01]
  modulation: 200G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0043}
spec:
  network: fixed-rate
  path: [n12, n11, n08, n07, n05]
  modulation: 200G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0044}
spec:
  network: fixed-rate
  path: [n13, n12, n11]
  modulation: 300G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0045}
spec:
  network: fixed-rate
  path: [n14, n10, n07]
  modulation: 200G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0046}
spec:
  network: fixed-rate
  path: [n02, n03, n06, n10]
  modulation: 100G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0047}
spec:
  network: fixed-rate
  path: [n03, n01]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0048}
spec:
  network: fixed-rate
  path: [n08, n07]
  modulation: 400G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0049}
spec:
  network: fixed-rate
  path: [n10, n06, n05, n04]
  modulation: 200G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0050}
spec:
  network: fixed-rate
  path: [n11, n08, n01, n03]
  modulation: 100G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0051}
spec:
  network: fixed-rate
  path: [n11, n12, n13]
  modulation: 300G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0052}
spec:
  network: fixed-rate
  path: [n14, n13, n09]
  modulation: 400G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0053}
spec:
  network: fixed-rate
  path: [n01, n03]
  modulation: 300G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0054}
spec:
  network: fixed-rate
  path: [n01, n08, n09, n13, n12]
  modulation: 100G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0055}
spec:
  network: fixed-rate
  path: [n02, n03, n06, n10, n14]
  modulation: 100G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0056}
spec:
  network: fixed-rate
  path: [n03, n06]
  modulation: 200G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0057}
spec:
  network: fixed-rate
  path: [n03, n01, n08, n07]
  modulation: 100G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0058}
spec:
  network: fixed-rate
  path: [n03, n06, n10]
  modulation: 200G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0059}
spec:
  network: fixed-rate
  path: [n03, n01, n08, n11, n12]
  modulation: 100G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0060}
spec:
  network: fixed-rate
  path: [n04, n05]
  modulation: 400G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0061}
spec:
  network: fixed-rate
  path: [n05, n04]
  modulation: 400G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0062}
spec:
  network: fixed-rate
  path: [n05, n06, n10]
  modulation: 200G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0063}
spec:
  network: fixed-rate
  path: [n06, n03]
  modulation: 200G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0064}
spec:
  network: fixed-rate
  path: [n11, n08, n01]
  modulation: 100G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0065}
spec:
  network: fixed-rate
  path: [n11, n08, n07, n05]
  modulation: 200G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0066}
spec:
  network: fixed-rate
  path: [n14, n10, n06, n03]
  modulation: 100G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0067}
spec:
  network: fixed-rate
  path: [n03, n04, n05]
  modulation: 300G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0068}
spec:
  network: fixed-rate
  path: [n06, n10, n14, n13, n12]
  modulation: 200G
  firstSlot: 49
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0069}
spec:
  network: fixed-rate
  path: [n07, n10, n09]
  modulation: 200G
  firstSlot: 21
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0070}
spec:
  network: fixed-rate
  path: [n07, n10, n14]
  modulation: 200G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0071}
spec:
  network: fixed-rate
  path: [n08, n01]
  modulation: 200G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0072}
spec:
  network: fixed-rate
  path: [n09, n13, n12]
  modulation: 400G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0073}
spec:
  network: fixed-rate
  path: [n11, n08, n01, n02]
  modulation: 100G
  firstSlot: 49
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0074}
spec:
  network: fixed-rate
  path: [n13, n14, n10, n06]
  modulation: 200G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0075}
spec:
  network: fixed-rate
  path: [n14, n10, n06]
  modulation: 200G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0076}
spec:
  network: fixed-rate
  path: [n02, n03]
  modulation: 400G
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0077}
spec:
  network: fixed-rate
  path: [n08, n11]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0078}
spec:
  network: fixed-rate
  path: [n09, n10, n07, n05, n04]
  modulation: 100G
  firstSlot: 28
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0079}
spec:
  network: fixed-rate
  path: [n12, n11, n08, n01]
  modulation: 100G
  firstSlot: 56
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0080}
spec:
  network: fixed-rate
  path: [n12, n13, n14, n10]
  modulation: 300G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0081}
spec:
  network: fixed-rate
  path: [n13, n09, n08]
  modulation: 300G
  firstSlot: 7
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0082}
spec:
  network: fixed-rate
  path: [n14, n10, n06, n03, n04]
  modulation: 100G
  firstSlot: 49
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0083}
spec:
  network: fixed-rate
  path: [n01, n08, n09]
  modulation: 200G
  firstSlot: 14
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0084}
spec:
  network: fixed-rate
  path: [n02, n01, n08, n09, n13]
  modulation: 100G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0085}
spec:
  network: fixed-rate
  path: [n03, n06, n10, n14]
  modulation: 100G
  firstSlot: 56
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0086}
spec:
  network: fixed-rate
  path: [n07, n10, n09, n13]
  modulation: 200G
  firstSlot: 42
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0087}
spec:
  network: fixed-rate
  path: [n10, n06, n03, n02]
  modulation: 100G
  firstSlot: 56
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0088}
spec:
  network: fixed-rate
  path: [n13, n09, n10, n07, n05, n04]
  modulation: 100G
  firstSlot: 35
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0089}
spec:
  network: fixed-rate
  path: [n11, n08, n01, n03, n04]
  modulation: 100G
  firstSlot: 63
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: fixed-rate-lp-0090}
spec:
  network: fixed-rate
  path: [n13, n12]
  modulation: 400G
  firstSlot: 7
  slots: 6
