apiVersion: v1
kind: Service
metadata:
  name: lightsplit-metrics
spec:
  selector:
    app.kubernetes.io/name: lightsplit
  ports:
  - {name: metrics, port: 8443, targetPort: metrics}
