# Every demand of nsfnet/ at three times its baseline. Apply nsfnet/demands.yaml again to withdraw it.
# Made by: lightsplit generate nsfnet --spike 2 --only TrafficDemand
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n02}
spec:
  network: nsfnet
  source: n01
  destination: n02
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0031], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n03}
spec:
  network: nsfnet
  source: n01
  destination: n03
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0068], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n04}
spec:
  network: nsfnet
  source: n01
  destination: n04
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0055], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n05}
spec:
  network: nsfnet
  source: n01
  destination: n05
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0032], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n06}
spec:
  network: nsfnet
  source: n01
  destination: n06
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0068, nsfnet-lp-0071], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n07}
spec:
  network: nsfnet
  source: n01
  destination: n07
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0055, nsfnet-lp-0076], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n08}
spec:
  network: nsfnet
  source: n01
  destination: n08
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0087], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n09}
spec:
  network: nsfnet
  source: n01
  destination: n09
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0117], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n10}
spec:
  network: nsfnet
  source: n01
  destination: n10
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0055, nsfnet-lp-0090], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n11}
spec:
  network: nsfnet
  source: n01
  destination: n11
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0006, nsfnet-lp-0054], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n12}
spec:
  network: nsfnet
  source: n01
  destination: n12
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0069], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n13}
spec:
  network: nsfnet
  source: n01
  destination: n13
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0032, nsfnet-lp-0040], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n01-n14}
spec:
  network: nsfnet
  source: n01
  destination: n14
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0006], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n01}
spec:
  network: nsfnet
  source: n02
  destination: n01
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0136], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n03}
spec:
  network: nsfnet
  source: n02
  destination: n03
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0104], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n04}
spec:
  network: nsfnet
  source: n02
  destination: n04
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0033], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n05}
spec:
  network: nsfnet
  source: n02
  destination: n05
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0034], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n06}
spec:
  network: nsfnet
  source: n02
  destination: n06
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0118], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n07}
spec:
  network: nsfnet
  source: n02
  destination: n07
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0034, nsfnet-lp-0038], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n08}
spec:
  network: nsfnet
  source: n02
  destination: n08
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0119], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n09}
spec:
  network: nsfnet
  source: n02
  destination: n09
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0034, nsfnet-lp-0106, nsfnet-lp-0083], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n10}
spec:
  network: nsfnet
  source: n02
  destination: n10
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0056], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n11}
spec:
  network: nsfnet
  source: n02
  destination: n11
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0033, nsfnet-lp-0037], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n12}
spec:
  network: nsfnet
  source: n02
  destination: n12
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0070, nsfnet-lp-0138], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n13}
spec:
  network: nsfnet
  source: n02
  destination: n13
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0120], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n02-n14}
spec:
  network: nsfnet
  source: n02
  destination: n14
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0070], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n01}
spec:
  network: nsfnet
  source: n03
  destination: n01
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0057], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n02}
spec:
  network: nsfnet
  source: n03
  destination: n02
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0007], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n04}
spec:
  network: nsfnet
  source: n03
  destination: n04
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0035], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n05}
spec:
  network: nsfnet
  source: n03
  destination: n05
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0088], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n06}
spec:
  network: nsfnet
  source: n03
  destination: n06
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0071], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n07}
spec:
  network: nsfnet
  source: n03
  destination: n07
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0072], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n08}
spec:
  network: nsfnet
  source: n03
  destination: n08
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0089], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n09}
spec:
  network: nsfnet
  source: n03
  destination: n09
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0074, nsfnet-lp-0137], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n10}
spec:
  network: nsfnet
  source: n03
  destination: n10
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0073], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n11}
spec:
  network: nsfnet
  source: n03
  destination: n11
  baselineGbps: 68.75
  currentGbps: 206.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0001], gbps: 68.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n12}
spec:
  network: nsfnet
  source: n03
  destination: n12
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0074], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n13}
spec:
  network: nsfnet
  source: n03
  destination: n13
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0071, nsfnet-lp-0123], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n03-n14}
spec:
  network: nsfnet
  source: n03
  destination: n14
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0121], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n01}
spec:
  network: nsfnet
  source: n04
  destination: n01
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0008], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n02}
spec:
  network: nsfnet
  source: n04
  destination: n02
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0009], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n03}
spec:
  network: nsfnet
  source: n04
  destination: n03
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0122], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n05}
spec:
  network: nsfnet
  source: n04
  destination: n05
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0075], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n06}
spec:
  network: nsfnet
  source: n04
  destination: n06
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0009, nsfnet-lp-0118], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n07}
spec:
  network: nsfnet
  source: n04
  destination: n07
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0076], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n08}
spec:
  network: nsfnet
  source: n04
  destination: n08
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0105], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n09}
spec:
  network: nsfnet
  source: n04
  destination: n09
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0036], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n10}
spec:
  network: nsfnet
  source: n04
  destination: n10
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0090], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n11}
spec:
  network: nsfnet
  source: n04
  destination: n11
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0037], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n12}
spec:
  network: nsfnet
  source: n04
  destination: n12
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0010], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n13}
spec:
  network: nsfnet
  source: n04
  destination: n13
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0011], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n04-n14}
spec:
  network: nsfnet
  source: n04
  destination: n14
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0012], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n01}
spec:
  network: nsfnet
  source: n05
  destination: n01
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0058], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n02}
spec:
  network: nsfnet
  source: n05
  destination: n02
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0013, nsfnet-lp-0079, nsfnet-lp-0007], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n03}
spec:
  network: nsfnet
  source: n05
  destination: n03
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0002, nsfnet-lp-0016], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n04}
spec:
  network: nsfnet
  source: n05
  destination: n04
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0077], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n06}
spec:
  network: nsfnet
  source: n05
  destination: n06
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0013], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n07}
spec:
  network: nsfnet
  source: n05
  destination: n07
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0038], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n08}
spec:
  network: nsfnet
  source: n05
  destination: n08
  baselineGbps: 68.75
  currentGbps: 206.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0002], gbps: 68.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n09}
spec:
  network: nsfnet
  source: n05
  destination: n09
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0078, nsfnet-lp-0021], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n10}
spec:
  network: nsfnet
  source: n05
  destination: n10
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0078], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n11}
spec:
  network: nsfnet
  source: n05
  destination: n11
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0106], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n12}
spec:
  network: nsfnet
  source: n05
  destination: n12
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0039], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n13}
spec:
  network: nsfnet
  source: n05
  destination: n13
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0040], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n05-n14}
spec:
  network: nsfnet
  source: n05
  destination: n14
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0038, nsfnet-lp-0135, nsfnet-lp-0025], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n01}
spec:
  network: nsfnet
  source: n06
  destination: n01
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0043, nsfnet-lp-0039, nsfnet-lp-0112], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n02}
spec:
  network: nsfnet
  source: n06
  destination: n02
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0041], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n03}
spec:
  network: nsfnet
  source: n06
  destination: n03
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0079], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n04}
spec:
  network: nsfnet
  source: n06
  destination: n04
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0042], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n05}
spec:
  network: nsfnet
  source: n06
  destination: n05
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0043], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n07}
spec:
  network: nsfnet
  source: n06
  destination: n07
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0044], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n08}
spec:
  network: nsfnet
  source: n06
  destination: n08
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0045], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n09}
spec:
  network: nsfnet
  source: n06
  destination: n09
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0042, nsfnet-lp-0036], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n10}
spec:
  network: nsfnet
  source: n06
  destination: n10
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0080], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n11}
spec:
  network: nsfnet
  source: n06
  destination: n11
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0079, nsfnet-lp-0001], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n12}
spec:
  network: nsfnet
  source: n06
  destination: n12
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0091], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n13}
spec:
  network: nsfnet
  source: n06
  destination: n13
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0123], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n06-n14}
spec:
  network: nsfnet
  source: n06
  destination: n14
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0123, nsfnet-lp-0134], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n01}
spec:
  network: nsfnet
  source: n07
  destination: n01
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0107, nsfnet-lp-0122, nsfnet-lp-0057], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n02}
spec:
  network: nsfnet
  source: n07
  destination: n02
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0014, nsfnet-lp-0041], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n03}
spec:
  network: nsfnet
  source: n07
  destination: n03
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0124, nsfnet-lp-0019], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n04}
spec:
  network: nsfnet
  source: n07
  destination: n04
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0107], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n05}
spec:
  network: nsfnet
  source: n07
  destination: n05
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0092], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n06}
spec:
  network: nsfnet
  source: n07
  destination: n06
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0014], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n08}
spec:
  network: nsfnet
  source: n07
  destination: n08
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0125, nsfnet-lp-0051], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n09}
spec:
  network: nsfnet
  source: n07
  destination: n09
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0093], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n10}
spec:
  network: nsfnet
  source: n07
  destination: n10
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0124], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n11}
spec:
  network: nsfnet
  source: n07
  destination: n11
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0135], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n12}
spec:
  network: nsfnet
  source: n07
  destination: n12
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0125], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n13}
spec:
  network: nsfnet
  source: n07
  destination: n13
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0126], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n07-n14}
spec:
  network: nsfnet
  source: n07
  destination: n14
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0094], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n01}
spec:
  network: nsfnet
  source: n08
  destination: n01
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0095], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n02}
spec:
  network: nsfnet
  source: n08
  destination: n02
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0015], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n03}
spec:
  network: nsfnet
  source: n08
  destination: n03
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0016], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n04}
spec:
  network: nsfnet
  source: n08
  destination: n04
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0127], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n05}
spec:
  network: nsfnet
  source: n08
  destination: n05
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0108], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n06}
spec:
  network: nsfnet
  source: n08
  destination: n06
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0046], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n07}
spec:
  network: nsfnet
  source: n08
  destination: n07
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0059], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n09}
spec:
  network: nsfnet
  source: n08
  destination: n09
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0060], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n10}
spec:
  network: nsfnet
  source: n08
  destination: n10
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0017], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n11}
spec:
  network: nsfnet
  source: n08
  destination: n11
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0109], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n12}
spec:
  network: nsfnet
  source: n08
  destination: n12
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0015, nsfnet-lp-0136, nsfnet-lp-0069], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n13}
spec:
  network: nsfnet
  source: n08
  destination: n13
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0017, nsfnet-lp-0023], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n08-n14}
spec:
  network: nsfnet
  source: n08
  destination: n14
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0109, nsfnet-lp-0025], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n01}
spec:
  network: nsfnet
  source: n09
  destination: n01
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0047], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n02}
spec:
  network: nsfnet
  source: n09
  destination: n02
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0128], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n03}
spec:
  network: nsfnet
  source: n09
  destination: n03
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0110, nsfnet-lp-0122], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n04}
spec:
  network: nsfnet
  source: n09
  destination: n04
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0110], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n05}
spec:
  network: nsfnet
  source: n09
  destination: n05
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0048], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n06}
spec:
  network: nsfnet
  source: n09
  destination: n06
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0018], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n07}
spec:
  network: nsfnet
  source: n09
  destination: n07
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0111], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n08}
spec:
  network: nsfnet
  source: n09
  destination: n08
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0096], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n10}
spec:
  network: nsfnet
  source: n09
  destination: n10
  baselineGbps: 68.75
  currentGbps: 206.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0003], gbps: 68.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n11}
spec:
  network: nsfnet
  source: n09
  destination: n11
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0049], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n12}
spec:
  network: nsfnet
  source: n09
  destination: n12
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0097], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n13}
spec:
  network: nsfnet
  source: n09
  destination: n13
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0098], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n09-n14}
spec:
  network: nsfnet
  source: n09
  destination: n14
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0049, nsfnet-lp-0025], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n01}
spec:
  network: nsfnet
  source: n10
  destination: n01
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0021, nsfnet-lp-0047], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n02}
spec:
  network: nsfnet
  source: n10
  destination: n02
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0129], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n03}
spec:
  network: nsfnet
  source: n10
  destination: n03
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0019], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n04}
spec:
  network: nsfnet
  source: n10
  destination: n04
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0061], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n05}
spec:
  network: nsfnet
  source: n10
  destination: n05
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0099], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n06}
spec:
  network: nsfnet
  source: n10
  destination: n06
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0062], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n07}
spec:
  network: nsfnet
  source: n10
  destination: n07
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0020, nsfnet-lp-0016, nsfnet-lp-0072], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n08}
spec:
  network: nsfnet
  source: n10
  destination: n08
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0020], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n09}
spec:
  network: nsfnet
  source: n10
  destination: n09
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0021], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n11}
spec:
  network: nsfnet
  source: n10
  destination: n11
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0022], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n12}
spec:
  network: nsfnet
  source: n10
  destination: n12
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0022, nsfnet-lp-0083, nsfnet-lp-0097], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n13}
spec:
  network: nsfnet
  source: n10
  destination: n13
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0023], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n10-n14}
spec:
  network: nsfnet
  source: n10
  destination: n14
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0063], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n01}
spec:
  network: nsfnet
  source: n11
  destination: n01
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0081], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n02}
spec:
  network: nsfnet
  source: n11
  destination: n02
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0100], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n03}
spec:
  network: nsfnet
  source: n11
  destination: n03
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0064], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n04}
spec:
  network: nsfnet
  source: n11
  destination: n04
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0081, nsfnet-lp-0055], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n05}
spec:
  network: nsfnet
  source: n11
  destination: n05
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0082], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n06}
spec:
  network: nsfnet
  source: n11
  destination: n06
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0130], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n07}
spec:
  network: nsfnet
  source: n11
  destination: n07
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0101], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n08}
spec:
  network: nsfnet
  source: n11
  destination: n08
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0024], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n09}
spec:
  network: nsfnet
  source: n11
  destination: n09
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0083], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n10}
spec:
  network: nsfnet
  source: n11
  destination: n10
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0084], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n12}
spec:
  network: nsfnet
  source: n11
  destination: n12
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0083, nsfnet-lp-0110, nsfnet-lp-0010], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n13}
spec:
  network: nsfnet
  source: n11
  destination: n13
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0065], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n11-n14}
spec:
  network: nsfnet
  source: n11
  destination: n14
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0025], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n01}
spec:
  network: nsfnet
  source: n12
  destination: n01
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0112], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n02}
spec:
  network: nsfnet
  source: n12
  destination: n02
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0113], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n03}
spec:
  network: nsfnet
  source: n12
  destination: n03
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0066], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n04}
spec:
  network: nsfnet
  source: n12
  destination: n04
  baselineGbps: 68.75
  currentGbps: 206.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0004], gbps: 68.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n05}
spec:
  network: nsfnet
  source: n12
  destination: n05
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0050], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n06}
spec:
  network: nsfnet
  source: n12
  destination: n06
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0085], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n07}
spec:
  network: nsfnet
  source: n12
  destination: n07
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0028, nsfnet-lp-0053], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n08}
spec:
  network: nsfnet
  source: n12
  destination: n08
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0051], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n09}
spec:
  network: nsfnet
  source: n12
  destination: n09
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0137], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n10}
spec:
  network: nsfnet
  source: n12
  destination: n10
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0026, nsfnet-lp-0084], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n11}
spec:
  network: nsfnet
  source: n12
  destination: n11
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0026], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n13}
spec:
  network: nsfnet
  source: n12
  destination: n13
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0027], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n12-n14}
spec:
  network: nsfnet
  source: n12
  destination: n14
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0028], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n01}
spec:
  network: nsfnet
  source: n13
  destination: n01
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0052, nsfnet-lp-0100, nsfnet-lp-0136], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n02}
spec:
  network: nsfnet
  source: n13
  destination: n02
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0131], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n03}
spec:
  network: nsfnet
  source: n13
  destination: n03
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0134, nsfnet-lp-0114, nsfnet-lp-0104], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n04}
spec:
  network: nsfnet
  source: n13
  destination: n04
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0132], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n05}
spec:
  network: nsfnet
  source: n13
  destination: n05
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0133], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n06}
spec:
  network: nsfnet
  source: n13
  destination: n06
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0102], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n07}
spec:
  network: nsfnet
  source: n13
  destination: n07
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0139], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n08}
spec:
  network: nsfnet
  source: n13
  destination: n08
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0052, nsfnet-lp-0024], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n09}
spec:
  network: nsfnet
  source: n13
  destination: n09
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0140], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n10}
spec:
  network: nsfnet
  source: n13
  destination: n10
  baselineGbps: 68.75
  currentGbps: 206.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0005], gbps: 68.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n11}
spec:
  network: nsfnet
  source: n13
  destination: n11
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0052], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n12}
spec:
  network: nsfnet
  source: n13
  destination: n12
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0141], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n13-n14}
spec:
  network: nsfnet
  source: n13
  destination: n14
  baselineGbps: 25
  currentGbps: 75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0134], gbps: 25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n01}
spec:
  network: nsfnet
  source: n14
  destination: n01
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0029], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n02}
spec:
  network: nsfnet
  source: n14
  destination: n02
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0114], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n03}
spec:
  network: nsfnet
  source: n14
  destination: n03
  baselineGbps: 43.75
  currentGbps: 131.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0086], gbps: 43.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n04}
spec:
  network: nsfnet
  source: n14
  destination: n04
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0115], gbps: 31.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n05}
spec:
  network: nsfnet
  source: n14
  destination: n05
  baselineGbps: 18.75
  currentGbps: 56.25
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0054, nsfnet-lp-0082], gbps: 18.75}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n06}
spec:
  network: nsfnet
  source: n14
  destination: n06
  baselineGbps: 37.5
  currentGbps: 112.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0103], gbps: 37.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n07}
spec:
  network: nsfnet
  source: n14
  destination: n07
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0053], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n08}
spec:
  network: nsfnet
  source: n14
  destination: n08
  baselineGbps: 62.5
  currentGbps: 187.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0030], gbps: 62.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n09}
spec:
  network: nsfnet
  source: n14
  destination: n09
  baselineGbps: 50
  currentGbps: 150
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0067], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n10}
spec:
  network: nsfnet
  source: n14
  destination: n10
  baselineGbps: 6.25
  currentGbps: 18.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0030, nsfnet-lp-0017], gbps: 6.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n11}
spec:
  network: nsfnet
  source: n14
  destination: n11
  baselineGbps: 56.25
  currentGbps: 168.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0054], gbps: 56.25}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n12}
spec:
  network: nsfnet
  source: n14
  destination: n12
  baselineGbps: 12.5
  currentGbps: 37.5
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0138], gbps: 12.5}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: nsfnet-n14-n13}
spec:
  network: nsfnet
  source: n14
  destination: n13
  baselineGbps: 31.25
  currentGbps: 93.75
  baselineRoutes:
  - {lightpaths: [nsfnet-lp-0116], gbps: 31.25}
