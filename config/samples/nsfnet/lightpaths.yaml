# NSFNET as Zhong et al. (2019) set it up, with random traffic by their model.
# Made by: lightsplit generate nsfnet --only Lightpath
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0001}
spec:
  network: nsfnet
  path: [n03, n01, n08, n11]
  modulation: QPSK
  firstSlot: 0
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0002}
spec:
  network: nsfnet
  path: [n05, n07, n08]
  modulation: 8QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0003}
spec:
  network: nsfnet
  path: [n09, n10]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0004}
spec:
  network: nsfnet
  path: [n12, n11, n08, n01, n03, n04]
  modulation: BPSK
  firstSlot: 0
  slots: 6
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0005}
spec:
  network: nsfnet
  path: [n13, n14, n10]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0006}
spec:
  network: nsfnet
  path: [n01, n08, n09, n10, n14]
  modulation: QPSK
  firstSlot: 3
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0007}
spec:
  network: nsfnet
  path: [n03, n02]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0008}
spec:
  network: nsfnet
  path: [n04, n03, n01]
  modulation: 8QAM
  firstSlot: 3
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0009}
spec:
  network: nsfnet
  path: [n04, n03, n02]
  modulation: 8QAM
  firstSlot: 5
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0010}
spec:
  network: nsfnet
  path: [n04, n05, n07, n08, n11, n12]
  modulation: QPSK
  firstSlot: 3
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0011}
spec:
  network: nsfnet
  path: [n04, n03, n06, n10, n09, n13]
  modulation: QPSK
  firstSlot: 0
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0012}
spec:
  network: nsfnet
  path: [n04, n05, n06, n10, n14]
  modulation: QPSK
  firstSlot: 6
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0013}
spec:
  network: nsfnet
  path: [n05, n06]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0014}
spec:
  network: nsfnet
  path: [n07, n10, n06]
  modulation: 8QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0015}
spec:
  network: nsfnet
  path: [n08, n01, n02]
  modulation: QPSK
  firstSlot: 6
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0016}
spec:
  network: nsfnet
  path: [n08, n01, n03]
  modulation: QPSK
  firstSlot: 9
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0017}
spec:
  network: nsfnet
  path: [n08, n07, n10]
  modulation: 8QAM
  firstSlot: 2
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0018}
spec:
  network: nsfnet
  path: [n09, n10, n06]
  modulation: 8QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0019}
spec:
  network: nsfnet
  path: [n10, n06, n03]
  modulation: QPSK
  firstSlot: 2
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0020}
spec:
  network: nsfnet
  path: [n10, n09, n08]
  modulation: 8QAM
  firstSlot: 3
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0021}
spec:
  network: nsfnet
  path: [n10, n09]
  modulation: 16QAM
  firstSlot: 5
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0022}
spec:
  network: nsfnet
  path: [n10, n07, n08, n11]
  modulation: QPSK
  firstSlot: 6
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0023}
spec:
  network: nsfnet
  path: [n10, n14, n13]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0024}
spec:
  network: nsfnet
  path: [n11, n08]
  modulation: 16QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0025}
spec:
  network: nsfnet
  path: [n11, n12, n13, n14]
  modulation: 16QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0026}
spec:
  network: nsfnet
  path: [n12, n11]
  modulation: 16QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0027}
spec:
  network: nsfnet
  path: [n12, n13]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0028}
spec:
  network: nsfnet
  path: [n12, n13, n14]
  modulation: 16QAM
  firstSlot: 2
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0029}
spec:
  network: nsfnet
  path: [n14, n10, n06, n03, n01]
  modulation: BPSK
  firstSlot: 8
  slots: 5
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0030}
spec:
  network: nsfnet
  path: [n14, n13, n09, n08]
  modulation: 16QAM
  firstSlot: 5
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0031}
spec:
  network: nsfnet
  path: [n01, n02]
  modulation: 16QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0032}
spec:
  network: nsfnet
  path: [n01, n08, n07, n05]
  modulation: QPSK
  firstSlot: 6
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0033}
spec:
  network: nsfnet
  path: [n02, n03, n04]
  modulation: 8QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0034}
spec:
  network: nsfnet
  path: [n02, n03, n06, n05]
  modulation: QPSK
  firstSlot: 3
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0035}
spec:
  network: nsfnet
  path: [n03, n04]
  modulation: 16QAM
  firstSlot: 8
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0036}
spec:
  network: nsfnet
  path: [n04, n05, n07, n10, n09]
  modulation: QPSK
  firstSlot: 9
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0037}
spec:
  network: nsfnet
  path: [n04, n05, n07, n08, n11]
  modulation: QPSK
  firstSlot: 12
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0038}
spec:
  network: nsfnet
  path: [n05, n07]
  modulation: 16QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0039}
spec:
  network: nsfnet
  path: [n05, n07, n08, n11, n12]
  modulation: QPSK
  firstSlot: 15
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0040}
spec:
  network: nsfnet
  path: [n05, n06, n10, n14, n13]
  modulation: QPSK
  firstSlot: 9
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0041}
spec:
  network: nsfnet
  path: [n06, n03, n02]
  modulation: 8QAM
  firstSlot: 13
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0042}
spec:
  network: nsfnet
  path: [n06, n05, n04]
  modulation: 8QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0043}
spec:
  network: nsfnet
  path: [n06, n05]
  modulation: 16QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0044}
spec:
  network: nsfnet
  path: [n06, n10, n07]
  modulation: 8QAM
  firstSlot: 3
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0045}
spec:
  network: nsfnet
  path: [n06, n10, n09, n08]
  modulation: QPSK
  firstSlot: 12
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0046}
spec:
  network: nsfnet
  path: [n08, n07, n05, n06]
  modulation: QPSK
  firstSlot: 12
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0047}
spec:
  network: nsfnet
  path: [n09, n08, n01]
  modulation: QPSK
  firstSlot: 15
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0048}
spec:
  network: nsfnet
  path: [n09, n08, n07, n05]
  modulation: 8QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0049}
spec:
  network: nsfnet
  path: [n09, n08, n11]
  modulation: 8QAM
  firstSlot: 9
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0050}
spec:
  network: nsfnet
  path: [n12, n11, n08, n07, n05]
  modulation: QPSK
  firstSlot: 9
  slots: 3
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0051}
spec:
  network: nsfnet
  path: [n12, n11, n08]
  modulation: 8QAM
  firstSlot: 12
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0052}
spec:
  network: nsfnet
  path: [n13, n12, n11]
  modulation: 16QAM
  firstSlot: 14
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0053}
spec:
  network: nsfnet
  path: [n14, n10, n07]
  modulation: 8QAM
  firstSlot: 13
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0054}
spec:
  network: nsfnet
  path: [n14, n13, n12, n11]
  modulation: 16QAM
  firstSlot: 16
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0055}
spec:
  network: nsfnet
  path: [n01, n03, n04]
  modulation: 8QAM
  firstSlot: 12
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0056}
spec:
  network: nsfnet
  path: [n02, n03, n06, n10]
  modulation: QPSK
  firstSlot: 15
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0057}
spec:
  network: nsfnet
  path: [n03, n01]
  modulation: 8QAM
  firstSlot: 5
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0058}
spec:
  network: nsfnet
  path: [n05, n04, n03, n01]
  modulation: QPSK
  firstSlot: 13
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0059}
spec:
  network: nsfnet
  path: [n08, n07]
  modulation: 16QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0060}
spec:
  network: nsfnet
  path: [n08, n09]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0061}
spec:
  network: nsfnet
  path: [n10, n06, n05, n04]
  modulation: QPSK
  firstSlot: 15
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0062}
spec:
  network: nsfnet
  path: [n10, n06]
  modulation: 16QAM
  firstSlot: 5
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0063}
spec:
  network: nsfnet
  path: [n10, n14]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0064}
spec:
  network: nsfnet
  path: [n11, n08, n01, n03]
  modulation: QPSK
  firstSlot: 18
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0065}
spec:
  network: nsfnet
  path: [n11, n12, n13]
  modulation: 16QAM
  firstSlot: 8
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0066}
spec:
  network: nsfnet
  path: [n12, n11, n08, n01, n03]
  modulation: BPSK
  firstSlot: 20
  slots: 4
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0067}
spec:
  network: nsfnet
  path: [n14, n13, n09]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0068}
spec:
  network: nsfnet
  path: [n01, n03]
  modulation: 8QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0069}
spec:
  network: nsfnet
  path: [n01, n08, n11, n12]
  modulation: QPSK
  firstSlot: 18
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0070}
spec:
  network: nsfnet
  path: [n02, n03, n06, n10, n14]
  modulation: QPSK
  firstSlot: 17
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0071}
spec:
  network: nsfnet
  path: [n03, n06]
  modulation: 8QAM
  firstSlot: 6
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0072}
spec:
  network: nsfnet
  path: [n03, n01, n08, n07]
  modulation: QPSK
  firstSlot: 15
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0073}
spec:
  network: nsfnet
  path: [n03, n06, n10]
  modulation: QPSK
  firstSlot: 19
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0074}
spec:
  network: nsfnet
  path: [n03, n01, n08, n11, n12]
  modulation: BPSK
  firstSlot: 20
  slots: 4
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0075}
spec:
  network: nsfnet
  path: [n04, n05]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0076}
spec:
  network: nsfnet
  path: [n04, n05, n07]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0077}
spec:
  network: nsfnet
  path: [n05, n04]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0078}
spec:
  network: nsfnet
  path: [n05, n07, n10]
  modulation: 8QAM
  firstSlot: 18
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0079}
spec:
  network: nsfnet
  path: [n06, n03]
  modulation: 8QAM
  firstSlot: 0
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0080}
spec:
  network: nsfnet
  path: [n06, n10]
  modulation: 16QAM
  firstSlot: 5
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0081}
spec:
  network: nsfnet
  path: [n11, n08, n01]
  modulation: QPSK
  firstSlot: 24
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0082}
spec:
  network: nsfnet
  path: [n11, n08, n07, n05]
  modulation: 8QAM
  firstSlot: 26
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0083}
spec:
  network: nsfnet
  path: [n11, n08, n09]
  modulation: 8QAM
  firstSlot: 14
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0084}
spec:
  network: nsfnet
  path: [n11, n08, n09, n10]
  modulation: 8QAM
  firstSlot: 16
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0085}
spec:
  network: nsfnet
  path: [n12, n13, n09, n10, n06]
  modulation: QPSK
  firstSlot: 13
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0086}
spec:
  network: nsfnet
  path: [n14, n10, n06, n03]
  modulation: QPSK
  firstSlot: 17
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0087}
spec:
  network: nsfnet
  path: [n01, n08]
  modulation: 8QAM
  firstSlot: 9
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0088}
spec:
  network: nsfnet
  path: [n03, n06, n05]
  modulation: QPSK
  firstSlot: 8
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0089}
spec:
  network: nsfnet
  path: [n03, n01, n08]
  modulation: QPSK
  firstSlot: 24
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0090}
spec:
  network: nsfnet
  path: [n04, n05, n07, n10]
  modulation: QPSK
  firstSlot: 20
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0091}
spec:
  network: nsfnet
  path: [n06, n10, n14, n13, n12]
  modulation: 8QAM
  firstSlot: 21
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0092}
spec:
  network: nsfnet
  path: [n07, n05]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0093}
spec:
  network: nsfnet
  path: [n07, n08, n09]
  modulation: 8QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0094}
spec:
  network: nsfnet
  path: [n07, n10, n14]
  modulation: 8QAM
  firstSlot: 12
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0095}
spec:
  network: nsfnet
  path: [n08, n01]
  modulation: 8QAM
  firstSlot: 12
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0096}
spec:
  network: nsfnet
  path: [n09, n08]
  modulation: 16QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0097}
spec:
  network: nsfnet
  path: [n09, n13, n12]
  modulation: 16QAM
  firstSlot: 3
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0098}
spec:
  network: nsfnet
  path: [n09, n13]
  modulation: 16QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0099}
spec:
  network: nsfnet
  path: [n10, n07, n05]
  modulation: 8QAM
  firstSlot: 5
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0100}
spec:
  network: nsfnet
  path: [n11, n08, n01, n02]
  modulation: QPSK
  firstSlot: 28
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0101}
spec:
  network: nsfnet
  path: [n11, n12, n13, n09, n10, n07]
  modulation: QPSK
  firstSlot: 9
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0102}
spec:
  network: nsfnet
  path: [n13, n14, n10, n06]
  modulation: 8QAM
  firstSlot: 19
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0103}
spec:
  network: nsfnet
  path: [n14, n10, n06]
  modulation: 8QAM
  firstSlot: 20
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0104}
spec:
  network: nsfnet
  path: [n02, n03]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0105}
spec:
  network: nsfnet
  path: [n04, n05, n07, n08]
  modulation: 8QAM
  firstSlot: 22
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0106}
spec:
  network: nsfnet
  path: [n05, n07, n08, n11]
  modulation: 8QAM
  firstSlot: 24
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0107}
spec:
  network: nsfnet
  path: [n07, n05, n04]
  modulation: 16QAM
  firstSlot: 3
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0108}
spec:
  network: nsfnet
  path: [n08, n07, n05]
  modulation: 8QAM
  firstSlot: 17
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0109}
spec:
  network: nsfnet
  path: [n08, n11]
  modulation: 16QAM
  firstSlot: 11
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0110}
spec:
  network: nsfnet
  path: [n09, n10, n07, n05, n04]
  modulation: QPSK
  firstSlot: 18
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0111}
spec:
  network: nsfnet
  path: [n09, n10, n07]
  modulation: 8QAM
  firstSlot: 2
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0112}
spec:
  network: nsfnet
  path: [n12, n13, n09, n08, n01]
  modulation: QPSK
  firstSlot: 26
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0113}
spec:
  network: nsfnet
  path: [n12, n13, n14, n10, n06, n03, n02]
  modulation: QPSK
  firstSlot: 21
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0114}
spec:
  network: nsfnet
  path: [n14, n10, n06, n03, n02]
  modulation: QPSK
  firstSlot: 23
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0115}
spec:
  network: nsfnet
  path: [n14, n10, n06, n03, n04]
  modulation: QPSK
  firstSlot: 25
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0116}
spec:
  network: nsfnet
  path: [n14, n13]
  modulation: 16QAM
  firstSlot: 3
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0117}
spec:
  network: nsfnet
  path: [n01, n08, n09]
  modulation: QPSK
  firstSlot: 10
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0118}
spec:
  network: nsfnet
  path: [n02, n03, n06]
  modulation: 8QAM
  firstSlot: 10
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0119}
spec:
  network: nsfnet
  path: [n02, n01, n08]
  modulation: QPSK
  firstSlot: 11
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0120}
spec:
  network: nsfnet
  path: [n02, n01, n08, n09, n13]
  modulation: QPSK
  firstSlot: 12
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0121}
spec:
  network: nsfnet
  path: [n03, n06, n10, n14]
  modulation: QPSK
  firstSlot: 22
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0122}
spec:
  network: nsfnet
  path: [n04, n03]
  modulation: 16QAM
  firstSlot: 7
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0123}
spec:
  network: nsfnet
  path: [n06, n10, n14, n13]
  modulation: 8QAM
  firstSlot: 23
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0124}
spec:
  network: nsfnet
  path: [n07, n10]
  modulation: 8QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0125}
spec:
  network: nsfnet
  path: [n07, n08, n11, n12]
  modulation: 8QAM
  firstSlot: 25
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0126}
spec:
  network: nsfnet
  path: [n07, n10, n09, n13]
  modulation: 8QAM
  firstSlot: 7
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0127}
spec:
  network: nsfnet
  path: [n08, n01, n03, n04]
  modulation: QPSK
  firstSlot: 14
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0128}
spec:
  network: nsfnet
  path: [n09, n10, n06, n03, n02]
  modulation: QPSK
  firstSlot: 27
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0129}
spec:
  network: nsfnet
  path: [n10, n06, n03, n02]
  modulation: QPSK
  firstSlot: 28
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0130}
spec:
  network: nsfnet
  path: [n11, n12, n13, n09, n10, n06]
  modulation: QPSK
  firstSlot: 29
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0131}
spec:
  network: nsfnet
  path: [n13, n14, n10, n07, n05, n06, n03, n02]
  modulation: BPSK
  firstSlot: 15
  slots: 2
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0132}
spec:
  network: nsfnet
  path: [n13, n09, n08, n07, n05, n04]
  modulation: QPSK
  firstSlot: 20
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0133}
spec:
  network: nsfnet
  path: [n13, n09, n10, n07, n05]
  modulation: QPSK
  firstSlot: 21
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0134}
spec:
  network: nsfnet
  path: [n13, n14]
  modulation: 16QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0135}
spec:
  network: nsfnet
  path: [n07, n08, n11]
  modulation: 8QAM
  firstSlot: 26
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0136}
spec:
  network: nsfnet
  path: [n02, n01]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0137}
spec:
  network: nsfnet
  path: [n12, n13, n09]
  modulation: 16QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0138}
spec:
  network: nsfnet
  path: [n14, n13, n12]
  modulation: 16QAM
  firstSlot: 4
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0139}
spec:
  network: nsfnet
  path: [n13, n09, n10, n07]
  modulation: 8QAM
  firstSlot: 11
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0140}
spec:
  network: nsfnet
  path: [n13, n09]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: nsfnet-lp-0141}
spec:
  network: nsfnet
  path: [n13, n12]
  modulation: 16QAM
  firstSlot: 0
  slots: 1
