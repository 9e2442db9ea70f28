# Illustrative fixed-rate carriers: the figures describe no real product or network.
# Made by: lightsplit generate fixed-rate --only TrafficDemand
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n02}
spec:
  network: fixed-rate
  source: n01
  destination: n02
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0032], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n03}
spec:
  network: fixed-rate
  source: n01
  destination: n03
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0053], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n04}
spec:
  network: fixed-rate
  source: n01
  destination: n04
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0032, fixed-rate-lp-0034], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n05}
spec:
  network: fixed-rate
  source: n01
  destination: n05
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0033], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n06}
spec:
  network: fixed-rate
  source: n01
  destination: n06
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0053, fixed-rate-lp-0056], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n07}
spec:
  network: fixed-rate
  source: n01
  destination: n07
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0033, fixed-rate-lp-0038], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n08}
spec:
  network: fixed-rate
  source: n01
  destination: n08
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0053, fixed-rate-lp-0058, fixed-rate-lp-0022], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n09}
spec:
  network: fixed-rate
  source: n01
  destination: n09
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0083], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n10}
spec:
  network: fixed-rate
  source: n01
  destination: n10
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0032, fixed-rate-lp-0046], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n11}
spec:
  network: fixed-rate
  source: n01
  destination: n11
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0054, fixed-rate-lp-0028], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n12}
spec:
  network: fixed-rate
  source: n01
  destination: n12
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0054], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n13}
spec:
  network: fixed-rate
  source: n01
  destination: n13
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0032, fixed-rate-lp-0084], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n01-n14}
spec:
  network: fixed-rate
  source: n01
  destination: n14
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0008], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n01}
spec:
  network: fixed-rate
  source: n02
  destination: n01
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0076, fixed-rate-lp-0047], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n03}
spec:
  network: fixed-rate
  source: n02
  destination: n03
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0076], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n04}
spec:
  network: fixed-rate
  source: n02
  destination: n04
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0034], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n05}
spec:
  network: fixed-rate
  source: n02
  destination: n05
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0035], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n06}
spec:
  network: fixed-rate
  source: n02
  destination: n06
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0076, fixed-rate-lp-0056], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n07}
spec:
  network: fixed-rate
  source: n02
  destination: n07
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0035, fixed-rate-lp-0038], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n08}
spec:
  network: fixed-rate
  source: n02
  destination: n08
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0034, fixed-rate-lp-0060, fixed-rate-lp-0003], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n09}
spec:
  network: fixed-rate
  source: n02
  destination: n09
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0046, fixed-rate-lp-0023], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n10}
spec:
  network: fixed-rate
  source: n02
  destination: n10
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0046], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n11}
spec:
  network: fixed-rate
  source: n02
  destination: n11
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0084, fixed-rate-lp-0044], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n12}
spec:
  network: fixed-rate
  source: n02
  destination: n12
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0076, fixed-rate-lp-0059], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n13}
spec:
  network: fixed-rate
  source: n02
  destination: n13
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0084], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n02-n14}
spec:
  network: fixed-rate
  source: n02
  destination: n14
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0055], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n01}
spec:
  network: fixed-rate
  source: n03
  destination: n01
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0047], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n02}
spec:
  network: fixed-rate
  source: n03
  destination: n02
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0009], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n04}
spec:
  network: fixed-rate
  source: n03
  destination: n04
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0001, fixed-rate-lp-0006], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n05}
spec:
  network: fixed-rate
  source: n03
  destination: n05
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0067], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n06}
spec:
  network: fixed-rate
  source: n03
  destination: n06
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0056], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n07}
spec:
  network: fixed-rate
  source: n03
  destination: n07
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0057], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n08}
spec:
  network: fixed-rate
  source: n03
  destination: n08
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0067, fixed-rate-lp-0003], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n09}
spec:
  network: fixed-rate
  source: n03
  destination: n09
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0047, fixed-rate-lp-0083], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n10}
spec:
  network: fixed-rate
  source: n03
  destination: n10
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0058], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n11}
spec:
  network: fixed-rate
  source: n03
  destination: n11
  baselineGbps: 110
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0001, fixed-rate-lp-0002], gbps: 110}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n12}
spec:
  network: fixed-rate
  source: n03
  destination: n12
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0059], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n13}
spec:
  network: fixed-rate
  source: n03
  destination: n13
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0057, fixed-rate-lp-0086], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n03-n14}
spec:
  network: fixed-rate
  source: n03
  destination: n14
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0085], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n01}
spec:
  network: fixed-rate
  source: n04
  destination: n01
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0010], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n02}
spec:
  network: fixed-rate
  source: n04
  destination: n02
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0011], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n03}
spec:
  network: fixed-rate
  source: n04
  destination: n03
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0011, fixed-rate-lp-0076], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n05}
spec:
  network: fixed-rate
  source: n04
  destination: n05
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0060], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n06}
spec:
  network: fixed-rate
  source: n04
  destination: n06
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0036, fixed-rate-lp-0020], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n07}
spec:
  network: fixed-rate
  source: n04
  destination: n07
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0060, fixed-rate-lp-0038], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n08}
spec:
  network: fixed-rate
  source: n04
  destination: n08
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0037, fixed-rate-lp-0026], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n09}
spec:
  network: fixed-rate
  source: n04
  destination: n09
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0036], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n10}
spec:
  network: fixed-rate
  source: n04
  destination: n10
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0060, fixed-rate-lp-0062], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n11}
spec:
  network: fixed-rate
  source: n04
  destination: n11
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0037], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n12}
spec:
  network: fixed-rate
  source: n04
  destination: n12
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0012], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n13}
spec:
  network: fixed-rate
  source: n04
  destination: n13
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0013], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n04-n14}
spec:
  network: fixed-rate
  source: n04
  destination: n14
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0014], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n01}
spec:
  network: fixed-rate
  source: n05
  destination: n01
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0038, fixed-rate-lp-0006, fixed-rate-lp-0010], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n02}
spec:
  network: fixed-rate
  source: n05
  destination: n02
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0061, fixed-rate-lp-0011], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n03}
spec:
  network: fixed-rate
  source: n05
  destination: n03
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0061, fixed-rate-lp-0011, fixed-rate-lp-0076], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n04}
spec:
  network: fixed-rate
  source: n05
  destination: n04
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0061], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n06}
spec:
  network: fixed-rate
  source: n05
  destination: n06
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0015], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n07}
spec:
  network: fixed-rate
  source: n05
  destination: n07
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0038], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n08}
spec:
  network: fixed-rate
  source: n05
  destination: n08
  baselineGbps: 110
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0003], gbps: 110}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n09}
spec:
  network: fixed-rate
  source: n05
  destination: n09
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0038, fixed-rate-lp-0069], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n10}
spec:
  network: fixed-rate
  source: n05
  destination: n10
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0062], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n11}
spec:
  network: fixed-rate
  source: n05
  destination: n11
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0061, fixed-rate-lp-0037], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n12}
spec:
  network: fixed-rate
  source: n05
  destination: n12
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0039], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n13}
spec:
  network: fixed-rate
  source: n05
  destination: n13
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0039, fixed-rate-lp-0029], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n05-n14}
spec:
  network: fixed-rate
  source: n05
  destination: n14
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0015, fixed-rate-lp-0040, fixed-rate-lp-0055], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n01}
spec:
  network: fixed-rate
  source: n06
  destination: n01
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068, fixed-rate-lp-0028, fixed-rate-lp-0064], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n02}
spec:
  network: fixed-rate
  source: n06
  destination: n02
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0040], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n03}
spec:
  network: fixed-rate
  source: n06
  destination: n03
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0063], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n04}
spec:
  network: fixed-rate
  source: n06
  destination: n04
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0040, fixed-rate-lp-0034], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n05}
spec:
  network: fixed-rate
  source: n06
  destination: n05
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0041], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n07}
spec:
  network: fixed-rate
  source: n06
  destination: n07
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0041, fixed-rate-lp-0038], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n08}
spec:
  network: fixed-rate
  source: n06
  destination: n08
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0041, fixed-rate-lp-0003], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n09}
spec:
  network: fixed-rate
  source: n06
  destination: n09
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068, fixed-rate-lp-0080, fixed-rate-lp-0023], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n10}
spec:
  network: fixed-rate
  source: n06
  destination: n10
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0063, fixed-rate-lp-0058], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n11}
spec:
  network: fixed-rate
  source: n06
  destination: n11
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068, fixed-rate-lp-0028], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n12}
spec:
  network: fixed-rate
  source: n06
  destination: n12
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n13}
spec:
  network: fixed-rate
  source: n06
  destination: n13
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068, fixed-rate-lp-0029], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n06-n14}
spec:
  network: fixed-rate
  source: n06
  destination: n14
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0068, fixed-rate-lp-0028, fixed-rate-lp-0027], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n01}
spec:
  network: fixed-rate
  source: n07
  destination: n01
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0070, fixed-rate-lp-0066, fixed-rate-lp-0047], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n02}
spec:
  network: fixed-rate
  source: n07
  destination: n02
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0006, fixed-rate-lp-0011], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n03}
spec:
  network: fixed-rate
  source: n07
  destination: n03
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0016, fixed-rate-lp-0063], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n04}
spec:
  network: fixed-rate
  source: n07
  destination: n04
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0069, fixed-rate-lp-0004, fixed-rate-lp-0049], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n05}
spec:
  network: fixed-rate
  source: n07
  destination: n05
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0002, fixed-rate-lp-0065], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n06}
spec:
  network: fixed-rate
  source: n07
  destination: n06
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0016], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n08}
spec:
  network: fixed-rate
  source: n07
  destination: n08
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0086, fixed-rate-lp-0081], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n09}
spec:
  network: fixed-rate
  source: n07
  destination: n09
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0069], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n10}
spec:
  network: fixed-rate
  source: n07
  destination: n10
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0002, fixed-rate-lp-0051, fixed-rate-lp-0007], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n11}
spec:
  network: fixed-rate
  source: n07
  destination: n11
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0086, fixed-rate-lp-0044], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n12}
spec:
  network: fixed-rate
  source: n07
  destination: n12
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0069, fixed-rate-lp-0072], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n13}
spec:
  network: fixed-rate
  source: n07
  destination: n13
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0086], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n07-n14}
spec:
  network: fixed-rate
  source: n07
  destination: n14
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0070], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n01}
spec:
  network: fixed-rate
  source: n08
  destination: n01
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0071], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n02}
spec:
  network: fixed-rate
  source: n08
  destination: n02
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0017], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n03}
spec:
  network: fixed-rate
  source: n08
  destination: n03
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0018], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n04}
spec:
  network: fixed-rate
  source: n08
  destination: n04
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0048, fixed-rate-lp-0070, fixed-rate-lp-0082], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n05}
spec:
  network: fixed-rate
  source: n08
  destination: n05
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0071, fixed-rate-lp-0053, fixed-rate-lp-0067], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n06}
spec:
  network: fixed-rate
  source: n08
  destination: n06
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0019, fixed-rate-lp-0023, fixed-rate-lp-0020], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n07}
spec:
  network: fixed-rate
  source: n08
  destination: n07
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0048], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n09}
spec:
  network: fixed-rate
  source: n08
  destination: n09
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0019, fixed-rate-lp-0023], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n10}
spec:
  network: fixed-rate
  source: n08
  destination: n10
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0019], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n11}
spec:
  network: fixed-rate
  source: n08
  destination: n11
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0077], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n12}
spec:
  network: fixed-rate
  source: n08
  destination: n12
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0071, fixed-rate-lp-0054], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n13}
spec:
  network: fixed-rate
  source: n08
  destination: n13
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0019, fixed-rate-lp-0025], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n08-n14}
spec:
  network: fixed-rate
  source: n08
  destination: n14
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0048, fixed-rate-lp-0070], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n01}
spec:
  network: fixed-rate
  source: n09
  destination: n01
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0042], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n02}
spec:
  network: fixed-rate
  source: n09
  destination: n02
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0072, fixed-rate-lp-0028, fixed-rate-lp-0073], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n03}
spec:
  network: fixed-rate
  source: n09
  destination: n03
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0042, fixed-rate-lp-0053], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n04}
spec:
  network: fixed-rate
  source: n09
  destination: n04
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0078], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n05}
spec:
  network: fixed-rate
  source: n09
  destination: n05
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0042, fixed-rate-lp-0032, fixed-rate-lp-0035], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n06}
spec:
  network: fixed-rate
  source: n09
  destination: n06
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0020], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n07}
spec:
  network: fixed-rate
  source: n09
  destination: n07
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0072, fixed-rate-lp-0005], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n08}
spec:
  network: fixed-rate
  source: n09
  destination: n08
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0004, fixed-rate-lp-0022], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n10}
spec:
  network: fixed-rate
  source: n09
  destination: n10
  baselineGbps: 110
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0004], gbps: 110}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n11}
spec:
  network: fixed-rate
  source: n09
  destination: n11
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0004, fixed-rate-lp-0024], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n12}
spec:
  network: fixed-rate
  source: n09
  destination: n12
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0072], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n13}
spec:
  network: fixed-rate
  source: n09
  destination: n13
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0004, fixed-rate-lp-0025], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n09-n14}
spec:
  network: fixed-rate
  source: n09
  destination: n14
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0004, fixed-rate-lp-0024, fixed-rate-lp-0027], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n01}
spec:
  network: fixed-rate
  source: n10
  destination: n01
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0087, fixed-rate-lp-0076, fixed-rate-lp-0047], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n02}
spec:
  network: fixed-rate
  source: n10
  destination: n02
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0087], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n03}
spec:
  network: fixed-rate
  source: n10
  destination: n03
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0021], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n04}
spec:
  network: fixed-rate
  source: n10
  destination: n04
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0049], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n05}
spec:
  network: fixed-rate
  source: n10
  destination: n05
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0049, fixed-rate-lp-0060], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n06}
spec:
  network: fixed-rate
  source: n10
  destination: n06
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0022, fixed-rate-lp-0048, fixed-rate-lp-0016], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n07}
spec:
  network: fixed-rate
  source: n10
  destination: n07
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0087, fixed-rate-lp-0055, fixed-rate-lp-0045], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n08}
spec:
  network: fixed-rate
  source: n10
  destination: n08
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0022], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n09}
spec:
  network: fixed-rate
  source: n10
  destination: n09
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0023], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n11}
spec:
  network: fixed-rate
  source: n10
  destination: n11
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0024], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n12}
spec:
  network: fixed-rate
  source: n10
  destination: n12
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0021, fixed-rate-lp-0059], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n13}
spec:
  network: fixed-rate
  source: n10
  destination: n13
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0025], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n10-n14}
spec:
  network: fixed-rate
  source: n10
  destination: n14
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0025, fixed-rate-lp-0044, fixed-rate-lp-0027], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n01}
spec:
  network: fixed-rate
  source: n11
  destination: n01
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0064], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n02}
spec:
  network: fixed-rate
  source: n11
  destination: n02
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0073], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n03}
spec:
  network: fixed-rate
  source: n11
  destination: n03
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0050], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n04}
spec:
  network: fixed-rate
  source: n11
  destination: n04
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0089], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n05}
spec:
  network: fixed-rate
  source: n11
  destination: n05
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0065], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n06}
spec:
  network: fixed-rate
  source: n11
  destination: n06
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0051, fixed-rate-lp-0074], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n07}
spec:
  network: fixed-rate
  source: n11
  destination: n07
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0026, fixed-rate-lp-0048], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n08}
spec:
  network: fixed-rate
  source: n11
  destination: n08
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0026], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n09}
spec:
  network: fixed-rate
  source: n11
  destination: n09
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0051, fixed-rate-lp-0007, fixed-rate-lp-0023], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n10}
spec:
  network: fixed-rate
  source: n11
  destination: n10
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0065, fixed-rate-lp-0062], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n12}
spec:
  network: fixed-rate
  source: n11
  destination: n12
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0050, fixed-rate-lp-0067, fixed-rate-lp-0039], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n13}
spec:
  network: fixed-rate
  source: n11
  destination: n13
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0051], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n11-n14}
spec:
  network: fixed-rate
  source: n11
  destination: n14
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0027], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n01}
spec:
  network: fixed-rate
  source: n12
  destination: n01
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0079], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n02}
spec:
  network: fixed-rate
  source: n12
  destination: n02
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0079, fixed-rate-lp-0053, fixed-rate-lp-0009], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n03}
spec:
  network: fixed-rate
  source: n12
  destination: n03
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0029, fixed-rate-lp-0007, fixed-rate-lp-0021], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n04}
spec:
  network: fixed-rate
  source: n12
  destination: n04
  baselineGbps: 110
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0005, fixed-rate-lp-0006], gbps: 110}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n05}
spec:
  network: fixed-rate
  source: n12
  destination: n05
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0043], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n06}
spec:
  network: fixed-rate
  source: n12
  destination: n06
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0043, fixed-rate-lp-0015], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n07}
spec:
  network: fixed-rate
  source: n12
  destination: n07
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0005], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n08}
spec:
  network: fixed-rate
  source: n12
  destination: n08
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0028, fixed-rate-lp-0026], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n09}
spec:
  network: fixed-rate
  source: n12
  destination: n09
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0080, fixed-rate-lp-0023], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n10}
spec:
  network: fixed-rate
  source: n12
  destination: n10
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0080], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n11}
spec:
  network: fixed-rate
  source: n12
  destination: n11
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0028], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n13}
spec:
  network: fixed-rate
  source: n12
  destination: n13
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0029], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n12-n14}
spec:
  network: fixed-rate
  source: n12
  destination: n14
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0028, fixed-rate-lp-0027], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n01}
spec:
  network: fixed-rate
  source: n13
  destination: n01
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0088, fixed-rate-lp-0010], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n02}
spec:
  network: fixed-rate
  source: n13
  destination: n02
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0074, fixed-rate-lp-0063, fixed-rate-lp-0009], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n03}
spec:
  network: fixed-rate
  source: n13
  destination: n03
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0081, fixed-rate-lp-0071, fixed-rate-lp-0053], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n04}
spec:
  network: fixed-rate
  source: n13
  destination: n04
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0088], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n05}
spec:
  network: fixed-rate
  source: n13
  destination: n05
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0088, fixed-rate-lp-0060], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n06}
spec:
  network: fixed-rate
  source: n13
  destination: n06
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0074], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n07}
spec:
  network: fixed-rate
  source: n13
  destination: n07
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0081, fixed-rate-lp-0048], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n08}
spec:
  network: fixed-rate
  source: n13
  destination: n08
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0081], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n09}
spec:
  network: fixed-rate
  source: n13
  destination: n09
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0081, fixed-rate-lp-0071, fixed-rate-lp-0083], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n10}
spec:
  network: fixed-rate
  source: n13
  destination: n10
  baselineGbps: 110
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0007], gbps: 110}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n11}
spec:
  network: fixed-rate
  source: n13
  destination: n11
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0044], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n12}
spec:
  network: fixed-rate
  source: n13
  destination: n12
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0090], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n13-n14}
spec:
  network: fixed-rate
  source: n13
  destination: n14
  baselineGbps: 40
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0081, fixed-rate-lp-0048, fixed-rate-lp-0070], gbps: 40}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n01}
spec:
  network: fixed-rate
  source: n14
  destination: n01
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0030], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n02}
spec:
  network: fixed-rate
  source: n14
  destination: n02
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0052, fixed-rate-lp-0078, fixed-rate-lp-0011], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n03}
spec:
  network: fixed-rate
  source: n14
  destination: n03
  baselineGbps: 70
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0066], gbps: 70}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n04}
spec:
  network: fixed-rate
  source: n14
  destination: n04
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0082], gbps: 50}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n05}
spec:
  network: fixed-rate
  source: n14
  destination: n05
  baselineGbps: 30
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0075, fixed-rate-lp-0041], gbps: 30}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n06}
spec:
  network: fixed-rate
  source: n14
  destination: n06
  baselineGbps: 60
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0075], gbps: 60}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n07}
spec:
  network: fixed-rate
  source: n14
  destination: n07
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0045], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n08}
spec:
  network: fixed-rate
  source: n14
  destination: n08
  baselineGbps: 100
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0031], gbps: 100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n09}
spec:
  network: fixed-rate
  source: n14
  destination: n09
  baselineGbps: 80
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0052], gbps: 80}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n10}
spec:
  network: fixed-rate
  source: n14
  destination: n10
  baselineGbps: 10
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0031, fixed-rate-lp-0019], gbps: 10}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n11}
spec:
  network: fixed-rate
  source: n14
  destination: n11
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0045, fixed-rate-lp-0002], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n12}
spec:
  network: fixed-rate
  source: n14
  destination: n12
  baselineGbps: 20
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0075, fixed-rate-lp-0068], gbps: 20}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: fixed-rate-n14-n13}
spec:
  network: fixed-rate
  source: n14
  destination: n13
  baselineGbps: 50
  baselineRoutes:
  - {lightpaths: [fixed-rate-lp-0052, fixed-rate-lp-0072, fixed-rate-lp-0029], gbps: 50}
