apiVersion: apps/v1
kind: Deployment
metadata:
  name: lightsplit
spec:
  replicas: 2
  selector:
    matchLabels:
      app.kubernetes.io/name: lightsplit
  template:
    metadata:
      labels:
        app.kubernetes.io/name: lightsplit
    spec:
      serviceAccountName: lightsplit
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
      - maxSkew: 1
        topologyKey: kubernetes.io/hostname
        whenUnsatisfiable: ScheduleAnyway
        labelSelector:
          matchLabels:
            app.kubernetes.io/name: lightsplit
      containers:
      - name: operator
        # No image is published. Build one, and name it under `images` in your kustomization.
        image: lightsplit
        args:
        - operator
        - --leader-elect
        - --leader-election-namespace=$(POD_NAMESPACE)
        - --health-probe-bind-address=:8081
        - --metrics-bind-address=:8443
        env:
        - name: POD_NAMESPACE
          valueFrom: {fieldRef: {fieldPath: metadata.namespace}}
        ports:
        - {name: health, containerPort: 8081}
        - {name: metrics, containerPort: 8443}
        livenessProbe:
          httpGet: {path: /healthz, port: health}
          periodSeconds: 20
          timeoutSeconds: 5
        readinessProbe:
          httpGet: {path: /readyz, port: health}
          timeoutSeconds: 5
        resources:
          requests: {cpu: 100m, memory: 256Mi}
          limits: {memory: 2Gi}
        securityContext:
          allowPrivilegeEscalation: false
          readOnlyRootFilesystem: true
          capabilities: {drop: [ALL]}
        volumeMounts:
        # The Exact algorithm hands its model to the solver in a file.
        - {name: tmp, mountPath: /tmp}
      volumes:
      - {name: tmp, emptyDir: {}}
